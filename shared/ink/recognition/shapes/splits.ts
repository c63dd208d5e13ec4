/** Splits a stroke into straight runs. */
import { zeros } from '../numeric.ts';
import type { Sample } from '../trace.ts';
import type { Run } from './link.ts';

const MOST_SIDES = 24;
const SHORTEST_RUN = 2;

/** The least-squares split into one straight run, then two, and so on, by dynamic programming. */
export function* splits(samples: readonly Sample[]): Generator<{ runs: Run[]; error: number }> {
  const count = samples.length;
  const errors = runErrors(samples);
  const layers: Layer[] = [];
  let totals = zeros(count).fill(Infinity, 1);
  while (layers.length < Math.min(MOST_SIDES, count / (2 * SHORTEST_RUN))) {
    layers.unshift(withOneMoreRun(totals, errors));
    totals = layers[0]!.totals;
    let last = count - 1;
    const runs = layers.map(({ firsts }) => {
      const run = { first: firsts[last]!, last };
      last = run.first;
      return run;
    });
    yield { runs: runs.reverse(), error: Math.sqrt(Math.max(0, totals[count - 1]!) / count) };
  }
}

/** For each sample, the least error of this many runs that end there, and the start of the last run. */
interface Layer {
  readonly totals: number[];
  readonly firsts: number[];
}

function withOneMoreRun(before: readonly number[], errors: Float32Array): Layer {
  const totals = zeros(before.length).fill(Infinity);
  const firsts = Array<number>(before.length).fill(0);
  for (let last = SHORTEST_RUN; last < before.length; last++) {
    const row = rowOf(last);
    let least = Infinity;
    for (let first = last - SHORTEST_RUN; first >= 0; first--) {
      const error = errors[row + first]!;
      if (before[first]! + error < least) {
        least = before[first]! + error;
        firsts[last] = first;
      }
      // A run that starts earlier has at least the error of its two parts on the two sides of `first`.
      if (first > 0 && totals[first - 1]! < Infinity && totals[first - 1]! + error > least) break;
    }
    totals[last] = least;
  }
  return { totals, firsts };
}

const rowOf = (last: number): number => (last * (last - 1)) >> 1;

/** The cost of ink that goes back on itself. Without it, the two sides of a very sharp turn would fit one line. */
const DETOUR_COST = 0.02;

/** The squared distance of every run from its own best line, at `rowOf(last) + first`. */
function runErrors(samples: readonly Sample[]): Float32Array {
  const errors = new Float32Array(rowOf(samples.length));
  samples.forEach((end, last) => {
    let sumX = 0;
    let sumY = 0;
    let sumXX = 0;
    let sumXY = 0;
    let sumYY = 0;
    for (let first = last - 1; first >= 0; first--) {
      const { at, along } = samples[first]!;
      const x = at[0] - end.at[0];
      const y = at[1] - end.at[1];
      sumX += x;
      sumY += y;
      sumXX += x * x;
      sumXY += x * y;
      sumYY += y * y;
      const size = last - first + 1;
      const xx = sumXX - (sumX * sumX) / size;
      const xy = sumXY - (sumX * sumY) / size;
      const yy = sumYY - (sumY * sumY) / size;
      const across = (xx + yy - Math.sqrt((xx - yy) ** 2 + 4 * xy * xy)) / 2;
      const detour = end.along - along - Math.sqrt(x * x + y * y);
      errors[rowOf(last) + first] = across + DETOUR_COST * size * detour * detour;
    }
  });
  return errors;
}
