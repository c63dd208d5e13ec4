/**
 * Cleans up the ends of a stroke: the hooks where the pen lands or lifts, and the overshoot or gap where a shape
 * closes.
 */
import { signedAngle, toRadians } from '../../geometry/angles.ts';
import * as v2 from '../../geometry/vec2.ts';
import { indexOfLargest, mean } from './numeric.ts';
import { lengthOf, turnAround, type Sample } from './trace.ts';

/** A bent end is certainly a hook up to the first length, and possibly a hook up to the second. */
export const SURE_HOOK = 0.07;
export const POSSIBLE_HOOK = 0.19;
const HOOK_TURN = toRadians(45);
const SETTLING_SAMPLES = 3;

export function withoutHooks(samples: readonly Sample[], longest: number): readonly Sample[] {
  const reach = Math.round((longest / lengthOf(samples)) * (samples.length - 1));
  return samples.slice(hookLength(samples, reach), samples.length - hookLength(samples.toReversed(), reach));
}

/** Counts the first samples whose direction differs clearly from the direction in which the stroke continues. */
function hookLength(samples: readonly Sample[], reach: number): number {
  const settled = samples[reach + 1]!.heading;
  const ownCurve = Math.abs(samples[reach + 1 + SETTLING_SAMPLES]!.heading - settled) / SETTLING_SAMPLES;
  const isAstray = ({ heading }: Sample, index: number) =>
    Math.abs(heading - settled) > HOOK_TURN + ownCurve * (reach + 1 - index);
  return samples.slice(0, reach + 1).findLastIndex(isAstray) + 1;
}

/** A flick is an end that turns back sharply as the pen moves away. It may be longer than a hook. */
const FLICK_TURN = toRadians(95);
const LONGEST_FLICK = 0.42;
const LONGEST_FLICK_SHARE = 0.25;

export function withoutFlicks(samples: readonly Sample[]): readonly Sample[] {
  const share = Math.min(LONGEST_FLICK / lengthOf(samples), LONGEST_FLICK_SHARE);
  const reach = Math.round(share * samples.length);
  return samples.slice(
    flickLength(samples, reach),
    samples.length - flickLength(samples.toReversed(), reach),
  );
}

function flickLength(samples: readonly Sample[], reach: number): number {
  const turns = samples.slice(0, reach).map((_, index) => Math.abs(turnAround(samples, index, 2)));
  const peak = turns.findLastIndex((turn, index) => turn > FLICK_TURN && turn >= (turns[index - 1] ?? 0));
  return peak + 1;
}

/** One lap of a stroke that is read as a closed shape. */
export interface Loop {
  readonly samples: readonly Sample[];
  /** The closing error: the open distance, plus the distance of the ink outside the lap from the lap. */
  readonly gap: number;
}

/** The cost of a unit of discarded ink, relative to a unit of gap. */
const DISCARD_COST = 0.08;
const SHORTEST_LAP_SHARE = 0.55;

export function loopOf(samples: readonly Sample[]): Loop {
  const shortest = Math.ceil(samples.length * SHORTEST_LAP_SHARE);
  let best = { first: 0, last: samples.length - 1, cost: Infinity };
  for (let first = 0; first < samples.length / 5; first++) {
    for (let last = first + shortest; last < samples.length; last++) {
      const start = samples[first]!;
      const end = samples[last]!;
      const cost = v2.distance(start.at, end.at) - DISCARD_COST * (end.along - start.along);
      if (cost < best.cost) best = { first, last, cost };
    }
  }
  const lap = firstOfTwoLaps(samples.slice(best.first, best.last + 1));
  const discarded = [...samples.slice(0, best.first), ...samples.slice(best.last + 1)];
  return { samples: lap, gap: v2.distance(lap[0]!.at, lap.at(-1)!.at) + strayOf(discarded, lap) };
}

/** Returns the largest distance of the discarded ink from the ink that is kept. */
export function strayOf(discarded: readonly Sample[], kept: readonly Sample[]): number {
  let farthest = 0;
  for (const { at } of discarded) {
    let nearest = Infinity;
    for (let index = 0; index < kept.length && nearest > farthest; index++) {
      nearest = Math.min(nearest, v2.distance(kept[index]!.at, at));
    }
    farthest = Math.max(farthest, nearest);
  }
  return farthest;
}

const RETRACE_DISTANCE = 0.06;

function firstOfTwoLaps(laps: readonly Sample[]): readonly Sample[] {
  const half = laps.length >> 1;
  const apart = laps.slice(half).map(({ at }, index) => v2.distance(at, laps[index]!.at));
  return mean(apart) < RETRACE_DISTANCE ? laps.slice(0, half + 1) : laps;
}

/** Returns the same lap, starting and ending at another sample. */
export function startingAt(lap: readonly Sample[], first: number): Sample[] {
  const [start, end] = [lap[0]!, lap.at(-1)!];
  const turn = end.heading - start.heading + signedAngle(start.heading - end.heading);
  const length = lengthOf(lap) + v2.distance(start.at, end.at);
  const nextLap = lap
    .slice(0, first + 1)
    .map(({ at, heading, along }) => ({ at, heading: heading + turn, along: along + length }));
  return [...lap.slice(first), ...nextLap];
}

/**
 * Returns the most likely corner of a lap. The place where the lap closes is skipped, because it can look like a
 * corner.
 */
export function sharpestTurn(lap: readonly Sample[]): number {
  const turnAt = (index: number) => (lap[index + 2]?.heading ?? NaN) - (lap[index - 2]?.heading ?? NaN);
  const margin = Math.floor(lap.length / 10);
  return (
    margin +
    indexOfLargest(lap.slice(margin, -margin).map((_, index) => Math.abs(turnAt(margin + index)) || 0))
  );
}
