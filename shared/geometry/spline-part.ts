/** A part of a spline as a spline of its own. Its knots are uniform, so it can only approximate that part. */
import { greatest, range, sum } from '../collections.ts';
import { limits } from '../limits.ts';
import { clamp } from '../numbers.ts';
import { closestPoint } from './closest.ts';
import { derivativeAt, pointAt, tangentAt } from './curve-points.ts';
import type { Spline } from './curves.ts';
import { lengthOf } from './sampling.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

/** The part stays within this share of its length from the whole spline. */
const MOST_ERROR_SHARE = 1e-4;
/** Each round at least halves the error of the poles. */
const ROUNDS = 40;
const CONTACT_ROUNDS = 8;

const open = (poles: readonly Vec2[]): Spline => ({ kind: 'spline', poles, closed: false });

/** Passes through the spline at even steps, and has its position and its direction at both ends. */
function interpolating(whole: Spline, from: number, to: number, spans: number): Spline {
  const step = (to - from) / spans;
  const targets = range(spans + 1).map((knot) => pointAt(whole, from + knot * step));
  const handle = (t: number, way: number) =>
    v2.addScaled(pointAt(whole, t), derivativeAt(whole, t), (way * step) / 3);
  const poles = [targets[0]!, handle(from, 1), ...targets.slice(1, -1), handle(to, -1), targets.at(-1)!];
  for (let round = 0; round < ROUNDS; round++) {
    for (let knot = 1; knot < spans; knot++)
      poles[knot + 1] = v2.add(poles[knot + 1]!, v2.sub(targets[knot]!, pointAt(open(poles), knot)));
  }
  return open(poles);
}

/** Moves the poles near a point as little as possible, so that the spline passes through it. The ends stay. */
function passingThrough(spline: Spline, point: Vec2): Spline {
  const { t, at } = closestPoint(spline, point);
  const { poles } = spline;
  const first = clamp(Math.floor(t), 0, poles.length - 4);
  const weights = poles.map((_, index) =>
    index < Math.max(first, 1) || index > Math.min(first + 3, poles.length - 2)
      ? 0
      : pointAt(open(poles.map((__, other) => [Number(other === index), 0])), t)[0],
  );
  const total = sum(weights, (weight) => weight * weight);
  const normal = v2.perpendicular(tangentAt(spline, t));
  const shift = v2.scale(normal, total && v2.dot(normal, v2.sub(point, at)) / total);
  return open(poles.map((pole, index) => v2.addScaled(pole, shift, weights[index]!)));
}

/** `contacts` are points of the whole spline. The part passes exactly through those that lie within it. */
export function splinePart(whole: Spline, from: number, to: number, contacts: readonly Vec2[]): Spline {
  const tolerance = MOST_ERROR_SHARE * lengthOf(whole, from, to);
  const errorOf = (part: Spline, spans: number) =>
    greatest(
      range(4 * spans).map((i) =>
        v2.distance(pointAt(part, i / 4), pointAt(whole, from + ((to - from) * i) / (4 * spans))),
      ),
    );
  const mostSpans = limits.splinePoles - 3;
  let spans = Math.min(Math.ceil(to - from), mostSpans);
  let part = interpolating(whole, from, to, spans);
  while (spans < mostSpans && errorOf(part, spans) > tolerance) {
    spans = Math.min(Math.ceil(1.3 * spans), mostSpans);
    part = interpolating(whole, from, to, spans);
  }
  const within = contacts.filter((point) => closestPoint(part, point).distance <= 2 * tolerance);
  for (let round = 0; round < CONTACT_ROUNDS; round++) part = within.reduce(passingThrough, part);
  return part;
}
