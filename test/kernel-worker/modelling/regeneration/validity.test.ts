/** What a build does with a feature whose builder returns a faulty solid. */
import { describe, expect, it, vi } from 'vitest';
import { withPlacesInMessages } from '../../../../shared/protocol/report.ts';
import { blendedHollowCube, importedPart, openBox } from '../../../support/generators/faulty-solids.ts';
import { edge, face, feature, historyOf, picked } from '../../../support/generators/histories.ts';
import { expectNear, regenerator, reportOn } from '../../../support/harnesses/build.ts';

// The real builders avoid or repair the faults that they know, so a sphere whose id is a file's hash returns that file.
vi.mock('../../../../kernel-worker/modelling/features/builders.ts', async (original) => {
  const { buildFeature } = await original();
  return {
    buildFeature(given, context) {
      const file = Object.keys(context.files).find((hash) => given.id === `f${hash.slice(0, 8)}`);
      return buildFeature(file ? { ...given, type: 'imported', file, format: 'brep' } : given, context);
    },
  };
});

function fileOf(make) {
  const { files, history } = importedPart(make);
  const [imported] = history.features;
  const modelled = feature('sphere', `f${imported.file.slice(0, 8)}`, { radius: 1, operation: 'new' });
  return { files, modelled, imported };
}

const cube = (id, x) => feature('box', id, { length: 10, width: 10, height: 10, x, operation: 'new' });
const buildWith = (files, features, options = {}) =>
  regenerator.build({ history: historyOf(...features), files, ...options });
const statuses = ({ report }) => report.features.map(({ status }) => status);

describe('a feature whose faces cross', () => {
  it('is refused with its place, and the features around it are built', () => {
    const { files, modelled } = fileOf(() => blendedHollowCube('chamfer', 4));
    const built = buildWith(files, [cube('a', 50), modelled, cube('b', 80)]);
    expect(statuses(built)).toEqual(['ok', 'error', 'ok']);
    expect(built.report.valid).toBe(true);
    expectNear(built.report.volume, 2000);
    const { places } = built.model().remedies[modelled.id];
    // The plane of the chamfer.
    for (const [, y, z] of places) expect(z - y).toBeCloseTo(16);
    expect(withPlacesInMessages(built.report).features[1].message).toMatch(/intersect itself.* near \(\d/);
  });

  it('shows in a provisional build until a full build has refused it', () => {
    const { files, modelled } = fileOf(() => blendedHollowCube('chamfer', 5));
    const quick = () => buildWith(files, [modelled], { provisional: true });
    expect([quick().isProvisional, statuses(quick())]).toEqual([true, ['ok']]);
    expect(statuses(buildWith(files, [modelled]))).toEqual(['error']);
    expect([quick().isProvisional, statuses(quick())]).toEqual([false, ['error']]);
  });

  it('is kept if it is an import, which alone is blamed', () => {
    const { files, imported } = fileOf(() => blendedHollowCube('fillet', 6));
    const boss = feature('box', 'boss', { length: 4, width: 4, height: 4, x: 10, y: 10, z: 19.5 });
    const built = buildWith(files, [imported, boss]);
    expect(statuses(built)).toEqual(['warning', 'ok']);
    expect(built.report.valid).toBe(false);
    expect(reportOn(built, 'import').places.length).toBeGreaterThan(0);
  });
});

it('warns of a solid that touches itself, and does not call it valid', () => {
  const { files, modelled } = fileOf(() => blendedHollowCube('chamfer', 2));
  const built = buildWith(files, [modelled]);
  expect(built.report).toMatchObject({
    valid: false,
    features: [{ status: 'warning', message: expect.stringMatching(/touches itself/) }],
  });
  expectNear(built.report.volume, 20 ** 3 - 18 * 18 * 19 - 2 * 20);
});

describe('a solid that is not closed', () => {
  it('is refused as the result of a feature', () => {
    const { files, modelled } = fileOf(openBox);
    expect(reportOn(buildWith(files, [modelled]), modelled.id)).toMatchObject({
      status: 'error',
      message: expect.stringMatching(/not be a valid solid/),
    });
  });

  it('is kept as an import, and is not valid', () => {
    const { files, imported } = fileOf(openBox);
    expect(buildWith(files, [imported]).report).toMatchObject({
      valid: false,
      features: [{ status: 'warning' }],
    });
  });
});

it('marks a feature that hung at the edges that it picked', () => {
  const edges = picked(edge(face('a', 'end'), face('a', 'side', 'front')));
  const fillet = feature('fillet', 'it', { radius: 1, edges });
  const built = buildWith({}, [cube('a', 0), fillet], { barred: { it: 'It took too long.' } });
  expect(reportOn(built, 'it').places).toEqual([[0, -5, 10]]);
});
