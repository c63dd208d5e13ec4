/** Fits a uniform cubic B-spline with as few poles as possible. */
import { signedAngle, toRadians } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { clamp } from '../../../numbers.ts';
import { LeastSquares } from '../least-squares.ts';
import { ramp, rootMeanSquare } from '../numeric.ts';
import { lengthOf, type Sample } from '../trace.ts';
import type { Course } from './chain.ts';
import type { Doubts, Fit } from './fit.ts';

const DEGREE = 3;
const FEWEST_POLES = 4;
const MOST_POLES = 28;
const CLOSE_ENOUGH = 0.008;
/** Each pole is pulled slightly towards its neighbours, which keeps the poles over a gap in the ink in place. */
const STIFFNESS = 0.02;

/** `tolerance` is a root mean square distance, as a share of the stroke's size. */
export function fitSpline(course: Course, tolerance = CLOSE_ENOUGH): Fit {
  const { samples, closed, gap } = course;
  let spline = splineThrough(course, FEWEST_POLES);
  while (spline.error > tolerance && spline.poles.length < MOST_POLES) {
    // The error of a cubic falls with the fourth power of its poles, which gives an estimate of how many are needed.
    const needed = Math.ceil(spline.poles.length * (spline.error / tolerance) ** (1 / 4));
    spline = splineThrough(course, Math.min(needed, MOST_POLES));
  }
  const { poles, offsets, skews } = spline;
  return {
    family: 'spline',
    label: 'spline',
    pieces: [{ curve: { kind: 'spline', poles, closed }, reversed: false, smooth: closed }],
    closed,
    samples,
    offsets,
    skews,
    corners: [],
    parts: Math.log2(poles.length / FEWEST_POLES),
    doubts: doubtsAbout(course),
    gap,
  };
}

const CLEAR_INFLECTION = toRadians(70);
/** An open stroke that turns this far is a loop or a spiral, and cannot be an arc. */
const CLEAR_LOOP = [toRadians(320), toRadians(260)] as const;
/** The pen curls where it lands and lifts, so turns within this fraction of an end do not make a curve free-form. */
const CURL_SHARE = 0.12;

function doubtsAbout({ samples, closed }: Course): Doubts {
  const margin = closed ? 2 : Math.round(samples.length * CURL_SHARE);
  const body = samples.slice(margin, -margin);
  const sweep = Math.abs(samples.at(-1)!.heading - samples[0]!.heading);
  const isConvex = ramp(counterTurn(body), CLEAR_INFLECTION / 2, 0);
  return {
    slightness: ramp(counterTurn(samples.slice(2, -2)), CLEAR_INFLECTION, 0),
    plainness: isConvex * (closed ? 1 : ramp(sweep, ...CLEAR_LOOP)),
  };
}

/** Returns the largest turn against the stroke's main direction of turning. Without one, a simpler curve is likely. */
function counterTurn(samples: readonly Sample[]): number {
  let lowest = Infinity;
  let highest = -Infinity;
  let left = 0;
  let right = 0;
  for (const { heading } of samples) {
    lowest = Math.min(lowest, heading);
    highest = Math.max(highest, heading);
    left = Math.max(left, heading - lowest);
    right = Math.max(right, highest - heading);
  }
  return Math.min(left, right);
}

function splineThrough({ samples, closed }: Course, count: number) {
  const length = lengthOf(samples);
  const even = samples.map(({ along }) => basisAt((along - samples[0]!.along) / length, count, closed));
  const rough = polesThrough(samples, even, count);
  // A spline does not move at an even speed, so each sample slides to its nearest point before the second fit.
  const bases = even.map((basis, index) => {
    if (index === 0 || index === even.length - 1) return basis;
    const miss = v2.sub(samples[index]!.at, blend(rough, basis.span, basis.weights));
    const velocity = blend(rough, basis.span, basis.slopes);
    const slide = clamp(v2.dot(miss, velocity) / v2.dot(velocity, velocity) || 0, -0.5 / count, 0.5 / count);
    return basisAt(clamp(basis.share + slide, 0, 1), count, closed);
  });
  const poles = polesThrough(samples, bases, count);
  const offsets: number[] = [];
  const skews: number[] = [];
  bases.forEach(({ span, weights, slopes }, index) => {
    const { at, heading } = samples[index]!;
    const velocity = blend(poles, span, slopes);
    offsets.push(v2.cross(velocity, v2.sub(at, blend(poles, span, weights))) / (v2.length(velocity) || 1));
    skews.push(signedAngle(heading - v2.angleOf(velocity)));
  });
  return { poles, offsets, skews, error: rootMeanSquare(offsets) };
}

function polesThrough(samples: readonly Sample[], bases: readonly Basis[], count: number): Vec2[] {
  const [xs, ys] = [0, 1].map((axis) => {
    const system = new LeastSquares(count);
    bases.forEach(({ span, weights }, index) => system.add(weights, samples[index]!.at[axis]!, 1, span));
    for (let pole = 0; pole < count - 1; pole++) system.add([STIFFNESS, -STIFFNESS], 0, 1, pole);
    return system.solve();
  });
  return xs!.map((x, index) => [x, ys![index]!]);
}

function blend(poles: readonly Vec2[], span: number, weights: readonly number[]): Vec2 {
  let x = 0;
  let y = 0;
  for (let index = 0; index <= DEGREE; index++) {
    const pole = poles[(span + index) % poles.length]!;
    x += pole[0] * weights[index]!;
    y += pole[1] * weights[index]!;
  }
  return [x, y];
}

/** The weights of the four poles from `span` on, for the point and for the velocity at a fraction of the curve. */
interface Basis {
  readonly share: number;
  readonly span: number;
  readonly weights: readonly number[];
  readonly slopes: readonly number[];
}

/** By the Cox-de Boor recurrence, whose last round also holds the derivative. */
function basisAt(share: number, count: number, closed: boolean): Basis {
  const spans = closed ? count : count - DEGREE;
  const place = share * spans;
  const span = Math.min(Math.floor(place), spans - 1);
  const weights = [1, 0, 0, 0];
  const slopes = [0, 0, 0, 0];
  for (let degree = 1; degree <= DEGREE; degree++) {
    let carried = 0;
    for (let index = 0; index < degree; index++) {
      const knot = span + index + 1;
      const low = closed ? knot - degree : Math.max(0, knot - degree);
      const high = closed ? knot : Math.min(spans, knot);
      const part = weights[index]! / (high - low);
      weights[index] = carried + (high - place) * part;
      carried = (place - low) * part;
      if (degree < DEGREE) continue;
      slopes[index]! -= DEGREE * spans * part;
      slopes[index + 1] = DEGREE * spans * part;
    }
    weights[degree] = carried;
  }
  return { share, span, weights, slopes };
}
