/** 2D geometry for the sketches that an import or an export generates. */
import { range, sum } from '../../../../shared/collections.ts';
import { TURN } from '../../../../shared/geometry/angles.ts';
import { pointAt } from '../../../../shared/geometry/curve-points.ts';
import type { Arc, Line, Spline } from '../../../../shared/geometry/curves.ts';
import { PointIndex } from '../../../../shared/geometry/point-index.ts';
import { degreeOf, spansOf } from '../../../../shared/geometry/spline.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import type { Constraint, Operand } from '../../../../shared/history/features/sketch.ts';
import { clamp } from '../../../../shared/numbers.ts';
import { pointsOf, type Curves } from '../../../../shared/history/sketch-operands.ts';

const FITTING_ITERATIONS = 100;

export const numbered = <T>(prefix: string, items: readonly T[]): Record<string, T> =>
  Object.fromEntries(items.map((item, index) => [`${prefix}${index + 1}`, item]));

export const linesThrough = (points: readonly Vec2[]): Line[] =>
  points.slice(1).map((end, index) => ({ kind: 'line', start: points[index]!, end }));

/** Returns the sides of a closed polygon. Repeated corners are skipped. */
export const polygonThrough = (corners: readonly Vec2[]): Line[] =>
  linesThrough([...corners, ...corners.slice(0, 1)]).filter(
    ({ start, end }) => v2.distance(start, end) > LENGTH_TOLERANCE.rounding,
  );

export const regularCorners = (center: Vec2, toFirst: Vec2, sides: number): Vec2[] =>
  Array.from({ length: sides }, (_, index) => v2.add(center, v2.rotate(toFirst, (index * TURN) / sides)));

export const arcBetween = (center: Vec2, start: Vec2, end: Vec2, counterClockwise: boolean): Arc =>
  counterClockwise ? { kind: 'arc', center, start, end } : { kind: 'arc', center, start: end, end: start };

/** Returns the arc from `start` to `end` with a given start tangent, or a line if the tangent points at `end`. */
export function arcLeaving(start: Vec2, direction: Vec2, end: Vec2): Arc | Line {
  const chord = v2.sub(end, start);
  const sideways = v2.cross(v2.normalize(direction), chord);
  if (Math.abs(sideways) <= 1e-5 * v2.dot(chord, chord)) return { kind: 'line', start, end };
  const toCenter = v2.scale(v2.perpendicular(v2.normalize(direction)), v2.dot(chord, chord) / (2 * sideways));
  return arcBetween(v2.add(start, toCenter), start, end, sideways > 0);
}

/** Returns the arc through three points, or a line if they are collinear. */
export function arcByThreePoints(start: Vec2, middle: Vec2, end: Vec2): Arc | Line {
  // The angle between the start tangent and the chord equals the change of direction at the middle point.
  const lean = v2.angleBetween(v2.sub(end, middle), v2.sub(middle, start));
  return arcLeaving(start, v2.rotate(v2.sub(end, start), lean), end);
}

/** Returns, for each pole, the parameter at which it has the most influence. */
export function poleParameters(spline: Spline): number[] {
  const degree = degreeOf(spline);
  const knot = (index: number) => clamp(index, 0, spansOf(spline));
  return spline.poles.map((_, i) =>
    spline.closed ? i - (degree - 1) / 2 : sum(range(degree), (back) => knot(i - back)) / degree,
  );
}

/**
 * Interpolates the points. Each iteration moves each pole by the error at its point, which converges for these
 * B-splines.
 */
export function splineThrough(targets: readonly Vec2[], closed: boolean): Spline {
  let spline: Spline = { kind: 'spline', poles: targets, closed };
  const parameters = poleParameters(spline);
  for (let round = 0; round < FITTING_ITERATIONS; round++) {
    const errors = targets.map((target, i) => v2.sub(target, pointAt(spline, parameters[i]!)));
    spline = { ...spline, poles: spline.poles.map((pole, i) => v2.add(pole, errors[i]!)) };
  }
  return spline;
}

/** Returns coincident constraints for all curve ends that meet. */
export function joinedEnds(curves: Curves): Constraint[] {
  const joints = new PointIndex((at) => ({ at, ends: [] as Operand[] }));
  for (const [id, curve] of Object.entries(curves)) {
    if (curve.role || curve.kind === 'point') continue;
    for (const { operand, at } of pointsOf(id, curve)) {
      if (operand.point !== 'center') joints.near(at).ends.push(operand);
    }
  }
  return joints.all.flatMap(({ ends: [a, ...others] }) =>
    others.map((b): Constraint => ({ kind: 'coincident', a: a!, b })),
  );
}
