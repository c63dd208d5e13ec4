/** Identity is a random id, never a display name or an index. */
import { uint32 } from 'lib0/random';
import * as z from 'zod';

/** Ids appear inside persistent names and document keys, so they hold no punctuation but `-` and `_`. */
export const idSchema = z
  .string()
  .regex(/^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$/, 'must be an id of letters and digits');

export type FeatureId = string & { readonly brand: 'FeatureId' };
export const featureIdSchema = idSchema as unknown as z.ZodType<FeatureId, string>;

/** The id of a body is the id of the feature that started it. */
export type BodyId = FeatureId;

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const SYMBOLS = `${LETTERS}${LETTERS.toUpperCase()}0123456789`;
const oneOf = (symbols: string): string => symbols.charAt(uint32() % symbols.length);

/** Returns an id with 58 random bits. It starts with a letter, because objects reorder keys that look like numbers. */
export const newId = (): string => oneOf(LETTERS) + Array.from({ length: 9 }, () => oneOf(SYMBOLS)).join('');
export const newFeatureId = (): FeatureId => newId() as FeatureId;
