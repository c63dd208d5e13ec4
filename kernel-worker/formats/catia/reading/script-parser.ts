/** Parses the VBScript that CATIA's recorder writes, which has no loops or conditions. Nothing is ever run. */
import { limits } from '../../../../shared/limits.ts';
import { InputError } from '../../../../shared/result.ts';
import { SPACED_DOT, type TokenLine } from './script-lines.ts';

export type Term =
  | { readonly kind: 'literal'; readonly value: number | string }
  /** `name`, `name(args)`, `owner.name` or `owner.name(args)`. The name is in lower case. */
  | { readonly kind: 'member'; readonly owner?: Term; readonly name: string; readonly args?: readonly Term[] }
  | { readonly kind: 'operation'; readonly operator: string; readonly left: Term; readonly right: Term };

export type Member = Extract<Term, { kind: 'member' }>;

export interface Statement {
  readonly line: number;
  readonly target: Member;
  /** Absent for a call. */
  readonly value?: Term;
}

const PRECEDENCE = [['&'], ['+', '-'], ['*', '/']];
const CONTROL_FLOW = new Set(['if', 'for', 'do', 'while', 'select', 'goto', 'execute', 'executeglobal']);
const DECLARATIONS = new Set(['dim', 'redim', 'on', 'option']);
/** The limit on tokens in a statement. It is far above any recorded line, and it limits the depth of a term. */
const MAX_TOKENS = 2000;
const MAX_QUOTED_LENGTH = 30;

class StatementParser {
  readonly #tokens: readonly string[];
  readonly #line: number;
  /** The object of the enclosing `With` block. */
  readonly #subject: Member | undefined;
  #at = 0;
  #depth = 0;

  constructor({ tokens, line }: TokenLine, subject: Member | undefined) {
    this.#subject = subject;
    this.#tokens = tokens;
    this.#line = line;
  }

  statement(): Statement {
    if (this.#tokens.length > MAX_TOKENS) this.#fail('a shorter statement');
    this.#take('set', 'call', 'const', 'let');
    const target = this.#member();
    const statement = this.#take('=')
      ? { line: this.#line, target, value: this.#operation(0) }
      : { line: this.#line, target: this.#withBareArguments(target) };
    if (this.#at < this.#tokens.length) this.#fail('the end of the statement');
    return statement;
  }

  #withBareArguments(target: Member): Member {
    return this.#at < this.#tokens.length ? { ...target, args: this.#list() } : { args: [], ...target };
  }

  #list(): Term[] {
    const terms = [this.#operation(0)];
    while (this.#take(',')) terms.push(this.#operation(0));
    return terms;
  }

  #operation(level: number): Term {
    const operators = PRECEDENCE[level];
    if (!operators) return this.#operand();
    let left = this.#operation(level + 1);
    for (let operator = this.#take(...operators); operator; operator = this.#take(...operators)) {
      left = { kind: 'operation', operator, left, right: this.#operation(level + 1) };
    }
    return left;
  }

  #operand(): Term {
    if (++this.#depth > limits.nesting) this.#fail(`at most ${limits.nesting} levels of brackets`);
    const base = this.#signedOperand();
    const term: Term = this.#take('^')
      ? { kind: 'operation', operator: '^', left: base, right: this.#operand() }
      : base;
    this.#depth--;
    return term;
  }

  #signedOperand(): Term {
    const sign = this.#take('-', '+');
    if (sign) return { kind: 'operation', operator: sign, left: literal(0), right: this.#operand() };
    if (this.#take('(')) return this.#closed(this.#operation(0));
    const token = this.#tokens[this.#at] ?? '';
    if (!/^("[^]|\.?\d)/.test(token)) return this.#member();
    this.#at++;
    return literal(token.startsWith('"') ? token.slice(1, -1).replaceAll('""', '"') : parseFloat(token));
  }

  #member(): Member {
    let member = this.#subject && this.#take('.', SPACED_DOT) ? this.#subject : undefined;
    do {
      const name = this.#tokens[this.#at] ?? '';
      if (!/^[\p{L}_]/u.test(name)) this.#fail('a name');
      this.#at++;
      const args = this.#take('(') ? this.#argumentsTail() : undefined;
      member = { kind: 'member', owner: member, name: name.toLowerCase(), ...(args && { args }) };
    } while (this.#take('.') ?? (!this.#subject && this.#take(SPACED_DOT)));
    return member;
  }

  #argumentsTail(): Term[] {
    return this.#take(')') ? [] : this.#closed(this.#list());
  }

  #closed<T>(inside: T): T {
    if (!this.#take(')')) this.#fail('")"');
    return inside;
  }

  #take(...words: readonly string[]): string | undefined {
    const token = this.#tokens[this.#at]?.toLowerCase();
    if (token === undefined || !words.includes(token)) return undefined;
    this.#at++;
    return token;
  }

  #fail(expected: string): never {
    const found = this.#tokens[this.#at]?.slice(0, MAX_QUOTED_LENGTH) ?? 'the end of the line';
    throw new InputError(`Line ${this.#line}: expected ${expected}, but found ${found}.`);
  }
}

const literal = (value: number | string): Term => ({ kind: 'literal', value });

/** A `With` block becomes a variable, which stands before each member that begins with a dot. */
export function parseStatements(lines: readonly TokenLine[]): Statement[] {
  const statements: Statement[] = [];
  const subjects: Member[] = [];
  for (const { tokens, line } of lines) {
    const [first = '', second] = tokens.slice(0, 2).map((token) => token.toLowerCase());
    const parse = (words: readonly string[]) =>
      statements.push(new StatementParser({ tokens: words, line }, subjects.at(-1)).statement());
    if (CONTROL_FLOW.has(first)) {
      throw new InputError(
        `Line ${line}: "${tokens[0]}" could only be followed by running the macro, which is never done. Only recorded macros, without loops or conditions, can be read.`,
      );
    }
    if (first === 'with') {
      const name = `_with ${subjects.length}`;
      parse([name, '=', ...tokens.slice(1)]);
      subjects.push({ kind: 'member', name });
    } else if (first === 'end' && second === 'with') {
      subjects.pop();
    } else if (!DECLARATIONS.has(first)) {
      parse(tokens);
    }
  }
  return statements;
}
