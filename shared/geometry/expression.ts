/** Evaluates quantities to millimetres, degrees or plain numbers, and checks that their units agree. */
import { withoutNoise } from '../numbers.ts';
import { allOk, fail, ok, type Result } from '../result.ts';
import { toDegrees, toRadians } from './angles.ts';
import { isName, parseExpression, variablesIn, type Operator, type Syntax } from './expression-syntax.ts';
import { isLengthUnit, unitNamed, unitSizes } from './units.ts';

/** Text such as `width / 2`. The brand lets the type `Evaluated` distinguish it from other strings. */
export type Expression = string & { readonly brand: 'Expression' };
export type Quantity = number | Expression;
export type Measure = 'length' | 'angle' | 'number';
export type Variables = Readonly<Record<string, Quantity>>;

/** A value with the exponents of its units. A value without units takes the unit of the field that uses it. */
export interface Amount {
  readonly value: number;
  readonly length: number;
  readonly angle: number;
}

const plain = (value: number): Amount => ({ value, length: 0, angle: 0 });
const isPlain = (amount: Amount): boolean => amount.length === 0 && amount.angle === 0;

function power(base: Amount, exponent: number): Amount {
  return { value: base.value ** exponent, length: base.length * exponent, angle: base.angle * exponent };
}

function product(a: Amount, b: Amount, sign: 1 | -1): Amount {
  const value = sign > 0 ? a.value * b.value : a.value / b.value;
  return { value, length: a.length + sign * b.length, angle: a.angle + sign * b.angle };
}

/** Combines amounts that must have the same units. */
function withSameUnits(amounts: readonly Amount[], combine: (...values: number[]) => number): Result<Amount> {
  const [units = plain(0), ...others] = amounts.filter((amount) => !isPlain(amount));
  if (others.some((other) => other.length !== units.length || other.angle !== units.angle)) {
    return fail('It combines values whose units do not agree.');
  }
  return ok({ ...units, value: combine(...amounts.map((amount) => amount.value)) });
}

const operators: Record<Operator, (a: Amount, b: Amount) => Result<Amount>> = {
  '+': (a, b) => withSameUnits([a, b], (x, y) => x + y),
  '-': (a, b) => withSameUnits([a, b], (x, y) => x - y),
  '*': (a, b) => ok(product(a, b, 1)),
  '/': (a, b) => (b.value === 0 ? fail('It divides by zero.') : ok(product(a, b, -1))),
  '^': (a, b) => ok(power(a, b.value)),
};

type Call = (args: readonly Amount[]) => Result<Amount>;

const ofOne =
  (apply: (amount: Amount) => Result<Amount>): Call =>
  ([first, ...extra]) =>
    first && extra.length === 0 ? apply(first) : fail('That function takes one value.');
const unary = (apply: (amount: Amount) => Amount) => ofOne((a) => ok(apply(a)));
const keepingUnits = (apply: (value: number) => number) => unary((a) => ({ ...a, value: apply(a.value) }));
/** Noise is removed first, because 0.3 / 0.1 is slightly less than 3 in floating point. */
const toWhole = (apply: (value: number) => number) => keepingUnits((value) => apply(withoutNoise(value)));
const ofAngle = (apply: (radians: number) => number) =>
  ofOne((a) =>
    a.length === 0 ? ok(plain(apply(toRadians(a.value)))) : fail('That function takes an angle.'),
  );
const toAngle = (apply: (ratio: number) => number) =>
  unary((a) => ({ value: toDegrees(apply(a.value)), length: 0, angle: 1 }));

const functions = new Map<string, Call>([
  ['sqrt', unary((a) => power(a, 0.5))],
  ['abs', keepingUnits(Math.abs)],
  ['round', toWhole(Math.round)],
  ['floor', toWhole(Math.floor)],
  ['ceil', toWhole(Math.ceil)],
  ['sin', ofAngle(Math.sin)],
  ['cos', ofAngle(Math.cos)],
  ['tan', ofAngle(Math.tan)],
  ['asin', toAngle(Math.asin)],
  ['acos', toAngle(Math.acos)],
  ['atan', toAngle(Math.atan)],
  ['min', (args) => withSameUnits(args, Math.min)],
  ['max', (args) => withSameUnits(args, Math.max)],
]);

