/** Reads the calls in a CATIA or SolidWorks macro, with each argument under its documented name. */
import { compileFunction } from 'node:vm';
import { expect } from 'vitest';
import { mapValues } from '../../../../shared/collections.ts';
import { historyOf } from '../../../support/generators/histories.ts';
import { macroOf } from '../../../support/harnesses/exchange.ts';

/** The macro, and as `own` the statements of the last feature. The variable `a` is 30. */
export async function macroEndingIn(features, format) {
  const { text, lines, translations } = await macroOf(
    { ...historyOf(...features), variables: { a: 30 } },
    format,
  );
  expect(translations.filter(({ fidelity }) => fidelity === 'unsupported')).toEqual([]);
  const [first, last] = lines[features.at(-1).id];
  const own = text
    .split('\n')
    .slice(first - 1, last)
    .filter((line) => !line.startsWith("'"));
  return { text, own: `${own.join('\n')}\n` };
}

/** The value of a Basic expression. One that is no arithmetic on `scope` stays as text. */
export function evaluate(expression, scope = {}) {
  const script = expression.replace(/\bNot /g, '!').replace(/ = /g, ' === ');
  const names = { True: true, False: false, IIf: (test, a, b) => (test ? a : b), ...scope };
  try {
    return compileFunction(`return ${script}`, Object.keys(names))(...Object.values(names));
  } catch {
    return expression;
  }
}

/** Pairs each argument with its name in a signature such as `'Width ?Flip'`. */
export function named(args, signature) {
  const names = signature.match(/\w+/g) ?? [];
  expect(args).toHaveLength(names.length);
  return Object.fromEntries(names.map((name, index) => [name, args[index]]));
}

/** For `toEqual`: the same values, with numbers compared to nine decimals. */
export function near(value) {
  if (typeof value === 'number') return expect.closeTo(value, 9);
  if (Array.isArray(value)) return value.map(near);
  return typeof value === 'object' && !value.asymmetricMatch ? mapValues(value, near) : value;
}
