/** Evaluates the expressions of a feature, and checks each value against the range of its field. */
import type { Expression, Quantity, Scope } from '../geometry/expression.ts';
import { formatNumber } from '../geometry/units.ts';
import { withoutNoise } from '../numbers.ts';
import { fail, ok, type Result } from '../result.ts';
import { fieldsOf, fieldValue, isInUse, type Feature, type Sketch } from './feature.ts';
import type { Constraint } from './features/sketch.ts';
import type { QuantityField, Range } from './fields.ts';

/** The same type with a number wherever an expression could stand. */
export type Evaluated<T> = T extends Expression
  ? never
  : T extends string | number | boolean | undefined
    ? T
    : { [K in keyof T]: Evaluated<T[K]> };

const ranges: Record<Range, readonly [holds: (value: number) => boolean, wording: string]> = {
  any: [() => true, ''],
  positive: [(value) => value > 0, 'more than zero'],
  nonNegative: [(value) => value >= 0, 'zero or more'],
  count: [(value) => Number.isInteger(value) && value >= 1, 'a whole number from 1'],
};

/** The rule of the field that the value breaks, if any. */
function ruleBrokenBy(value: number, { range, max = Infinity }: QuantityField): string | undefined {
  const [holds, wording] = ranges[range];
  if (!holds(value)) return `must be ${wording}`;
  return Math.abs(value) > max ? `may be ${max} at most` : undefined;
}

export function evaluateField(quantity: Quantity, field: QuantityField, scope: Scope): Result<number> {
  const result = scope.evaluate(quantity, field.measure);
  if (!result.ok) return fail(`${field.label}: ${result.message}`);
  const rule = ruleBrokenBy(result.value, field);
  if (!rule) return result;
  // `3 in / 0.25 in` must count as a whole number, although floating point gives a slightly different value.
  const meant = withoutNoise(result.value);
  if (!ruleBrokenBy(meant, field)) return ok(meant);
  return fail(`${field.label} ${rule}, but it is ${formatNumber(result.value, 6)}.`);
}

/** The value of a sketch dimension, described as if it were a field. */
export function dimensionField(kind: Constraint['kind']): QuantityField {
  const signed = kind === 'angle' || kind === 'distanceX' || kind === 'distanceY';
  return {
    control: 'quantity',
    label: kind === 'angle' ? 'An angle' : `A ${kind.replace(/[XY]$/, '')}`,
    measure: kind === 'angle' ? 'angle' : 'length',
    range: signed ? 'any' : kind === 'distance' ? 'nonNegative' : 'positive',
  };
}

function evaluateSketch(sketch: Sketch, scope: Scope): Result<Sketch> {
  const constraints = { ...sketch.constraints };
  for (const [id, constraint] of Object.entries(constraints)) {
    if (!('value' in constraint)) continue;
    const value = evaluateField(constraint.value, dimensionField(constraint.kind), scope);
    if (!value.ok) return value;
    constraints[id] = { ...constraint, value: value.value };
  }
  return ok({ ...sketch, constraints });
}

/** A field that the feature's settings do not use evaluates to zero, and cannot cause an error. */
export function evaluateFeature<F extends Feature>(feature: F, scope: Scope): Result<Evaluated<F>> {
  if (feature.type === 'sketch') return evaluateSketch(feature, scope) as Result<Evaluated<F>>;
  const values: Record<string, number> = {};
  for (const [key, field] of fieldsOf(feature.type)) {
    if (field.control !== 'quantity') continue;
    const value = isInUse(feature, field)
      ? evaluateField((fieldValue(feature, key) ?? 0) as Quantity, field, scope)
      : ok(0);
    if (!value.ok) return value;
    values[key] = value.value;
  }
  return ok({ ...feature, ...values } as Evaluated<F>);
}
