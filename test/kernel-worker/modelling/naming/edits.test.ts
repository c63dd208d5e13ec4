/** A sample of the naming benchmark: every face and edge is picked before each random edit, and judged after it. */
import { expect, it } from 'vitest';
import { openInInksolid } from '../../../support/oracles/naming/in-inksolid.ts';
import { judgeEdits, Tally } from '../../../support/oracles/naming/judge.ts';
import { EDIT_KINDS, versionsOf } from '../../../support/oracles/naming/parts.ts';

function tallyOf(versions, open) {
  const tally = new Tally();
  for (const judged of judgeEdits(versions, open)) tally.add(judged);
  return tally;
}

/** In 21 a merged face borders only a short stretch of an edge; in 63 a piece of the pick grows into a sibling. */
const parts = [1, 21, 63].map((seed) => [seed, versionsOf(seed)]);

it('samples every kind of edit', () => {
  const kinds = parts.flatMap(([, versions]) => versions.slice(1).map(({ edit }) => edit));
  expect(new Set(kinds)).toEqual(new Set(EDIT_KINDS));
});

it.each(parts)('finds picks again or says so, with seed %i', { timeout: 300_000 }, (_seed, versions) => {
  const tally = tallyOf(versions, openInInksolid);
  expect(tally).toMatchObject({ wrong: 0, unlike: 0 });
  expect(tally.percentResolved).toBeGreaterThanOrEqual(99);
});

it('catches a modeller that picks by index', () => {
  const byIndex = (version) => {
    const elements = openInInksolid(version).elements.map((element, name) => ({ ...element, name }));
    return { elements, resolve: ({ name }) => (name < elements.length ? [name] : []) };
  };
  expect(tallyOf(versionsOf(1, 4), byIndex).wrong).toBeGreaterThan(0);
});
