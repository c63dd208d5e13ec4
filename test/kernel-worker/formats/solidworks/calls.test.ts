/** The values that the macro passes to SolidWorks, in metres and radians. Enumerations are those of its API help. */
import { describe, expect, it } from 'vitest';
import { filterValues, mapValues } from '../../../../shared/collections.ts';
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { originFrames } from '../../../../shared/geometry/frame.ts';
import { circle, datum, line, originPlane } from '../../../support/generators/histories.ts';
import { methodCalls, procedureCalls } from '../common/basic-code.ts';
import {
  ARC,
  blend,
  combine,
  constrained,
  COUNTERBORE,
  COUNTERSINK,
  ELLIPSE,
  extrude,
  helix,
  hole,
  loft,
  onBlock,
  onFaces,
  pattern,
  revolve,
  roof,
  sheet,
  side,
  sketch,
  sweep,
  top,
  X,
  Y,
  Z,
} from '../common/call-parts.ts';
import { evaluate, macroEndingIn, named, near } from '../common/named-calls.ts';
import { solidworks } from '../common/signatures.ts';

/** Runs the macro's arithmetic with its own constants, at the first attempt, and with no sketch or plane flipped. */
async function read(features) {
  const { text, own } = await macroEndingIn(features, 'solidworks');
  const constants = Object.fromEntries(
    [...text.matchAll(/^Const (MM|DEG)\b.*= (.*)/gm)].map(([, name, value]) => [name, evaluate(value)]),
  );
  const scope = {
    ...constants,
    attempt: 0,
    flipped: { Item: () => false },
    FacesAway: () => false,
    Metres: (...at) => at,
    Array: (...items) => items,
  };
  const titles = new Map(
    [...text.matchAll(/(?:Keep|EndSketch) "(\w+)", "([^"]+)"/g)].map(([, key, title]) => [key, title]),
  );
  const argumentsOf = (name, calls, signature, values) => {
    const { args } =
      calls.find((call) => call.name === name) ?? expect.fail(`${name} is not called in:\n${own}`);
    return mapValues(named(args, signature), (arg) => evaluate(arg, { ...scope, ...values }));
  };
  const definitionOf = (name) =>
    new RegExp(`^(?:Sub|Function) ${name}\\((.*)\\)$[^]*?^End .*\n`, 'm').exec(text);
  return {
    own,
    method: (name, code = own, values = {}) =>
      argumentsOf(name, methodCalls(code), [solidworks[name]].flat()[0], values),
    procedure: (name) => argumentsOf(name, procedureCalls(own), definitionOf(name)[1]),
    bodyOf: (name) => definitionOf(name)[0],
    /** What is selected, in order, each with its mark. */
    selections: [...own.matchAll(/^ *Pick(Feature|OriginPlane|Body|) (.*), (\d+)$/gm)]
      .map(
        ([, kind, what, mark]) =>
          `${kind === 'Feature' ? titles.get(evaluate(what)) : kind === 'OriginPlane' ? `plane ${what}` : /^\w+/.exec(what)[0].replace('made', 'line').replace('At', '').toLowerCase()}:${mark}`,
      )
      .join(' '),
  };
}

const SCOPE = { UseFeatScope: true, UseAutoSelect: true };
const MERGED = { ...SCOPE, Merge: true };
const TURNED = { ...MERGED, IsSolid: true, Dir1Angle: toRadians(40) };
const LOFTED = { ...SCOPE, KeepTangency: true, TessToleranceFactor: 1 };
const TANGENTS = { StartTangentLength: 1, EndTangentLength: 1, StartTangentDir: true, EndTangentDir: true };
const UNSET_VALUES = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`Value${index + 1}`, -1]));
const WIZARD = {
  ...SCOPE,
  ...UNSET_VALUES,
  StandardIndex: 8,
  SSize: 'M6',
  Diameter: 0.006,
  Depth: 0.011,
  Length: -1,
};
const GRID = { Num1: 3, Spacing1: 0.012, DName1: 'NULL', DName2: 'NULL' };
const XY = originPlane('XY');
const cut = { operation: 'cut' };
const intoBlock = { ...cut, reversed: true };

