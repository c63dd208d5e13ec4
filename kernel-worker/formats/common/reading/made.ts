/** What a command of a file became in our history, as far as later commands need to know to name its faces. */
import type { Feature } from '../../../../shared/history/feature.ts';
import { derive } from '../../../modelling/naming/origins.ts';

/** A copy's place in a pattern, counted from the original: along a row or round a ring, and then across. */
export type Instance = readonly [along: number, across: number];

export interface Made {
  readonly feature: Feature;
  /** It runs towards the file's second side, so its caps are the other way round. */
  readonly turnedAround?: boolean;
  /** Its sizes are not those that the file gives, so a formula for one of those does not drive it. */
  readonly isResized?: boolean;
  /** Which of this feature's copies leads to an instance of the file's pattern, if any does. */
  readonly copyFor?: (instance: Instance) => string | undefined;
}

/** The usual case, in which the feature is the whole of the file's pattern. */
export function gridCopy([along, across]: Instance): string | undefined {
  if (across > 0) return `${along}x${across}`;
  return along > 0 ? `${along}` : undefined;
}

/** The basic name of a face's copy in one instance of a pattern. */
export function faceInInstance(made: readonly Made[], instance: Instance, face: string): string | undefined {
  let name = face;
  for (const { feature, copyFor } of made) {
    const copy = copyFor?.(instance);
    if (copy) name = derive(feature.id, `copy${copy}`, [name])[0]!;
  }
  return name !== face || instance.every((index) => index === 0) ? name : undefined;
}
