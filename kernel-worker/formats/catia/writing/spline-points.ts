/** Chooses the points through which CATIA draws a spline, because its sketcher does not accept a control polygon. */
import { range } from '../../../../shared/collections.ts';
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { pointAt, tangentAt } from '../../../../shared/geometry/curve-points.ts';
import type { Spline } from '../../../../shared/geometry/curves.ts';
import { spansOf } from '../../../../shared/geometry/spline.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import { limits } from '../../../../shared/limits.ts';
import { poleParameters } from '../../common/commands/figures.ts';

export interface SplinePoint {
  readonly at: Vec2;
  readonly tangent: Vec2;
}

/** The largest change of tangent direction from one point to the next. */
const MAX_TANGENT_ANGLE = toRadians(20);
const MAX_DIVISIONS = 8;
const CUBIC = 3;

/**
 * Returns one point for each pole of the spline with its spans subdivided. That spline is the same curve, and
 * `splineThrough` rebuilds it from these points, so the shape is kept when the macro is read back.
 */
function pointsOf(spline: Spline, divisions: number): SplinePoint[] {
  const count = spansOf(spline) * divisions + (spline.closed ? 0 : CUBIC);
  const finer = { ...spline, poles: range(count).map((): Vec2 => [0, 0]) };
  return poleParameters(finer).map((parameter) => ({
    at: pointAt(spline, parameter / divisions),
    tangent: tangentAt(spline, parameter / divisions),
  }));
}

const areClose = (points: readonly SplinePoint[]): boolean =>
  points
    .slice(1)
    .every(({ tangent }, i) => Math.abs(v2.angleBetween(points[i]!.tangent, tangent)) <= MAX_TANGENT_ANGLE);

export function pointsAlong(spline: Spline): SplinePoint[] {
  let points = pointsOf(spline, 1);
  for (let divisions = 2; divisions <= MAX_DIVISIONS && !areClose(points); divisions++) {
    const finer = pointsOf(spline, divisions);
    if (finer.length > limits.splinePoles) break;
    points = finer;
  }
  return points;
}
