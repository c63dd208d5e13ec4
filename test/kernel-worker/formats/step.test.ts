import { beforeAll, describe, expect, it } from 'vitest';
import { partOf } from '../../../shared/history/history.ts';
import { InputError } from '../../../shared/result.ts';
import { decodeText } from '../../../shared/text.ts';
import { buildHistory } from '../../support/harnesses/build.ts';
import { readFile, roundTrip, writeFile } from '../../support/harnesses/exchange.ts';
import { examples } from '../../support/generators/freecad-cases.ts';
import { readWithFreeCAD } from '../../support/oracles/freecad.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  historyOf,
  picked,
  sketchOn,
} from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const mixed = (name) =>
  partOf('Mixed', {
    ...historyOf(
      ...block(),
      sketchOn('XY', 'disc', { c: circle(200, 0, 5) }),
      feature('sheet', 'skin', { sketch: 'disc' }),
      sketchOn('YZ', 'stroke', { l: { kind: 'line', start: [0, 50], end: [30, 90] } }),
      feature('wire', 'aerial', { sketch: 'stroke' }),
    ),
    bodies: { pad: { name, color: '#3366cc' }, skin: { color: '#ff0000' } },
  });

/** A prism with its base rounded and then shelled, which leaves offset surfaces inside. */
const bowl = (id, outline, radius) => [
  sketchOn('XY', `${id}-outline`, { c: outline }),
  feature('extrude', id, { sketch: `${id}-outline`, depth: 20, operation: 'new' }),
  feature('fillet', `${id}-base`, { edges: picked(edge(face(id, 'side', 'c'), face(id, 'start'))), radius }),
  feature('shell', `${id}-wall`, { faces: picked(face(id, 'end')), thickness: 1 }),
];

const oval = bowl('oval', { kind: 'ellipse', center: [80, 0], major: [30, 0], minorRadius: 20 }, 4);
/** Its sections are parallel curves of the ellipse, whose areas Steiner's formula gives. This is their integral. */
const OVAL_VOLUME = 4600.3746;
/** FreeCAD's own integration of that shape comes out 0.6 mm³ low. */
const FREECAD_OVAL_ERROR = 0.7;

const bowls = partOf(
  'Bowls',
  historyOf(...bowl('half', circle(0, 0, 10), 5), ...bowl('deep', circle(30, 0, 10), 7), ...oval),
);

function expectSameMeasures(theirs, { volume, area, counts, features }, ovalError = FREECAD_OVAL_ERROR) {
  expect(features.filter(({ status }) => status === 'error')).toEqual([]);
  expect(theirs).toMatchObject({ valid: true, solids: counts.solids });
  const allowance = features.some(({ id }) => id === 'oval') ? ovalError : 0;
  expect(Math.abs(theirs.volume - volume)).toBeLessThan(5e-6 * volume + allowance);
  expect(theirs.area / area).toBeCloseTo(1, 5);
}

function expectMixed({ history, files }, name) {
  const built = buildHistory(history, files);
  expect(built.bodies.map(({ kind, name: given, style }) => [kind, given, style.color])).toEqual([
    ['solid', name, '#3366cc'],
    ['sheet', 'skin', '#ff0000'],
    ['wire', 'aerial', undefined],
  ]);
  expect(built.report.volume / 120_000).toBeCloseTo(1, 7);
  expect(built.report.area / (18_400 + 25 * Math.PI)).toBeCloseTo(1, 7);
}

