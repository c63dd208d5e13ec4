import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { catiaDialect } from '../../../../kernel-worker/formats/catia/write.ts';
import { catiaFields } from '../../../../kernel-worker/formats/catia/writing/fields.ts';
import { MacroBuilder } from '../../../../kernel-worker/formats/common/commands/macro-builder.ts';
import { translate } from '../../../../kernel-worker/formats/common/commands/translate.ts';
import { lost } from '../../../../kernel-worker/formats/common/field-table.ts';
import { freecadFields } from '../../../../kernel-worker/formats/freecad/writing/fields.ts';
import { neutralFields } from '../../../../kernel-worker/formats/neutral/fields.ts';
import { solidworksFields } from '../../../../kernel-worker/formats/solidworks/fields.ts';
import { step112Fields } from '../../../../kernel-worker/formats/step112/fields.ts';
import { featureTypes, readFeature } from '../../../../shared/history/feature.ts';
import {
  block,
  circle,
  datum,
  edge,
  face,
  feature,
  historyOf,
  originAxis,
  originPlane,
  picked,
  sketchOn,
} from '../../../support/generators/histories.ts';
import { buildHistory, regenerator } from '../../../support/harnesses/build.ts';
import { macroOf } from '../../../support/harnesses/exchange.ts';

const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));
const tables = {
  catia: catiaFields,
  freecad: freecadFields,
  neutral: neutralFields,
  solidworks: solidworksFields,
  step112: step112Fields,
};

const withExtrudeMarks = (marks) => ({ ...catiaFields, extrude: { ...catiaFields.extrude, ...marks } });
const pad = (fields) => feature('extrude', 'pad', { sketch: 'base', depth: 10, ...fields });

function reportOn(stored, table) {
  const out = new MacroBuilder(table);
  out.feature(stored, () => {});
  const [{ fidelity, note }] = out.finish().translations;
  return note ? `${fidelity}: ${note}` : fidelity;
}

async function translationOf(id, features, format, variables = {}) {
  const { translations } = await macroOf({ ...historyOf(...features), variables }, format);
  return translations.find((each) => each.id === id);
}

describe('a field that is marked lost', () => {
  it('is reported when it differs from its default and the feature uses it', () => {
    const table = withExtrudeMarks(lost('backDepth'));
    expect(reportOn(pad({ extent: 'twoSided', backDepth: 3 }), table)).toMatch(
      /^approximated: .*"Second depth"/,
    );
    expect(reportOn(pad({ extent: 'twoSided' }), table)).toBe('editable');
    expect(reportOn(pad({ backDepth: 3 }), table)).toBe('editable');
  });

  it('may be one value of a choice', () => {
    const table = withExtrudeMarks({ extent: { ...catiaFields.extrude.extent, ...lost('symmetric') } });
    expect(reportOn(pad({ extent: 'symmetric' }), table)).toMatch(/^approximated: .*"Extent: Symmetric"/);
    expect(reportOn(pad({ extent: 'twoSided' }), table)).toBe('editable');
  });

  it('is left out of the commands, so that the report gives the change of volume', () => {
    const history = historyOf(block(10, 10)[0], pad({ extent: 'twoSided', backDepth: 3 }));
    const source = { history, files: {}, name: 'Part', traces: buildHistory(history).traces, regenerator };
    const { steps } = translate(source, { ...catiaDialect, fields: withExtrudeMarks(lost('backDepth')) });
    expect(steps[1].remarks).toEqual([
      { fidelity: 'approximated', note: expect.stringContaining('-300 mm³') },
    ]);
  });
});

