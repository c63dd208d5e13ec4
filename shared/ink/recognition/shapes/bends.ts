/**
 * Splits a stroke into lines and arcs by its direction, which is constant along a line and changes steadily along an
 * arc.
 */
import { signedAngle, toRadians } from '../../../geometry/angles.ts';
import type { Sample } from '../trace.ts';
import type { Run } from './link.ts';

export interface Bend extends Run {
  /** The direction at its start. */
  readonly heading: number;
  /** Zero for a line. */
  readonly turn: number;
}

const SHORTEST_RUN = 3;
/** A flatter arc is read as a line, because a hand swings from the wrist. */
const FLATTEST_ARC = toRadians(50);
/** The costs of an arc and of a corner, where a line costs 1. */
const ARC_COST = 1.2;
const CORNER_COST = 1.2;
const SHARPEST_SMOOTH_JOIN = toRadians(32);

export function joinsSmoothly(before: Bend, after: Bend): boolean {
  const kink = Math.abs(signedAngle(after.heading - before.heading - before.turn));
  return (before.turn !== 0 || after.turn !== 0) && kink < SHARPEST_SMOOTH_JOIN;
}

/** Returns the split with the least squared error in direction. Each line adds `pieceCost` to the error. */
export function bendsOf(samples: readonly Sample[], pieceCost: number): Bend[] {
  const step = samples[2]!.along - samples[1]!.along;
  const totals = new Float64Array(samples.length).fill(Infinity).fill(0, 0, 1);
  const endingAt: Bend[] = [];
  for (let last = SHORTEST_RUN; last < samples.length; last++) {
    let sumS = 0;
    let sumH = 0;
    let sumSS = 0;
    let sumSH = 0;
    let sumHH = 0;
    // The samples at the ends are left out, because at a corner they point along neither side.
    for (let first = last - 2; first >= 0; first--) {
      const { along, heading } = samples[first + 1]!;
      sumS += along;
      sumH += heading;
      sumSS += along * along;
      sumSH += along * heading;
      sumHH += heading * heading;
      if (last - first < SHORTEST_RUN) continue;

      const size = last - first - 1;
      const covariance = sumSH - (sumS * sumH) / size;
      const slope = covariance / (sumSS - (sumS * sumS) / size);
      const turn = slope * (samples[last]!.along - samples[first]!.along);
      const lineCost = (sumHH - (sumH * sumH) / size) * step + pieceCost;
      const arcCost = lineCost - slope * covariance * step + (ARC_COST - 1) * pieceCost;
      // Starting earlier could save one piece and one corner at most.
      const floor = totals[first]! + arcCost - (ARC_COST + CORNER_COST) * pieceCost;
      if (floor > totals[last]! && first >= SHORTEST_RUN) break;
      const isArc = Math.abs(turn) > FLATTEST_ARC && arcCost < lineCost;
      const cost = totals[first]! + (isArc ? arcCost : lineCost);
      if (cost >= totals[last]!) continue;
      const bend = { first, last, heading: sumH / size - (isArc ? turn / 2 : 0), turn: isArc ? turn : 0 };
      const before = endingAt[first];
      const total = cost + (before && !joinsSmoothly(before, bend) ? CORNER_COST * pieceCost : 0);
      if (total >= totals[last]!) continue;
      totals[last] = total;
      endingAt[last] = bend;
    }
  }
  const bends: Bend[] = [];
  for (let bend = endingAt.at(-1); bend; bend = endingAt[bend.first]) bends.unshift(bend);
  return bends;
}

/**
 * People round every corner a little. This removes each arc shorter than `shortest`, and its neighbours meet in a
 * corner.
 */
export function withoutRoundings(
  bends: readonly Bend[],
  samples: readonly Sample[],
  shortest: number,
): Bend[] {
  const kept = bends.filter(
    ({ first, last, turn }) => turn === 0 || samples[last]!.along - samples[first]!.along > shortest,
  );
  const joins = kept.slice(1).map(({ first }, index) => (kept[index]!.last + first) >> 1);
  return kept.map((bend, index) => ({
    ...bend,
    first: joins[index - 1] ?? 0,
    last: joins[index] ?? samples.length - 1,
  }));
}
