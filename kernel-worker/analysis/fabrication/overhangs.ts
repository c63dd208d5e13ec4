/** Finds the surfaces that lean out too far to be printed on the layer below. */
import { sum } from '../../../shared/collections.ts';
import type { SurfaceMap } from '../../../shared/fabrication/analyses.ts';
import { toDegrees, toRadians } from '../../../shared/geometry/angles.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { coordinatesOf, rounded } from '../../mesh/float-text.ts';
import { areaVector, sequence, triangleAt, triangleCount, type Mesh } from '../../mesh/mesh.ts';
import { heightsAlong, ON_BED } from './bed.ts';

/** Degrees. This margin keeps rounding from marking a chamfer that is exactly at the limit. */
const ANGLE_MARGIN = 0.1;

/** A surface overhangs when the downward component of its unit normal is more than this value. */
export const steepestDrop = (angle: number): number => Math.sin(toRadians(angle + ANGLE_MARGIN));

export const restsOnBed = ({ indices }: Mesh, heights: Float64Array, triangle: number): boolean =>
  Math.max(
    heights[indices[3 * triangle]!]!,
    heights[indices[3 * triangle + 1]!]!,
    heights[indices[3 * triangle + 2]!]!,
  ) <= ON_BED;

const dropOf = (mesh: Mesh, triangle: number, up: Vec3): number =>
  -v3.dot(v3.normalize(areaVector(triangleAt(mesh, triangle))), up);

export function overhangingTriangles(mesh: Mesh, up: Vec3, angle: number): number[] {
  const { heights } = heightsAlong(mesh, up);
  const limit = steepestDrop(angle);
  const overhangs = (triangle: number) =>
    dropOf(mesh, triangle, up) > limit && !restsOnBed(mesh, heights, triangle);
  return Array.from(sequence(triangleCount(mesh)).filter(overhangs));
}

export function overhangMap(mesh: Mesh, up: Vec3, angle: number): SurfaceMap {
  const found = overhangingTriangles(mesh, up, angle);
  const triangles = found.map((triangle) => triangleAt(mesh, triangle));
  return {
    triangles: coordinatesOf(triangles.flat()),
    values: found.map((triangle) => rounded(toDegrees(Math.asin(Math.min(1, dropOf(mesh, triangle, up)))))),
    area: sum(triangles, (corners) => v3.length(areaVector(corners))),
  };
}
