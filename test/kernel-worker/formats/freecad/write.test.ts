import { beforeAll, describe, expect, it } from 'vitest';
import { DRAWN_PARTS, drawnPart } from '../../../support/generators/drawn-parts.ts';
import { featureCases } from '../../../support/generators/freecad-cases.ts';
import { hardCases } from '../../../support/generators/freecad-hard-cases.ts';
import { macroOf, proveInFreeCAD } from '../../../support/oracles/freecad-proof.ts';
import { runMacros } from '../../../support/oracles/freecad.ts';
import {
  block,
  datum,
  edge,
  face,
  feature,
  historyOf,
  ids,
  originPlane,
  picked,
  pocket,
  rectangle,
} from '../../../support/generators/histories.ts';
import { randomHistory } from '../../../support/generators/random-history.ts';
import { findTool } from '../../../support/harnesses/tools.ts';

/** The benchmark has the examples, and a hundred of these. */
const SEEDS = [0, 1, 2];

const cases = {
  ...featureCases,
  ...hardCases,
  ...Object.fromEntries(DRAWN_PARTS.map((name) => [name, drawnPart(name)])),
  'a spline beside a loft': randomHistory(51),
  ...Object.fromEntries(SEEDS.map((seed) => [`random history ${seed}`, randomHistory(seed)])),
};

describe.skipIf(!findTool('freecad'))('in FreeCAD', () => {
  const outcomes = new Map();
  beforeAll(async () => {
    const proven = await proveInFreeCAD(Object.values(cases));
    for (const [index, name] of Object.keys(cases).entries()) outcomes.set(name, proven[index]);
  }, 600_000);

  it.each(Object.keys(cases))('%s has our volume, also when edited and when imported again', (name) => {
    const { macro, ours, faults, back } = outcomes.get(name);
    expect(ours.features.filter(({ status }) => status === 'error')).toEqual([]);
    expect(Object.values(faults).filter(Boolean)).toEqual([]);
    expect(
      [...macro.translations, ...back.translations].filter(({ fidelity }) => fidelity === 'frozen'),
    ).toEqual([]);
  });

  it('where FreeCAD measures two cylinders poorly, our volume is that of the closed form', () => {
    // The volume between the drum's middle plane and its wall, over the circle, by the midpoint rule.
    const steps = 1000;
    const column = Array.from({ length: steps }, (_, index) => ((index + 0.5) * Math.PI) / steps)
      .map((angle) => Math.sqrt(20 ** 2 - (3 + 6 * Math.cos(angle)) ** 2) * 2 * (6 * Math.sin(angle)) ** 2)
      .reduce((sum, strip) => sum + (strip * Math.PI) / steps, 0);
    const drum = Math.PI * 20 ** 2 * 60;
    expect(outcomes.get('a cut up to a cylinder').ours.volume).toBeCloseTo(drum - column, 4);
    expect(outcomes.get('a pad up to a cylinder').ours.volume).toBeCloseTo(
      drum + Math.PI * 36 * 40 - column,
      4,
    );
  });

  it('a part is one body of sketches and features, under our names', () => {
    const { run, back } = outcomes.get('a hole and a fillet that follow the pad');
    const tree = run.objects.filter(({ type }) => !type.startsWith('App::'));
    expect(tree.map(({ label, type }) => `${label} ${type}`)).toEqual([
      'Body 1 PartDesign::Body',
      'base Sketcher::SketchObject',
      'pad PartDesign::Pad',
      'spot Sketcher::SketchObject',
      'hole PartDesign::Pocket',
      'round PartDesign::Fillet',
    ]);
    expect(back.translations.map(({ name, fidelity }) => [name, fidelity])).toEqual(
      ['base', 'pad', 'spot', 'hole', 'round'].map((name) => [name, 'editable']),
    );
  });

  it('pads a drawn sketch itself when the picked regions are all of it, and keeps a drawn spline exact', () => {
    const labels = outcomes.get('a plate drawn round a hole').run.objects.map(({ label }) => label);
    expect(labels.filter((label) => label.includes('Extrude'))).toEqual(['Extrude 1']);
    const { part, translations } = outcomes.get('a drawn bean').back;
    expect(translations.filter(({ note }) => note)).toEqual([]);
    const curves = part.history.features.flatMap((each) => Object.values(each.curves ?? {}));
    expect(curves.map(({ kind }) => kind)).toEqual(['spline']);
  });

  it('a pyramid comes back editable', () => {
    const { back, faults } = outcomes.get('a pyramid and a frustum');
    expect(back.part.history.features.filter(({ type }) => type === 'pyramid')).toHaveLength(2);
    expect(faults.importedEdit).toBeUndefined();
  });

  it('names stay text, and variables work whatever they are called', async () => {
    const names = ['"); raise SystemExit #\\', "두께\n'''\u2028{0}%s"];
    const [base, pad] = block();
    const history = {
      ...historyOf(
        { ...base, name: names[0] },
        { ...pad, name: names[1], depth: 'max(h; 두께) + A1 / 2 - floor(tenths / 0.1) + ceil(2 mm)' },
      ),
      variables: { h: 4, tenths: 0.3, 두께: '0.5 in', A1: 'sqrt(h) * cos(60) * 2', unusable: '1 / 0' },
    };
    const [run] = await runMacros([{ macro: macroOf(history).text, edit: { variable: 'h', value: 25 } }]);
    expect(run.errors).toEqual([]);
    expect(run.objects.map(({ label }) => label)).toEqual(expect.arrayContaining(names));
    expect(run.volume).toBeCloseTo(6000 * 12.7, 6);
    expect(run.edited.volume).toBeCloseTo(6000 * 26.5, 6);
  });

  it('what FreeCAD cannot express is carried frozen, built on, and counted once when it is read again', async () => {
    const history = historyOf(
      ...block(),
      feature('fillet', 'round', {
        edges: picked(edge(face('pad', 'side', 'l0'), face('pad', 'side', 'l1'))),
        radius: 4,
      }),
      ...pocket('gap', rectangle(40, -5, 10, 70), 40),
      feature('datumPlane', 'middle', { base: originPlane('ZX'), distance: 30 }),
      feature('mirror', 'both', { features: ids('round'), plane: datum('middle') }),
      feature('cylinder', 'post', { radius: 4, height: 30, x: 70, y: 30 }),
    );
    const [{ macro, faults }] = await proveInFreeCAD([{ history }]);
    const losses = macro.translations.filter(({ fidelity }) => fidelity !== 'editable');
    expect(losses).toMatchObject([{ name: 'both', fidelity: 'frozen' }]);
    expect([faults.run, faults.import]).toEqual([undefined, undefined]);
  });
});

it('reports suppressed and failed features, and knows the lines of each', () => {
  const edges = picked(edge(face('pad', 'end'), face('pad', 'side', 'l0')));
  const { text, lines, translations } = macroOf(
    historyOf(
      ...block(),
      feature('chamfer', 'off', { edges, length: 1, suppressed: true }),
      feature('extrude', 'lost', { sketch: 'gone', depth: 1 }),
    ),
  );
  expect(translations.slice(2)).toMatchObject([
    { name: 'off', fidelity: 'unsupported', note: expect.stringContaining('suppressed') },
    { name: 'lost', fidelity: 'unsupported', note: expect.stringContaining('does not build') },
  ]);
  expect(text.split('\n')[lines.pad[0] - 1]).toContain('"PartDesign::Pad", "pad"');
  expect(text).not.toContain('def arc(');
});
