/** Locates a point on a plane by its distances from two lines, as the dimensions of a drawing do. */
import type { Axis } from './frame.ts';
import * as v3 from './vec3.ts';
import type { Vec3 } from './vec3.ts';

/** A point of a line, and the direction across that line in which distances are positive. */
export type Baseline = Axis;

export const distanceFrom = ({ origin, direction }: Baseline, point: Vec3): number =>
  v3.dot(v3.sub(point, origin), direction);

/** The lines must not be parallel. */
export function pointAtDistances(
  [first, second]: readonly [Baseline, Baseline],
  [firstDistance, secondDistance]: readonly [number, number],
): Vec3 {
  // Start at the first distance, and slide along the first line until the second distance is right too.
  const start = v3.addScaled(first.origin, first.direction, firstDistance);
  const along = v3.reject(second.direction, first.direction);
  const missing = secondDistance - distanceFrom(second, start);
  return v3.addScaled(start, along, missing / v3.dot(along, second.direction));
}
