/** Finds scribbles. A scribble goes around many times or back and forth, and is not a clean shape. */
import { toDegrees } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import { mean, ramp } from '../numeric.ts';
import type { Fit } from '../shapes/fit.ts';
import { lengthOf, type Sample } from '../trace.ts';
import { angularity, bestSided, crossings, roundness, turning } from './traits.ts';

export const scribbleBelief = (samples: readonly Sample[], fits: readonly Fit[]): number =>
  Math.max(whirlBelief(samples, fits), zigzagBelief(samples, fits));

function whirlBelief(samples: readonly Sample[], fits: readonly Fit[]): number {
  const { net, total } = turning(samples);
  const tangle = Math.min(ramp(lengthOf(samples), 7, 11), ramp(total, 3, 4));
  const coil = ramp(net, 2.5, 2.9);
  const belief = Math.max(coil, tangle);
  if (belief === 0 || crossings(samples) < 3) return belief * 0.3;
  return Math.min(
    belief,
    1 - roundness(fits) * ramp(net, 5, 3.5),
    1 - angularity(fits) * ramp(lengthOf(samples), 12, 8),
  );
}

const AXES = 12;
/** The pen must come back this far for a stroke to count as reversed. */
const SHORTEST_SWEEP = 0.04;

/** Returns how many times the pen sweeps along an axis, and which fraction of the stroke's length that motion is. */
function sweepsAlong(samples: readonly Sample[], angle: number): { count: number; share: number } {
  const axis = v2.polar(angle);
  let count = 0;
  let direction = 0;
  let travel = 0;
  let before = v2.dot(samples[0]!.at, axis);
  let extreme = before;
  for (const { at } of samples) {
    const station = v2.dot(at, axis);
    travel += Math.abs(station - before);
    before = station;
    const move = station - extreme;
    if (move * direction <= 0) {
      if (Math.abs(move) <= SHORTEST_SWEEP) continue;
      count++;
      direction = Math.sign(move);
    }
    extreme = station;
  }
  return { count, share: travel / lengthOf(samples) };
}

/**
 * A tooth that turns by more than these degrees is too narrow for a profile. A W or an M may be narrower than a long
 * zigzag.
 */
const NARROWEST_TOOTH = { few: 151, many: 130 };
const FEW_SIDES = 5;

/** A stroke that is shorter than this many times its size is a line with hooks, and not a scribble. */
const LEAST_INK = [1.25, 1.55] as const;

function zigzagBelief(samples: readonly Sample[], fits: readonly Fit[]): number {
  const length = lengthOf(samples);
  if (length <= LEAST_INK[0]) return 0;
  const { net, total } = turning(samples);
  const beliefs = Array.from({ length: AXES }, (_, index) => {
    const { count, share } = sweepsAlong(samples, (index * Math.PI) / AXES);
    const backAndForth = Math.min(ramp(count + 6 * (share - 0.8), 3.5, 5.1), ramp(share, 0.62, 0.76));
    return Math.min(backAndForth, Math.max(ramp(net / total, 0.7, 0.45), ramp(share, 0.85, 0.95)));
  });
  const outline = fits[0]?.closed ? Math.max(SHAPE_DOUBT, angularity(fits)) * ramp(length, 7, 5) : 0;
  return Math.min(
    Math.max(...beliefs),
    ramp(length, ...LEAST_INK),
    1 - SHAPE_DOUBT * toothedness(fits),
    1 - outline,
  );
}

/** A likely shape reduces the belief in a scribble by this much, so that the scribble is still offered. */
const SHAPE_DOUBT = 0.7;

/** Returns how certain it is that the stroke is a zigzag profile, stairs or a comb, with sharp or wide teeth. */
function toothedness(fits: readonly Fit[]): number {
  const sided = bestSided(fits);
  if (!sided) return 0;
  const turns = sided.corners.map(({ turn }) => toDegrees(Math.abs(turn)));
  const sides = sided.pieces.length;
  const narrowest = sides > FEW_SIDES ? NARROWEST_TOOTH.many : NARROWEST_TOOTH.few;
  // A scribble that fades out has wide teeth on average, but its first turn is very sharp.
  const narrowness = (mean(turns) + Math.max(...turns)) / 2;
  const crisp = angularity(fits) * ramp(narrowness, narrowest + 12, narrowest - 12);
  const wide = sided === fits[0] ? Math.min(ramp(Math.max(...turns), 135, 120), ramp(sides, 8, 6)) : 0;
  return Math.max(crisp, wide);
}
