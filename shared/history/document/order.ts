/** The order of features, as fractional keys: moving one feature rewrites one key and no other. */
import { generateKeyBetween } from 'fractional-indexing';
import * as Y from 'yjs';
import { compareText } from '../../collections.ts';
import type { FeatureId } from '../ids.ts';
import { ORDER } from './layout.ts';

export interface Place {
  readonly id: FeatureId;
  readonly key: string;
}

/** Sorts after every real key, so a feature that has none goes last. */
const UNPLACED = '~';

function keyOf(fields: unknown): string {
  const key: unknown = fields instanceof Y.Map ? fields.get(ORDER) : undefined;
  return typeof key === 'string' && /^[A-Za-z][0-9A-Za-z]+$/.test(key) ? key : UNPLACED;
}

/**
 * Two peers that add at the same position make the same key. The ids then decide the order, the same on every replica.
 */
export function placesOf(features: Y.Map<unknown>): Place[] {
  return [...features.entries()]
    .map(([id, fields]) => ({ id: id as FeatureId, key: keyOf(fields) }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(a.id, b.id));
}

/** Returns undefined if no key fits, because the two keys are equal or one is malformed. */
function keyBetween(low: string | undefined, high: string | undefined): string | undefined {
  if (low !== undefined && high !== undefined && low >= high) return undefined;
  try {
    return generateKeyBetween(low, high === UNPLACED ? undefined : high);
  } catch {
    return undefined;
  }
}

/**
 * Puts `id` before another feature, or last, in `places`, and returns the places whose keys must be written:
 * its own, and those of the neighbours that had to make room.
 */
export function insertPlace(places: Place[], id: FeatureId, before: FeatureId | undefined): Place[] {
  const found = before === undefined ? -1 : places.findIndex((place) => place.id === before);
  let first = found < 0 ? places.length : found;
  let last = first;
  places.splice(first, 0, { id, key: UNPLACED });
  const isSound = (place: Place | undefined) => keyBetween(place?.key, undefined) !== undefined;
  while (!isSound(places[first - 1])) first--;
  while (keyBetween(places[first - 1]?.key, places[last + 1]?.key) === undefined) last++;
  const high = places[last + 1]?.key;
  for (let index = first; index <= last; index++) {
    places[index] = { id: places[index]!.id, key: keyBetween(places[index - 1]?.key, high)! };
  }
  return places.slice(first, last + 1);
}
