/** Turns DXF's splines, which may have any degree, knots and weights, into the uniform cubics that sketches hold. */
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
type Path = (share: number) => Vec2;

/** As shares of the curve's size. */
const TOLERANCE = 5e-5;
const EXACT = 1e-7;
/** Each round leaves at most two thirds of the error. */
const ROUNDS = 45;
const MAX_DEGREE = 25;
const MAX_SPANS = limits.splinePoles - 3;

const shares = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count);

/** Moves each pole by the miss at the place where it has most influence, until the spline passes through them all. */
function interpolate(path: Path, spans: number): Spline {
  const knot = (index: number) => clamp(index, 0, spans);
  const places = Array.from({ length: spans + 3 }, (_, i) => (knot(i - 2) + knot(i - 1) + knot(i)) / 3);
  const targets = places.map((place) => path(place / spans));
  const poles = [...targets];
  const spline: Spline = { kind: 'spline', poles, closed: false };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, place] of places.entries())
      poles[i] = v2.add(poles[i]!, v2.sub(targets[i]!, evaluateSpline(spline, place).at));
  }
  return spline;
}

/** A line or an arc if the path is one. `spans` is where to start, and gives the exact curve if it is uniform. */
export function followPath(path: Path, spans: number): Curve {
  const samples = shares(Math.max(32, 4 * Math.min(spans, MAX_SPANS))).map(path);
  const size = v2.distance(...boxAround(samples));
  const simple = fitOne(samples, EXACT * size);
  if (simple) return simple;
  for (let count = Math.min(spans, MAX_SPANS); ; count = Math.min(2 * count, MAX_SPANS)) {
    const spline = interpolate(path, count);
    const isNear = (share: number) =>
      v2.distance(evaluateSpline(spline, share * count).at, path(share)) <= TOLERANCE * size;
    if (count === MAX_SPANS || shares(4 * count).every(isNear)) return spline;
  }
}

export interface Nurbs {
  readonly degree: number;
  readonly poles: readonly Vec2[];
  readonly knots: readonly number[];
  /** Empty when they are all one. */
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

/** Spans to a curve, which leaves room to refine each. */
const RUN_LENGTH = 60;

/** One curve for each run between the repeated knots, where there may be a corner. */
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
    if (run && span - run.at(-1)! < degree && run.length < RUN_LENGTH) run.push(span);
    else runs.push([span]);
  }
  return runs.map((spans) => {
    const [from, to] = [knots[spans[0]!]!, knots[spans.at(-1)! + 1]!];
    return followPath((share) => pointOn(nurbs, spans, from + share * (to - from)), spans.length);
  });
}

/** The cubic through some points, paced by their distances. An end without a tangent is left unbent. */
export function nurbsThrough(points: readonly Vec2[], startTangent?: Vec2, endTangent?: Vec2): Nurbs {
  const steps = points.slice(1).map((point, i) => v2.distance(point, points[i]!));
  const chords = steps.map((step, i) => v2.scale(v2.sub(points[i + 1]!, points[i]!), 1 / step));
  const last = steps.length;
  const slopes = points.map((_, i) => chords[Math.min(i, last - 1)]!);
  const unbent = (chord: Vec2, neighbour: Vec2) => v2.lerp(neighbour, chord, 1.5);
  for (let round = 0; round < ROUNDS; round++) {
    slopes[0] = startTangent ?? unbent(chords[0]!, slopes[1]!);
    for (let i = 1; i < last; i++) {
      const share = steps[i - 1]! / (steps[i - 1]! + steps[i]!);
      slopes[i] = unbent(
        v2.lerp(chords[i - 1]!, chords[i]!, share),
        v2.lerp(slopes[i - 1]!, slopes[i + 1]!, share),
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
