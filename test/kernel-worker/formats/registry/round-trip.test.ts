import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it } from 'vitest';
import { partOf } from '../../../../shared/history/history.ts';
import { readPartFile } from '../../../../shared/history/part-file.ts';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { edited, macroOf, roundTrip } from '../../../support/harnesses/exchange.ts';
import { block, circle, feature, historyOf, sketchOn } from '../../../support/generators/histories.ts';
import { randomHistory } from '../../../support/generators/random-history.ts';
import { freeform, parametric, samples } from '../samples.ts';

const FORMATS = ['neutral', 'step112', 'catia'];
/** The benchmark has a hundred, and every example. */
const RANDOM_SEEDS = [0, 1];
const EXAMPLES = new URL('../../../../examples/', import.meta.url);

const faultsOf = ({ report }) => report.features.filter(({ status }) => status === 'error');
const worst = (translations, fidelity) => translations.filter((each) => each.fidelity === fidelity);

function expectSameShape(history, original) {
  const [back, expected] = [buildHistory(history), buildHistory(original)];
  expect([...faultsOf(expected), ...faultsOf(back)]).toEqual([]);
  expect(back.report.volume / expected.report.volume).toBeCloseTo(1, 6);
  expect(back.report.area / expected.report.area).toBeCloseTo(1, 6);
  const corners = expected.report.bounds.flat().map((value) => expect.closeTo(value, 3));
  expect(back.report.bounds.flat()).toEqual(corners);
}

// The kernel never yields, so without this the runner hears nothing until the file ends.
afterEach(() => new Promise((resolve) => setTimeout(resolve)));

describe.each([...FORMATS, 'solidworks'])('the account of a %s macro', (format) => {
  it('gives each feature its own lines', async () => {
    const { text, lines } = await macroOf(historyOf(...block(100, 60, 23.5)), format);
    const linesOf = (id) =>
      text
        .split('\n')
        .slice(lines[id][0] - 1, lines[id][1])
        .join('\n');
    expect(lines.base[1]).toBeLessThan(lines.pad[0]);
    expect(linesOf('pad')).toContain('23.5');
    expect(linesOf('base')).not.toContain('23.5');
  });
});

// The command file leaves nothing out.
describe.each(['neutral', 'catia', 'solidworks'])('the losses of a %s macro', (format) => {
  it('names what is left out, and what that does to the volume', async () => {
    const history = historyOf(
      ...block(),
      feature('box', 'spare', { length: 5, width: 5, height: 50, suppressed: true }),
      feature('extrude', 'orphan', { sketch: 'gone', depth: 5 }),
      sketchOn('XY', 'disc', { c: circle(50, 30, 20) }),
      feature('extrude', 'core', { sketch: 'disc', depth: 30, operation: 'new' }),
      feature('partition', 'trim', { body: 'pad', tools: { core: 'core' } }),
    );
    const { translations } = await macroOf(history, format);
    expect(worst(translations, 'unsupported').map(({ name }) => name)).toEqual(['spare', 'orphan', 'trim']);
    expect(translations.at(-1).note).toContain(`${Math.floor(Math.PI * 400 * 30)}.`);
  });
});

describe('the command file', () => {
  const fixture = readPartFile(
    readFileSync(new URL('../../../fixtures/version-1.inksolid', import.meta.url), 'utf8'),
  );

  it('keeps every field of every type of feature, with variables, styles and files', async () => {
    const features = fixture.history.features.filter(({ type }) => type !== 'broken');
    const { part } = await roundTrip(
      partOf(fixture.name, { ...fixture.history, features }, fixture.files),
      'step112',
    );
    // Sketches come back as they were solved, and picks with where they were found and what they met.
    const settled = (key, value) =>
      ['at', 'beside', 'span', 'frame', 'curves'].includes(key) ? undefined : value;
    const plain = (history) => JSON.parse(JSON.stringify(history, settled));
    expect(plain(part.history)).toEqual(plain({ ...fixture.history, features }));
    expect(part.name).toBe(fixture.name);
    expect(part.files).toEqual(fixture.files);
  });
});