/** A title, a part, its selections, its call, and every argument of that call that is not zero, false or empty. */
// prettier-ignore
const CASES = [
  ['a boss', extrude(), 'spot:0', 'FeatureExtrusion2', { ...MERGED, Sd: true, D1: 0.007 }],
  ['a reversed boss', extrude({ reversed: true, depth: 27 }), 'spot:0', 'FeatureExtrusion2', { ...MERGED, Sd: true, Dir: true, D1: 0.027 }],
  ['a new body', extrude({ operation: 'new' }), 'spot:0', 'FeatureExtrusion2', { ...SCOPE, Sd: true, D1: 0.007 }],
  ['a symmetric boss', extrude({ extent: 'symmetric' }), 'spot:0', 'FeatureExtrusion2', { ...MERGED, Sd: true, T1: 6, D1: 0.007 }],
  ['a two-sided boss', extrude({ extent: 'twoSided', backDepth: 3 }), 'spot:0', 'FeatureExtrusion2', { ...MERGED, D1: 0.007, D2: 0.003 }],
  ['a boss up to a plane', extrude({ extent: 'upToFace', upTo: datum('roof') }, roof), 'spot:0 roof:1', 'FeatureExtrusion2', { ...MERGED, Sd: true, T1: 4 }],
  // A cut runs against the sketch's normal unless Dir is set.
  ['a cut', extrude(intoBlock), 'spot:0', 'FeatureCut3', { ...SCOPE, Sd: true, D1: 0.007 }],
  ['a cut along the normal', extrude({ ...cut, sketch: 'base' }), 'base:0', 'FeatureCut3', { ...SCOPE, Sd: true, Dir: true, D1: 0.007 }],
  ['a cut through all', extrude({ ...intoBlock, extent: 'throughAll' }), 'spot:0', 'FeatureCut3', { ...SCOPE, Sd: true, T1: 1 }],
  ['a cut through all, both ways', extrude({ ...intoBlock, extent: 'throughAllBoth' }), 'spot:0', 'FeatureCut3', { ...SCOPE, T1: 1, T2: 1 }],
  ['a cut up to next', extrude({ ...intoBlock, extent: 'upToNext' }), 'spot:0', 'FeatureCut3', { ...SCOPE, Sd: true, T1: 2 }],
  ['a revolution', revolve(), 'section:0 line:16', 'FeatureRevolve2', { ...TURNED, SingleDir: true }],
  ['a reversed groove with two angles', revolve({ ...intoBlock, backAngle: 25 }), 'section:0 line:16', 'FeatureRevolve2',
    { ...TURNED, IsCut: true, ReverseDir: true, Dir2Angle: toRadians(25) }],
  ['a sweep', sweep(), 'foot:1 path:4', 'InsertProtrusionSwept4', { ...MERGED, BMergeSmoothFaces: true }],
  ['a swept cut', sweep(cut), 'foot:1 path:4', 'InsertCutSwept5', { ...SCOPE, BMergeSmoothFaces: true }],
  ['a helical cut', helix(cut), 'it (plane):0 section:1 it (curve):4', 'InsertCutSwept5', { ...SCOPE, BMergeSmoothFaces: true }],
  ['a loft', loft(), 'foot:1 cap:1', 'InsertProtrusionBlend2', { ...LOFTED, ...TANGENTS, Merge: true }],
  ['a lofted cut', loft(cut), 'foot:1 cap:1', 'InsertCutBlend', LOFTED],
  ['a sheet', sheet(), 'foot:1', 'InsertPlanarRefSurface', {}],
  ['a hole', hole(), '', 'SimpleHole2', { ...SCOPE, Dia: 0.006, Sd: true, D1: 0.011 }],
  ['a hole through all', hole({ through: true }), '', 'SimpleHole2', { ...SCOPE, Dia: 0.006, Sd: true, T1: 1 }],
  ['a hole with a drill point', hole({ tipAngle: 118 }), '', 'HoleWizard5', { ...WIZARD, GenericHoleType: 2, FastenerTypeIndex: 144, Value2: toRadians(118) }],
  ['a counterbored hole', hole(COUNTERBORE), '', 'HoleWizard5',
    { ...WIZARD, FastenerTypeIndex: 139, Value1: 0.01, Value2: 0.004, Value3: 0, Value5: toRadians(118) }],
  ['a countersunk hole', hole(COUNTERSINK), '', 'HoleWizard5',
    { ...WIZARD, GenericHoleType: 1, FastenerTypeIndex: 141, EndType: 1, Depth: -1, Value1: 0.01, Value2: toRadians(60), Value3: 0 }],
  ['a fillet', blend('fillet', { radius: 3 }), 'edge:1 edge:1', 'FeatureFillet3', { Options: 195, R1: 0.003 }],
  ['a chamfer', blend('chamfer', { length: 2 }), 'edge:0 edge:0', 'InsertFeatureChamfer', { Options: 4, ChamferType: 2, Width: 0.002, OtherDist: 0.002 }],
  ['a shell', onFaces('shell', { thickness: 2 }), 'face:1 face:1', 'InsertFeatureShell', { Thickness: 0.002 }],
  ['an outward shell', onFaces('shell', { thickness: 0, outerThickness: 3 }), 'face:1 face:1', 'InsertFeatureShell', { Thickness: 0.003, Outward: true }],
  ['a draft', onFaces('draft', { neutral: XY, angle: 5 }), 'plane 1:1 face:2 face:2', 'InsertMultiFaceDraft', { Angle: toRadians(5) }],
  ['a reversed draft', onFaces('draft', { neutral: top, angle: 5, reversed: true }), 'face:1 face:2 face:2', 'InsertMultiFaceDraft', { Angle: toRadians(5), FlipDir: true }],
  ['a pull', onFaces('lift', { distance: 4 }), 'face:1 face:1', 'InsertMoveFace3', { Distance: 0.004 }],
  ['a push', onFaces('lift', { distance: -4 }), 'face:1 face:1', 'InsertMoveFace3', { Distance: 0.004, ReverseDir: true }],
  ['a mirror of a feature', pattern('mirror', { plane: side('l1') }), 'drill:1 face:2', 'InsertMirrorFeature2', {}],
  ['a mirror of a body', onBlock('mirror', { plane: originPlane('YZ') }), 'body:256 plane 3:2 body:2 body:2', 'InsertMirrorFeature2', { BMirrorBody: true }],
  ['a row', pattern('linearPattern', { direction: X, count: 3, distance: -12 }), 'line:1 drill:4', 'FeatureLinearPattern2',
    { ...GRID, FlipDir1: true, Num2: 1, Spacing2: 0.012 }],
  ['a grid', pattern('linearPattern', { direction: X, count: 3, distance: 12, secondDirection: Y, secondCount: 2, secondDistance: -5 }),
    'line:1 line:2 drill:4', 'FeatureLinearPattern2', { ...GRID, Num2: 2, Spacing2: 0.005, FlipDir2: true }],
  ['a ring', pattern('circularPattern', { axis: Z, count: 5 }), 'line:1 drill:4', 'FeatureCircularPattern3', { Number: 5, Spacing: toRadians(72), DName: 'NULL' }],
  ['a reversed fan', pattern('circularPattern', { axis: Z, count: 3, angle: 10, reversed: true }), 'line:1 drill:4', 'FeatureCircularPattern3',
    { Number: 3, Spacing: toRadians(5), FlipDirection: true, DName: 'NULL' }],
  ['a shifted copy', onBlock('move', { x: 3, y: -4, z: 25, copy: true }), 'body:1', 'InsertMoveCopyBody2',
    { TransX: 0.003, TransY: -0.004, TransZ: 0.025, BCopy: true, NumCopies: 1 }],
  ['a turn about X', onBlock('move', { axis: X, angle: 30 }), 'body:1', 'InsertMoveCopyBody2', { RotPointX: 0.06, RotAngleX: toRadians(30), NumCopies: 1 }],
  ['a turn about Y', onBlock('move', { axis: Y, angle: -30 }), 'body:1', 'InsertMoveCopyBody2', { RotPointY: 0.04, RotAngleY: toRadians(-30), NumCopies: 1 }],
  ['a union', combine('add'), 'body:2 body:2', 'InsertCombineFeature', { OperationType: 15903 }],
  ['a difference', combine('cut'), 'body:1 body:2', 'InsertCombineFeature', { OperationType: 15902 }],
  ['an intersection', combine('intersect'), 'body:2 body:2', 'InsertCombineFeature', { OperationType: 15901 }],
  ['an offset plane', onBlock('datumPlane', { base: originPlane('ZX'), distance: 9 }), 'plane 2:0', 'InsertRefPlane', { FirstConstraint: 8, FirstValue: 0.009 }],
  ['a reversed plane', onBlock('datumPlane', { base: top, distance: 9, reversed: true }), 'face:0', 'InsertRefPlane', { FirstConstraint: 8 + 256, FirstValue: 0.009 }],
  ['a turned plane', onBlock('datumPlane', { base: XY, axis: X, angle: 25 }), 'plane 1:0 line:1', 'InsertRefPlane',
    { FirstConstraint: 16, FirstValue: toRadians(25), SecondConstraint: 4 }],
  ['a fixed plane', onBlock('datumPlane', { base: XY, fixed: { ...originFrames.YZ, origin: [1, 2, 3] } }), '', 'CreatePlaneFixed2',
    { P1: [1, 2, 3], P2: [1, 12, 3], P3: [1, 2, 13] }],
  ['an axis', onBlock('datumAxis', { method: 'planes', first: XY, second: side('l1') }), 'plane 1:0 face:0', 'InsertAxis2', { AutoSize: true }],
];

