import { describe, expect, it } from 'vitest';
import { solidMass } from '../../../../kernel-worker/occt/measure.ts';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { macroOf } from '../../../support/harnesses/exchange.ts';
import { block, feature, historyOf } from '../../../support/generators/histories.ts';
import { codeOf, methodCalls, procedureCalls, proceduresIn, selectionsIn } from './basic-code.ts';
import { everyPart, programOf, writtenAs } from './programs.ts';
import { catia, solidworks } from './signatures.ts';

/** Millimetres within which the macros look for a face or an edge. */
const SELECTION_REACH = 0.02;

const signatures = { catia, solidworks };
const BUILT_IN = new Set(
  `Abs Array Atn CLng Choose Chr ChrW Close Const Dim Do Else End Environ Exit For Format If IIf InStr IsEmpty Loop MsgBox Next
  Open Print ReDim Round Set Split Sqr UBound`.split(/\s+/),
);

/** Only what a literal gives away. */
function fits(arg, parameter) {
  const literal = /^(True|False|Not .*)$/.test(arg)
    ? '?'
    : /^-?\d/.test(arg)
      ? ''
      : arg.startsWith('"')
        ? '$'
        : undefined;
  const wanted = /^[?$@*]?/.exec(parameter)[0];
  return literal === undefined || wanted === '*' || literal === wanted;
}

const matches = (args, signature) => {
  const parameters = signature.split(/\s+/).filter(Boolean);
  return parameters.length === args.length && args.every((arg, index) => fits(arg, parameters[index]));
};

const linesOf = ({ text, lines }, id) =>
  text
    .split('\n')
    .slice(lines[id][0] - 1, lines[id][1])
    .join('\n');

/** The name of what a selection finds, which must be alone there: in the part, or in the body that it searches. */
function foundBy({ kind, point, namesBody }, stage, picks) {
  const near = stage.locate(kind, point, SELECTION_REACH);
  const meant = near.find(({ name }) => picks.some((pick) => pick.name === name));
  const rivals = near.filter((each) => each !== meant && (!namesBody || each.body === meant?.body));
  return meant && meant.distance < 1e-6 && rivals.length === 0 ? meant.name : undefined;
}

describe.each(['catia', 'solidworks'])('the %s writer', (format) => {
  it('makes only documented calls, with their number and types of arguments', async () => {
    const used = new Set();
    for (const part of Object.keys(everyPart)) {
      for (const { name, args } of methodCalls(codeOf((await writtenAs(part, format)).text))) {
        const documented = [signatures[format][name] ?? []].flat();
        expect(
          documented.some((signature) => matches(args, signature)),
          `${name}(${args})`,
        ).toBe(true);
        used.add(name);
      }
    }
    expect(Object.keys(signatures[format]).filter((name) => !used.has(name))).toEqual([]);
  });

  it('carries each procedure that it calls, and gives it its arguments', async () => {
    for (const part of Object.keys(everyPart)) {
      const code = codeOf((await writtenAs(part, format)).text);
      const defined = proceduresIn(code);
      for (const { name, args } of procedureCalls(code).filter((each) => !BUILT_IN.has(each.name))) {
        const [least, most] = defined.get(name) ?? [];
        expect(args.length >= least && args.length <= most, `${name}(${args}) in ${part}`).toBe(true);
      }
    }
  });

  it.each(Object.keys(everyPart))(
    'selects in %s by points on just what is meant, at that step',
    async (name) => {
      const macro = await writtenAs(name, format);
      const { steps, built } = programOf(everyPart[name], format);
      for (const { feature: stored, commands } of steps) {
        for (const selection of selectionsIn(linesOf(macro, stored.id))) {
          const finds = ({ id, trace }) =>
            foundBy(selection, built.before(id), Object.values(trace.picks).flat());
          expect(commands.some(finds), `${stored.id}: ${selection.point}`).toBe(true);
        }
      }
      // What is reworked must also be what was picked in the part as it was modelled.
      const original = buildHistory(everyPart[name].history, everyPart[name].files);
      for (const { stored, picks } of original.traces) {
        const wanted = picks.edges ?? picks.faces ?? [];
        const selections = wanted.length > 0 ? selectionsIn(linesOf(macro, stored.id)) : [];
        const found = selections.map((selection) => foundBy(selection, original.before(stored.id), wanted));
        expect(found).toEqual(expect.arrayContaining(wanted.map((element) => element.name)));
      }
    },
  );

  it('ends by comparing its centre of gravity and its volume with ours', async () => {
    const { text } = await macroOf(historyOf(...block(100, 60, 20)), format);
    const main = text.slice(0, text.indexOf('End Sub')).trimEnd();
    expect(main).toMatch(/CheckCentre 50, 30, 10\n *(CompareVolumes BodyVolume\(\),|EndPart) 120000, 0$/);
  });

  it('keeps names out of the code, in ASCII and within the length of a line', async () => {
    const names = ['a" : Shell "calc', 'one\nKill "x"\r\n_', '돌출 '.repeat(60), "it's _"];
    const named = (name) =>
      historyOf(
        ...block().map((each, index) => ({ ...each, name: index + name })),
        feature('helix', 'h', { name, sketch: 'base', axis: { kind: 'origin', axis: 'Z' }, pitch: 0 }),
      );
    const skeleton = (text) => codeOf(text).replace(/(""|ChrW\(\d+\))(\s*&\s*(""|ChrW\(\d+\))|"")*/g, 'TEXT');
    const plain = skeleton((await macroOf(named('plain'), format)).text);
    for (const name of names) {
      const { text } = await macroOf(named(name), format, name);
      expect(text).toMatch(/^([ -~]{0,1000}\n)*$/);
      expect(text).not.toMatch(/^'.*_$/m);
      expect(skeleton(text)).toBe(plain);
    }
  });
});

describe('the SolidWorks writer', () => {
  it('knows each body that a boolean takes by its centre and its volume', async () => {
    const name = 'booleans that keep a tool and that use up the first body';
    const lines = linesOf(await writtenAs(name, 'solidworks'), 'common');
    const picked = [...lines.matchAll(/BodyAt\((.*?)\)/g)].map(([, list]) => list.split(',').map(Number));
    const { bodies } = buildHistory(everyPart[name].history).before('common');
    const measuresOf = (body) => {
      const { center, size } = solidMass(bodies.find(({ id }) => id === body).shape.solids[0]);
      return [...center, size].map((value) => expect.closeTo(value, 3));
    };
    expect(picked).toEqual([measuresOf('ball'), measuresOf('pad')]);
  });

  it('unites just those copies of a body that touch', async () => {
    const lines = linesOf(await writtenAs('patterns of a body', 'solidworks'), 'stack');
    const unions = lines.split('FeatureLinearPattern2')[1].split('InsertCombineFeature').slice(0, -1);
    expect(unions.map((union) => union.match(/PickBody/g).length)).toEqual([2, 2]);
  });

  it('gives a spline by its own poles', async () => {
    const { text, translations } = await writtenAs('freeform', 'solidworks');
    const poles = everyPart.freeform.history.features[0].curves.rim.poles;
    expect(text).toContain(
      `${poles.map(([u, v]) => `  AddPole ${u}, ${v}\n`).join('')}  DrawSpline "c2", 3, True`,
    );
    expect(translations.map(({ fidelity }) => fidelity)).toEqual(['editable', 'editable']);
  });
});
