/** Parses the data section of an ISO 10303-21 file into instances. */
import { limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import type { Instance, Value } from './part21.ts';

const SPACE = /\s+/y;
const KEYWORD = /[A-Za-z_!][\w-]*/y;
const NUMBER = /[+-]?\d+(\.\d*)?([eE][+-]?\d+)?/y;
const REFERENCE = /#\d+/y;
const ENUMERATION = /\.[A-Za-z_]\w*\./y;
const ESCAPE = /\\\\|\\X2\\([0-9A-F]*)\\X0\\|\\X4\\([0-9A-F]*)\\X0\\|\\X\\([0-9A-F]{2})|\\S\\(.)/gi;
const LAST_CODE_POINT = 0x10ffff;

const fromHex = (hex: string, width: number): string =>
  (hex.match(new RegExp(`.{${width}}`, 'g')) ?? [])
    .map((digits) => String.fromCodePoint(Math.min(parseInt(digits, 16), LAST_CODE_POINT)))
    .join('');

/** Line breaks are layout only, even inside a string. */
function unescape(spelled: string): string {
  const joined = spelled.replaceAll('\n', '').replaceAll("''", "'");
  return joined.replace(ESCAPE, (_all, wide?: string, wider?: string, byte?: string, shifted?: string) => {
    if (shifted !== undefined) return String.fromCharCode(shifted.charCodeAt(0) + 0x80);
    if (wide !== undefined) return fromHex(wide, 4);
    if (wider !== undefined) return fromHex(wider, 8);
    return byte === undefined ? '\\' : fromHex(byte, 2);
  });
}

class Parser {
  readonly #text: string;
  #at = 0;
  #line = 1;

  constructor(text: string) {
    this.#text = text;
  }

  file(): Map<number, Instance> {
    if (this.#match(KEYWORD)?.toUpperCase() !== 'ISO-10303-21') this.#fail('"ISO-10303-21;"');
    this.#expect(';');
    const instances = new Map<number, Instance>();
    for (;;) {
      const reference = this.#match(REFERENCE);
      if (reference) {
        const instance = this.#instance(Number(reference.slice(1)));
        if (instances.has(instance.number))
          throw new InputError(`Line ${instance.line}: ${reference} is defined twice.`);
        instances.set(instance.number, instance);
      } else {
        const keyword = this.#match(KEYWORD) ?? this.#fail('a record or "END-ISO-10303-21;"');
        if (keyword.toUpperCase() === 'END-ISO-10303-21') return instances;
        if (this.#take('(')) this.#listTail(0);
      }
      this.#expect(';');
    }
  }

  #instance(number: number): Instance {
    const line = this.#line;
    this.#expect('=');
    if (this.#take('(')) {
      const parts: Value[] = [];
      while (!this.#take(')')) parts.push(this.#typed(0));
      return { number, line, entity: '', values: parts };
    }
    const { type, values } = this.#typed(0);
    return { number, line, entity: type, values };
  }

  #typed(depth: number): Extract<Value, { kind: 'typed' }> {
    const type = this.#match(KEYWORD) ?? this.#fail('a value');
    this.#expect('(');
    return { kind: 'typed', type: type.toLowerCase(), values: this.#listTail(depth + 1) };
  }

  #listTail(depth: number): Value[] {
    if (depth > limits.nesting) this.#fail(`at most ${limits.nesting} levels of brackets`);
    const values: Value[] = [];
    if (this.#take(')')) return values;
    do values.push(this.#value(depth));
    while (this.#take(','));
    this.#expect(')');
    return values;
  }

  #value(depth: number): Value {
    if (this.#take('$') || this.#take('*')) return null;
    if (this.#take('(')) return this.#listTail(depth + 1);
    if (this.#take("'")) return this.#stringTail();
    const reference = this.#match(REFERENCE);
    if (reference) return { kind: 'reference', to: Number(reference.slice(1)) };
    const name = this.#match(ENUMERATION);
    if (name) return { kind: 'enumeration', name: name.slice(1, -1).toLowerCase() };
    const number = this.#match(NUMBER);
    return number ? Number(number) : this.#typed(depth);
  }

  #stringTail(): string {
    let end = this.#text.indexOf("'", this.#at);
    while (end >= 0 && this.#text[end + 1] === "'") end = this.#text.indexOf("'", end + 2);
    if (end < 0) this.#fail('the closing quote of a string');
    return unescape(this.#advanceTo(end + 1).slice(0, -1));
  }

  #advanceTo(end: number): string {
    const passed = this.#text.slice(this.#at, end);
    for (let at = passed.indexOf('\n'); at >= 0; at = passed.indexOf('\n', at + 1)) this.#line++;
    this.#at = end;
    return passed;
  }

  #skipLayout(): void {
    for (;;) {
      SPACE.lastIndex = this.#at;
      if (SPACE.test(this.#text)) this.#advanceTo(SPACE.lastIndex);
      if (!this.#text.startsWith('/*', this.#at)) return;
      const end = this.#text.indexOf('*/', this.#at + 2);
      if (end < 0) this.#fail('the end of a comment');
      this.#advanceTo(end + 2);
    }
  }

  #match(pattern: RegExp): string | undefined {
    this.#skipLayout();
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text) ? this.#advanceTo(pattern.lastIndex) : undefined;
  }

  #take(symbol: string): boolean {
    this.#skipLayout();
    if (this.#text[this.#at] !== symbol) return false;
    this.#at++;
    return true;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) this.#fail(`"${symbol}"`);
  }

  #fail(expected: string): never {
    const found = this.#text.slice(this.#at, this.#at + 20).split('\n')[0];
    throw new InputError(
      `Line ${this.#line}: expected ${expected}, but ${found ? `found "${found}"` : 'the text ends there'}.`,
    );
  }
}

/** Returns the instances by number, in the order of the file. */
export const parsePart21 = (text: string): Map<number, Instance> => new Parser(text).file();
