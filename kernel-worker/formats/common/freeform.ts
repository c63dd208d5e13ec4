/** Converts splines of any degree, knots and weights into the uniform cubic splines that sketches store. */
import { boxAround } from '../../../shared/geometry/box.ts';
import type { Curve, Spline } from '../../../shared/geometry/curves.ts';
import { evaluateSpline } from '../../../shared/geometry/spline.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { clamp } from '../../../shared/numbers.ts';
import { limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import { fitOne } from '../../analysis/drawing/fit.ts';

/** A curve over the parameters from 0 to 1. */
type Path = (fraction: number) => Vec2;

/** The largest error of a fitted spline, as a fraction of the curve's size. */
const SPLINE_FIT_FRACTION = 5e-5;
/** The largest error of a fitted line or arc, as a fraction of the curve's size. */
const ARC_FIT_FRACTION = 1e-7;
/** Each iteration leaves at most two thirds of the error. */
const ITERATIONS = 45;
const MAX_DEGREE = 25;
const MAX_SPANS = limits.splinePoles - 3;

const fractions = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count);

/** Interpolates the path. Each iteration moves each pole by the error at the point where it has the most influence. */
function interpolate(path: Path, spans: number): Spline {
  const knot = (index: number) => clamp(index, 0, spans);
  const places = Array.from({ length: spans + 3 }, (_, i) => (knot(i - 2) + knot(i - 1) + knot(i)) / 3);
  const targets = places.map((place) => path(place / spans));
  const poles = [...targets];
  const spline: Spline = { kind: 'spline', poles, closed: false };
  for (let round = 0; round < ITERATIONS; round++) {
    for (const [i, place] of places.entries())
      poles[i] = v2.add(poles[i]!, v2.sub(targets[i]!, evaluateSpline(spline, place).at));
  }
  return spline;
}

/**
 * Fits a curve to the path: a line or an arc if possible, or else a spline. `spans` is the first span count to try. It
 * gives the exact curve if the path is a uniform spline with that many spans.
 */
export function followPath(path: Path, spans: number): Curve {
  const samples = fractions(Math.max(32, 4 * Math.min(spans, MAX_SPANS))).map(path);
  const size = v2.distance(...boxAround(samples));
  const simple = fitOne(samples, ARC_FIT_FRACTION * size);
  if (simple) return simple;
  for (let count = Math.min(spans, MAX_SPANS); ; count = Math.min(2 * count, MAX_SPANS)) {
    const spline = interpolate(path, count);
    const isNear = (fraction: number) =>
      v2.distance(evaluateSpline(spline, fraction * count).at, path(fraction)) <= SPLINE_FIT_FRACTION * size;
    if (count === MAX_SPANS || fractions(4 * count).every(isNear)) return spline;
  }
}

export interface Nurbs {
  readonly degree: number;
  readonly poles: readonly Vec2[];
  readonly knots: readonly number[];
  /** Empty if all weights are 1. */
  readonly weights: readonly number[];
}

/** De Boor's algorithm on weighted poles, in one of the given spans. */
function pointOn({ degree, poles, knots, weights }: Nurbs, spans: readonly number[], t: number): Vec2 {
  const span = spans.findLast((index) => knots[index]! <= t) ?? spans[0]!;
  const first = span - degree;
  const points = poles
    .slice(first, span + 1)
    .map(([x, y], i): Vec3 => v3.scale([x, y, 1], weights[first + i] ?? 1));
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const [low, high] = [knots[first + i]!, knots[span + i + 1 - level]!];
      points[i] = v3.lerp(points[i - 1]!, points[i]!, (t - low) / (high - low));
    }
  }
  const [x, y, weight] = points[degree]!;
  return [x / weight, y / weight];
}

/** The most spans that go into one fitted curve. This leaves room to subdivide each span. */
const MAX_SPANS_PER_CURVE = 60;

/** Returns one curve for each section between repeated knots, because there may be a corner at such a knot. */
export function followNurbs(nurbs: Nurbs): Curve[] {
  const { degree, poles, knots, weights } = nurbs;
  const isValid =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= Math.min(MAX_DEGREE, poles.length - 1) &&
    knots.length === poles.length + degree + 1 &&
    knots.every((knot, i) => i === 0 || knot >= knots[i - 1]!) &&
    weights.every((weight) => weight > 0);
  if (!isValid)
    throw new InputError("The DXF file is damaged: a spline's degree, knots and points disagree.");
  const runs: number[][] = [];
  for (let span = degree; span < poles.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const run = runs.at(-1);
    if (run && span - run.at(-1)! < degree && run.length < MAX_SPANS_PER_CURVE) run.push(span);
    else runs.push([span]);
  }
  return runs.map((spans) => {
    const [from, to] = [knots[spans[0]!]!, knots[spans.at(-1)! + 1]!];
    return followPath((fraction) => pointOn(nurbs, spans, from + fraction * (to - from)), spans.length);
  });
}

/** Returns the cubic through the points, with chord-length parameters. An end without a tangent has zero curvature. */
export function nurbsThrough(points: readonly Vec2[], startTangent?: Vec2, endTangent?: Vec2): Nurbs {
  const steps = points.slice(1).map((point, i) => v2.distance(point, points[i]!));
  const chords = steps.map((step, i) => v2.scale(v2.sub(points[i + 1]!, points[i]!), 1 / step));
  const last = steps.length;
  const slopes = points.map((_, i) => chords[Math.min(i, last - 1)]!);
  const unbent = (chord: Vec2, neighbour: Vec2) => v2.lerp(neighbour, chord, 1.5);
  for (let round = 0; round < ITERATIONS; round++) {
    slopes[0] = startTangent ?? unbent(chords[0]!, slopes[1]!);
    for (let i = 1; i < last; i++) {
      const fraction = steps[i - 1]! / (steps[i - 1]! + steps[i]!);
      slopes[i] = unbent(
        v2.lerp(chords[i - 1]!, chords[i]!, fraction),
        v2.lerp(slopes[i - 1]!, slopes[i + 1]!, fraction),
      );
    }
    slopes[last] = endTangent ?? unbent(chords[last - 1]!, slopes[last - 1]!);
  }
  const handles = steps.flatMap((step, i) => [
    v2.addScaled(points[i]!, slopes[i]!, step / 3),
    v2.addScaled(points[i + 1]!, slopes[i + 1]!, -step / 3),
  ]);
  let length = 0;
  const inner = steps.flatMap((step) => [(length += step), length]);
  return {
    degree: 3,
    poles: [points[0]!, ...handles, points[last]!],
    knots: [0, 0, 0, 0, ...inner, length, length],
    weights: [],
  };
}
