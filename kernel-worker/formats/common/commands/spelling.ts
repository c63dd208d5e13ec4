/** Formats numbers and names for macro text. */
import type { Command, Program } from './command.ts';

/** Formats a number without floating-point noise and without an exponent. */
export function decimal(value: number): string {
  const text = value.toFixed(12);
  const trimmed = Math.abs(value) < 1e3 ? text : value.toFixed(9);
  return trimmed.replace(/\.?0+$/, '').replace(/^-0$/, '0');
}

/** Creates names that are unique, ignoring letter case. */
export class UniqueNames {
  readonly #taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.#taken = new Set(reserved.map((name) => name.toLowerCase()));
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let copy = 2; this.#taken.has(name.toLowerCase()); copy++) name = `${wanted} (${copy})`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

/** The name of each command in the target, by id: unique, and with `_` for the characters that it forbids. */
export function namesIn(
  { steps }: Program,
  forbidden: RegExp,
  reserved?: readonly string[],
): Map<string, string> {
  const names = new UniqueNames(reserved);
  const nameOf = ({ name }: Command) => names.claim(name.replace(forbidden, '_').trim() || '_');
  return new Map(steps.flatMap(({ commands }) => commands).map((command) => [command.id, nameOf(command)]));
}
