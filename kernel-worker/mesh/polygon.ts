/** Triangulates polygons in space, in the plane that fits them best. */
import earcut from 'earcut';
import { toLocal, uprightFrame } from '../../shared/geometry/frame.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { areaVector } from './mesh.ts';

/** Returns the normal of the plane that fits the polygon best, scaled by the polygon's area in that plane. */
export const polygonArea = (corners: readonly Vec3[]): Vec3 =>
  corners.reduce(
    (sum, corner, i) => v3.add(sum, areaVector([corners[0]!, corners.at(i - 1)!, corner])),
    v3.ZERO,
  );

/** Returns the points in 2D, seen from the side that the normal points to. */
export function flatten(points: readonly Vec3[], normal: Vec3): Vec2[] {
  const frame = uprightFrame({ origin: v3.ZERO, normal: v3.normalize(normal) });
  return points.map((point) => toLocal(frame, point));
}

const turnAt = (before: Vec2, corner: Vec2, after: Vec2): number =>
  v2.cross(v2.sub(corner, before), v2.sub(after, corner));

const fan = (corners: number): number[] =>
  Array.from({ length: Math.max(0, corners - 2) }, (_, i) => [0, i + 1, i + 2]).flat();

/** Returns three corner indices for each triangle, with the winding of the polygon. The polygon may be concave. */
export function triangulatePolygon(corners: readonly Vec3[]): number[] {
  if (corners.length === 3) return [0, 1, 2];
  const normal = polygonArea(corners);
  if (v3.length(normal) === 0) return fan(corners.length);
  const flat = flatten(corners, normal);
  if (flat.every((corner, i) => turnAt(flat.at(i - 2)!, flat.at(i - 1)!, corner) > 0))
    return fan(corners.length);
  return earcut(flat.flat());
}
