/**
 * Writes Inksolid's variables and expressions in a target's language. Each variable becomes a number without a unit, in
 * millimetres or degrees, so a formula needs a unit only at its end.
 */
import { partsOf, variablesIn, type Syntax } from '../../../../shared/geometry/expression-syntax.ts';
import type { Measure, Variables } from '../../../../shared/geometry/expression.ts';
import { FormulaWriter, usesVariable, variableSyntax } from '../formula-writer.ts';
import { decimal, UniqueNames } from './spelling.ts';

export interface Language {
  /** The quote character around a name. */
  readonly quote: string;
  readonly power: string;
  /** Writes each Inksolid function that the language has. */
  readonly functions: ReadonlyMap<string, (args: readonly string[]) => string>;
}

export interface Parameter {
  readonly name: string;
  readonly value: number;
  readonly formula?: string;
}

/**
 * A formula must fit on one macro line with its quotes doubled. It can grow, as some functions repeat their arguments.
 */
const MAX_FORMULA_LENGTH = 600;
const ROUNDING_NOISE = 5e-10;
const UNITS = { length: ' * 1mm', angle: ' * 1deg', number: '' };

export const bracketed = (formula: string): string => (/^-|\s/.test(formula) ? `(${formula})` : formula);

/** Returns entries for `Language.functions`, for functions that are all written in the same way. */
export const spelled = (names: readonly string[], write: (name: string, args: readonly string[]) => string) =>
  names.map((name) => [name, (args: readonly string[]) => write(name, args)] as const);

/** Defines floor, round and ceil from a language's `floor`. Like Inksolid's, they ignore floating-point errors. */
export const roundings = (floor: (x: string) => string) => [
  ...spelled(['floor'], (_, [x]) => floor(`${x} + ${decimal(ROUNDING_NOISE)}`)),
  ...spelled(['round'], (_, [x]) => floor(`${x} + ${decimal(0.5 + ROUNDING_NOISE)}`)),
  ...spelled(['ceil'], (_, [x]) => `-${floor(`${decimal(ROUNDING_NOISE)} - ${bracketed(x!)}`)}`),
];

export class Formulas extends FormulaWriter {
  /** The variables that have a value, each after those that it uses. */
  readonly parameters: Parameter[] = [];
  readonly #language: Language;
  readonly #names = new UniqueNames();
  /** The text that refers to each variable. It is undefined if the target cannot express the variable's formula. */
  readonly #references = new Map<string, string | undefined>();

  constructor(variables: Variables, language: Language) {
    super(variables);
    this.#language = language;
    for (const name of Object.keys(variables)) this.#declareWithInputs(name);
  }

  /** Returns the formula, or undefined if it is too long or needs a function that the language lacks. */
  spell(syntax: Syntax, measure: Measure): string | undefined {
    const formula = this.#spell(syntax);
    return formula && measure !== 'number' ? bracketed(formula) + UNITS[measure] : formula;
  }

  #spell(syntax: Syntax): string | undefined {
    const formula = this.#spellAnyLength(syntax);
    return formula && formula.length <= MAX_FORMULA_LENGTH ? formula : undefined;
  }

  #spellAnyLength(syntax: Syntax): string | undefined {
    if (!usesVariable(syntax) || syntax.kind === 'number') {
      const value = this.numberOf(syntax);
      return value === undefined ? undefined : decimal(value);
    }
    if (syntax.kind === 'name') return this.#references.get(syntax.name);
    if (syntax.kind === 'negate' && syntax.operand.kind === 'negate')
      return this.#spell(syntax.operand.operand);
    const parts = partsOf(syntax).map((part) => this.#spell(part));
    if (!parts.every((part) => part !== undefined)) return undefined;
    if (syntax.kind === 'call') return this.#language.functions.get(syntax.name)?.(parts);
    if (syntax.kind === 'negate') return `-${bracketed(parts[0]!)}`;
    if (syntax.operator === '+' && parts.includes('0')) return parts.find((part) => part !== '0');
    return parts.map(bracketed).join(` ${syntax.operator === '^' ? this.#language.power : syntax.operator} `);
  }

  /** Declares a variable after its inputs. It uses no recursion, because a long chain would overflow the call stack. */
  #declareWithInputs(wanted: string): void {
    const path = this.#references.has(wanted) ? [] : [wanted];
    for (let name = path.at(-1); name !== undefined; name = path.at(-1)) {
      // A variable that has a value does not depend on itself, so this loop ends.
      const value = this.valueOfVariable(name);
      const syntax = value === undefined ? undefined : variableSyntax(this.variables[name]);
      const input = syntax && variablesIn(syntax).find((each) => !this.#references.has(each));
      if (input) path.push(input);
      else
        this.#references.set(
          path.pop()!,
          value === undefined ? undefined : this.#declare(name, value, syntax),
        );
    }
  }

  #declare(variable: string, value: number, syntax: Syntax | undefined): string | undefined {
    const formula = syntax && this.#spell(syntax);
    const name = this.#names.claim(variable);
    this.parameters.push({ name, value, formula });
    const { quote } = this.#language;
    return syntax && !formula ? undefined : quote + name + quote;
  }
}