describe('STEP', () => {
  it('keeps solids, sheets and wires with their names and colours', async () => {
    const name = "판 'one' \\ $& ;\n#1";
    expectMixed((await roundTrip(mixed(name), 'step')).part, name);
  });

  it('keeps the volume of a shelled oval', async () => {
    const { history, files } = (await roundTrip(partOf('Oval', historyOf(...oval)), 'step')).part;
    expect(buildHistory(history, files).report.volume).toBeCloseTo(OVAL_VOLUME, 3);
  });

  it('is in the unit of the part, whatever was exported before', async () => {
    const inches = await writeFile({ ...mixed('Plate'), units: 'in' }, 'step');
    const millimetres = await writeFile(mixed('Plate'), 'step');
    expect(decodeText(inches.bytes)).toContain("'INCH'");
    expect(decodeText(millimetres.bytes)).not.toContain('INCH');
    expectMixed((await readFile('part.step', inches.bytes)).part, 'Plate');
  });

  it('reads the same as Windows saves it', async () => {
    const text = decodeText((await writeFile(mixed('Plate'), 'step')).bytes).replaceAll('\n', '\r\n');
    expectMixed((await readFile('PART.STP', Buffer.from(`\uFEFF${text}`, 'utf16le'))).part, 'Plate');
  });

  it('gives a part or a clear error when it is cut short or loses records', async () => {
    const text = decodeText((await writeFile(mixed('Plate'), 'step')).bytes);
    await expect(readFile('part.step', text.slice(0, text.length / 2))).rejects.toThrow(/Line \d+/);
    const random = seededRandom(3);
    for (let round = 0; round < 15; round++) {
      const holed = text.replace(/^#\d+ = [^;]*;/gm, (record) => (random.chance(0.01) ? '' : record));
      const outcome = await readFile('part.step', holed).catch((error) => error);
      expect(outcome.part ?? outcome).toSatisfy((each) => each instanceof InputError || 'history' in each);
    }
  });

  it.skipIf(!findTool('freecad'))(
    'gives FreeCAD each example and shelled fillets with our measures',
    async () => {
      const parts = [...(await examples()).map(({ part }) => part), bowls, { ...mixed('판'), units: 'in' }];
      const exported = [];
      for (const part of parts) exported.push(await writeFile(part, 'step'));
      const read = await readWithFreeCAD(
        exported.map(({ bytes }, index) => ({
          bytes,
          extension: 'step',
          labels: index === parts.length - 1,
        })),
      );
      for (const [index, { report }] of exported.entries()) expectSameMeasures(read[index], report);
      expect(exported.flatMap(({ warnings }) => warnings)).toEqual([]);
      expect(read.at(-1).labels).toContain('판');
      expect(read.at(-1).wireLength).toBeCloseTo(50, 6);
    },
  );
});

describe('IGES', () => {
  // Each file costs a load of the full kernel, so one has everything.
  let written;
  beforeAll(async () => {
    const { history } = mixed('Plaque supérieure');
    const features = [...history.features, ...bowls.history.features];
    written = await writeFile({ ...partOf('All', { ...history, features }), units: 'in' }, 'iges');
  });

  it('keeps solids, sheets and wires with their names, colours and size', async () => {
    expect(written.warnings).toEqual([]);
    expect(decodeText(written.bytes)).toContain('INCH');
    const { history, files } = (await readFile('part.igs', written.bytes)).part;
    const { bodies, report } = buildHistory(history, files);
    expect(bodies.map(({ kind, name, style }) => [kind, name, style.color])).toEqual(
      expect.arrayContaining([
        ['solid', 'Plaque superieure', '#3366cc'],
        ['sheet', 'skin', '#ff0000'],
        ['wire', 'aerial', undefined],
      ]),
    );
    expectSameMeasures({ ...report, ...report.counts }, written.report, 0);
  });

  it.skipIf(!findTool('freecad'))('gives FreeCAD the same measures', async () => {
    const [read] = await readWithFreeCAD([{ bytes: written.bytes, extension: 'igs' }]);
    expectSameMeasures(read, written.report);
    expect(read.wireLength).toBeCloseTo(50, 5);
  });

  it('refuses other text, and a file that is cut short', async () => {
    await expect(readFile('part.igs', 'solid cube')).rejects.toThrow(/not an IGES file/);
    await expect(readFile('part.igs', `${' '.repeat(72)}G      1\n`)).rejects.toThrow(/cut short/);
  });
});