describe('variables', () => {
  const withVariables = (history, values) => ({ ...history, variables: { ...history.variables, ...values } });
  const unbound = (translations) =>
    translations.filter(({ note }) => /current values/.test(note)).map(({ id }) => id);

  it('drive the same sizes after a trip through CATIA', async () => {
    const { part, written, warnings } = await roundTrip(parametric, 'catia');
    expect([unbound(written), warnings]).toEqual([[], []]);
    const values = { width: 90, tall: 24, slope: 25 };
    expectSameShape(withVariables(part.history, values), withVariables(parametric, values));
  });

  it('are equations in SolidWorks, each after those that it uses', async () => {
    const { text, translations } = await macroOf(parametric, 'solidworks');
    expect(text).toMatch(/AddEquation """tall"" = 20"[^]*AddEquation """rim"" = \(""tall"" - 12.7\) \/ 4"/);
    expect(text).toContain('Drive lastSize, 80 * MM, """width"" * 1mm"');
    expect(text).toContain('Drive made.Item("f2").Parameter("D1"), 20 * MM, """tall"" * 1mm"');
    expect(unbound(translations)).toEqual([]);
  });

  it('are reported as lost in neutral XML', async () => {
    const { translations } = await macroOf(parametric, 'neutral');
    expect(unbound(translations)).toEqual(parametric.features.map(({ id }) => id));
  });
});

describe.each(FORMATS)('through %s and back', (format) => {
  it.each(Object.keys(samples))('keeps the shape of %s', async (name) => {
    const { part, written, warnings } = await roundTrip(samples[name], format);
    expect([...worst(written, 'unsupported'), ...warnings]).toEqual([]);
    expect(written.map(({ id }) => id)).toEqual(samples[name].features.map(({ id }) => id));
    expectSameShape(part.history, samples[name]);
  });

  it.each([
    ['blends on blends and on one of two edges', { 'pad.depth': 31, 'round.radius': 11, 'groove.depth': 5 }],
    ['revolutions', { 'pad.angle': 250 }],
    ['patterns and a mirror of features', { 'bolt.radius': 2.5, 'crown.count': 2 }],
  ])('lets %s be edited as before', async (name, edits) => {
    const history = samples[name];
    const { part } = await roundTrip(history, format);
    expectSameShape(edited(part.history, edits), edited(history, edits));
  });

  it.each(RANDOM_SEEDS)('keeps the shape of random history %i', async (seed) => {
    const { history } = randomHistory(seed);
    expectSameShape((await roundTrip(history, format)).part.history, history);
  });

  it.each(['flange.inksolid', 'spring.inksolid'])('keeps %s, or says what it loses', async (file) => {
    const original = readPartFile(readFileSync(new URL(file, EXAMPLES), 'utf8'));
    const { part, written } = await roundTrip(original, format);
    const ratio =
      buildHistory(part.history, part.files).report.volume /
      buildHistory(original.history, original.files).report.volume;
    const admitsChange = written.some(({ note }) => note?.includes('changes the volume'));
    expect(Math.abs(ratio - 1) > 1e-6).toBe(admitsChange);
  });

  it('keeps splines and ellipses, or comes close and says so', async () => {
    const { part, written } = await roundTrip(freeform, format);
    const ratio = buildHistory(part.history).report.volume / buildHistory(freeform).report.volume;
    expect(ratio).toBeCloseTo(1, format === 'step112' ? 9 : 3);
    expect(written[0].fidelity).toBe(format === 'step112' ? 'editable' : 'approximated');
  });

  it('takes a part with no features', async () => {
    const { text, translations } = await macroOf(historyOf(), format);
    expect(text).not.toBe('');
    expect(translations).toEqual([]);
  });
});
