/** Steps through the words of a text without decoding it, since a large ASCII mesh would not fit in memory twice. */
import { InputError } from '../../../shared/result.ts';

const code = (character: string): number => character.charCodeAt(0);
const [SPACE, LINE_FEED, RETURN] = [code(' '), code('\n'), code('\r')];
const [ZERO, MINUS, PLUS, POINT, COMMA, LETTER_E] = [...'0-+.,e'].map(code) as [number, ...number[]];
const LOWER_CASE_BIT = 0x20;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const MAX_QUOTED_LENGTH = 30;

export class Words {
  readonly #bytes: Uint8Array;
  #start = 0;
  #end = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Moves to the next word; false at the end of the text. */
  next(): boolean {
    const bytes = this.#bytes;
    let at = this.#end;
    while (at < bytes.length && bytes[at]! <= SPACE) at++;
    this.#start = at;
    while (at < bytes.length && bytes[at]! > SPACE) at++;
    this.#end = at;
    return at > this.#start;
  }

  /** Compares in any letter case. */
  is(lowerCase: string): boolean {
    if (this.#end - this.#start !== lowerCase.length) return false;
    for (let i = 0; i < lowerCase.length; i++)
      if ((this.#bytes[this.#start + i]! | LOWER_CASE_BIT) !== lowerCase.charCodeAt(i)) return false;
    return true;
  }

  /** Moves to the next word and reads it as a number, with a decimal point or a decimal comma. */
  nextNumber(): number {
    if (!this.next()) throw this.error('the file is cut short in the middle of a vertex');
    const value = this.#plainNumber() ?? Number(this.#text().replace(',', '.'));
    if (!Number.isFinite(value))
      throw this.error(`"${this.#text().slice(0, MAX_QUOTED_LENGTH)}" is not a number`);
    return value;
  }

  error(cause: string): InputError {
    const endsLine = (byte: number, at: number) =>
      byte === LINE_FEED || (byte === RETURN && this.#bytes[at + 1] !== LINE_FEED);
    const line = this.#bytes
      .subarray(0, this.#start)
      .reduce((sum, byte, at) => sum + Number(endsLine(byte, at)), 1);
    return new InputError(`Line ${line}: ${cause}.`);
  }

  #text(): string {
    return new TextDecoder().decode(this.#bytes.subarray(this.#start, this.#end));
  }

  /** The fast path for numbers whose digits and power of ten are both exact, so that one operation rounds correctly. */
  #plainNumber(): number | undefined {
    const bytes = this.#bytes;
    let at = this.#start;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    let digits = 0;
    let digitCount = 0;
    let wholeDigits: number | undefined;
    for (; at < this.#end && (bytes[at]! | LOWER_CASE_BIT) !== LETTER_E; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
        digitCount++;
      } else if ((bytes[at] === POINT || bytes[at] === COMMA) && wholeDigits === undefined)
        wholeDigits = digitCount;
      else return undefined;
    }
    const power = (at < this.#end ? this.#exponent(at + 1) : 0) + (wholeDigits ?? digitCount) - digitCount;
    const factor = POWERS_OF_TEN[Math.abs(power)];
    if (digitCount === 0 || digits > Number.MAX_SAFE_INTEGER || factor === undefined) return undefined;
    return sign * (power < 0 ? digits / factor : digits * factor);
  }

  #exponent(start: number): number {
    const bytes = this.#bytes;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let value = first < this.#end ? 0 : NaN;
    for (let at = first; at < this.#end; at++) {
      const digit = bytes[at]! - ZERO;
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
    }
    return bytes[start] === MINUS ? -value : value;
  }
}
