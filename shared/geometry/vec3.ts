/** Points and vectors in space. Import as a namespace: `import * as v3`. */

export type Vec3 = readonly [x: number, y: number, z: number];
export type Bounds = readonly [min: Vec3, max: Vec3];

export const ZERO: Vec3 = [0, 0, 0];
export const X: Vec3 = [1, 0, 0];
export const Y: Vec3 = [0, 1, 0];
export const Z: Vec3 = [0, 0, 1];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const sub = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const negate = (a: Vec3): Vec3 => sub(ZERO, a);
export const addScaled = (a: Vec3, b: Vec3, factor: number): Vec3 => add(a, scale(b, factor));
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => length(sub(a, b));
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => addScaled(a, sub(b, a), t);
/** The zero vector stays zero. */
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / (length(a) || 1));
/** Returns the component of `a` that is perpendicular to a unit vector. */
export const reject = (a: Vec3, unit: Vec3): Vec3 => addScaled(a, unit, -dot(a, unit));

/** Returns the sine of the angle between two unit vectors. It is zero if they are parallel or opposite. */
export const sineBetween = (a: Vec3, b: Vec3): number => length(cross(a, b));
/** Returns the angle in [0, π]. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(length(cross(a, b)), dot(a, b));
/** The mean of the points, or zero for none. */
export const centroid = (points: readonly Vec3[]): Vec3 =>
  scale(points.reduce(add, ZERO), 1 / (points.length || 1));

/** Turns `a` about a unit axis, by the right-hand rule. */
export function rotate(a: Vec3, axis: Vec3, radians: number): Vec3 {
  const across = reject(a, axis);
  return addScaled(addScaled(a, across, Math.cos(radians) - 1), cross(axis, across), Math.sin(radians));
}
