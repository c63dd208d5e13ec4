/** Where a ray first meets a triangle mesh. */
import type { Axis } from './frame.ts';
import { LENGTH_TOLERANCE } from './tolerances.ts';
import { pointOf, type Triangles } from './triangles.ts';
import * as v3 from './vec3.ts';
import type { Vec3 } from './vec3.ts';

/** Triangles that are close in the list are mostly close in space, so one box around each run rejects nearly all. */
const INDICES_PER_BOX = 3 * 128;

const boxCache = new WeakMap<Triangles, Float32Array>();

/** Returns the minimum and maximum x, y and z of each run of triangles. */
function boxesOf(mesh: Triangles): Float32Array {
  const known = boxCache.get(mesh);
  if (known) return known;
  const { positions, indices } = mesh;
  const boxes = new Float32Array(6 * Math.ceil(indices.length / INDICES_PER_BOX)).map((_, i) =>
    i % 2 ? -Infinity : Infinity,
  );
  indices.forEach((vertex, i) => {
    for (let axis = 0; axis < 3; axis++) {
      const slot = 6 * Math.floor(i / INDICES_PER_BOX) + 2 * axis;
      const value = positions[3 * vertex + axis]!;
      boxes[slot] = Math.min(boxes[slot]!, value);
      boxes[slot + 1] = Math.max(boxes[slot + 1]!, value);
    }
  });
  boxCache.set(mesh, boxes);
  return boxes;
}

function crossesBox({ origin, direction }: Axis, boxes: Float32Array, box: number): boolean {
  const margin = 1e-4;
  let enter = -Infinity;
  let leave = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const low = (boxes[6 * box + 2 * axis]! - margin - origin[axis]!) / direction[axis]!;
    const high = (boxes[6 * box + 2 * axis + 1]! + margin - origin[axis]!) / direction[axis]!;
    enter = Math.max(enter, Math.min(low, high));
    leave = Math.min(leave, Math.max(low, high));
  }
  return enter <= leave;
}

/** The Möller-Trumbore test. It accepts a hit from either side. */
function distanceToTriangle({ origin, direction }: Axis, a: Vec3, b: Vec3, c: Vec3): number {
  const slack = 1e-7;
  const ab = v3.sub(b, a);
  const ac = v3.sub(c, a);
  const p = v3.cross(direction, ac);
  const determinant = v3.dot(ab, p);
  const offset = v3.sub(origin, a);
  const q = v3.cross(offset, ab);
  const u = v3.dot(offset, p) / determinant;
  const v = v3.dot(direction, q) / determinant;
  return u >= -slack && v >= -slack && u + v <= 1 + slack ? v3.dot(ac, q) / determinant : Infinity;
}

/** Returns the distance along the ray to the first triangle beyond `near`, or Infinity. */
export function castRay(ray: Axis, mesh: Triangles, near: number): number {
  const { positions, indices } = mesh;
  const boxes = boxesOf(mesh);
  const corner = (i: number) => pointOf(positions, indices[i]!);
  let nearest = Infinity;
  for (let first = 0; first < indices.length; first += INDICES_PER_BOX) {
    if (!crossesBox(ray, boxes, first / INDICES_PER_BOX)) continue;
    for (let i = first; i < Math.min(first + INDICES_PER_BOX, indices.length); i += 3) {
      const distance = distanceToTriangle(ray, corner(i), corner(i + 1), corner(i + 2));
      if (distance > near && distance < nearest) nearest = distance;
    }
  }
  return nearest;
}

/** Returns the distance of every hit beyond `near`, nearest first. A hit on the edge of two triangles counts once. */
export function castRayThrough(ray: Axis, mesh: Triangles, near: number): number[] {
  const distances: number[] = [];
  for (
    let hit = castRay(ray, mesh, near);
    hit < Infinity;
    hit = castRay(ray, mesh, hit + LENGTH_TOLERANCE.coarse)
  )
    distances.push(hit);
  return distances;
}
