/** Rounds or bevels the corner where two lines or arcs end. */
import { filterValues, mapValues } from '../collections.ts';
import { closestPoint } from '../geometry/closest.ts';
import { directionOf, pointAt, radiusOf, rangeOf, touch, TOUCHING } from '../geometry/curve-points.ts';
import type { Arc, Curve, Line } from '../geometry/curves.ts';
import type { Quantity } from '../geometry/expression.ts';
import { meetingsOf } from '../geometry/intersections.ts';
import { lengthOf } from '../geometry/sampling.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Constraint, Operand, SketchCurve } from '../history/features/sketch.ts';
import { newId } from '../history/ids.ts';
import { fail, ok, type Result } from '../result.ts';
import { withConstraints, withCurves, withoutBroken } from './constrain.ts';
import { mapOperands, operandsOf, sameOperand, type Figure } from '../history/sketch-operands.ts';
import { joinsPoints } from './system/joints.ts';

/** A size as typed, and what it comes to. */
export interface Size {
  readonly quantity: Quantity;
  readonly value: number;
}

/** One of the two curves of a corner, as the operand of its end there. */
interface Leg {
  readonly end: { readonly curve: string; readonly point: 'start' | 'end' };
  readonly curve: SketchCurve & (Line | Arc);
}
type Pair<T> = readonly [T, T];

function legsAt(figure: Figure, corner: Vec2): Result<Pair<Leg>> {
  const [a, b, ...others] = Object.entries(figure.curves).flatMap(([id, curve]) =>
    (curve.kind === 'line' || curve.kind === 'arc') && !curve.role
      ? (['start', 'end'] as const).flatMap((point) =>
          touch(curve[point], corner) ? [{ end: { curve: id, point }, curve }] : [],
        )
      : [],
  );
  return a && b && others.length === 0 ? ok([a, b]) : fail('Pick a corner where just two lines or arcs end.');
}

const farEnd = ({ end }: Leg) =>
  ({ curve: end.curve, point: end.point === 'start' ? 'end' : 'start' }) as const;

/**
 * Shortens the legs to new ends. The old corner remains as a construction point on both, and takes over the constraints
 * of the corner, so that a side's length still runs to the sharp corner.
 */
function shortenLegs(figure: Figure, legs: Pair<Leg>, ends: Pair<Vec2>, sharp: Operand): Figure {
  const isCorner = (operand: Operand) => legs.some(({ end }) => sameOperand(end, operand));
  const movedToSharpCorner = (constraint: Constraint): Constraint => {
    if (constraint.kind === 'angle') return constraint;
    const leg = legs.find(({ end }) => end.curve === constraint.a.curve);
    if (constraint.kind === 'length' && leg)
      return { ...constraint, kind: 'distance', a: farEnd(leg), b: sharp };
    return mapOperands(constraint, (operand) => (isCorner(operand) ? sharp : operand));
  };
  const kept = filterValues(
    figure.constraints,
    (each) => !(joinsPoints(each) && operandsOf(each).every(isCorner)),
  );
  const shortened = legs.map(({ end, curve }, i) => [end.curve, { ...curve, [end.point]: ends[i] }]);
  const point = { kind: 'point', at: legs[0].curve[legs[0].end.point], role: 'construction' };
  const curves = { ...figure.curves, ...Object.fromEntries(shortened), [sharp.curve]: point };
  return withoutBroken(figure, { curves, constraints: mapValues(kept, movedToSharpCorner) });
}

/** Puts the new curve between the legs. A sharp corner that nothing refers to is not kept. */
function withCornerCurve(
  figure: Figure,
  legs: Pair<Leg>,
  sharp: Operand,
  constraints: readonly Constraint[],
): Figure {
  const joined = withConstraints(figure, constraints);
  const isUsed = Object.values(joined.constraints).some((each) =>
    operandsOf(each).some(({ curve }) => curve === sharp.curve),
  );
  if (!isUsed) return { ...joined, curves: filterValues(joined.curves, (_, id) => id !== sharp.curve) };
  return withConstraints(
    joined,
    legs.map(({ end }) => ({ kind: 'onCurve', a: sharp, b: { curve: end.curve } })),
  );
}

