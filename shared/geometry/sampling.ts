/** Samples a curve in small steps, to draw it, to find its bounds and to integrate along it. */
import { toRadians } from './angles.ts';
import { boxAround, type Box } from './box.ts';
import { derivativeAt, pointAt, rangeOf } from './curve-points.ts';
import type { Curve, SketchGeometry } from './curves.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

const ANGLE_STEP = toRadians(5);
const STEPS_PER_SPAN = 16;

/** The steps of a spline include its knots, so that each step is within one polynomial. */
function splineSteps(from: number, to: number): number[] {
  if (from > to) return splineSteps(to, from).reverse();
  const first = Math.floor(from * STEPS_PER_SPAN) + 1;
  const count = Math.ceil(to * STEPS_PER_SPAN) - first;
  return [from, ...Array.from({ length: count }, (_, i) => (first + i) / STEPS_PER_SPAN), to];
}

/** Returns closely spaced parameters, including both ends. */
export function stepsAlong(curve: Curve, from = rangeOf(curve)[0], to = rangeOf(curve)[1]): number[] {
  if (curve.kind === 'line') return [from, to];
  if (curve.kind === 'spline') return splineSteps(from, to);
  const count = Math.max(2, Math.ceil(Math.abs(to - from) / ANGLE_STEP));
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}

/** Returns a polyline along the curve or a part of it. For a closed curve, the last point equals the first. */
export const sampleCurve = (curve: Curve, from?: number, to?: number): Vec2[] =>
  stepsAlong(curve, from, to).map((t) => pointAt(curve, t));

/** Three-point Gauss-Legendre on [0, 1]. */
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
] as const;

export function integrate(steps: readonly number[], integrand: (t: number) => number): number {
  let sum = 0;
  for (let i = 1; i < steps.length; i++) {
    const low = steps[i - 1]!;
    const width = steps[i]! - low;
    for (const [place, weight] of GAUSS) sum += weight * width * integrand(low + place * width);
  }
  return sum;
}

export const lengthOf = (curve: Curve, from?: number, to?: number): number =>
  Math.abs(integrate(stepsAlong(curve, from, to), (t) => v2.length(derivativeAt(curve, t))));

/** How far a curve may extend beyond its samples, as a fraction of its size. */
const BULGE = 0.005;

/** Returns a box that contains the geometry. It may be slightly too large. */
export function boundsOf(geometry: SketchGeometry): Box {
  if (geometry.kind === 'point') return [geometry.at, geometry.at];
  if (geometry.kind === 'line') return boxAround([geometry.start, geometry.end]);
  if (geometry.kind === 'circle') return boxAround([geometry.center], geometry.radius);
  const tight = boxAround(sampleCurve(geometry));
  return boxAround(tight, BULGE * v2.distance(...tight));
}
