import { afterEach, describe, expect, it } from 'vitest';
import { range } from '../../../../shared/collections.ts';
import { limits } from '../../../../shared/limits.ts';
import { buildHistory, expectNear } from '../../../support/harnesses/build.ts';
import { edited, roundTrip } from '../../../support/harnesses/exchange.ts';
import {
  block,
  face,
  feature,
  historyOf,
  originAxis,
  originPlane,
  picked,
  rectangle,
  sketchOn,
} from '../../../support/generators/histories.ts';
import { macroFor, programOf, writtenAs } from './programs.ts';
import { drivenParts, parts } from './samples.ts';

const reportOf = ({ history, files }) => buildHistory(history, files).report;
const withVariables = (part, values) => ({
  ...part,
  history: { ...part.history, variables: { ...part.history.variables, ...values } },
});
const notesOn = ({ translations }, pattern) =>
  translations.filter(({ note }) => pattern.test(note)).map(({ id }) => id);

/** The commands that a writer is given, as a part of their own. */
function rewritten(part, format) {
  const { built, files } = programOf(part, format);
  return { history: { ...part.history, features: built.traces.map(({ stored }) => stored) }, files };
}

function expectSameShape(part, original) {
  const [actual, expected] = [reportOf(part), reportOf(original)];
  expect([...actual.features, ...expected.features].filter(({ status }) => status === 'error')).toEqual([]);
  expectNear(actual.volume, expected.volume, 1e-6);
  expectNear(actual.area, expected.area, 1e-6);
  expect(actual.counts.solids).toBe(expected.counts.solids);
  expect(actual.bounds.flat()).toEqual(expected.bounds.flat().map((value) => expect.closeTo(value, 2)));
}

// The kernel never yields, so without this the runner hears nothing until the file ends.
afterEach(() => new Promise((resolve) => setTimeout(resolve)));

describe.each(Object.keys(parts))('a part with %s', (name) => {
  it('keeps its shape in the commands for SolidWorks', async () => {
    const { translations } = await writtenAs(name, 'solidworks');
    expect(translations.filter(({ fidelity }) => fidelity === 'unsupported')).toEqual([]);
    expectSameShape(rewritten(parts[name], 'solidworks'), parts[name]);
  });

  it('keeps its shape through CATScript and back', async () => {
    const { part, written, warnings } = await roundTrip(parts[name], 'catia');
    expect([...written.filter(({ fidelity }) => fidelity === 'unsupported'), ...warnings]).toEqual([]);
    expectSameShape(part, parts[name]);
  });
});

describe.each(Object.keys(drivenParts))('the formulas of %s', (name) => {
  const { changed, ...part } = drivenParts[name];

  it('are all bound in CATIA, and drive the part that is read back', async () => {
    expect(notesOn(await writtenAs(name, 'catia'), /current values/)).toEqual([]);
    const back = (await roundTrip(part.history, 'catia')).part;
    expectSameShape(withVariables(back, changed), withVariables(part, changed));
  });

  it('drive the commands for SolidWorks, which binds all but those of a move', async () => {
    expect(notesOn(await writtenAs(name, 'solidworks'), /current values/)).toEqual(
      name === 'a move' ? ['place'] : [],
    );
    expectSameShape(withVariables(rewritten(part, 'solidworks'), changed), withVariables(part, changed));
  });
});

describe('neutral XML', () => {
  it.each([
    'intersections',
    'a body that is turned and shifted',
    'patterns of a body',
    'a thickened sheet and a rod',
  ])('spells out %s exactly', async (name) =>
    expectSameShape((await roundTrip(parts[name], 'neutral')).part, parts[name]),
  );

  it('mirrors a body whose drafted face runs on into its image', async () => {
    const taper = feature('draft', 'taper', {
      faces: picked(face('pad', 'side', 'l2')),
      neutral: originPlane('XY'),
    });
    const history = historyOf(...block(), taper, feature('mirror', 'twin', { plane: originPlane('YZ') }));
    expectSameShape((await roundTrip(history, 'neutral')).part, { history });
  });

  it('leaves a moved body editable', async () => {
    const { history } = parts['a body that is turned and shifted'];
    const back = (await roundTrip(history, 'neutral')).part.history;
    const edits = { 'pad.depth': 26, 'pocket.depth': 9 };
    expectSameShape({ history: edited(back, edits) }, { history: edited(history, edits) });
  });

  it('refuses to move a body from under a later use of its sketch', async () => {
    const again = feature('extrude', 'again', { sketch: 'base', depth: 3, reversed: true });
    const history = historyOf(...block(), feature('move', 'lift', { z: 5 }), again);
    expect(notesOn(await macroFor({ history }, 'neutral'), /cannot move/)).toEqual(['lift']);
  });

  it('comes close to a helix, and says that it differs', async () => {
    const { part, written } = await roundTrip(parts.helices, 'neutral');
    expectNear(reportOf(part).volume, Math.PI * 1.5 ** 2 * 2 * Math.PI * 12 * 1.25, 1e-3);
    expect(reportOf(part).bounds.flat()).toEqual(
      reportOf(parts.helices)
        .bounds.flat()
        .map((at) => expect.closeTo(at, 1)),
    );
    expect(written.at(-1).fidelity).toBe('approximated');
  });

  it('keeps the volume of a pyramid whose point it cuts off', async () => {
    const history = historyOf(feature('pyramid', 'tip', { sides: 4, radius: 10, height: 12 }));
    const { part, written } = await roundTrip(history, 'neutral');
    expectNear(reportOf(part).volume, (200 * 12) / 3, 1e-6);
    expect(written[0].note).toContain('Its tip is cut off');
  });

  it('refuses a helix of too many turns, and what has no history', async () => {
    const coil = feature('helix', 'coil', { sketch: 'wire', axis: originAxis('Z'), pitch: 3, turns: 21 });
    const history = historyOf(sketchOn('ZX', 'wire', rectangle(0, 10, 1, 1)), coil);
    expect(notesOn(await macroFor({ history }, 'neutral'), /Export STEP/)).toEqual(['coil']);
    expect(notesOn(await writtenAs('an imported solid', 'neutral'), /Export STEP/)).toEqual(['stock']);
  });
});

it('declares a long chain of variables, each after the one that it uses', async () => {
  const chain = range(limits.variables).map((index) => [`v${index}`, `(v${index + 1} + 1) * 2 / 2 - 1`]);
  const variables = { ...Object.fromEntries(chain), [chain.at(-1)[0]]: 5 };
  const { text } = await macroFor({ history: { ...historyOf(...block()), variables } }, 'catia');
  const declared = [...text.matchAll(/Rename "(\w+)"/g)].map(([, name]) => name);
  expect(declared).toEqual(Object.keys(variables).toReversed());
});

it('writes an imported solid the same each time, so that a live macro stays still', async () => {
  const [first, second] = [
    await writtenAs('an imported solid', 'catia'),
    await macroFor(parts['an imported solid'], 'catia'),
  ];
  expect(second.text).toBe(first.text);
  expect(first.translations[0].fidelity).toBe('frozen');
});
