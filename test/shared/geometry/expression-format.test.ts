import { expect, it } from 'vitest';
import { formatExpression } from '../../../shared/geometry/expression-format.ts';
import { parseExpression } from '../../../shared/geometry/expression-syntax.ts';
import { seededRandom } from '../../support/generators/random.ts';

function randomText(random, depth) {
  if (depth === 0) return random.pick(['2', '0.5', '1e-7', '3 mm', '1/2 in', '1 1/4', '30°', 'pi', 'width']);
  const [a, b] = [0, 1].map(() => randomText(random, random.integer(0, depth - 1)));
  return random.pick([
    `-${a}`,
    `(${a})`,
    `max(${a}, ${b})`,
    ...[...'+-*/^'].map((sign) => `${a} ${sign} ${b}`),
  ]);
}

it('writes any expression so that it is read back as the same tree', () => {
  const random = seededRandom(1);
  for (let round = 0; round < 1000; round++) {
    const text = randomText(random, 5);
    const syntax = parseExpression(text).value;
    expect(parseExpression(formatExpression(syntax)).value, text).toEqual(syntax);
  }
});
