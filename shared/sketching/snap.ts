/** What a pointer means when it is near the points and curves of a sketch. */
import { leastBy } from '../collections.ts';
import { closestPoint } from '../geometry/closest.ts';
import { intersect } from '../geometry/intersections.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import { ORIGIN, type Operand } from '../history/features/sketch.ts';
import { roundToStep } from '../numbers.ts';
import { pointsOf, type Curves } from '../history/sketch-operands.ts';

/** A place for a new point, and the constraint that will keep it there. */
export interface Anchor {
  readonly at: Vec2;
  readonly snap?: { readonly kind: 'coincident' | 'midpoint' | 'onCurve'; readonly to: Operand };
}

export interface Aim {
  readonly at: Vec2;
  /** How many pixels from the pointer a point of the sketch shows. */
  readonly pixelsTo: (point: Vec2) => number;
  /** Millimetres: what free coordinates are rounded to. */
  readonly step: number;
}

/** Pixels. */
const REACH = { point: 10, curve: 7, alignment: 6 };

export const nearestOf = <T extends { readonly at: Vec2 }>(
  items: readonly T[],
  aim: Aim,
  reach: number,
): T | undefined => leastBy(items, ({ at }) => aim.pixelsTo(at), reach);

/** The model's corners are points of their own, so the ends of its edges are left out. */
const pointsIn = (curves: Curves) => [
  ...Object.entries(curves).flatMap(([id, curve]) =>
    pointsOf(id, curve).filter(
      ({ operand }) => !curve.source || !['start', 'end'].includes(operand.point ?? ''),
    ),
  ),
  { operand: { curve: ORIGIN } as Operand, at: [0, 0] as Vec2 },
];

export const pointNear = (curves: Curves, aim: Aim) => nearestOf(pointsIn(curves), aim, REACH.point);

export function curveNear(curves: Curves, aim: Aim) {
  const feet = Object.entries(curves).flatMap(([id, curve]) =>
    curve.kind === 'point' ? [] : [{ id, curve, at: closestPoint(curve, aim.at).at }],
  );
  return nearestOf(feet, aim, REACH.curve);
}

/** In line with the last point or any other if it nearly is, and otherwise a round step from the last. */
function freeCoordinate(axis: 0 | 1, aim: Aim, points: readonly Vec2[], from: Vec2): number {
  const inLineWith = (point: Vec2) => ({
    at: (axis === 0 ? [point[0], aim.at[1]] : [aim.at[0], point[1]]) as Vec2,
  });
  const aligned =
    nearestOf([inLineWith(from)], aim, REACH.alignment) ??
    nearestOf(points.map(inLineWith), aim, REACH.alignment);
  return aligned?.at[axis] ?? from[axis] + roundToStep(aim.at[axis] - from[axis], aim.step);
}

/** `from` is the point placed just before, if any. */
export function anchorAt(curves: Curves, aim: Aim, from?: Vec2): Anchor {
  const point = pointNear(curves, aim);
  if (point) return { at: point.at, snap: { kind: 'coincident', to: point.operand } };
  const middles = Object.entries(curves).flatMap(([id, curve]) =>
    curve.kind === 'line' ? [{ id, at: v2.midpoint(curve.start, curve.end) }] : [],
  );
  const middle = nearestOf(middles, aim, REACH.point);
  if (middle) return { at: middle.at, snap: { kind: 'midpoint', to: { curve: middle.id } } };

  const points = pointsIn(curves).map(({ at }) => at);
  const last = from ?? [0, 0];
  const free: Vec2 = [freeCoordinate(0, aim, points, last), freeCoordinate(1, aim, points, last)];
  const carrier = curveNear(curves, aim);
  if (!carrier) return { at: free };
  const snap = { kind: 'onCurve', to: { curve: carrier.id } } as const;
  // A horizontal or vertical line that ends on a curve stays horizontal or vertical.
  const isSquare = from && (from[0] === free[0] || from[1] === free[1]);
  const ray = isSquare && ({ kind: 'line', start: from, end: v2.lerp(from, free, 2) } as const);
  const crossing =
    ray &&
    nearestOf(
      intersect(ray, carrier.curve).map((at) => ({ at })),
      aim,
      2 * REACH.curve,
    );
  return { at: crossing ? crossing.at : closestPoint(carrier.curve, free).at, snap };
}
