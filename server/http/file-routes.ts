/** The routes for a room's model, and for importing and exporting files. */
import * as z from 'zod';
import { editsAdding } from '../../shared/history/edits.ts';
import { fileHashSchema } from '../../shared/history/features/bodies.ts';
import type { History } from '../../shared/history/history.ts';
import { topoRefSchema } from '../../shared/history/references.ts';
import type { ExportReport, ImportResult, StoredFile } from '../../shared/protocol/api.ts';
import { formatNames, formats, isFormat } from '../../shared/protocol/formats.ts';
import { limits } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';
import { checkFeatureCount } from '../input/feature-count.ts';
import { exportReportSchema, importResultSchema, reportSchema, storedFileSchema } from './answer-schemas.ts';
import { download, safeFilename } from './download.ts';
import { importBody, importQuery } from './import-body.ts';
import { readBytes, readQuery } from './request.ts';
import {
  ask,
  documentOf,
  needs,
  roomRoutes,
  runForRequest,
  versionQuery,
  type RoomContext,
} from './room-context.ts';

const exportQuerySchema = z.object({
  tolerance: z.coerce
    .number()
    .positive()
    .optional()
    .describe('How far a mesh may be from the surface, in millimetres.'),
  variant: z.string().optional().describe('`ascii` for STL, or `1.0` for VRML.'),
  face: z.string().optional().describe('For DXF and SVG: the flat face whose cutting profile is wanted.'),
});
const topologyQuery = z.object({
  kind: z.enum(['face', 'edge', 'vertex']).optional(),
  name: z.string().optional(),
});

async function exportOf(c: RoomContext, format: string) {
  if (!isFormat(format)) {
    throw new Refusal(400, `There is no format "${format}". There are: ${formatNames.join(', ')}.`);
  }
  const options = readQuery(c, exportQuerySchema);
  const document = await documentOf(c);
  const { name, units, history } = document;
  // Only one format stores strokes, and reading them all is slow in a large room.
  const part =
    formats[format].holds === 'everything' ? document.toPart() : { name, units, history, strokes: [] };
  const exported = await runForRequest(c, (asking) =>
    c.var.room.builder.export(part, format, options, asking),
  );
  const { extensions, mediaType } = formats[format];
  return { ...exported, mediaType, filename: safeFilename(name + extensions[0]) };
}

/** The room's own variables keep their values, because its features depend on them. */
function mergeable(present: History, incoming: History): { history: History; warnings: string[] } {
  const ids = new Set(present.features.map(({ id }) => id));
  const duplicate = incoming.features.find(({ id }) => ids.has(id));
  if (duplicate)
    throw new Refusal(
      409,
      `This room already holds "${duplicate.name}" from that file. Open it as a new room.`,
    );
  checkFeatureCount(present.features.length + incoming.features.length);
  const variables = { ...incoming.variables, ...present.variables };
  if (Object.keys(variables).length > limits.variables)
    throw new Refusal(
      413,
      `With those of this file, the part would have more than ${limits.variables} variables.`,
    );
  const warnings = Object.entries(incoming.variables)
    .filter(([name, value]) => Object.hasOwn(present.variables, name) && present.variables[name] !== value)
    .map(([name, value]) => `The variable "${name}" keeps its value here, although the file has ${value}.`);
  return { history: { ...incoming, variables }, warnings };
}

export const fileRoutes = roomRoutes()
  .get(
    '/model',
    needs('view', {
      summary: 'Builds the history and returns its report.',
      query: [versionQuery],
      answer: reportSchema,
    }),
    async (c) => {
      const { history } = await documentOf(c);
      checkFeatureCount(history.features.length);
      const { report } = await runForRequest(c, (asking) => c.var.room.builder.model(history, asking));
      return c.json(report);
    },
  )

  .get(
    '/topology',
    needs('view', {
      summary: 'Returns the counts of each body, and what touches the named face, edge or vertex.',
      query: [topologyQuery, versionQuery],
    }),
    async (c) => {
      const isAboutOne = ['kind', 'name'].some((part) => c.req.query(part) !== undefined);
      return c.json(await ask(c, 'topology', { ref: isAboutOne ? readQuery(c, topoRefSchema) : undefined }));
    },
  )

  .get(
    '/export/:format',
    needs('view', {
      summary: 'Returns the part as a file.',
      query: [exportQuerySchema, versionQuery],
      answer: 'file',
    }),
    async (c) => {
      const { bytes, filename, mediaType, warnings } = await exportOf(c, c.req.param('format'));
      if (warnings.length > 0) c.header('x-inksolid-warning', encodeURIComponent(warnings[0]!));
      return download(c, bytes, filename, mediaType);
    },
  )

  .get(
    '/export/:format/report',
    needs('view', {
      summary: 'Tells what an export would do with each feature.',
      query: [exportQuerySchema, versionQuery],
      answer: exportReportSchema,
    }),
    async (c) => {
      const { bytes, filename, translations, warnings } = await exportOf(c, c.req.param('format'));
      return c.json({ filename, size: bytes.length, translations, warnings } satisfies ExportReport);
    },
  )

  .post(
    '/import',
    needs('edit', {
      summary: 'Appends the file in the body to the history. One .inksolid file cannot be imported twice.',
      query: [importQuery],
      body: 'file',
      status: 201,
      answer: importResultSchema,
    }),
    async (c) => {
      const { room } = c.var;
      const body = await readBytes(c);
      const { part, translations, warnings } = await runForRequest(c, (asking) =>
        importBody(c, body, room.services.kernel, { ...asking, room: room.id }),
      );
      // The first check keeps a refused import from leaving files. The second is needed because the room may change
      // meanwhile.
      mergeable(room.document.history, part.history);
      for (const bytes of Object.values(part.files)) await room.keepFile(bytes);
      const merged = mergeable(room.document.history, part.history);
      await room.edit(editsAdding({ ...part, history: merged.history }));
      const features = part.history.features.map(({ id }) => id);
      return c.json(
        { features, translations, warnings: [...warnings, ...merged.warnings] } satisfies ImportResult,
        201,
      );
    },
  )

  .post(
    '/files',
    needs('edit', {
      summary: 'Stores the body under its SHA-256 hash, so that a feature or a photo can refer to it.',
      body: 'file',
      status: 201,
      answer: storedFileSchema,
    }),
    async (c) => {
      const { room } = c.var;
      const hash = await room.keepFile(await readBytes(c));
      room.announceFile();
      return c.json({ hash } satisfies StoredFile, 201);
    },
  )

  .get('/files/:hash', needs('view', { summary: 'Returns a stored file.', answer: 'file' }), async (c) => {
    const { room } = c.var;
    const hash = c.req.param('hash');
    const bytes =
      fileHashSchema.safeParse(hash).success && (await room.services.store.files.get(room.id, hash));
    if (!bytes) throw new Refusal(404, 'This room has no file with that hash.');
    return download(c, bytes, hash, 'application/octet-stream');
  });
