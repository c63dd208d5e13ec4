/**
 * TransCAD numbers the faces that share a basic name by the far corners of their boxes: the greatest x comes first,
 * then among equals the greatest y, and then the greatest z.
 */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { nameOf } from '../../modelling/naming/resolve.ts';
import { spanOf } from '../../modelling/naming/span.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import { anyFaceOf, piecesOf } from '../common/reading/picks.ts';

/** Millimetres. */
const SAME_COORDINATE = 1e-5;

const compareCorners = (a: Vec3, b: Vec3): number =>
  b.map((coordinate, axis) => coordinate - a[axis]!).find((lead) => Math.abs(lead) > SAME_COORDINATE) ?? 0;

/** The full names of the faces that answer to any of our basic names, in the order of their split numbers. */
export function inSplitOrder(origins: readonly string[], stage: Stage): string[] {
  return piecesOf(anyFaceOf(origins), stage)
    .map((piece) => ({ name: nameOf(piece), corner: spanOf([piece.item])[1] }))
    .sort((a, b) => compareCorners(a.corner, b.corner))
    .map(({ name }) => name);
}
