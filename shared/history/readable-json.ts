/** JSON laid out for people: a curve, a constraint or the points of a stroke each take one line. */
import { limits } from '../limits.ts';

const LINE_WIDTH = 110;
const INDENT = '  ';

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

const isCoordinates = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isCoordinates) : !isContainer(value);

/** A stroke point without a time ends in `undefined`, which JSON would turn into null. */
const withoutUndefinedTail = (_key: string, value: unknown): unknown =>
  Array.isArray(value) && value.at(-1) === undefined ? value.slice(0, -1) : value;

function layOut(value: unknown, indent: string): string {
  const compact = JSON.stringify(value);
  if (!isContainer(value) || isCoordinates(value) || indent.length + compact.length <= LINE_WIDTH)
    return compact;
  const inner = indent + INDENT;
  if (Array.isArray(value)) {
    return `[\n${value.map((item) => inner + layOut(item, inner)).join(',\n')}\n${indent}]`;
  }
  const entries = Object.entries(value).map(
    ([key, item]) => `${inner}${JSON.stringify(key)}: ${layOut(item, inner)}`,
  );
  return `{\n${entries.join(',\n')}\n${indent}}`;
}

export const readableJson = (value: object): string =>
  layOut(JSON.parse(JSON.stringify(value, withoutUndefinedTail)), '');

export const nestsTooDeeply = (value: unknown, depth = 0): boolean =>
  isContainer(value) &&
  (depth > limits.nesting || Object.values(value).some((item) => nestsTooDeeply(item, depth + 1)));
