/** Points and vectors in a plane. Import as a namespace: `import * as v2`. */
import { clamp } from '../numbers.ts';

export type Vec2 = readonly [x: number, y: number];

export const add = (a: Vec2, b: Vec2): Vec2 => [a[0] + b[0], a[1] + b[1]];
export const sub = (a: Vec2, b: Vec2): Vec2 => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Vec2, factor: number): Vec2 => [a[0] * factor, a[1] * factor];
export const addScaled = (a: Vec2, b: Vec2, factor: number): Vec2 => [
  a[0] + b[0] * factor,
  a[1] + b[1] * factor,
];
export const dot = (a: Vec2, b: Vec2): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0];
export const length = (a: Vec2): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec2, b: Vec2): number => length(sub(a, b));
export const lerp = (a: Vec2, b: Vec2, t: number): Vec2 => addScaled(a, sub(b, a), t);
export const midpoint = (a: Vec2, b: Vec2): Vec2 => lerp(a, b, 0.5);
/** The zero vector stays zero. */
export const normalize = (a: Vec2): Vec2 => scale(a, 1 / (length(a) || 1));
/** Returns the vector rotated by 90°, from +x towards +y. */
export const perpendicular = (a: Vec2): Vec2 => [-a[1], a[0]];
export const angleOf = (a: Vec2): number => Math.atan2(a[1], a[0]);
/** Returns the signed angle from `a` to `b`, in (-π, π]. */
export const angleBetween = (a: Vec2, b: Vec2): number => Math.atan2(cross(a, b), dot(a, b));
export const polar = (radians: number, radius = 1): Vec2 => [
  radius * Math.cos(radians),
  radius * Math.sin(radians),
];
export const rotate = (a: Vec2, radians: number): Vec2 =>
  addScaled(scale(a, Math.cos(radians)), perpendicular(a), Math.sin(radians));

/** The mean of the points, or zero for none. */
export function centroid(points: readonly Vec2[]): Vec2 {
  let x = 0;
  let y = 0;
  for (const point of points) {
    x += point[0];
    y += point[1];
  }
  return [x / (points.length || 1), y / (points.length || 1)];
}

/** Returns the position of the segment's point that is nearest to `point`, from 0 at its start to 1 at its end. */
export function fractionAlong(start: Vec2, end: Vec2, point: Vec2): number {
  const span = sub(end, start);
  return clamp(dot(sub(point, start), span) / (dot(span, span) || 1), 0, 1);
}

export const distanceToSegment = (start: Vec2, end: Vec2, point: Vec2): number =>
  distance(point, lerp(start, end, fractionAlong(start, end, point)));

const isLeftOf = (start: Vec2, end: Vec2, point: Vec2): boolean =>
  cross(sub(end, start), sub(point, start)) > 0;

/** Tells whether the segment from `a` to `b` crosses the segment from `p` to `q`. */
export const segmentsCross = (a: Vec2, b: Vec2, p: Vec2, q: Vec2): boolean =>
  isLeftOf(a, b, p) !== isLeftOf(a, b, q) && isLeftOf(p, q, a) !== isLeftOf(p, q, b);
