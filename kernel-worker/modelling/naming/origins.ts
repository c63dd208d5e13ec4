/** Basic names that are built from other names: the blend of an edge, the inside of a face, a copy. */
import { createHash } from 'node:crypto';
import { unique } from '../../../shared/collections.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import { faceName } from '../../../shared/history/names.ts';

/** Basic names: a face's own, then those of the faces that it absorbed. */
export type Origins = readonly string[];

/** Names nest, so past this length a source is replaced by its digest. */
const LONGEST_SOURCE = 100;
/** A name lists no more origins than this for each face. */
export const MOST_ORIGINS = 8;

const shortened = (source: string): string =>
  source.length <= LONGEST_SOURCE ? source : createHash('sha256').update(source).digest('hex').slice(0, 16);

/** For what a feature made from the face, edge or vertex between these faces. It answers to each face's aliases. */
export function derive(feature: FeatureId, role: string, ...faces: readonly Origins[]): Origins {
  let combinations: string[][] = [[]];
  for (const origins of faces) {
    combinations = combinations.flatMap((chosen) => origins.map((origin) => [...chosen, origin]));
    if (faces.length > 1) combinations = combinations.slice(0, MOST_ORIGINS);
  }
  return unique(combinations.map((chosen) => faceName(feature, role, shortened(chosen.sort().join('~')))));
}

/** The feature that made a face, where each copy in a pattern counts as a feature of its own. */
export const instanceOf = (origin: string): string =>
  /^(?:[^.]+\.copy[\dx]*\.)*[^.]+/.exec(origin)?.[0] ?? origin;

/** `sweep.side.a/b`, the stretch of a side along one curve of its path, is also a piece of `sweep.side.a`. */
export function aliasesOf(origins: Origins): Origins {
  const stretches = origins.filter((origin) => origin.includes('/') && /^[^~]+\/[\w-]+$/.test(origin));
  if (stretches.length === 0) return origins;
  return [...origins, ...stretches.map((origin) => origin.slice(0, origin.lastIndexOf('/')))];
}
