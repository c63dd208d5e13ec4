/**
 * Repeats a body by copying each feature directly after its original, with one dress-up feature for all copies. This is
 * needed where a drafted or pushed/pulled face continues from one copy into the next.
 */
import { heightAbove } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import type { Command } from '../command.ts';
import { turnVector, type Motion } from '../motions.ts';
import type { Copier } from './copier.ts';
import { allFound, findAt } from './picks.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';

function keepsNeutralPlane({ trace }: Command, motion: Motion): boolean {
  const plane = trace.planes.neutral;
  if (!plane) return true;
  const turn = v3.distance(turnVector(motion, plane.normal), plane.normal);
  return turn + Math.abs(heightAbove(plane, motion(plane.origin))) < COINCIDENT;
}

/** Returns the command's picks on the original and on every copy. */
function widenedPicks(command: Command, motions: readonly Motion[], rewrite: Rewrite) {
  if (!motions.every((motion) => keepsNeutralPlane(command, motion)))
    throw new Untranslatable('Its copies are drafted from different planes.');
  const kind = 'edges' in command ? 'edge' : 'face';
  const picked = command.trace.picks[`${kind}s`] ?? [];
  const points = picked.flatMap(({ point }) => [point, ...motions.map((motion) => motion(point))]);
  const found = points.map((point) => findAt(kind, point, rewrite));
  return { [`${kind}s`]: allFound(kind, found, rewrite) };
}

export function interleaveCopies(
  originals: readonly Command[],
  motions: readonly Motion[],
  copier: Copier,
  rewrite: Rewrite,
): void {
  rewrite.revise((feature, keep) => {
    const original = originals.find(({ id }) => id === feature.id);
    const isDressUp = original && ('edges' in original || 'faces' in original);
    keep(isDressUp ? { ...feature, ...widenedPicks(original, motions, rewrite) } : feature);
    if (original && !isDressUp) for (const motion of motions) copier.copy([original], motion);
  });
}
