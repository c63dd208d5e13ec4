/** Computes the cost of a fit from its errors and its complexity. A difference in cost is the logarithm of the odds. */
import { POSSIBLE_HOOK } from '../ends.ts';
import { mean, ramp, rootMeanSquare, sum } from '../numeric.ts';
import type { Candidate } from './candidates.ts';
import type { Evidence, Fit } from './fit.ts';
import { WEIGHTS } from './weights.ts';

/** No hand is more accurate than these values, so a closer fit gains nothing. */
const STEADIEST_OFFSET = 0.004;
const STEADIEST_SKEW = 0.04;
const PLAINLY_OPEN = 0.8;
const WIDE_GAP = 0.4;
const KINK_REACH = 2;
const LARGE_OFFSET = 0.05;

export function evidenceAgainst({ fit, dropped, stray }: Candidate): Evidence {
  const offset = rootMeanSquare(fit.offsets);
  const skew = mean(fit.skews.map(Math.abs));
  const bluntness = fit.corners.map(({ sharpness }) => 1 - sharpness);
  return {
    rarity: 1,
    offset: Math.log1p(offset / STEADIEST_OFFSET),
    squaredOffset: (offset / LARGE_OFFSET) ** 2,
    skew: Math.log1p(skew / STEADIEST_SKEW),
    kink: worstKink(fit),
    bluntest: Math.max(0, ...bluntness),
    bluntness: sum(bluntness),
    parts: fit.parts,
    closure: fit.closed ? (fit.gap / WIDE_GAP) ** 2 : ramp(fit.gap, PLAINLY_OPEN, 0) ** 2,
    hooks: dropped / POSSIBLE_HOOK,
    strays: (stray / POSSIBLE_HOOK) ** 2,
    ...fit.doubts,
  };
}

/**
 * The weights are trained to put the right reading first, and do not order the other readings well. This extra cost
 * keeps a fit that is far from the ink behind the fits that are close to it.
 */
const UNLIKE_OFFSET = [0.075, 0.13] as const;
const UNLIKE_COST = 20;

export function costOf(candidate: Candidate): number {
  const weights = WEIGHTS[candidate.fit.family];
  const evidence = evidenceAgainst(candidate);
  let cost = UNLIKE_COST * ramp(rootMeanSquare(candidate.fit.offsets), ...UNLIKE_OFFSET);
  for (const name of Object.keys(weights) as (keyof Evidence)[])
    cost += weights[name]! * (evidence[name] ?? 0);
  return cost;
}

/** Returns the sharpest turn of the ink at a place where the fit has no corner. The two ends are ignored. */
function worstKink({ skews, corners }: Fit): number {
  const excused = new Uint8Array(skews.length);
  for (const { sample } of corners)
    excused.fill(1, Math.max(0, sample - KINK_REACH - 1), sample + KINK_REACH + 2);
  let worst = 0;
  for (let index = 2 * KINK_REACH; index < skews.length - 2 * KINK_REACH; index++) {
    if (!excused[index])
      worst = Math.max(worst, Math.abs(skews[index + KINK_REACH]! - skews[index - KINK_REACH]!));
  }
  return Math.min(worst, Math.PI / 2);
}
