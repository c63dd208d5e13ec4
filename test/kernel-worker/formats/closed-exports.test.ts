/** Every export of a solid is checked to be closed, and says so when it is not. */
import { describe, expect, it } from 'vitest';
import { readBackWarning } from '../../../kernel-worker/formats/common/read-back.ts';
import { Scope } from '../../../kernel-worker/occt/scope.ts';
import { partOf } from '../../../shared/history/history.ts';
import { fail, ok } from '../../../shared/result.ts';
import { boxBetween, importedPart, openBox } from '../../support/generators/faulty-solids.ts';
import {
  block,
  edge,
  face,
  feature,
  historyOf,
  originPlane,
  picked,
} from '../../support/generators/histories.ts';
import { buildHistory, expectNear } from '../../support/harnesses/build.ts';
import { readFile, writeFile } from '../../support/harnesses/exchange.ts';

it('keeps the solid of an equal tee whose fillet runs out to two points', async () => {
  const tee = historyOf(
    feature('cylinder', 'run', { radius: 10, height: 60, z: -30, support: originPlane('YZ') }),
    feature('cylinder', 'branch', { radius: 10, height: 30 }),
    feature('fillet', 'it', { radius: 2, edges: picked(edge(face('branch', 'side'), face('run', 'side'))) }),
  );
  const { bytes, warnings } = await writeFile(partOf('Tee', tee), 'step');
  expect(warnings).toEqual([]);
  const { part } = await readFile('tee.step', bytes);
  const { report } = buildHistory(part.history, part.files);
  expect(report).toMatchObject({ valid: true, counts: { solids: 1 } });
  // Two cylinders, less half of their common solid. The fillet adds a thousandth.
  expectNear(report.volume, Math.PI * 100 * 90 - 8000 / 3, 2e-3);
});

describe.each([
  ['step', /STEP file does not match.* 0 closed solids instead of 1/],
  ['stl', /not watertight: it has a hole near \(/],
])('as %s', (format, warning) => {
  it('a block has no warning', async () => {
    expect((await writeFile(partOf('Block', historyOf(...block())), format)).warnings).toEqual([]);
  });

  it('a solid that lacks a face has one', async () => {
    const { warnings } = await writeFile(importedPart(openBox), format);
    expect(warnings).toContainEqual(expect.stringMatching(warning));
  });
});

it('warns of a file that reads back to another volume, or not at all', () => {
  using _scope = new Scope();
  const written = [boxBetween([0, 0, 0], [10, 10, 10])];
  expect(readBackWarning('STEP', written, () => ok([boxBetween([0, 0, 0], [10, 10, 9.9])]))).toMatch(
    /990 mm³ instead of 1000/,
  );
  expect(readBackWarning('STEP', written, () => fail('Damaged.'))).toMatch(/cannot be read/);
});

it('warns that STEP cannot store a hole that is tangent to the outline', async () => {
  const plate = historyOf(
    feature('box', 'plate', { length: 60, width: 40, height: 4 }),
    feature('cylinder', 'hole', { radius: 5, height: 4, y: 15, operation: 'cut' }),
  );
  const { warnings } = await writeFile(partOf('Plate', plate), 'step');
  expect(warnings).toEqual([expect.stringContaining('touches itself along a line near (0, 20, 2)')]);
});
