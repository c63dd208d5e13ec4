/** A trace is a line, an arc or a circle. A drawing holds only traces after its other curves have been fitted. */
import { positiveAngle, TURN } from '../../../shared/geometry/angles.ts';
import { boxAround, type Box } from '../../../shared/geometry/box.ts';
import { endsOf, pointAt, radiusOf, rangeOf, TOUCHING } from '../../../shared/geometry/curve-points.ts';
import type { Arc, Circle, Curve, Line } from '../../../shared/geometry/curves.ts';
import type { Piece } from '../../../shared/geometry/regions/region.ts';
import { sampleCurve } from '../../../shared/geometry/sampling.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';

export type Trace = Line | Arc | Circle;

export const isTrace = (curve: Curve): curve is Trace => curve.kind !== 'ellipse' && curve.kind !== 'spline';

export const lineBetween = (start: Vec2, end: Vec2): Line => ({ kind: 'line', start, end });

/** Returns the counter-clockwise arc between two angles, or a circle if they are a full turn apart. */
export function roundBetween(center: Vec2, radius: number, from: number, to: number): Arc | Circle {
  if ((TURN - (to - from)) * radius < TOUCHING) return { kind: 'circle', center, radius };
  const at = (angle: number) => v2.add(center, v2.polar(angle, radius));
  return { kind: 'arc', center, start: at(from), end: at(to) };
}

/** Returns the part of a line, an arc or a circle that a piece covers. */
export function traceOf({ curve, from, to, start, end }: Piece): Trace {
  if (curve.kind !== 'arc' && curve.kind !== 'circle') return lineBetween(start, end);
  const { center } = curve;
  if (v2.distance(start, end) < TOUCHING) return { kind: 'circle', center, radius: radiusOf(curve) };
  return from < to ? { kind: 'arc', center, start, end } : { kind: 'arc', center, start: end, end: start };
}

function coversAngle(round: Arc | Circle, angle: number): boolean {
  const [from, to] = rangeOf(round);
  return from + positiveAngle(angle - from) <= to;
}

const QUARTERS = [0, 1, 2, 3].map((quarter) => (quarter * TURN) / 4);

/** Returns the ends of a trace, and the points where it reverses in x or in y. */
export function extremesOf(trace: Trace): Vec2[] {
  const turns = trace.kind === 'line' ? [] : QUARTERS.filter((angle) => coversAngle(trace, angle));
  return [...endsOf(trace), ...turns.map((angle) => pointAt(trace, angle))];
}

/** Returns the exact box of the curves. The bounds that sketches use are larger. */
export const boxOf = (curves: readonly Curve[]): Box =>
  boxAround(curves.flatMap((curve) => (isTrace(curve) ? extremesOf(curve) : sampleCurve(curve))));

export const sizeOf = ([min, max]: Box): Vec2 => v2.sub(max, min);

export const boxContains = ([min, max]: Box, [low, high]: Box, margin: number): boolean =>
  min[0] - margin <= low[0] &&
  min[1] - margin <= low[1] &&
  high[0] <= max[0] + margin &&
  high[1] <= max[1] + margin;

export const polygonThrough = (corners: readonly Vec2[]): Line[] =>
  corners
    .map((corner, i) => lineBetween(corner, corners[(i + 1) % corners.length]!))
    .filter(({ start, end }) => v2.distance(start, end) > TOUCHING);

export const rectangleOf = ([min, max]: Box): Line[] =>
  polygonThrough([min, [max[0], min[1]], max, [min[0], max[1]]]);

/** Gives the curves ids, because the region finder takes curves by id. */
export const numbered = <C extends Curve>(curves: readonly C[]): Record<string, C> =>
  Object.fromEntries(curves.map((curve, index) => [`c${index + 1}`, curve]));
