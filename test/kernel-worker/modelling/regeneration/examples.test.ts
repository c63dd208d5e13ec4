/** The parts in examples/ build cleanly, and go on doing so when their variables change. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readPartFile } from '../../../../shared/history/part-file.ts';
import { buildHistory } from '../../../support/harnesses/build.ts';

const changes = {
  bracket: { width: 60, thickness: 5 },
  flange: { bolts: 8, thickness: 15 },
  enclosure: { length: 120, height: 40 },
  'stepped-shaft': { length: 130, seat: 22 },
  spring: { turns: 2.5, coil: 24 },
  chair: { seatHeight: 600, width: 380 },
};

it.each(Object.entries(changes))('builds the %s, as saved and resized', (name, changed) => {
  const { history } = readPartFile(
    readFileSync(new URL(`../../../../examples/${name}.inksolid`, import.meta.url), 'utf8'),
  );
  const reports = [{}, changed].map(
    (values) => buildHistory({ ...history, variables: { ...history.variables, ...values } }).report,
  );
  for (const { valid, features } of reports) {
    expect(features.filter(({ status }) => status !== 'ok')).toEqual([]);
    expect(valid).toBe(true);
  }
  expect(reports[1].volume).not.toBeCloseTo(reports[0].volume);
});
