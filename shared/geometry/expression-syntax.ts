/** Parses what people type for a size: `25`, `12,5`, `1 1/2 in`, `width / 2 + 3 mm`, `max(a; b)`. */
import { fail, InputError, ok, type Result } from '../result.ts';
import { unitNamed, type Unit } from './units.ts';

export type Operator = '+' | '-' | '*' | '/' | '^';

export type Syntax =
  | { readonly kind: 'number'; readonly value: number; readonly unit?: Unit }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'negate'; readonly operand: Syntax }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] };

/** Returns the operands of an operator or the arguments of a function. */
export function partsOf(syntax: Syntax): readonly Syntax[] {
  if (syntax.kind === 'negate') return [syntax.operand];
  if (syntax.kind === 'binary') return [syntax.left, syntax.right];
  return syntax.kind === 'call' ? syntax.args : [];
}

/** Returns the variables that an expression uses. */
export function variablesIn(syntax: Syntax): string[] {
  if (syntax.kind !== 'name') return partsOf(syntax).flatMap(variablesIn);
  return syntax.name === 'pi' ? [] : [syntax.name];
}

/** This limit also bounds the depth of recursion. */
export const MAX_EXPRESSION_LENGTH = 500;

const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
const DECIMAL = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const COMMA_DECIMAL = /\d+,\d+/y;
/** A fraction is read only before a unit, so `1/2 in` is half an inch and `1/2` is a division. */
const FRACTION = /(\d+)\/(\d+)(?= *(?:in\b|inch|["″”]))/iy;
/** A fraction after a whole number cannot be a division, so it needs no unit. */
const MIXED_NUMBER = /(\d+) +(\d+)\/(\d+)(?![\d.])/y;
const UNIT = /[\p{L}]+|["″”'′’°]/uy;

export const isName = (text: string): boolean => new RegExp(`^${NAME.source}$`, 'u').test(text);

class Parser {
  private position = 0;
  /** A comma is a decimal mark. Inside a function call, this is so only if semicolons separate the arguments. */
  private openCalls = 0;

  constructor(private readonly text: string) {}

  whole(): Syntax {
    const syntax = this.sum();
    if (this.rest()) throw this.expected('an operator');
    return syntax;
  }

  private sum(): Syntax {
    return this.chain(/[+-]/y, () => this.chain(/[*/]/y, () => this.signed()));
  }

  private chain(operators: RegExp, operand: () => Syntax): Syntax {
    let left = operand();
    for (let match = this.take(operators); match; match = this.take(operators)) {
      left = { kind: 'binary', operator: match[0] as Operator, left, right: operand() };
    }
    return left;
  }

  private signed(): Syntax {
    if (this.take(/-/y)) return { kind: 'negate', operand: this.signed() };
    if (this.take(/\+/y)) return this.signed();
    const left = this.atom();
    return this.take(/\^/y) ? { kind: 'binary', operator: '^', left, right: this.signed() } : left;
  }

  private atom(): Syntax {
    if (this.take(/\(/y)) return this.closing(this.sum());
    const value = this.number();
    if (value !== undefined) return { kind: 'number', value, unit: this.unit() };
    const name = this.take(NAME)?.[0];
    if (name === undefined) throw this.expected('a number or a variable');
    return this.take(/\(/y)
      ? { kind: 'call', name: name.toLowerCase(), args: this.args() }
      : { kind: 'name', name };
  }

  private args(): Syntax[] {
    this.openCalls++;
    const args = [this.sum()];
    while (this.take(/[,;]/y)) args.push(this.sum());
    this.openCalls--;
    return this.closing(args);
  }

  private number(): number | undefined {
    const mixed = this.take(MIXED_NUMBER);
    if (mixed) return Number(mixed[1]) + Number(mixed[2]) / Number(mixed[3]);
    const fraction = this.take(FRACTION);
    if (fraction) return Number(fraction[1]) / Number(fraction[2]);
    const hasDecimalComma = this.openCalls === 0 || this.text.includes(';');
    const digits = (hasDecimalComma && this.take(COMMA_DECIMAL)) || this.take(DECIMAL);
    return digits ? Number(digits[0].replace(',', '.')) : undefined;
  }

  private unit(): Unit | undefined {
    const word = this.take(UNIT)?.[0];
    if (word === undefined) return undefined;
    const unit = unitNamed(word);
    if (!unit)
      throw new InputError(
        `"${word}" is not a unit. Use mm, cm, m, in, ft, deg or rad, or put * before a variable.`,
      );
    return unit;
  }

  private closing<T>(inside: T): T {
    if (!this.take(/\)/y)) throw this.expected('a closing bracket');
    return inside;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.text.length - this.rest().length;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private rest(): string {
    return this.text.slice(this.position).trimStart();
  }

  private expected(what: string): InputError {
    const where = this.rest() ? `before "${this.rest()}"` : `at the end of "${this.text}"`;
    return new InputError(`Expected ${what} ${where}.`);
  }
}

export function parseExpression(text: string): Result<Syntax> {
  if (text.length > MAX_EXPRESSION_LENGTH)
    return fail(`An expression may have ${MAX_EXPRESSION_LENGTH} characters at most.`);
  try {
    return ok(new Parser(text.replaceAll('−', '-').replaceAll('×', '*')).whole());
  } catch (error) {
    if (error instanceof InputError) return fail(error.message);
    throw error;
  }
}
