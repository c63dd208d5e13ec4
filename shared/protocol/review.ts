/**
 * Comment threads and named versions. Routes are under `/api/rooms/:id`. Anyone in the room may read; writing needs
 * a review key unless a route says otherwise. Each change is announced on the model socket as a `changed` notice.
 */
import * as z from 'zod';
import { nameSchema, quantitySchema } from '../history/fields.ts';
import { featureIdSchema, type FeatureId } from '../history/ids.ts';
import { topoRefSchema } from '../history/references.ts';
import { authorSchema, cameraSchema, inkPointsSchema, type Author } from '../history/stroke.ts';
import type { Role } from './access.ts';
import { limits } from '../limits.ts';

/** Who did something, and when. People name themselves; only the role is the server's word. */
export interface Signature {
  readonly author: Author;
  readonly role: Role;
  readonly time: number;
}

/** The body of a request that says nothing but who makes it. */
export const signedSchema = z.object({ author: authorSchema });

/** "Make this 6 mm". To preview it, pass `changeParameters(…).feature` as the draft of a private view. */
const suggestionSchema = z.object({
  feature: featureIdSchema,
  parameter: nameSchema,
  value: quantitySchema,
});

/** `POST /threads/:thread/comments` replies, and answers with the `Thread`. A suggestion needs no text. */
export const newCommentSchema = signedSchema.extend({
  text: z.string().max(limits.commentLength).default(''),
  suggestion: suggestionSchema.optional(),
});

const placeSchema = z.object({
  /** Without one, the thread is about the whole part. */
  pin: topoRefSchema.optional(),
  camera: cameraSchema.optional(),
  /** Strokes in the canvas pixels of `camera`. */
  markup: z
    .array(inkPointsSchema)
    .refine(
      (strokes) => strokes.flat().length <= limits.markupPoints,
      `may hold ${limits.markupPoints} points`,
    )
    .default([]),
});

/** `POST /threads` answers with the `Thread`. A thread with markup needs no text. */
export const newThreadSchema = newCommentSchema.extend(placeSchema.shape);

/** `PATCH /threads/:thread` resolves or reopens it. An editor may also `DELETE` it. */
export const threadChangeSchema = signedSchema.extend({ resolved: z.boolean() });

export type Suggestion = z.output<typeof suggestionSchema>;
export type ThreadPlace = z.output<typeof placeSchema>;

export interface Comment extends Signature {
  readonly id: string;
  readonly text: string;
  readonly suggestion?: Suggestion;
  /** By an editor's `POST /threads/:thread/comments/:comment/accept` with `{author}`, which sets the value. */
  readonly accepted?: Signature;
}

/** `GET /threads` lists these, oldest first. */
export interface Thread extends ThreadPlace {
  readonly id: string;
  /** Oldest first, and never empty. */
  readonly comments: readonly Comment[];
  readonly resolved?: Signature;
}

/** `POST /versions`, by an editor, names the history as it is now. */
export const newVersionSchema = signedSchema.extend({
  name: nameSchema,
  note: z.string().max(limits.commentLength).default(''),
});

/**
 * `GET /versions` lists these, oldest first. Under `/versions/:version`:
 * `POST /approve` with `{author}`; `POST /restore`, by an editor; `POST /fork`, which answers with a `CreatedRoom`
 * (where the server needs a token, send it as `X-Inksolid-Token`);
 * and `GET /compare`. The model, topology and export routes take `?version=`, and so does a private view.
 */
export interface Version extends Signature {
  readonly id: string;
  readonly name: string;
  readonly note: string;
  readonly approvals: readonly Signature[];
}

/** A value is absent on the side that does not have it. */
export interface ValueChange {
  readonly name: string;
  readonly before?: unknown;
  readonly after?: unknown;
}

export interface FeatureChange {
  readonly id: FeatureId;
  readonly name: string;
  readonly change: 'added' | 'removed' | 'changed' | 'moved';
  /** The fields of a feature that changed. */
  readonly fields: readonly ValueChange[];
}

/** `GET /versions/:version/compare[?to=VERSION]`: from that version to another, or to the live history. */
export interface Comparison {
  readonly features: readonly FeatureChange[];
  readonly variables: readonly ValueChange[];
}
