/** Intersects a mesh with a plane. */
import type { Plane } from '../geometry/frame.ts';
import { pointOf, type Triangles } from '../geometry/triangles.ts';
import * as v3 from '../geometry/vec3.ts';
import type { Vec3 } from '../geometry/vec3.ts';

export type Segment = readonly [from: Vec3, to: Vec3];

/** The segments are not ordered. Seen from the side of the normal, each has the material on its left. */
export function cutOutline({ positions, indices }: Triangles, { origin, normal }: Plane): Segment[] {
  const level = v3.dot(origin, normal);
  const [x, y, z] = normal;
  const heights = new Float64Array(positions.length / 3).map(
    (_, vertex) =>
      positions[3 * vertex]! * x + positions[3 * vertex + 1]! * y + positions[3 * vertex + 2]! * z - level,
  );
  const crossing = (a: number, b: number) =>
    v3.lerp(pointOf(positions, a), pointOf(positions, b), heights[a]! / (heights[a]! - heights[b]!));

  const segments: Segment[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    let falling: Vec3 | undefined;
    let rising: Vec3 | undefined;
    for (let side = 0; side < 3; side++) {
      const a = indices[first + side]!;
      const b = indices[first + ((side + 1) % 3)]!;
      if (heights[a]! > 0 && heights[b]! <= 0) falling = crossing(a, b);
      else if (heights[a]! <= 0 && heights[b]! > 0) rising = crossing(a, b);
    }
    if (falling && rising) segments.push([falling, rising]);
  }
  return segments;
}
