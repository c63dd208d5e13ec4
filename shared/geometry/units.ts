/** The units that people and files use, and their sizes in millimetres or degrees. */
import { roundToDecimals } from '../numbers.ts';

export const lengthUnits = { um: 0.001, mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 } as const;
const angleUnits = { deg: 1, rad: 180 / Math.PI } as const;

export type LengthUnit = keyof typeof lengthUnits;
export type Unit = LengthUnit | keyof typeof angleUnits;

export const unitSizes: Readonly<Record<Unit, number>> = { ...lengthUnits, ...angleUnits };

const spellings: readonly (readonly [RegExp, Unit])[] = [
  [/^([uµμ]m|microns?|micromet(er|re)s?)$/, 'um'],
  [/^(mm|millimet(er|re)s?)$/, 'mm'],
  [/^(cm|centimet(er|re)s?)$/, 'cm'],
  [/^(m|met(er|re)s?)$/, 'm'],
  [/^(in|inch|inches|["″”])$/, 'in'],
  [/^(ft|foot|feet|['′’])$/, 'ft'],
  [/^(deg|degrees?|°)$/, 'deg'],
  [/^(rad|radians?)$/, 'rad'],
];

/** The unit that a word or symbol stands for, in any letter case. */
export function unitNamed(word: string): Unit | undefined {
  const spelling = word.trim().toLowerCase();
  return spellings.find(([pattern]) => pattern.test(spelling))?.[1];
}

export const isLengthUnit = (unit: Unit): unit is LengthUnit => unit in lengthUnits;

/** Formats a number without floating-point noise or trailing zeros. */
export const formatNumber = (value: number, decimals = 3): string => String(roundToDecimals(value, decimals));

/** Converts millimetres to the display unit, and formats the number without the unit's name. */
export const formatLength = (millimetres: number, unit: LengthUnit): string =>
  formatNumber(millimetres / lengthUnits[unit], unit === 'mm' ? 3 : 4);
