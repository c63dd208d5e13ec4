/** Builds basic names from other names, for example for the fillet of an edge, the inside of a shell, or a copy. */
import { createHash } from 'node:crypto';
import { unique } from '../../../shared/collections.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import { faceName } from '../../../shared/history/names.ts';

/** The origins of a face are its own basic name, followed by those of the faces that were merged into it. */
export type Origins = readonly string[];

/** A name can contain other names. To limit its length, a source with more characters is replaced by its hash. */
const LONGEST_SOURCE = 100;
/** A name lists at most this many origins for each face. */
export const MOST_ORIGINS = 8;

const shortened = (source: string): string =>
  source.length <= LONGEST_SOURCE ? source : createHash('sha256').update(source).digest('hex').slice(0, 16);

/**
 * Names a face that a feature made from one face, or from the edge or vertex between several faces. If these are merged
 * faces, the result has one name for each combination of their origins.
 */
export function derive(feature: FeatureId, role: string, ...faces: readonly Origins[]): Origins {
  let combinations: string[][] = [[]];
  for (const origins of faces) {
    combinations = combinations.flatMap((chosen) => origins.map((origin) => [...chosen, origin]));
    if (faces.length > 1) combinations = combinations.slice(0, MOST_ORIGINS);
  }
  return unique(combinations.map((chosen) => faceName(feature, role, shortened(chosen.sort().join('~')))));
}

/** Returns the feature that made a face. Each copy in a pattern counts as a separate feature. */
export const instanceOf = (origin: string): string =>
  /^(?:[^.]+\.copy[\dx]*\.)*[^.]+/.exec(origin)?.[0] ?? origin;

export const isCopy = (origin: string): boolean => /^[^.]+\.copy[\dx]*\./.test(origin);

/** Adds the shorter names that also match. `sweep.side.a/b`, the side along path curve `b`, also matches `sweep.side.a`. */
export function aliasesOf(origins: Origins): Origins {
  const segments = origins.filter((origin) => origin.includes('/') && /^[^~]+\/[\w-]+$/.test(origin));
  if (segments.length === 0) return origins;
  return [...origins, ...segments.map((origin) => origin.slice(0, origin.lastIndexOf('/')))];
}
