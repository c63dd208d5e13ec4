/** Properties of a whole stroke that distinguish loops and scribbles from shapes. The fits are given best first. */
import { TURN } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import { mean, median, ramp, rootMeanSquare, sum } from '../numeric.ts';
import type { Fit } from '../shapes/fit.ts';
import { positions, type Sample } from '../trace.ts';

export const bestSided = (fits: readonly Fit[]): Fit | undefined =>
  fits.find(({ family }) => family === 'polyline' || family === 'polygon');

/** Returns how certain it is that the stroke follows one circle or ellipse, for any number of laps. */
export function roundness(fits: readonly Fit[]): number {
  const round = fits.filter(({ family }) => family === 'circle' || family === 'ellipse');
  return ramp(Math.min(...round.map(({ offsets }) => rootMeanSquare(offsets))), 0.06, 0.035);
}

/** Returns how certain it is that the stroke has straight sides and sharp corners. */
export function angularity(fits: readonly Fit[]): number {
  const fit = bestSided(fits);
  if (!fit) return 0;
  return Math.min(
    ramp(median(fit.skews.map(Math.abs)), 0.13, 0.07),
    ramp(mean(fit.corners.map(({ sharpness }) => sharpness)), 0.7, 0.85),
  );
}

/** Returns the total turning, and the net turning after opposite turns cancel. Both are in full turns. */
export function turning(samples: readonly Sample[]): { net: number; total: number } {
  const headings = samples.filter((_, index) => index % 2 === 1).map(({ heading }) => heading / TURN);
  const turns = headings.slice(1).map((heading, index) => heading - headings[index]!);
  return { net: Math.abs(sum(turns)), total: sum(turns.map(Math.abs)) };
}

export function crossings(samples: readonly Sample[]): number {
  const points = positions(samples);
  const step = samples[1]!.along - samples[0]!.along;
  let count = 0;
  for (let one = 0; one < points.length - 1; one++) {
    for (let other = one + 2; other < points.length - 1; other++) {
      // A segment that is many steps away cannot be reached in fewer steps, so those are skipped.
      const clearSteps = Math.floor(v2.distance(points[one]!, points[other]!) / step) - 2;
      if (clearSteps > 0) other += clearSteps - 1;
      else if (v2.segmentsCross(points[one]!, points[one + 1]!, points[other]!, points[other + 1]!)) count++;
    }
  }
  return count;
}