const LONGEST_NAME = 60;

/** Tells whether this is a valid name for a variable. */
export const isVariableName = (name: string): boolean =>
  isName(name) &&
  name.length <= LONGEST_NAME &&
  !['pi', '__proto__'].includes(name) &&
  !functions.has(name) &&
  !unitNamed(name);

const MEASURE_NAMES = { length: 'a length', angle: 'an angle', number: 'a plain number' };

function variablesUsedBy(quantity: Quantity): string[] {
  const syntax = typeof quantity === 'number' ? undefined : parseExpression(quantity);
  return syntax?.ok ? variablesIn(syntax.value) : [];
}

/** Evaluates expressions with one set of variables. Each variable is computed once. */
export class Scope {
  private readonly known = new Map<string, Result<Amount>>();

  constructor(private readonly variables: Variables) {}

  evaluate(quantity: Quantity, measure: Measure): Result<number> {
    const result = this.amountOf(quantity);
    if (!result.ok) return result;
    const amount = result.value;
    if (!Number.isFinite(amount.value)) return fail(`"${quantity}" has no finite value.`);
    const fits =
      amount.length === Number(measure === 'length') && amount.angle === Number(measure === 'angle');
    if (fits || isPlain(amount)) return ok(amount.value);
    return fail(`"${quantity}" is not ${MEASURE_NAMES[measure]}.`);
  }

  amountOf(quantity: Quantity): Result<Amount> {
    if (typeof quantity === 'number') return ok(plain(quantity));
    const syntax = parseExpression(quantity);
    return syntax.ok ? this.amountOfSyntax(syntax.value) : syntax;
  }

  amountOfSyntax(syntax: Syntax): Result<Amount> {
    switch (syntax.kind) {
      case 'number': {
        if (!syntax.unit) return ok(plain(syntax.value));
        const length = Number(isLengthUnit(syntax.unit));
        return ok({ value: syntax.value * unitSizes[syntax.unit], length, angle: 1 - length });
      }
      case 'name':
        return syntax.name === 'pi' ? ok(plain(Math.PI)) : this.variable(syntax.name);
      case 'negate': {
        const operand = this.amountOfSyntax(syntax.operand);
        return operand.ok ? ok({ ...operand.value, value: -operand.value.value }) : operand;
      }
      case 'binary': {
        const left = this.amountOfSyntax(syntax.left);
        if (!left.ok) return left;
        const right = this.amountOfSyntax(syntax.right);
        return right.ok ? operators[syntax.operator](left.value, right.value) : right;
      }
      case 'call': {
        const call = functions.get(syntax.name);
        if (!call)
          return fail(`There is no function "${syntax.name}". Use ${[...functions.keys()].join(', ')}.`);
        const args = allOk(syntax.args.map((arg) => this.amountOfSyntax(arg)));
        return args.ok ? call(args.value) : args;
      }
    }
  }

  private variable(name: string): Result<Amount> {
    if (!this.known.has(name)) this.computeVariable(name);
    return this.known.get(name)!;
  }

  /**
   * Computes a variable depth first, without recursion, because a chain of variables may be longer than the call stack.
   */
  private computeVariable(wanted: string): void {
    const path: { name: string; definition: Quantity; needs: string[] }[] = [];
    const enter = (name: string) => {
      const definition = Object.hasOwn(this.variables, name) ? this.variables[name] : undefined;
      if (definition === undefined)
        return void this.known.set(name, fail(`There is no variable named "${name}".`));
      // While the variable is being computed, only a circular definition can ask for it.
      this.known.set(name, fail(`The variable "${name}" depends on itself.`));
      path.push({ name, definition, needs: variablesUsedBy(definition) });
    };
    enter(wanted);
    for (let last = path.at(-1); last; last = path.at(-1)) {
      const needed = last.needs.find((name) => !this.known.has(name));
      if (needed === undefined) {
        this.known.set(last.name, this.amountOf(last.definition));
        path.pop();
      } else enter(needed);
    }
  }
}
