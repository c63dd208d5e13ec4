/**
 * The sizes of one feature, for use in formulas such as `{radius} - {thickness}`. It records which sizes that depend on
 * variables were exported as formulas, so that any lost formula is reported.
 */
import { parseExpression, type Syntax } from '../../../../shared/geometry/expression-syntax.ts';
import { Scope, type Expression, type Quantity } from '../../../../shared/geometry/expression.ts';
import { fieldsOf, fieldValue, isInUse, type Feature } from '../../../../shared/history/feature.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import { variableSyntax } from '../formula-writer.ts';

/** An expression in which a field, or the id of a sketch dimension, stands between braces. */
export type Formula = string;

const PLACEHOLDER = /\{([^}]+)\}/g;
const PLAIN = new Scope({});

const keysIn = (formula: Formula): string[] => [...formula.matchAll(PLACEHOLDER)].map(([, key]) => key!);

const operand = (quantity: Quantity): string =>
  /^[\p{L}\p{N}_.]+$/u.test(String(quantity)) ? String(quantity) : `(${quantity})`;

export const times = (formula: Formula, factor: number): Formula => {
  if (Math.abs(factor) === 1) return factor > 0 ? formula : `-(${formula})`;
  return factor === 0.5 ? `(${formula}) / 2` : `(${formula}) * ${operand(factor)}`;
};

/** Returns the formula for the absolute value, for a target that takes a size without its sign. */
export const unsigned = (formula: Formula, value: number): Formula => times(formula, value < 0 ? -1 : 1);

function quantitiesOf(feature: Feature): Map<string, Quantity> {
  if (feature.type === 'sketch') {
    const constraints = Object.entries(feature.constraints);
    return new Map(constraints.flatMap(([id, each]) => ('value' in each ? [[id, each.value]] : [])));
  }
  const fields = [...fieldsOf(feature.type)].filter(
    ([, field]) => field.control === 'quantity' && isInUse(feature, field),
  );
  return new Map(fields.map(([key]) => [key, fieldValue(feature, key) as Quantity]));
}

export class Sizes {
  readonly #values: ReadonlyMap<string, Quantity>;
  /** The sizes that depend on variables. */
  readonly #expressions = new Map<string, Quantity>();
  readonly #carried = new Set<string>();
  #isAnyLost = false;

  constructor({ stored, evaluated, sketch }: FeatureTrace) {
    this.#values = evaluated ? quantitiesOf(evaluated) : new Map();
    if (stored.type === 'broken' || !evaluated) return;
    for (const [key, quantity] of quantitiesOf(stored)) {
      if (variableSyntax(quantity) && !sketch?.redundant.includes(key)) this.#expressions.set(key, quantity);
    }
  }

  get areCarried(): boolean {
    return !this.#isAnyLost && this.#carried.size === this.#expressions.size;
  }

  /** Tells whether the formula depends on a variable. Without a formula, it tests all sizes. */
  vary(formula?: Formula): boolean {
    return (formula === undefined ? [...this.#values.keys()] : keysIn(formula)).some((key) =>
      this.#expressions.has(key),
    );
  }

  /** A field that the feature does not use counts as zero. */
  value(formula: Formula): number {
    const numbers = formula.replace(PLACEHOLDER, (_, key: string) => operand(this.#values.get(key) ?? 0));
    const value = PLAIN.evaluate(numbers as Expression, 'number');
    if (!value.ok) throw new Error(`${formula}: ${value.message}`);
    return value.value;
  }

  /** Returns the formula as an expression of the history's variables, or as a number if it uses no variable. */
  quantity(formula: Formula): Quantity {
    return this.spell(formula, (_, expression) => expression) ?? this.value(formula);
  }

  /** Every size that depends on variables, by its key. */
  expressions(): Record<string, Quantity> {
    for (const key of this.#expressions.keys()) this.#carried.add(key);
    return Object.fromEntries(this.#expressions);
  }

  /** Marks the sizes in a formula as exported. Use it for sizes that are exported in another way or have no effect. */
  markCarried(formula: Formula): void {
    for (const key of keysIn(formula)) if (this.#expressions.has(key)) this.#carried.add(key);
  }

  /** Returns the formula as `write` writes it, or undefined if it uses no variable or `write` cannot express it. */
  spell<T>(formula: Formula, write: (syntax: Syntax, text: Expression) => T | undefined): T | undefined {
    if (!this.vary(formula)) return undefined;
    const text = formula.replace(PLACEHOLDER, (whole, key: string) => {
      const quantity = this.#expressions.get(key) ?? this.#values.get(key) ?? 0;
      return whole === formula ? String(quantity) : operand(quantity);
    });
    const syntax = parseExpression(text);
    const spelled = syntax.ok ? write(syntax.value, text as Expression) : undefined;
    if (spelled === undefined) this.#isAnyLost = true;
    this.markCarried(formula);
    return spelled;
  }
}
