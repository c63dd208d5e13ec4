/** Converts coordinates to short text. */

const FEWEST_DIGITS = 6;
const ENOUGH_DIGITS = 9;

/**
 * Returns text that reads back as the same 32-bit float. `powerOfTen` moves the decimal point, which changes units
 * without rounding.
 */
export function floatText(value: number, powerOfTen = 0): string {
  let digits = FEWEST_DIGITS;
  while (digits < ENOUGH_DIGITS && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return String(Number(`${mantissa}e${Number(exponent) + powerOfTen}`));
}

/** Rounds to a tenth of a micrometre, which keeps JSON short. */
export const rounded = (millimetres: number): number => Math.round(millimetres * 1e4) / 1e4;

/** Returns the points as one flat list, for sending as JSON. */
export const coordinatesOf = (points: readonly (readonly number[])[]): number[] => points.flat().map(rounded);
