/** Rounds drawn sizes to the largest step that is within the accuracy of the hand. */
import { lengthUnits } from '../geometry/units.ts';
import type { DisplayUnit } from '../history/history.ts';
import { withoutNoise, roundToStep } from '../numbers.ts';

export interface Precision {
  /** The millimetres that a pixel covers. */
  readonly pixel: number;
  readonly units: DisplayUnit;
}

/** A hand is accurate to a few pixels, and to a few per cent of the size that it draws. */
const STEADY_PIXELS = 3;
const STEADY_FRACTION = 0.035;

/** Returns a step of 1, 2, 5, 10… millimetres, or an inch divided by a power of two. */
function stepFor(size: number, { pixel, units }: Precision): number {
  const least = Math.max(STEADY_PIXELS * pixel, STEADY_FRACTION * Math.abs(size));
  if (units === 'in') return lengthUnits.in * 2 ** Math.ceil(Math.log2(least / lengthUnits.in));
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10);
}

/** Rounds a coordinate of a shape of the given size. The result may be zero. */
export const roundCoordinate = (value: number, size: number, precision: Precision): number =>
  roundToStep(value, stepFor(size, precision));

/** Rounds a size. The result is never zero. */
export function roundSize(size: number, precision: Precision): number {
  return Math.max(roundCoordinate(size, size, precision), withoutNoise(stepFor(size, precision)));
}
