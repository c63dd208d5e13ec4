/** Finds the nearest point of a face or an edge. A comment's pin moves to that point after an edit. */
import { pointOf, type Triangles } from '../geometry/triangles.ts';
import * as v3 from '../geometry/vec3.ts';
import type { Vec3 } from '../geometry/vec3.ts';
import { clamp } from '../numbers.ts';

export const nearestOf = (points: readonly Vec3[], to: Vec3): Vec3 =>
  points.reduce((best, point) => (v3.distance(point, to) < v3.distance(best, to) ? point : best));

function nearestOnSegment(start: Vec3, end: Vec3, to: Vec3): Vec3 {
  const span = v3.sub(end, start);
  const fraction = v3.dot(v3.sub(to, start), span) / (v3.dot(span, span) || 1);
  return v3.lerp(start, end, clamp(fraction, 0, 1));
}

export function nearestOnPolyline(points: Float32Array, to: Vec3): Vec3 {
  const onSegments = Array.from({ length: points.length / 3 - 1 }, (_, index) =>
    nearestOnSegment(pointOf(points, index), pointOf(points, index + 1), to),
  );
  return nearestOf([pointOf(points, 0), ...onSegments], to);
}

export function nearestOnTriangle(a: Vec3, b: Vec3, c: Vec3, to: Vec3): Vec3 {
  const normal = v3.normalize(v3.cross(v3.sub(b, a), v3.sub(c, a)));
  const sides = [
    [a, b],
    [b, c],
    [c, a],
  ] as const;
  const isOver = sides.every(
    ([from, next]) => v3.dot(v3.cross(v3.sub(next, from), v3.sub(to, from)), normal) > 0,
  );
  if (isOver) return v3.add(a, v3.reject(v3.sub(to, a), normal));
  return nearestOf(
    sides.map(([from, next]) => nearestOnSegment(from, next, to)),
    to,
  );
}

/**
 * Tells whether a triangle is certainly farther than `reach`. It creates no objects, because it runs for every
 * triangle.
 */
function isOutOfReach({ positions, indices }: Triangles, first: number, to: Vec3, reach: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const a = positions[3 * indices[first]! + axis]! - to[axis]!;
    const b = positions[3 * indices[first + 1]! + axis]! - to[axis]!;
    const c = positions[3 * indices[first + 2]! + axis]! - to[axis]!;
    if (Math.min(a, b, c) > reach || Math.max(a, b, c) < -reach) return true;
  }
  return false;
}

/** A first pass over about this many triangles gives a distance that rejects most of the others. */
const SAMPLES = 1000;

export function nearestOnMesh(mesh: Triangles, to: Vec3): Vec3 {
  const { positions, indices } = mesh;
  const corner = (index: number) => pointOf(positions, indices[index]!);
  let best = { point: to, distance: Infinity };
  for (const stride of [Math.ceil(indices.length / 3 / SAMPLES), 1]) {
    for (let first = 0; first < indices.length; first += 3 * stride) {
      if (isOutOfReach(mesh, first, to, best.distance)) continue;
      const point = nearestOnTriangle(corner(first), corner(first + 1), corner(first + 2), to);
      const distance = v3.distance(point, to);
      if (distance < best.distance) best = { point, distance };
    }
  }
  return best.point;
}
