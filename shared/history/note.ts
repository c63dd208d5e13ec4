/** Notes are ink, text and photos that lie on a plane of the model. They are not features, so they build nothing. */
import * as z from 'zod';
import { limits } from '../limits.ts';
import { fileHashSchema } from './features/bodies.ts';
import { idSchema } from './ids.ts';
import { frameSchema, planeRefSchema, vec2Schema } from './references.ts';
import { authorSchema } from './stroke.ts';

export const noteColorSchema = authorSchema.shape.color;
const sideSchema = z.number().positive().max(limits.size);

const placedSchema = z.object({
  id: idSchema,
  author: authorSchema,
  /** Milliseconds since 1970, by its author's clock. Later notes cover earlier ones. */
  time: z.number(),
  /** The plane or the face that the note follows. */
  support: planeRefSchema,
  /** Where the support was when the note was made. All coordinates are millimetres in this frame. */
  frame: frameSchema,
});

export const noteSchema = z.discriminatedUnion('kind', [
  placedSchema.extend({
    kind: z.literal('ink'),
    color: noteColorSchema,
    points: z.array(vec2Schema).min(1).max(limits.strokePoints).readonly(),
  }),
  placedSchema.extend({
    kind: z.literal('text'),
    color: noteColorSchema,
    at: vec2Schema,
    text: z.string().min(1).max(limits.noteLength),
  }),
  placedSchema.extend({
    kind: z.literal('photo'),
    /** The hash of a PNG or JPEG file. */
    file: fileHashSchema,
    center: vec2Schema,
    size: z.tuple([sideSchema, sideSchema]).readonly(),
    opacity: z.number().min(0).max(1),
  }),
]);

export type Note = z.output<typeof noteSchema>;
export type NoteOf<K extends Note['kind']> = Extract<Note, { kind: K }>;

export const notesOfKind = <K extends Note['kind']>(notes: readonly Note[], kind: K): NoteOf<K>[] =>
  notes.filter((note): note is NoteOf<K> => note.kind === kind);
