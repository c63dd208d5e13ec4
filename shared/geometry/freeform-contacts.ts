/** Finds numerically where ellipses and splines meet other curves, and where a spline crosses itself. */
import { clamp } from '../numbers.ts';
import { boxAround, boxesMeet } from './box.ts';
import { bisect, closestPoint } from './closest.ts';
import { derivativeAt, pointAt, rangeOf, tangentAt, TOUCHING } from './curve-points.ts';
import type { Curve, Spline } from './curves.ts';
import { boundsOf, stepsAlong } from './sampling.ts';
import { ANGLE_TOLERANCE, PARAMETER_TOLERANCE } from './tolerances.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

const isFreeform = (curve: Curve): boolean => curve.kind === 'ellipse' || curve.kind === 'spline';

/** Divides a curve into short segments, each with its bounding box. */
function segmentsOf(curve: Curve) {
  const steps = stepsAlong(curve);
  return steps.slice(1).map((to, i) => {
    const from = steps[i]!;
    const ends = [pointAt(curve, from), pointAt(curve, to)] as const;
    const bend = Math.abs(v2.angleBetween(derivativeAt(curve, from), derivativeAt(curve, to)));
    const box = boxAround(ends, v2.distance(...ends) / 4 + TOUCHING);
    return { from, to, box, bend, heading: v2.normalize(v2.sub(ends[1], ends[0])) };
  });
}

type Segment = ReturnType<typeof segmentsOf>[number];

const NEWTON_STEPS = 20;
const CONVERGED = 1e-9;
/** The start points of Newton's method along each segment. There are two because a tight bend may have two crossings. */
const STARTS = [0.1, 0.9];

/** Newton's method finds only crossings that are not tangent. */
function crossingNear(a: Curve, b: Curve, s: number, t: number): [s: number, t: number][] {
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const gap = v2.sub(pointAt(b, t), pointAt(a, s));
    const [alongA, alongB] = [derivativeAt(a, s), derivativeAt(b, t)];
    const turn = v2.cross(alongA, alongB);
    if (Math.abs(turn) <= ANGLE_TOLERANCE.grazing * v2.length(alongA) * v2.length(alongB)) break;
    if (v2.length(gap) < CONVERGED) return [[s, t]];
    s += v2.cross(gap, alongB) / turn;
    t += v2.cross(gap, alongA) / turn;
  }
  return [];
}

function crossingsOf(a: Curve, b: Curve, first: Segment, second: Segment): [s: number, t: number][] {
  if (!boxesMeet(first.box, second.box)) return [];
  const at = ({ from, to }: Segment, share: number) => from + share * (to - from);
  const within = ({ from, to }: Segment, t: number) => t > from - CONVERGED && t < to + CONVERGED;
  return STARTS.flatMap((s) => STARTS.flatMap((t) => crossingNear(a, b, at(first, s), at(second, t))))
    .filter(([s, t]) => within(first, s) && within(second, t))
    .filter(
      ([s], i, all) => all.findIndex(([other]) => Math.abs(other - s) < PARAMETER_TOLERANCE.computed) === i,
    );
}

const mayBeTangent = (first: Segment, second: Segment): boolean =>
  Math.abs(v2.cross(first.heading, second.heading)) <= first.bend + second.bend + ANGLE_TOLERANCE.grazing;

/** Returns the parameters on a segment of `a` that may be on `b`: where it is nearest, and where it changes side. */
function grazesOf(a: Curve, b: Curve, { from, to }: Segment): number[] {
  const standing = (t: number) => {
    const at = pointAt(a, t);
    const nearest = closestPoint(b, at);
    const along = tangentAt(b, nearest.t);
    return {
      touches: nearest.distance <= TOUCHING,
      isLeft: v2.cross(along, v2.sub(at, nearest.at)) > 0,
      headsLeft: v2.cross(along, derivativeAt(a, t)) > 0,
    };
  };
  const change = (low: number, high: number, of: 'isLeft' | 'headsLeft'): number[] => {
    const first = standing(low)[of];
    return first === standing(high)[of] ? [] : [bisect(low, high, (t) => standing(t)[of] === first)];
  };
  const touching = [from, (from + to) / 2, to].filter((t) => standing(t).touches);
  // Overlapping curves meet only at their ends, which the caller adds.
  if (touching.length === 3) return [];
  const [turn] = change(from, to, 'headsLeft');
  const slips =
    turn === undefined
      ? change(from, to, 'isLeft')
      : [turn, ...change(from, turn, 'isLeft'), ...change(turn, to, 'isLeft')];
  return [...slips, ...touching];
}

/** Returns points that may lie on both curves. The caller checks them and removes duplicates. */
export function freeformContacts(a: Curve, b: Curve): Vec2[] {
  if (!isFreeform(a)) return freeformContacts(b, a);
  const whole = boxAround(boundsOf(b), TOUCHING);
  const others = segmentsOf(b);
  const crossings: number[] = [];
  const grazes: number[] = [];
  for (const first of segmentsOf(a).filter(({ box }) => boxesMeet(box, whole))) {
    const close = others.filter(({ box }) => boxesMeet(box, first.box));
    crossings.push(...close.flatMap((second) => crossingsOf(a, b, first, second).map(([s]) => s)));
    if (close.some((second) => mayBeTangent(first, second))) grazes.push(...grazesOf(a, b, first));
  }
  return [...crossings, ...grazes].map((t) => pointAt(a, t));
}

/** Returns the parameters at which a spline crosses itself. */
export function selfCrossings(spline: Spline): number[] {
  const [, last] = rangeOf(spline);
  const segments = segmentsOf(spline);
  return segments
    .flatMap((first, i) =>
      segments.slice(i + 2).flatMap((second) => crossingsOf(spline, spline, first, second)),
    )
    .flat()
    .map((t) => clamp(t, 0, last));
}
