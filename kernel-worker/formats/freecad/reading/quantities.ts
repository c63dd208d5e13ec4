/** Arithmetic on quantities. A result is an expression if either operand is one. */
import type { Expression, Quantity } from '../../../../shared/geometry/expression.ts';

export function scaled(quantity: Quantity, factor: number): Quantity {
  if (typeof quantity === 'number') return quantity * factor;
  return factor === 1 ? quantity : (`(${quantity}) * ${factor}` as Expression);
}

export function plus(a: Quantity, b: Quantity): Quantity {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  return b === 0 ? a : (`${a} + (${b})` as Expression);
}

export const divided = (a: Quantity, b: Quantity): Quantity =>
  typeof a === 'number' && typeof b === 'number' ? a / b : (`(${a}) / (${b})` as Expression);
