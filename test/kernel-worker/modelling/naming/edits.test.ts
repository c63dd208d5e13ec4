/** A sample of the naming benchmark: every element is picked before each random edit, and judged after it. */
import { expect, it } from 'vitest';
import { openInInksolid } from '../../../support/oracles/naming/in-inksolid.ts';
import { judgeEdits, Tally } from '../../../support/oracles/naming/judge.ts';
import { EDIT_KINDS, versionsOf } from '../../../support/oracles/naming/parts.ts';
import {
  LONGEST_RUN,
  SURFACE_EDIT_KINDS,
  surfaceVersionsOf,
} from '../../../support/oracles/naming/surface-edits.ts';

function tallyOf(versions, open, longestRun) {
  const tally = new Tally();
  for (const judged of judgeEdits(versions, open, longestRun)) tally.add(judged);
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
  expect(tally).toMatchObject({ wrong: 0, unlike: 0, freshFaults: 0 });
  expect(tally.percentResolved).toBeGreaterThanOrEqual(99);
});

const surfaceParts = [
  ['shaft', 1],
  ['knob', 3],
  ['housing', 1],
  ['cup', 1],
].map(([family, seed]) => [family, surfaceVersionsOf(family, seed, 6)]);

it('samples every kind of edit of the turned, patterned, shelled and filleted parts', () => {
  const kinds = surfaceParts.flatMap(([, versions]) => versions.slice(1).map(({ edit }) => edit));
  expect(new Set(kinds)).toEqual(new Set(SURFACE_EDIT_KINDS));
});

it.each(surfaceParts)(
  'finds picks on a %s after runs of edits, or says so',
  { timeout: 300_000 },
  (_family, versions) => {
    const tally = tallyOf(versions, openInInksolid, LONGEST_RUN);
    expect(tally).toMatchObject({ wrong: 0, unlike: 0, freshFaults: 0 });
    expect(tally.percentResolved).toBeGreaterThanOrEqual(95);
  },
);

it.each([
  ['lattice', versionsOf(1, 4)],
  ['shelled', surfaceVersionsOf('cup', 1)],
])('catches a modeller that picks by index on a %s part', (_kind, versions) => {
  const byIndex = (version) => {
    const { elements } = openInInksolid(version);
    for (const [index, element] of elements.entries()) element.name = index;
    return { elements, resolve: ({ name }) => (name < elements.length ? [name] : []) };
  };
  expect(tallyOf(versions, byIndex).wrong).toBeGreaterThan(0);
});
