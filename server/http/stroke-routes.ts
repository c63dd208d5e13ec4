/** Draws in a room through the API, with the grammar that the page uses. */
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import * as z from 'zod';
import { puttingNote } from '../../shared/history/edits.ts';
import { newId } from '../../shared/history/ids.ts';
import { authorSchema, cameraSchema, inkPointsSchema, type Author } from '../../shared/history/stroke.ts';
import { groundSeenBy, type Ink } from '../../shared/ink/grammar/scene.ts';
import { inkNote, JUST_INK, OFF_THE_PLANE } from '../../shared/ink/notes/ink-notes.ts';
import { RemotePen } from '../../shared/ink/remote-pen.ts';
import type { DrawnStroke } from '../../shared/protocol/api.ts';
import { limits } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';
import { checkFeatureCount } from '../input/feature-count.ts';
import type { Room } from '../rooms/room.ts';
import { drawnPictureSchema, drawnStrokeSchema } from './answer-schemas.ts';
import { drawPicture } from './picture-strokes.ts';
import { needs, readJson, roomRoutes } from './room-context.ts';

const PENS_PER_ROOM = 100;

const strokesSchema = z.object({
  author: authorSchema.partial().default({}),
  as: z
    .enum(['note', 'picture'])
    .optional()
    .describe(
      '`note` keeps the strokes as ink, in the colour of their author. `picture` reads them all as one picture of a solid.',
    ),
  /** The camera of the strokes that have none of their own. */
  camera: cameraSchema.optional(),
  strokes: z
    .array(z.object({ points: inkPointsSchema, camera: cameraSchema.optional() }))
    .min(1)
    .max(limits.strokesPerRequest),
});

interface AuthorPen {
  readonly pen: RemotePen;
  readonly author: Author;
  /** One author's strokes are read in order, even when they come in overlapping requests. */
  readonly inTurn: ReturnType<typeof pLimit>;
}

const pens = new WeakMap<Room, LRUCache<string, AuthorPen>>();

/** Each link and author has its own selection and undo stack, for as long as the room is in memory. */
function penFor(room: Room, link: string, given: Partial<Author>): AuthorPen {
  const known =
    pens.get(room) ??
    new LRUCache<string, AuthorPen>({ max: PENS_PER_ROOM, dispose: ({ pen }) => pen.close() });
  const key = `${link} ${given.id ?? given.name}`;
  const author = { id: newId(), name: 'API', color: '#64748b', ...given };
  const own = known.get(key) ?? { pen: new RemotePen(room.document, author), author, inTurn: pLimit(1) };
  pens.set(room, known.set(key, own));
  return own;
}

async function draw(room: Room, pen: RemotePen, ink: Ink): Promise<DrawnStroke> {
  const { history } = room.document;
  checkFeatureCount(history.features.length + 1);
  room.checkSpaceFor(0);
  const { taken, options } = pen.draw(ink, await room.builder.provisionalModel(history));
  return {
    reading: taken.reading,
    meaning: taken.label,
    feature: taken.became?.feature,
    advice: taken.advice,
    alternatives: options
      .all()
      .filter((option) => option !== taken)
      .map(({ label }) => label),
  };
}

async function keepAsNotes(room: Room, author: Author, inks: readonly Ink[]): Promise<DrawnStroke[]> {
  const { bodies } = await room.builder.provisionalModel(room.document.history);
  const notes = inks.map((ink) => inkNote(ink, { bodies, ground: groundSeenBy(ink.camera) }, author));
  await room.edit(notes.flatMap((note) => (note ? [puttingNote(note)] : [])));
  return notes.map((note) => ({
    reading: 'note',
    meaning: JUST_INK,
    advice: note ? undefined : OFF_THE_PLANE,
    alternatives: [],
  }));
}

export const strokeRoutes = roomRoutes().post(
  '/strokes',
  needs('edit', {
    summary: 'Draws strokes, and reads them as the page does.',
    body: strokesSchema,
    answer: z.object({ strokes: z.array(drawnStrokeSchema), picture: drawnPictureSchema.optional() }),
  }),
  async (c) => {
    const { room, grant } = c.var;
    const body = await readJson(c, strokesSchema);
    const inks = body.strokes.map(({ points, camera = body.camera }): Ink => {
      if (!camera) throw new Refusal(400, 'Each stroke needs a "camera": its own, or one beside "strokes".');
      return { points, camera };
    });
    const { pen, author, inTurn } = penFor(room, grant.id, body.author);
    if (body.as === 'note') return c.json({ strokes: await inTurn(() => keepAsNotes(room, author, inks)) });
    if (body.as === 'picture') return c.json(await inTurn(() => drawPicture(room, pen, author, inks)));
    const strokes: DrawnStroke[] = [];
    await inTurn(async () => {
      for (const ink of inks) {
        strokes.push(await draw(room, pen, ink));
        await room.log.saved();
      }
    });
    return c.json({ strokes });
  },
);
