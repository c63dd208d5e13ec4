/** Reads a recorded macro's parameters as variables, and its formulas as expressions. */
import { parseExpression, partsOf, type Syntax } from '../../../../shared/geometry/expression-syntax.ts';
import {
  isVariableName,
  Scope,
  type Expression,
  type Measure,
  type Quantity,
} from '../../../../shared/geometry/expression.ts';
import { fieldsOf } from '../../../../shared/history/feature.ts';
import { limits } from '../../../../shared/limits.ts';
import { InputError } from '../../../../shared/result.ts';
import { bracketed } from '../../common/commands/formulas.ts';
import { decimal } from '../../common/commands/spelling.ts';
import type { HistoryBuilder } from '../../common/reading/history-builder.ts';
import type { Made } from '../../common/reading/made.ts';
import { drivenSizes } from '../driven-sizes.ts';
import { asObject, isObject, type CatiaObject, type Value } from './catia-object.ts';
import type { Recording } from './recording.ts';

/** A number with its unit, a name in backquotes, or a bare name such as `Length.1`. */
const TOKEN = /\d[\d.]*(?:e[+-]?\d+)?\p{L}*|`([^`]*)`|[\p{L}_][\p{L}\d_.\\]*/giu;
const UNIT_AT_END = /\s*\*\s*1(?:mm|deg)\s*$/;
const TRIGONOMETRIC = new Set(['sin', 'cos', 'tan']);
const ROUNDING = new Set(['round', 'floor', 'ceil']);

const MAGNITUDES = new Map<Value, Measure>([
  ['LENGTH', 'length'],
  ['ANGLE', 'angle'],
]);
const UNITS = { length: 'mm', angle: 'deg' };
/** The powers of length and of angle. */
const POWERS = { length: '1 0', angle: '0 1', number: '0 0' };

const measureOf = ({ name, args }: CatiaObject): Measure | undefined =>
  name === 'createdimension' ? MAGNITUDES.get(args[1]) : 'number';

function recordedValue(parameter: CatiaObject, measure: Measure): Quantity | undefined {
  const value = parameter.get('Value');
  if (typeof value === 'string') return parseExpression(value).ok ? (value as Expression) : undefined;
  if (typeof value !== 'number' || !Number.isFinite(value)) return undefined;
  return measure === 'number' ? value : (`${decimal(value)} ${UNITS[measure]}` as Expression);
}

export class RecordedFormulas {
  readonly #builder: HistoryBuilder;
  /** Maps CATIA's parameter names to Inksolid's variable names. */
  readonly #names = new Map<string, string>();
  /** The formulas, by the parameter that each one drives. */
  readonly #formulas: ReadonlyMap<Value, CatiaObject>;
  readonly #read = new Set<Value>();

  constructor(recording: Recording, builder: HistoryBuilder) {
    const { parameters } = recording;
    if (parameters.length > limits.variables)
      throw new InputError(`The macro has more than ${limits.variables} parameters, which is the limit.`);
    this.#builder = builder;
    const active = recording.formulas.filter((formula) => recording.isActive(formula));
    this.#formulas = new Map(active.map((formula) => [formula.args[2], formula]));
    const declared = parameters.flatMap((parameter) => this.#declare(parameter) ?? []);
    for (const { parameter, name, measure } of declared) this.#define(parameter, name, measure);
  }

  get unread(): CatiaObject[] {
    return [...this.#formulas].flatMap(([parameter, formula]) => (this.#read.has(parameter) ? [] : formula));
  }

  drives(parameter: Value): boolean {
    return this.#formulas.has(parameter);
  }

  /** Returns the expression and the current value of a size that a formula drives. */
  driven(parameter: Value, measure: Measure): { formula: Expression; value: number } | undefined {
    const formula = this.take(parameter, measure);
    const amount = formula && new Scope(this.#builder.variables).amountOf(formula);
    return formula && amount && amount.ok ? { formula, value: amount.value.value } : undefined;
  }

  /**
   * Returns the expression for an Inksolid size, if a formula drives the CATIA parameter. CATIA's value is `scale`
   * times Inksolid's.
   */
  take(parameter: Value, measure: Measure, scale = 1): Expression | undefined {
    const text = isObject(parameter) ? this.#translated(parameter, measure) : undefined;
    if (!text) return undefined;
    this.#read.add(parameter);
    return (scale === 1 ? text : `${bracketed(text)} * ${1 / scale}`) as Expression;
  }

  /** Gives the sizes of a feature the formulas that drive them. */
  bind(call: CatiaObject, { feature, turnedAround = false }: Made): void {
    for (const { field, paths, scale } of drivenSizes(feature, turnedAround)) {
      const info = fieldsOf(feature.type).get(field);
      const [own, ...others] = paths.map((path) => call.get(path));
      const expression = info?.control === 'quantity' && this.take(own, info.measure, scale);
      if (!expression) continue;
      this.#builder.amend(feature.id, { [field]: expression });
      for (const other of others) if (this.#textFor(other) === this.#textFor(own)) this.#read.add(other);
    }
  }

  #declare(parameter: CatiaObject) {
    const { variables } = this.#builder;
    const measure = measureOf(parameter);
    const value = measure && recordedValue(parameter, measure);
    if (!measure || value === undefined) return undefined;
    const given = String(parameter.get('Name'));
    const word = given.replace(/[^\p{L}\p{N}_]/gu, '_');
    const isFree = (name: string) => isVariableName(name) && !Object.hasOwn(variables, name);
    const name = [word, `parameter_${this.#names.size + 1}`].find(isFree);
    if (!name) return undefined;
    variables[name] = value;
    this.#names.set(given, name);
    return { parameter, name, measure };
  }

  #define(parameter: CatiaObject, name: string, measure: Measure): void {
    const { variables } = this.#builder;
    const recorded = variables[name]!;
    const text = this.#parseFormula(parameter, measure)?.text;
    if (!text) return;
    variables[name] = text as Expression;
    // The formula may be circular.
    if (new Scope(variables).amountOf(name as Expression).ok) this.#read.add(parameter);
    else variables[name] = recorded;
  }

  /**
   * Translates a formula. A final `* 1mm` or `* 1deg` is removed, because Inksolid gives a plain number the unit of its
   * field.
   */
  #translated(parameter: CatiaObject, measure: Measure): string | undefined {
    const { text, syntax } = this.#parseFormula(parameter, measure) ?? {};
    if (!text || syntax?.kind !== 'binary' || syntax.operator !== '*') return text;
    const bare = text.replace(UNIT_AT_END, '');
    return [bare.replace(/^\((.*)\)$/, '$1'), bare].find((each) => parseExpression(each).ok);
  }

  /**
   * Returns a formula's text. Inksolid's own macros wrap an angle formula in `AsMeasured`, which finds the sector at
   * run time.
   */
  #textFor(parameter: Value): string | undefined {
    const given = this.#formulas.get(parameter)?.lastGiven('Modify', 3);
    const text = asObject(given)?.name === 'asmeasured' ? asObject(given)?.args[2] : given;
    return typeof text === 'string' ? text : undefined;
  }

  #parseFormula(parameter: CatiaObject, measure: Measure): { text: string; syntax: Syntax } | undefined {
    const body = this.#textFor(parameter);
    if (body === undefined) return undefined;
    const text = body
      .replace(
        TOKEN,
        (token, quoted?: string) => this.#names.get(quoted ?? token) ?? (token === 'PI' ? 'pi' : token),
      )
      .replaceAll('**', '^')
      .trim();
    const syntax = parseExpression(text);
    const isAlike =
      syntax.ok && strictUnits(syntax.value, new Scope(this.#builder.variables)) === POWERS[measure];
    return isAlike ? { text, syntax: syntax.value } : undefined;
  }
}

/**
 * Returns the units of an expression, or undefined if a plain number is used as a size. CATIA reads such a number as
 * metres or radians, but Inksolid does not.
 */
function strictUnits(syntax: Syntax, scope: Scope): string | undefined {
  const amount = scope.amountOfSyntax(syntax);
  const parts = partsOf(syntax).map((part) => strictUnits(part, scope));
  if (!amount.ok || parts.includes(undefined)) return undefined;
  const operation = syntax.kind === 'binary' ? syntax.operator : syntax.kind === 'call' ? syntax.name : '';
  if (TRIGONOMETRIC.has(operation) && parts[0] !== POWERS.angle) return undefined;
  if (ROUNDING.has(operation) && parts[0] !== POWERS.number) return undefined;
  if (['+', '-', 'min', 'max'].includes(operation) && new Set(parts).size > 1) return undefined;
  return `${amount.value.length} ${amount.value.angle}`;
}
