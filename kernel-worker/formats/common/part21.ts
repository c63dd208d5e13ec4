/** The values of an ISO 10303-21 exchange file, and their text form. */

export type Value =
  | null
  | number
  | string
  | readonly Value[]
  | { readonly kind: 'reference'; readonly to: number }
  | { readonly kind: 'enumeration'; readonly name: string }
  | { readonly kind: 'typed'; readonly type: string; readonly values: readonly Value[] };

export interface Instance {
  readonly number: number;
  readonly line: number;
  /** In lower case, as EXPRESS writes it. Empty for a complex instance, whose values are its typed parts. */
  readonly entity: string;
  readonly values: readonly Value[];
}

export const isList = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);

/** The value, if it is of this kind. */
export function ofKind<K extends 'reference' | 'enumeration' | 'typed'>(value: Value | undefined, kind: K) {
  const matches = typeof value === 'object' && value !== null && !isList(value) && value.kind === kind;
  return matches ? (value as Extract<Value, { kind: K }>) : undefined;
}

const snakeCase = (name: string): string => name.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();

/** EXPRESS reserves these words, so an enumeration uses substitutes. */
const SUBSTITUTES = new Map([
  ['end', 'finish'],
  ['fixed', 'anchored'],
  ['in', 'inch'],
  ['length', 'line_length'],
]);

/** Returns the enumeration item for an Inksolid option. */
export const itemFor = (option: string): string => SUBSTITUTES.get(option) ?? snakeCase(option);

export const enumeration = (option: string): Value => ({ kind: 'enumeration', name: itemFor(option) });
export const logical = (value: boolean): Value => enumeration(value ? 't' : 'f');

function spellReal(value: number): string {
  const [mantissa = '', exponent] = String(value).split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [marker, digits] = code > 0xffff ? ['X4', 8] : ['X2', 4];
  return `\\${marker}\\${code.toString(16).toUpperCase().padStart(digits, '0')}\\X0\\`;
}

const spellString = (text: string): string =>
  `'${text.replace(/['\\]/g, '$&$&').replace(/[^ -~]/gu, escapeCharacter)}'`;

export function spell(value: Value): string {
  if (value === null) return '$';
  if (typeof value === 'number') return spellReal(value);
  if (typeof value === 'string') return spellString(value);
  if (isList(value)) return `(${value.map(spell).join(',')})`;
  if (value.kind === 'reference') return `#${value.to}`;
  if (value.kind === 'enumeration') return `.${value.name.toUpperCase()}.`;
  return value.type.toUpperCase() + spell(value.values);
}
