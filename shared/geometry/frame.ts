/** Planes, axes and the frames that place sketch coordinates in space. */
import { ANGLE_TOLERANCE } from './tolerances.ts';
import type { Vec2 } from './vec2.ts';
import * as v3 from './vec3.ts';
import type { Vec3 } from './vec3.ts';

export interface Plane {
  readonly origin: Vec3;
  /** A unit vector. */
  readonly normal: Vec3;
}

/** A plane with axes: `x` is a unit vector in it, and y is `normal × x`. */
export interface Frame extends Plane {
  readonly x: Vec3;
}

/** A directed line, or a ray. */
export interface Axis {
  readonly origin: Vec3;
  /** A unit vector. */
  readonly direction: Vec3;
}

export const originFrames = {
  XY: { origin: v3.ZERO, normal: v3.Z, x: v3.X },
  YZ: { origin: v3.ZERO, normal: v3.X, x: v3.Y },
  ZX: { origin: v3.ZERO, normal: v3.Y, x: v3.Z },
} as const satisfies Record<string, Frame>;

export const originAxes = {
  X: { origin: v3.ZERO, direction: v3.X },
  Y: { origin: v3.ZERO, direction: v3.Y },
  Z: { origin: v3.ZERO, direction: v3.Z },
} as const satisfies Record<string, Axis>;

export const yAxisOf = (frame: Frame): Vec3 => v3.cross(frame.normal, frame.x);

export const toWorld = (frame: Frame, [x, y]: Vec2): Vec3 =>
  v3.addScaled(v3.addScaled(frame.origin, frame.x, x), yAxisOf(frame), y);

/** Returns the sketch coordinates of the point's projection onto the frame. */
export function toLocal(frame: Frame, point: Vec3): Vec2 {
  const offset = v3.sub(point, frame.origin);
  return [v3.dot(offset, frame.x), v3.dot(offset, yAxisOf(frame))];
}

export const heightAbove = (plane: Plane, point: Vec3): number =>
  v3.dot(v3.sub(point, plane.origin), plane.normal);

export const projectOnto = (plane: Plane, point: Vec3): Vec3 =>
  v3.addScaled(point, plane.normal, -heightAbove(plane, point));

/** Returns the vector from the nearest point of an axis to the point. */
export const offsetFrom = (axis: Axis, point: Vec3): Vec3 =>
  v3.reject(v3.sub(point, axis.origin), axis.direction);

/** Returns the point where a line meets a plane, or undefined if they are parallel. */
export function intersectPlane(line: Axis, plane: Plane): Vec3 | undefined {
  const approach = v3.dot(line.direction, plane.normal);
  if (Math.abs(approach) < ANGLE_TOLERANCE.rounding) return undefined;
  return v3.addScaled(line.origin, line.direction, -heightAbove(plane, line.origin) / approach);
}

/**
 * Returns the frame of a new sketch. Its origin is nearest to the model's origin, x is horizontal, and y points
 * upwards.
 */
export function uprightFrame(plane: Plane): Frame {
  const level = v3.cross(v3.Z, plane.normal);
  const x = v3.length(level) < ANGLE_TOLERANCE.computed ? v3.reject(v3.X, plane.normal) : level;
  return { origin: projectOnto(plane, v3.ZERO), normal: plane.normal, x: v3.normalize(x) };
}

/** Moves a frame onto a plane with the smallest change. This is how a sketch follows its face. */
export function seatFrame(frame: Frame, plane: Plane): Frame {
  const normal = v3.dot(frame.normal, plane.normal) < 0 ? v3.negate(plane.normal) : plane.normal;
  const projected = v3.reject(frame.x, normal);
  const x = v3.length(projected) < ANGLE_TOLERANCE.computed ? v3.cross(yAxisOf(frame), normal) : projected;
  return { origin: projectOnto(plane, frame.origin), normal, x: v3.normalize(x) };
}