/** The curves that run at a distance on either side. */
function offsetsOf(curve: Line | Arc, distance: number): Curve[] {
  return [distance, -distance].flatMap((offset): Curve[] => {
    if (curve.kind === 'arc') {
      const radius = radiusOf(curve) + offset;
      return radius > TOUCHING ? [{ kind: 'circle', center: curve.center, radius }] : [];
    }
    const step = v2.scale(v2.perpendicular(directionOf(curve)), offset);
    return [{ kind: 'line', start: v2.add(curve.start, step), end: v2.add(curve.end, step) }];
  });
}

/** The circle nearest the corner that touches both legs, short of their ends. */
function touchingCircle(legs: Pair<Leg>, corner: Vec2, radius: number) {
  const centres = offsetsOf(legs[0].curve, radius).flatMap((a) =>
    offsetsOf(legs[1].curve, radius).flatMap((b) => meetingsOf(a, b)),
  );
  return centres
    .sort((a, b) => v2.distance(a, corner) - v2.distance(b, corner))
    .map((center) => ({
      center,
      feet: legs.map(({ curve }) => closestPoint(curve, center).at) as unknown as Pair<Vec2>,
    }))
    .find(({ feet }) =>
      legs.every(({ curve }, i) => !touch(feet[i]!, curve.start) && !touch(feet[i]!, curve.end)),
    );
}

export function filletCorner(figure: Figure, corner: Vec2, radius: Size): Result<Figure> {
  const found = legsAt(figure, corner);
  if (!found.ok) return found;
  const legs = found.value;
  const circle = touchingCircle(legs, corner, radius.value);
  if (!circle) return fail('That radius does not fit this corner. Try a smaller one.');
  const { center, feet } = circle;
  const [first, second] =
    v2.cross(v2.sub(feet[0], center), v2.sub(feet[1], center)) > 0 ? ([0, 1] as const) : ([1, 0] as const);
  const [curve, sharp] = [newId(), { curve: newId() }];
  const arc: SketchCurve = { kind: 'arc', center, start: feet[first], end: feet[second] };
  return ok(
    withCornerCurve(withCurves(shortenLegs(figure, legs, feet, sharp), { [curve]: arc }), legs, sharp, [
      { kind: 'coincident', a: { curve, point: 'start' }, b: legs[first].end },
      { kind: 'coincident', a: { curve, point: 'end' }, b: legs[second].end },
      ...legs.map(({ end }): Constraint => ({ kind: 'tangent', a: { curve }, b: { curve: end.curve } })),
      { kind: 'radius', a: { curve }, value: radius.quantity },
    ]),
  );
}

/** The point of a leg at this straight distance from the corner. */
function setBack({ curve, end }: Leg, distance: number): Vec2 | undefined {
  const [from, to] = rangeOf(curve);
  const along =
    curve.kind === 'line' ? distance / lengthOf(curve) : 2 * Math.asin(distance / (2 * radiusOf(curve)));
  const at = pointAt(curve, end.point === 'start' ? from + along : to - along);
  return along < to - from && !touch(at, curve.start) && !touch(at, curve.end) ? at : undefined;
}

export function chamferCorner(figure: Figure, corner: Vec2, distance: Size): Result<Figure> {
  const found = legsAt(figure, corner);
  if (!found.ok) return found;
  const legs = found.value;
  const [start, end] = legs.map((leg) => setBack(leg, distance.value));
  if (!start || !end || touch(start, end))
    return fail('That distance does not fit this corner. Try a smaller one.');
  const [curve, sharp] = [newId(), { curve: newId() }];
  const line: SketchCurve = { kind: 'line', start, end };
  return ok(
    withCornerCurve(
      withCurves(shortenLegs(figure, legs, [start, end], sharp), { [curve]: line }),
      legs,
      sharp,
      [
        { kind: 'coincident', a: { curve, point: 'start' }, b: legs[0].end },
        { kind: 'coincident', a: { curve, point: 'end' }, b: legs[1].end },
        ...legs.map((leg): Constraint => ({
          kind: 'distance',
          a: sharp,
          b: leg.end,
          value: distance.quantity,
        })),
      ],
    ),
  );
}
