/** Detects a mesh that is so small or so large that its file is probably in other units. */
import { longestSideOf } from '../geometry/bounds.ts';
import { lengthUnits, type LengthUnit } from '../geometry/units.ts';
import type { Bounds } from '../geometry/vec3.ts';
import { roundToDigits } from '../numbers.ts';

/** The usual range of the longest side of printed and cut parts, in millimetres. */
const SMALLEST = 6;
const LARGEST = 2500;
const UNIT_NAMES: Record<LengthUnit, string> = {
  mm: 'millimetres',
  in: 'inches',
  m: 'metres',
  cm: 'centimetres',
  ft: 'feet',
  um: 'micrometres',
};
const COMMONEST_FIRST = Object.keys(UNIT_NAMES) as LengthUnit[];

export const isPlausibleSize = (millimetres: number): boolean =>
  millimetres >= SMALLEST && millimetres <= LARGEST;

/**
 * Returns the other units that give a plausible size, most likely first. The mesh is `size` long when read in `units`.
 */
export const likelierUnits = (size: number, units: LengthUnit): { units: LengthUnit; size: number }[] =>
  COMMONEST_FIRST.map((other) => ({
    units: other,
    size: (size / lengthUnits[units]) * lengthUnits[other],
  })).filter((reading) => reading.units !== units && isPlausibleSize(reading.size));

export function sizeText(millimetres: number): string {
  const [value, unit] =
    millimetres >= lengthUnits.m ? [millimetres / lengthUnits.m, 'm'] : [millimetres, 'mm'];
  return `${roundToDigits(value, 3)} ${unit}`;
}

export function sizeWarning(bounds: Bounds, units: LengthUnit): string | undefined {
  const size = longestSideOf(bounds);
  if (isPlausibleSize(size)) return undefined;
  const [likeliest] = likelierUnits(size, units);
  const guess = likeliest
    ? ` In ${UNIT_NAMES[likeliest.units]} it would be ${sizeText(likeliest.size)}.`
    : '';
  return `Read in ${UNIT_NAMES[units]}, the mesh is ${sizeText(size)} long: check the file's units.${guess}`;
}
