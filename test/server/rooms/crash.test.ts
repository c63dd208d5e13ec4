import { expect, test } from 'vitest';
import { crashRounds } from '../../support/harnesses/crash-rounds.ts';

test('whatever was acknowledged or seen survives kill -9, also around a compaction', async () => {
  const { promised, lost, compactions } = await crashRounds(3, 1);
  expect(promised).toBeGreaterThan(200);
  expect(compactions).toBeGreaterThan(0);
  expect(lost).toBe(0);
});
