import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { InputError } from '../../../../shared/result.ts';
import { buildHistory, expectNear } from '../../../support/harnesses/build.ts';
import { edited } from '../../../support/harnesses/exchange.ts';
import { editableDocuments, frozenDocuments } from '../../../support/generators/freecad-documents.ts';
import { readDocument, TOLERANCE } from '../../../support/oracles/freecad-proof.ts';
import { runMacros } from '../../../support/oracles/freecad.ts';
import { seededRandom } from '../../../support/generators/random.ts';
import { findTool } from '../../../support/harnesses/tools.ts';

const scripts = { ...editableDocuments, ...frozenDocuments };

const reportOn = ({ history, files }, change = (same) => same) => buildHistory(change(history), files).report;

function rewritten(bytes, change) {
  const entries = unzipSync(bytes);
  return zipSync({ ...entries, 'Document.xml': change(strFromU8(entries['Document.xml'])) }, { level: 0 });
}

describe.skipIf(!findTool('freecad'))('a document that FreeCAD saved', () => {
  const saved = new Map();
  let design, csg, foreign;
  beforeAll(async () => {
    const runs = await runMacros(Object.values(scripts).map((macro) => ({ macro, save: true })));
    for (const [index, name] of Object.keys(scripts).entries()) saved.set(name, runs[index]);
    design = saved.get('a design driven by a spreadsheet');
    csg = saved.get('a boolean of primitives');
    foreign = saved.get('a wedge cut from a box');
  }, 300_000);

  /** Returns how faithfully each feature came, by name. */
  function expectSameShape(name) {
    const { fcstd, errors, volume, bounds } = saved.get(name);
    expect(errors).toEqual([]);
    const { part, translations } = readDocument(fcstd);
    const report = reportOn(part);
    expectNear(report.volume, volume, TOLERANCE);
    expect(report.bounds.flat()).toEqual(bounds.flat().map((each) => expect.closeTo(each, 4)));
    return Object.fromEntries(translations.map((each) => [each.name, each.fidelity]));
  }

  it.each(Object.keys(editableDocuments))('%s comes back as features', (name) => {
    expect(
      Object.values(expectSameShape(name)).filter((each) => each === 'frozen' || each === 'unsupported'),
    ).toEqual([]);
  });

  it.each(Object.keys(frozenDocuments))('%s comes back frozen', (name) => {
    expect(expectSameShape(name).Odd).toBe('frozen');
  });

  it('reports what went into a frozen shape', () => {
    expect(expectSameShape('an offset of a shape')).toEqual({ Odd: 'frozen', Box: 'frozen' });
  });

  it('keeps every link to a shape following that shape', () => {
    const { fcstd, volume } = saved.get('an assembly of linked parts and arrays');
    const taller = reportOn(readDocument(fcstd).part, (history) => edited(history, { 'Box.height': 11 }));
    expectNear(taller.volume, volume + 3 * 100);
  });

  it('makes variables of the sizes that other sizes use', () => {
    const { part } = readDocument(saved.get('sizes that use a named constraint and another feature').fcstd);
    expect(part.history.variables).toEqual({ outer: 20, Pad_Length: 10 });
    const larger = reportOn(part, (history) => ({ ...history, variables: { outer: 40, Pad_Length: 13 } }));
    expectNear(larger.volume, Math.PI * (1600 * 13 - 100 * 10));
  });

  it('keeps the angle of a tilted plane a variable', () => {
    const { part } = readDocument(saved.get('a plane tilted by a variable').fcstd);
    const level = reportOn(part, (history) => ({ ...history, variables: { tilt: 0 } }));
    expectNear(level.volume, 60 * 40 * 10 + Math.PI * 25 * 24);
  });

  it('keeps its variables, its picks and its place', () => {
    const { part, translations } = readDocument(design.fcstd);
    expect(translations.filter(({ fidelity }) => fidelity !== 'editable')).toEqual([]);
    expect(reportOn(part).volume).toBeCloseTo(design.volume, 6);
    expect(reportOn(part).bounds[1][2]).toBeCloseTo(design.bounds[1][2], 3);
    const wider = reportOn(part, (history) => ({
      ...history,
      variables: { ...history.variables, bore: 20 },
    }));
    expect(wider.volume).toBeCloseTo(Math.PI * 400 * 40 - 2 * Math.PI * 19 * 4.5, 6);
  });

  it('keeps primitives and booleans editable', () => {
    const { part } = readDocument(csg.fcstd);
    expect(reportOn(part).volume).toBeCloseTo(1000 - 40 * Math.PI, 6);
    expect(reportOn(part, (history) => edited(history, { 'Drill.radius': 3 })).volume).toBeCloseTo(
      1000 - 90 * Math.PI,
      6,
    );
  });

  it('freezes a feature that we lack, and no more than that', () => {
    const { part, translations } = readDocument(foreign.fcstd);
    expect(translations.find(({ name }) => name === 'Odd').fidelity).toBe('frozen');
    expect(reportOn(part).volume).toBeCloseTo(foreign.volume, 6);
    expect(reportOn(part, (history) => edited(history, { 'Box.height': 12 })).volume).toBeCloseTo(
      foreign.volume + 200,
      6,
    );
  });

  it('freezes a feature whose settings do not give the stored shape', () => {
    const stale = rewritten(csg.fcstd, (xml) => strToU8(xml.replace(/(name="Radius"[^]*?value=")2/, '$13')));
    const { part, translations } = readDocument(stale);
    expect(translations.find(({ name }) => name === 'Drill').fidelity).toBe('frozen');
    expect(reportOn(part).volume).toBeCloseTo(csg.volume, 6);
  });

  it('reads the same with the property names of 1.x, and in UTF-16', () => {
    const renamed = rewritten(design.fcstd, (xml) =>
      Buffer.from(
        `\uFEFF${xml.replaceAll('name="Support"', 'name="AttachmentSupport"').replaceAll('\n', '\r\n')}`,
        'utf16le',
      ),
    );
    expect(reportOn(readDocument(renamed).part).volume).toBeCloseTo(design.volume, 6);
  });

  it('takes a colour from the material that 1.x keeps it in', () => {
    const view =
      '<Properties><Property name="ShapeAppearance"><MaterialList file="ShapeAppearance3"/></Property></Properties>';
    const files = {
      'GuiDocument.xml': strToU8(
        `<Document><ViewProviderData><ViewProvider name="Cut">${view}</ViewProvider></ViewProviderData></Document>`,
      ),
      ShapeAppearance3: new Uint8Array(Uint32Array.of(1, 0x333333ff, 0xc08010ff, 0, 0, 0, 0).buffer),
    };
    const { part } = readDocument(zipSync({ ...unzipSync(csg.fcstd), ...files }));
    expect(Object.values(part.history.bodies)).toEqual([{ name: 'Cut', color: '#c08010' }]);
  });

  it('gives a part or a clear error however its tree is garbled', () => {
    const random = seededRandom(7);
    const junk = [
      '',
      '-1',
      '0',
      '1e308',
      'NaN',
      '7',
      'Body',
      'Pad',
      'Cut',
      'Sketch',
      'Face99',
      '__proto__',
      'true',
    ];
    const garble = (xml) =>
      strToU8(xml.replace(/="[^"]*"/g, (value) => (random.chance(0.01) ? `="${random.pick(junk)}"` : value)));
    const outcomes = Array.from({ length: 25 }, () => {
      try {
        return readDocument(rewritten(random.pick([...saved.values()]).fcstd, garble)).part;
      } catch (error) {
        return error;
      }
    });
    expect(outcomes.filter((outcome) => !outcome.history && !(outcome instanceof InputError))).toEqual([]);
  });
});

it('refuses what is no document, or unpacks past the limit', () => {
  expect(() => readDocument(strToU8('solid cube'))).toThrow(/cannot be unzipped/);
  expect(() => readDocument(zipSync({ 'other.xml': strToU8('<a/>') }))).toThrow(/no Document.xml/);
  const entity = '<!DOCTYPE d [<!ENTITY x SYSTEM "outside.txt">]><Document>&x;</Document>';
  expect(() => readDocument(zipSync({ 'Document.xml': strToU8(entity) }))).toThrow(/damaged/);

  const boastful = Buffer.from(zipSync({ 'Document.xml': strToU8('<Document/>') }, { level: 0 }));
  const declaredSize = boastful.indexOf('PK\x01\x02', 0, 'latin1') + 24;
  boastful.writeUInt32LE(2 ** 30, declaredSize);
  expect(() => readDocument(boastful)).toThrow(/256 MB/);
});