describe.each(Object.entries(tables))('the field table of %s', (format, table) => {
  it('names only fields that exist', () => {
    for (const [type, { fields }] of Object.entries(featureTypes))
      expect(Object.keys(table[type]).toSorted(), type).toEqual(Object.keys(fields).toSorted());
  });

  it('reports a field from a newer version as lost', async () => {
    const [base, known] = block();
    const { fidelity, note } = await translationOf(
      'pad',
      [base, readFeature('pad', { ...known, fromLater: 5 })],
      format,
    );
    expect({ fidelity, note }).toEqual({
      fidelity: 'approximated',
      note: expect.stringContaining('"fromLater"'),
    });
  });

  it('decides what is said of names and label positions', async () => {
    const size = { kind: 'radius', a: { curve: 'c' }, value: 4, labelAt: [9, 9] };
    const sketch = sketchOn('XY', 'base', { c: { ...circle(0, 0, 4), name: 'Rim' } }, { size });
    const { note = '' } = await translationOf('base', [sketch], format);
    expect(note.includes('labels')).toBe(format !== 'step112');
    expect(note.includes('names')).toBe(format !== 'step112' && format !== 'neutral');
  });
});

it.each(['catia', 'solidworks'])(
  'calls an extended edge frozen in %s, also if it is then thickened',
  async (format) => {
    const elements = picked(edge(face('pad', 'end'), face('pad', 'side', 'l0')));
    const features = [
      ...block(),
      feature('extend', 'flap', { elements, direction: originAxis('Z'), distance: 15 }),
      feature('thicken', 'wall', { body: 'flap', thickness: 2 }),
    ];
    expect(await translationOf('flap', features, format)).toMatchObject({ fidelity: 'frozen' });
  },
);

it.each([
  ['a second depth of zero', pad({ extent: 'twoSided', backDepth: 'a - 1' })],
  [
    'a top radius that makes a cylinder',
    feature('cone', 'pad', { radius: 5, topRadius: 'a + 4', height: 9 }),
  ],
  [
    'a top radius that makes a point',
    feature('pyramid', 'pad', { radius: 5, topRadius: 'a - 1', height: 9 }),
  ],
  [
    'a count of one',
    pad(),
    feature('linearPattern', 'row', { direction: originAxis('X'), count: 'a', distance: 9 }),
  ],
])('says that FreeCAD loses the formula of %s, and of no other value', async (_, ...features) => {
  const report = (a) => translationOf(features.at(-1).id, [block()[0], ...features], 'freecad', { a });
  expect(await report(1)).toMatchObject({
    fidelity: 'approximated',
    note: expect.stringContaining('Formulas'),
  });
  expect(await report(2)).toMatchObject({ fidelity: 'editable' });
});

it('says that a draft in neutral XML does not follow an offset plane', async () => {
  const draftFrom = (neutral) => [
    ...block(),
    feature('datumPlane', 'level', { base: originPlane('XY'), distance: 5 }),
    feature('draft', 'taper', { faces: picked(face('pad', 'side', 'l1')), neutral }),
  ];
  expect((await translationOf('taper', draftFrom(datum('level')), 'neutral')).fidelity).toBe('approximated');
  expect((await translationOf('taper', draftFrom(originPlane('XY')), 'neutral')).fidelity).toBe('editable');
});

it('makes the compiler name every table that lacks a new field or a new value of a choice', () => {
  const copy = mkdtempSync(join(tmpdir(), 'inksolid-fields-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const tableFiles = ['kernel-worker/formats/**/fields.ts'];
  for (const path of ['shared', 'package.json', 'kernel-worker/formats'])
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  writeFileSync(
    join(copy, 'tsconfig.json'),
    JSON.stringify({ extends: join(ROOT, 'tsconfig.json'), include: tableFiles }),
  );
  const insertAfter = (file, anchor, text) => {
    const path = join(copy, 'shared/history/features', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(anchor, anchor + text));
  };
  insertAfter('details.ts', "'Fillet', {", "trialField: f.toggle('Trial'),");
  insertAfter('sweeps.ts', "f.choice('Extent', {", "trialValue: 'Trial',");
  insertAfter('sketch.ts', 'const dimension = {', 'trialFlag: z.boolean().optional(),');
  const { stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), ['--pretty', 'false'], {
    cwd: copy,
    encoding: 'utf8',
  });
  for (const trial of ['trialField', 'trialValue', 'trialFlag']) {
    const errors = stdout.split(/\n(?=\S)/).filter((error) => error.includes(trial));
    expect(
      errors.map((error) => error.split('/')[2]),
      trial,
    ).toEqual(Object.keys(tables));
  }
});
