/** Clamping and rounding. The rounding here also removes floating-point noise and the sign of a zero. */

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export const roundToDecimals = (value: number, decimals: number): number =>
  Number(value.toFixed(decimals)) + 0;

/** This many decimals are far finer than any real size. */
const NOISE_DECIMALS = 9;

export const withoutNoise = (value: number): number => roundToDecimals(value, NOISE_DECIMALS);

/** Rounds to a number of significant digits. */
export const roundToDigits = (value: number, digits: number): number => Number(value.toPrecision(digits)) + 0;

export const roundToStep = (value: number, step: number): number =>
  withoutNoise(Math.round(value / step) * step);
