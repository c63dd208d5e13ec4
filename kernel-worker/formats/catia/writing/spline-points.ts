/** Chooses the points for CATIA to draw a spline through, as its sketcher takes no control polygon. */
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

/** Of the tangent, from one point to the next. */
const WIDEST_TURN = toRadians(20);
const MOST_DIVISIONS = 8;
const CUBIC = 3;

/**
 * One for each pole that the spline would have with each of its spans divided. That finer spline is the very same
 * curve, and it is what `splineThrough` makes of these points, so the shape survives being read back.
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
    .every(({ tangent }, i) => Math.abs(v2.angleBetween(points[i]!.tangent, tangent)) <= WIDEST_TURN);

export function pointsAlong(spline: Spline): SplinePoint[] {
  let points = pointsOf(spline, 1);
  for (let divisions = 2; divisions <= MOST_DIVISIONS && !areClose(points); divisions++) {
    const finer = pointsOf(spline, divisions);
    if (finer.length > limits.splinePoles) break;
    points = finer;
  }
  return points;
}
