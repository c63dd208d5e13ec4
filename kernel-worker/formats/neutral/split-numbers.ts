/**
 * TransCAD numbers the faces that share a basic name by the maximum corners of their bounding boxes. It sorts them by
 * decreasing x, then y, then z.
 */
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { nameOf } from '../../modelling/naming/resolve.ts';
import { spanOf } from '../../modelling/naming/span.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import { anyFaceOf, piecesOf } from '../common/reading/picks.ts';

const compareCorners = (a: Vec3, b: Vec3): number =>
  b.map((coordinate, axis) => coordinate - a[axis]!).find((lead) => Math.abs(lead) > LENGTH_TOLERANCE.file) ??
  0;

/** Returns the full names of the faces that have any of these basic names, in the order of their split numbers. */
export function inSplitOrder(origins: readonly string[], stage: Stage): string[] {
  return piecesOf(anyFaceOf(origins), stage)
    .map((piece) => ({ name: nameOf(piece), corner: spanOf([piece.item])[1] }))
    .sort((a, b) => compareCorners(a.corner, b.corner))
    .map(({ name }) => name);
}
