import { expect, test } from 'vitest';
import { recognize } from '../../../../shared/ink/recognition/recognize.ts';

const inkAlong = (path) => Array.from({ length: 201 }, (_, i) => path(i / 200));

test.each([300, 700, 1400])('reads a loose line of %i pixels as a line', (length) => {
  const ink = inkAlong((t) => [length * t, 0.02 * length * Math.sin(2 * Math.PI * t)]);
  expect(recognize(ink)[0].label).toBe('line');
});
