/** Sizes come out round: to the coarsest step that the hand could not have told apart. */
import { lengthUnits } from '../geometry/units.ts';
import type { DisplayUnit } from '../history/history.ts';
import { withoutNoise, roundToStep } from '../numbers.ts';

export interface Precision {
  /** The millimetres that a pixel covers. */
  readonly pixel: number;
  readonly units: DisplayUnit;
}

/** A hand is good to a few pixels, and to a few percent of what it draws. */
const STEADY_PIXELS = 3;
const STEADY_FRACTION = 0.035;

/** 1, 2, 5, 10… millimetres, or halves of halves of an inch. */
function stepFor(size: number, { pixel, units }: Precision): number {
  const least = Math.max(STEADY_PIXELS * pixel, STEADY_FRACTION * Math.abs(size));
  if (units === 'in') return lengthUnits.in * 2 ** Math.ceil(Math.log2(least / lengthUnits.in));
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10);
}

/** A position, which may be zero, for a shape of the given size. */
export const roundCoordinate = (value: number, size: number, precision: Precision): number =>
  roundToStep(value, stepFor(size, precision));

/** A positive size, never rounded away to nothing. */
export function roundSize(size: number, precision: Precision): number {
  return Math.max(roundCoordinate(size, size, precision), withoutNoise(stepFor(size, precision)));
}
