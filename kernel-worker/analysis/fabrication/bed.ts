/** Places a part on the print bed. */
import type { Manifold, Mat4 } from 'manifold-3d';
import { toWorld, uprightFrame, yAxisOf, type Frame } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { meshOfSolid, type Scope } from '../../mesh/manifold.ts';
import { moveVertices, type Mesh } from '../../mesh/mesh.ts';

/** Millimetres. Anything up to this height rests on the bed. */
export const ON_BED = 0.01;

/** Returns the height of each vertex above the lowest one, and the height of the lowest one above the origin. */
export function heightsAlong(
  { positions }: Mesh,
  [x, y, z]: Vec3,
): { heights: Float64Array; lowest: number } {
  const levels = new Float64Array(positions.length / 3).map(
    (_, vertex) =>
      x * positions[3 * vertex]! + y * positions[3 * vertex + 1]! + z * positions[3 * vertex + 2]!,
  );
  const lowest = levels.reduce((low, level) => Math.min(low, level), Infinity);
  return { heights: levels.map((level) => level - lowest), lowest };
}

/** Returns the bed's frame in the part's coordinates, and the part in the bed's coordinates. */
export function standOnBed(solid: Manifold, up: Vec3, scope: Scope): { bed: Frame; standing: Manifold } {
  const { lowest } = heightsAlong(meshOfSolid(solid), up);
  const bed = uprightFrame({ origin: v3.scale(up, lowest), normal: up });
  const columns = [0, 1, 2].flatMap((axis) => [bed.x[axis], yAxisOf(bed)[axis], up[axis], 0]);
  return { bed, standing: scope.own(solid.transform([...columns, 0, 0, -lowest, 1] as Mat4)) };
}

export const offBed = (mesh: Mesh, bed: Frame): Mesh =>
  moveVertices(mesh, ([x, y, z]) => v3.addScaled(toWorld(bed, [x, y]), bed.normal, z));
