/** Finds the views of a drawing, and the history that they describe. Neither changes the room. */
import * as z from 'zod';
import { unique } from '../../shared/collections.ts';
import { viewNames } from '../../shared/drawing/views.ts';
import type { DrawingSource } from '../../shared/protocol/jobs/drawing-jobs.ts';
import { Refusal } from '../errors/refusal.ts';
import { parseJson, parseWith } from '../input/parse.ts';
import type { AskOptions } from '../kernel-pool/room-builder.ts';
import { readBytes, readQuery, unitsParameter } from './request.ts';
import { needs, roomRoutes, runForRequest, type RoomContext } from './room-context.ts';

const corner = z.tuple([z.number(), z.number()]);
const layoutSchema = z.partialRecord(z.enum(viewNames), z.tuple([corner, corner]));
const querySchema = z.object({
  sketches: z
    .string()
    .optional()
    .describe('The ids of sketches, separated by commas, to read instead of a file.'),
  units: unitsParameter,
  layout: z
    .string()
    .optional()
    .describe('JSON with the box of each view: {"front": [[x0, y0], [x1, y1]], …}.'),
});

/** Returns the sketches that the query names, or else the DXF file in the body. */
async function sourceOf(c: RoomContext, asking: AskOptions): Promise<DrawingSource> {
  const { sketches, units } = readQuery(c, querySchema);
  if (sketches === undefined) return { kind: 'dxf', bytes: await readBytes(c), units };
  const { builder, document } = c.var.room;
  const solved = (await builder.provisionalModel(document.history, asking)).sketches;
  const ids = unique(sketches.split(','));
  const missing = ids.find((id) => !Object.hasOwn(solved, id));
  if (missing !== undefined)
    throw new Refusal(404, `This room has no built sketch "${missing.slice(0, 40)}".`);
  return { kind: 'sketches', sketches: ids.map((id) => solved[id]!) };
}

export const drawingRoutes = roomRoutes()
  .post(
    '/drawing/survey',
    needs('edit', {
      summary: 'Finds the views in a DXF file or in sketches. It returns `{lines, figures, layout}`.',
      query: [querySchema.omit({ layout: true })],
      body: 'file',
    }),
    async (c) => {
      const { id, services } = c.var.room;
      const survey = await runForRequest(c, async (asking) =>
        services.kernel.run('surveyDrawing', { source: await sourceOf(c, asking) }, { ...asking, room: id }),
      );
      return c.json(survey);
    },
  )

  .post(
    '/drawing/reconstruction',
    needs('edit', {
      summary: 'Returns the features that the views describe, and does not add them to the room.',
      query: [querySchema],
      body: 'file',
    }),
    async (c) => {
      const { id, services } = c.var.room;
      const given = readQuery(c, querySchema).layout;
      const layout = given === undefined ? undefined : parseWith(layoutSchema, parseJson(given));
      const reconstruction = await runForRequest(c, async (asking) =>
        services.kernel.run(
          'reconstruct',
          { source: await sourceOf(c, asking), layout },
          { ...asking, room: id },
        ),
      );
      return c.json(reconstruction);
    },
  );
