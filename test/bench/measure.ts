/** What benchmarks have in common. A `*.bench.ts` file exports one `run()` that returns its findings. */
import { range } from '../../shared/collections.ts';

/** One measured figure against its target. Pass exactly one of `atMost` and `atLeast`, or neither for a plain figure. */
export function finding(
  work,
  value,
  { unit = '×', atMost = Infinity, atLeast = -Infinity, detail = '' } = {},
) {
  const target = Number.isFinite(atMost) ? `≤ ${atMost}` : Number.isFinite(atLeast) ? `≥ ${atLeast}` : '';
  return { work, value, unit, target, met: value <= atMost && value >= atLeast, detail };
}

export function percentile(values, fraction) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(values.length * fraction) - 1)];
}

export const median = (values) => percentile(values, 0.5);

/** Milliseconds. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The seeds that the variable `SEEDS` names. */
export function seedsIn(text) {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (!(Number(first) <= Number(last)))
    throw new Error(`SEEDS must be a seed or a range such as 100-119, not "${text}".`);
  return range(last - first + 1).map((offset) => Number(first) + offset);
}
