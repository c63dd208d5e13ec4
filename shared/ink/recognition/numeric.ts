/** The arithmetic of fitting: sums and soft thresholds. */
import { clamp } from '../../numbers.ts';

export function sum(values: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index]!;
  return total;
}

export const mean = (values: readonly number[]): number => sum(values) / (values.length || 1);
export const median = (values: readonly number[]): number =>
  new Float64Array(values).sort()[values.length >> 1] ?? 0;

export function rootMeanSquare(values: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index]! * values[index]!;
  return Math.sqrt(total / (values.length || 1));
}

/** The array holds -0, which is not an integer, so the JavaScript engine stores it as floats from the start. */
export const zeros = (count: number): number[] => Array<number>(count).fill(-0);

/** A soft threshold that goes linearly from 0 at `no` to 1 at `yes`. Either may be the larger. NaN gives 0. */
export const ramp = (value: number, no: number, yes: number): number =>
  clamp((value - no) / (yes - no) || 0, 0, 1);

export function indexOfLargest(values: readonly number[]): number {
  let best = 0;
  for (let index = 1; index < values.length; index++) if (values[index]! > values[best]!) best = index;
  return best;
}
