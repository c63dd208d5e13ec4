/** Records which feature a command of a file became, so that later commands can refer to its faces. */
import type { Feature } from '../../../../shared/history/feature.ts';
import { derive } from '../../../modelling/naming/origins.ts';

/**
 * A copy's index in a pattern, counted from the original: along the row or the ring, and then in the second direction.
 */
export type Instance = readonly [along: number, across: number];

export interface Made {
  readonly feature: Feature;
  /** True if the feature runs towards the file's second side, so its start and end faces are swapped. */
  readonly turnedAround?: boolean;
  /** True if its sizes differ from those in the file, so the file's formulas must not drive them. */
  readonly isResized?: boolean;
  /** Returns the copy of this feature that leads to an instance of the file's pattern, if there is one. */
  readonly copyFor?: (instance: Instance) => string | undefined;
}

/** The usual `copyFor`, where one feature represents the whole pattern of the file. */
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
