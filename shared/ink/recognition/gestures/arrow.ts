/** Finds arrows: a smooth shaft, and at one end a head. */
import { toDegrees, toRadians } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { clamp } from '../../../numbers.ts';
import { SURE_HOOK, withoutHooks } from '../ends.ts';
import { ramp, rootMeanSquare } from '../numeric.ts';
import type { ArrowReading } from '../reading.ts';
import { arcThrough } from '../shapes/curved.ts';
import type { Fit } from '../shapes/fit.ts';
import { missesOf } from '../shapes/link.ts';
import {
  lengthOf,
  positions,
  toInk,
  toUnit,
  turnAround,
  type Placement,
  type Sample,
  type Trace,
} from '../trace.ts';
import { judgeHead } from './arrow-head.ts';
import { likeliest, smoothnessOf, type Gesture } from './gesture.ts';

const NECK_TURN = toRadians(50);
const FEWEST_SHAFT_SAMPLES = 7;
const FEWEST_HEAD_SAMPLES = 5;
const MOST_NECKS = 2;

export function oneStrokeArrow(trace: Trace): Gesture<ArrowReading> | undefined {
  return likeliest(
    [trace.samples, backwards(trace.samples)].flatMap((samples) =>
      necksOf(samples)
        .filter((neck) => hasBarb(samples.slice(neck)))
        .map((neck) => judge(samples.slice(0, neck + 1), positions(samples.slice(neck)), trace)),
    ),
  );
}

/** A head with one barb may also be a hook or a second side, so it is never the first reading. */
const ONE_BARB_BELIEF = 0.3;

export function oneBarbArrow(
  twoLines: Fit | undefined,
  placement: Placement,
): Gesture<ArrowReading> | undefined {
  const [one, other] = twoLines?.pieces.map(({ curve }) => curve) ?? [];
  if (one?.kind !== 'line' || other?.kind !== 'line') return undefined;
  const tip = one.end;
  const [barb, shaft] = [v2.sub(one.start, tip), v2.sub(other.end, tip)].sort(
    (a, b) => v2.length(a) - v2.length(b),
  ) as [Vec2, Vec2];
  const spread = toDegrees(Math.abs(v2.angleBetween(barb, shaft)));
  const share = v2.length(barb) / v2.length(shaft);
  const isBarb = Math.min(
    ramp(spread, 8, 18),
    ramp(spread, 60, 45),
    ramp(share, 0.5, 0.35),
    ramp(rootMeanSquare(twoLines!.offsets), 0.03, 0.015),
  );
  return {
    reading: {
      kind: 'arrow',
      label: 'arrow',
      tail: toInk(placement, v2.add(tip, shaft)),
      tip: toInk(placement, tip),
      turn: 0,
    },
    belief: ONE_BARB_BELIEF * isBarb,
  };
}

export function twoStrokeArrow(shaft: Trace, head: Trace): Gesture<ArrowReading> | undefined {
  if (shaft.samples.length === 0 || head.samples.length === 0) return undefined;
  const samples = withoutHooks(shaft.samples, SURE_HOOK);
  const headPoints = head.samples.map(({ at }) => toUnit(shaft, toInk(head, at)));
  return likeliest([samples, backwards(samples)].map((directed) => judge(directed, headPoints, shaft)));
}

function backwards(samples: readonly Sample[]): Sample[] {
  return samples
    .toReversed()
    .map(({ at, heading, along }) => ({ at, heading: heading + Math.PI, along: -along }));
}

/** Returns the first sharp turns, where the shaft may end and the head may begin. */
function necksOf(samples: readonly Sample[]): number[] {
  const turns = samples.map((_, index) => Math.abs(turnAround(samples, index, 2)));
  const isNeck = (index: number) =>
    turns[index]! > NECK_TURN && turns[index]! >= turns[index - 1]! && turns[index]! > turns[index + 1]!;
  return [...samples.keys()]
    .slice(FEWEST_SHAFT_SAMPLES, -FEWEST_HEAD_SAMPLES)
    .filter(isNeck)
    .slice(0, MOST_NECKS);
}

const BARB_TURN = toRadians(85);

/** In any arrowhead the pen turns sharply at a barb. A loop at the end of a line has no such turn. */
function hasBarb(head: readonly Sample[]): boolean {
  return head
    .slice(1)
    .some((_, index, rest) => index > 1 && Math.abs(turnAround(rest, index, 2)) > BARB_TURN);
}

/** A shaft that turns less than this was meant to be straight. */
const STRAIGHT_TURN = toRadians(40);
/** The fraction of a shaft at its tail that may be a hook. */
const HOOK_SHARE = 0.1;
const AIM_LAG = toRadians(10);

function judge(
  shaft: readonly Sample[],
  head: readonly Vec2[],
  placement: Placement,
): Gesture<ArrowReading> | undefined {
  const body = shaft.slice(Math.round(shaft.length * HOOK_SHARE), -1);
  const smoothness = smoothnessOf(body.slice(0, -1));
  const arc = smoothness > 0 && arcThrough(body);
  if (!arc) return undefined;
  const neck = shaft.at(-1)!.at;
  const length = lengthOf(shaft);
  // People align the head with the last part of the shaft, not with its very end.
  const aim = arc.heading + arc.turn - clamp(arc.turn / 4, -AIM_LAG, AIM_LAG);
  const { lead, size, belief } = judgeHead(
    head.map((point) => v2.rotate(v2.sub(point, neck), -aim)),
    length,
  );
  const tailClearance = Math.min(...head.map((point) => v2.distance(point, shaft[0]!.at)));
  const turn = (arc.turn * length) / lengthOf(body);
  return {
    reading: {
      kind: 'arrow',
      label: 'arrow',
      tail: toInk(placement, shaft[0]!.at),
      tip: toInk(placement, v2.add(neck, v2.polar(aim, lead))),
      turn: Math.abs(turn) < STRAIGHT_TURN ? 0 : turn,
    },
    belief: Math.min(
      belief,
      smoothness,
      ramp(rootMeanSquare(missesOf([arc], body).offsets) / length, 0.06, 0.03),
      ramp(tailClearance / size, 0.1, 0.3),
    ),
  };
}