const withoutUnset = (args) =>
  filterValues(args, (value) => value && value !== 'Nothing' && value !== 'Empty');

describe('the SolidWorks call for', () => {
  it.each(CASES)('%s', async (_, features, selections, method, expected) => {
    const macro = await read(features);
    expect(withoutUnset(macro.method(method))).toEqual(near(withoutUnset(expected)));
    expect(macro.selections).toBe(selections);
  });

  it('each kind of feature is among those cases', () => {
    const testedElsewhere = /Sketch|Helix|Imported|ByPosition/;
    const makers = Object.keys(solidworks).filter(
      (name) => /^(Feature|Insert)|Hole/.test(name) && !testedElsewhere.test(name),
    );
    expect(makers.filter((name) => !CASES.some((each) => each[3] === name))).toEqual([]);
  });
});

describe("the macro's own procedures", () => {
  // prettier-ignore
  it.each([
    ['BeginSketch', sketch({}), { key: 'f1', axes: [0, 0, 0, 0, 1, 0, 0, 0, 1] }],
    ['DrawPoint', sketch({ p: { kind: 'point', at: [1, 2] } }), { u: 1, v: 2 }],
    ['DrawLine', sketch({ l: line([1, 2], [3, 4]) }), { u1: 1, v1: 2, u2: 3, v2: 4 }],
    ['DrawCircle', sketch({ c: circle(1, 2, 3) }), { u: 1, v: 2, radius: 3 }],
    ['DrawArc', sketch({ a: ARC }), { u: 1, v: 2, u1: 1, v1: 7, u2: -4, v2: 2 }],
    ['DrawEllipse', sketch({ e: ELLIPSE }), { u: 1, v: 2, u1: 1, v1: 10, u2: -2, v2: 2 }],
    ['PickFaceAt', hole(), { x: 30, y: 25, z: 20, nx: 0, ny: 0, nz: 1 }],
    ['GuideLine', onBlock('datumAxis', { method: 'point', x: 1, y: 2, z: 3, along: Y }), { x1: 1, y1: 2, z1: 3, x2: 1, y2: 12, z2: 3 }],
    ['HelixThrough', helix(), { pitch: 12, turns: 0.25 }],
  ])('give %s millimetres', async (name, features, expected) => {
    expect((await read(features)).procedure(name)).toMatchObject(near(expected));
  });

  it.each([
    [{}, 1, 1],
    [{ leftHanded: true }, -1, 1],
    [{ reversed: true }, -1, -1],
  ])('find a helix %o by a point an eighth of a turn along it', async (fields, turn, rise) => {
    const { first, second } = (await read(helix(fields))).procedure('HelixThrough');
    const across = first[0] * Math.SQRT1_2;
    expect([...second]).toEqual(near([across, turn * across, first[2] + (rise * 12) / 8]));
  });

  // The procedures get sketch points from InSketch, in metres already.
  const points = { a: (i) => [1, 2][i], b: (i) => [3, 4][i], c: (i) => [5, 6][i], p: (i) => [7, 8][i] };
  // prettier-ignore
  it.each([
    ['DrawPoint', 'CreatePoint', sketch({ p: { kind: 'point', at: [1, 2] } }), {}, { X: 7, Y: 8 }],
    ['DrawLine', 'CreateLine', sketch({ l: line([1, 2], [3, 4]) }), {}, { X1: 1, Y1: 2, X2: 3, Y2: 4 }],
    ['DrawCircle', 'CreateCircleByRadius', sketch({ c: circle(1, 2, 3) }), { radius: 9 }, { XC: 5, YC: 6, Radius: 0.009 }],
    ['DrawArc', 'CreateArc', sketch({ a: ARC }), { mirrored: false }, { XC: 5, YC: 6, X1: 1, Y1: 2, X2: 3, Y2: 4, Direction: 1 }],
    ['DrawEllipse', 'CreateEllipse', sketch({ e: ELLIPSE }), {}, { XC: 5, YC: 6, XMajor: 1, YMajor: 2, XMinor: 3, YMinor: 4 }],
    ['GuideLine', 'CreateCenterLine', pattern('circularPattern', { axis: Z }), { x1: 1, y1: 2, z1: 3, x2: 4, y2: 5, z2: 6 },
      { X1: 0.001, Y1: 0.002, Z1: 0.003, X2: 0.004, Y2: 0.005, Z2: 0.006 }],
    ['InsertCoil', 'InsertHelix', helix(), { key: 'f', pitch: 4, turns: 3, isClockwise: true, startAngle: 2 },
      { Clockwised: true, Height: 0.012, Pitch: 0.004, Revolution: 3, Startangle: 2 }],
  ])('pass metres from %s to %s', async (name, method, features, values, expected) => {
    const macro = await read(features);
    expect(withoutUnset(macro.method(method, macro.bodyOf(name), { ...points, ...values }))).toEqual(near(expected));
  });

  it('turn points into metres', async () => {
    expect((await read(sketch({}))).bodyOf('Metres')).toContain(
      'point(0) = x * MM: point(1) = y * MM: point(2) = z * MM',
    );
  });

  // prettier-ignore
  it.each(Object.entries({
    horizontal: 'Align 1, 0, c1', vertical: 'Align 0, 1, c2', coincident: 'Relate sgCOINCIDENT, c1, 9, 2, c2, 9, 2',
    onCurve: 'Relate sgCOINCIDENT, c2, 3, 2, c1', midpoint: 'Relate sgATMIDDLE, c2, 5, 2, c1', parallel: 'Relate sgPARALLEL, c1, c2',
    perpendicular: 'Relate sgPERPENDICULAR, c1, c2', tangent: 'Relate sgTANGENT, c1, c3', concentric: 'Relate sgCONCENTRIC, c3, c4',
    equal: 'Relate sgSAMELENGTH, c1, c2', symmetric: 'Relate sgSYMMETRIC, c1, 1, 2, c1, 9, 2, c2', fixed: 'Relate sgFIXED, c1',
    length: 'AddSize direct, c1', radius: 'AddSize radius, c3', diameter: 'AddSize diameter, c3', angle: 'AddSize direct, c1, c2',
    distance: 'AddSize direct, c1, 1, 2, c2, 9, 8', distanceX: 'AddSize x, c2, 9, 8, c1, 1, 2', distanceY: 'AddSize y, c1, 1, 2, c2, 9, 8',
  }))('get a %s constraint as %s', async (kind, expected) => {
    const [statement] = /(Align|Relate|AddSize) .*/.exec((await read(constrained(kind))).own);
    const withoutLabel = statement.replace(/(AddSize "\w+"), [-\d.]+, [-\d.]+/, '$1');
    expect(withoutLabel.replace(/(Array|curves\.Item|EndOf)\(|[")]/g, '')).toBe(expected);
  });
});
