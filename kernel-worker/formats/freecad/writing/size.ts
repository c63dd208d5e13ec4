/** A size as FreeCAD gets it: a number, and the formula behind it when it depends on a variable. */
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { NEGLIGIBLE, number, text, type Code } from './python.ts';

export interface Size {
  readonly value: number;
  /** Empty for a number without a unit. */
  readonly unit: 'mm' | 'deg' | '';
  /** The formula in FreeCAD's expression language. Its result has the same unit. */
  readonly formula?: string;
}

export const millimetres = (value: number): Size => ({ value, unit: 'mm' });
export const plain = (value: number): Size => ({ value, unit: '' });

export const code = ({ value, formula }: Size): Code =>
  formula === undefined ? number(value) : `Formula(${text(formula)})`;

/** Brackets anything but a name or a bare number. */
export const operand = (formula: string): string => (/^[\w.]+$/.test(formula) ? formula : `(${formula})`);

const formulaOf = (size: Size): string => size.formula ?? `${number(size.value)} ${size.unit}`.trim();
const isConstant = (size: Size, value: number): boolean =>
  size.formula === undefined && Math.abs(size.value - value) < NEGLIGIBLE;

export const isZero = (size: Size): boolean => isConstant(size, 0);

export function sum(first: Size, ...others: readonly Size[]): Size {
  const terms = [first, ...others];
  const total = { value: terms.reduce((value, term) => value + term.value, 0), unit: first.unit };
  if (terms.every((term) => term.formula === undefined)) return total;
  const formulas = terms.filter((term) => !isConstant(term, 0)).map(formulaOf);
  return { ...total, formula: formulas.join(' + ') };
}

export function times(size: Size, by: Size | number): Size {
  const factor = typeof by === 'number' ? plain(by) : by;
  const product = { value: size.value * factor.value, unit: size.unit };
  if (isConstant(factor, 1)) return size;
  if (isConstant(factor, 0) || isConstant(size, 0) || (!size.formula && !factor.formula)) return product;
  if (isConstant(factor, -1)) return { ...product, formula: `-${operand(formulaOf(size))}` };
  return { ...product, formula: `${operand(formulaOf(size))} * ${operand(formulaOf(factor))}` };
}

export const magnitude = (size: Size): Size => times(size, size.value < 0 ? -1 : 1);

/** The dot product of a vector of sizes with a fixed one. */
export const along = (sizes: readonly [Size, Size, Size], direction: readonly number[]): Size =>
  sum(millimetres(0), ...sizes.map((size, axis) => times(size, direction[axis]!)));

export const cotangent = (angle: Size): Size => ({
  ...plain(1 / Math.tan(toRadians(angle.value))),
  formula: angle.formula && `1 / tan(${angle.formula})`,
});
