/** Cuts VRML text into brackets, quoted strings and words. Commas and comments count as space. */
import { InputError } from '../../../shared/result.ts';

const SPACE = /[\s,\p{Cc}]*/uy;
const WORD = /[^\s,\p{Cc}{}[\]"#]+/uy;

export class Tokens {
  /** The current token, or an empty string at the end of the text. A string keeps its quotes. */
  current = '';
  readonly #text: string;
  #end = 0;

  constructor(text: string) {
    this.#text = text;
    this.take();
  }

  /** Gives the current token and moves past it. */
  take(): string {
    const taken = this.current;
    const start = this.#skipSpace();
    this.#end = this.#endOfToken(start);
    this.current = this.#text.slice(start, this.#end);
    return taken;
  }

  /** The first character of the token after the current one. */
  peek(): string {
    return this.#text.charAt(this.#skipSpace());
  }

  accept(token: string): boolean {
    if (this.current !== token) return false;
    this.take();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`"${token}"`);
  }

  word(meaning: string): string {
    if (/^[{}[\]]?$/.test(this.current)) throw this.unexpected(meaning);
    return this.take();
  }

  unexpected(wanted: string): InputError {
    const found = this.current === '' ? 'the file is cut short' : `"${this.current.slice(0, 30)}" stands`;
    return this.error(`${found} where ${wanted} should be`);
  }

  error(cause: string): InputError {
    return new InputError(`Line ${this.#text.slice(0, this.#end).split('\n').length}: ${cause}.`);
  }

  #skipSpace(): number {
    for (let at = this.#end; ;) {
      SPACE.lastIndex = at;
      SPACE.test(this.#text);
      if (this.#text[SPACE.lastIndex] !== '#') return SPACE.lastIndex;
      at = this.#text.indexOf('\n', SPACE.lastIndex);
      if (at < 0) return this.#text.length;
    }
  }

  #endOfToken(start: number): number {
    const text = this.#text;
    if (text[start] !== '"') {
      WORD.lastIndex = start;
      return WORD.test(text) ? WORD.lastIndex : Math.min(start + 1, text.length);
    }
    for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1)
      if (text[at] === '"') return at + 1;
    throw this.error('a string is never closed');
  }
}
