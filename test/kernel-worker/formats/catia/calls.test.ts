/** The values that the macro passes to CATIA, in millimetres and degrees. They are checked without our CATIA reader. */
import { describe, expect, it } from 'vitest';
import { mapValues } from '../../../../shared/collections.ts';
import { originFrames } from '../../../../shared/geometry/frame.ts';
import {
  circle,
  datum,
  edge,
  face,
  feature,
  line,
  originPlane,
} from '../../../support/generators/histories.ts';
import { methodCalls } from '../common/basic-code.ts';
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
import { catia } from '../common/signatures.ts';

/** An object is given by its feature's name, or else by a short form of the call that made it. */
function describeObject(code, text) {
  const expanded = code.replace(/\b[a-z]\w*?\d+\b(?![.(])/g, (variable) => {
    const name = new RegExp(`^${variable}\\.Name = "(.*)"`, 'm').exec(text)?.[1];
    const definition = new RegExp(`^Set ${variable} = (.*)`, 'm').exec(text)?.[1];
    return name ?? (variable.startsWith('body') ? variable : describeObject(definition, text));
  });
  return expanded
    .replace(
      /part\.CreateReferenceFromObject|part\.OriginElements\.|wireframe\.AddNew|factory\d+\.Create|sketch\d+\.AbsoluteAxis\.|PointCoord|, body\b/g,
      '',
    )
    .replace('part.CreateReferenceFromName("")', 'none')
    .replace(/[(), ]+/g, ' ')
    .trim();
}

/** Each call of a method by the last feature: its arguments, and the properties that are then set on its result. */
async function callsOf(method, features) {
  const { text, own } = await macroEndingIn(features, 'catia');
  const valueOf = (code) =>
    typeof evaluate(code) === 'string' ? describeObject(code, text) : evaluate(code);
  return own.split('\n').flatMap((statement) => {
    const call = methodCalls(`${statement}\n`).find(({ name }) => name === method);
    if (!call) return [];
    const result = /^Set (\w+)/.exec(statement)?.[1];
    const properties = [...own.matchAll(new RegExp(`^${result}\\.(?!Name )([\\w.]+) = (.*)`, 'gm'))].map(
      (match) => match.slice(1),
    );
    return mapValues({ ...named(call.args, catia[method]), ...Object.fromEntries(properties) }, valueOf);
  });
}

const XY = originPlane('XY');
const cut = { operation: 'cut' };
const intoBlock = { ...cut, reversed: true };
const ANY_NUMBER = expect.any(Number);
const [ALONG_X, ALONG_Y, ALONG_Z] = ['10 0 0', '0 10 0', '0 0 10'].map((end) => `LinePtPt 0 0 0 ${end}`);
const [TOP, RIGHT, LEFT] = [/^FaceAt \S+ \S+ 20$/, /^FaceAt 100 /, /^FaceAt 0 /].map((form) =>
  expect.stringMatching(form),
);
const [FRONT_EDGE, BACK_EDGE] = ['EdgeAt 50 0 20', 'EdgeAt 50 60 20'];
const PAD = { iSketch: 'spot', iHeight: 7, DirectionOrientation: 'catRegularOrientation' };
const POCKET = { ...PAD, DirectionOrientation: 'catInverseOrientation' };
const limited = (mode) => ({ iHeight: ANY_NUMBER, 'FirstLimit.LimitMode': mode });
const turned = (first, second) => ({
  iSketch: 'section',
  'FirstAngle.Value': first,
  'SecondAngle.Value': second,
});
const SWEPT = { iSketch: 'foot', iCenterCurve: 'path' };
const COILED = {
  iProfile: 'section',
  iCenterCurve: expect.stringMatching(/^Helix/),
  PullingDirElement: ALONG_Z,
};
// prettier-ignore
const HELIX = { iAxis: ALONG_Z, iInvertAxis: false, iStartingPoint: expect.stringMatching(/^3[012][\d.]* 0 (1[5-9]|2[0-4])/), iPitch: 12, iHeight: 3,
  iClockwiseRevolution: false, iStartingAngle: 0, iTaperAngle: 0, iTaperOutward: false };
const DRILLED = {
  iDepth: 11,
  Type: 'catSimpleHole',
  'Diameter.Value': 6,
  'BottomLimit.LimitMode': 'catOffsetLimit',
};
const HOLE = { ...DRILLED, iX: 30, iY: 25, iZ: 20, iSupport: TOP };
// prettier-ignore
const DRAFT = { iFaceToDraft: RIGHT, iNeutral: 'PlaneXY', iNeutralMode: 'catNoneDraftNeutralPropagationMode', iParting: 'none', iDirX: 0, iDirY: 0,
  iDirZ: 1, iMode: 'catStandardDraftMode', iAngle: 5, iMultiselectionMode: 'catNoneDraftMultiselectionMode' };
// prettier-ignore
const RING = { iShapeToCopy: 'drill', iNbOfCopiesInRadialDir: 1, iStepInRadialDir: ANY_NUMBER, iShapeToCopyPositionAlongRadialDir: 1,
  iShapeToCopyPositionAlongAngularDir: 1, iRotationCenter: 'none', iRotationAxis: ALONG_Z, iRotationAngle: 0, iIsRadiusAligned: true };
const pointAxis = onBlock('datumAxis', { method: 'point', x: 1, y: 2, z: 3, along: Y });
const placedHole = hole({ x: 'a' });

/** A title, a part, a method, and the arguments and properties of each call of it. */
// prettier-ignore
const CASES = [
  ['a pad', extrude(), 'AddNewPad', PAD],
  ['a reversed pad', extrude({ reversed: true, depth: 27 }), 'AddNewPad', { ...POCKET, iHeight: 27 }],
  ['a symmetric pad', extrude({ extent: 'symmetric' }), 'AddNewPad', { ...PAD, iHeight: 3.5, IsSymmetric: true }],
  ['a two-sided pad', extrude({ extent: 'twoSided', backDepth: 3 }), 'AddNewPad', { ...PAD, 'SecondLimit.Dimension.Value': 3 }],
  ['a pad up to a plane', extrude({ extent: 'upToFace', upTo: datum('roof') }, roof), 'AddNewPad',
    { ...PAD, ...limited('catUpToPlaneLimit'), 'FirstLimit.LimitingElement': 'roof' }],
  ['a pocket', extrude(intoBlock), 'AddNewPocket', POCKET],
  ['a pocket along the normal', extrude({ ...cut, sketch: 'base' }), 'AddNewPocket', { ...PAD, iSketch: 'base' }],
  ['a pocket through all', extrude({ ...intoBlock, extent: 'throughAll' }), 'AddNewPocket', { ...POCKET, ...limited('catUpToLastLimit') }],
  ['a pocket through all, both ways', extrude({ ...intoBlock, extent: 'throughAllBoth' }), 'AddNewPocket',
    { ...POCKET, ...limited('catUpToLastLimit'), 'SecondLimit.LimitMode': 'catUpToLastLimit' }],
  ['a pocket up to next', extrude({ ...intoBlock, extent: 'upToNext' }), 'AddNewPocket', { ...POCKET, ...limited('catUpToNextLimit') }],
  ['a shaft', revolve(), 'AddNewShaft', turned(40, 0)],
  ['a reversed groove', revolve({ ...intoBlock, backAngle: 25 }), 'AddNewGroove', turned(25, 40)],
  ['a shaft about an edge', revolve({ axis: edge(side('l0'), side('l3')), angle: 360 }), 'AddNewShaft', { ...turned(360, 0), RevoluteAxis: 'EdgeAt 0 0 10' }],
  ['a rib', sweep(), 'AddNewRib', SWEPT],
  ['a slot', sweep(cut), 'AddNewSlot', SWEPT],
  ['a helix', helix(), 'AddNewHelix', HELIX],
  ['a left-handed helix', helix({ leftHanded: true }), 'AddNewHelix', { ...HELIX, iClockwiseRevolution: true }],
  ['a reversed helix', helix({ reversed: true }), 'AddNewHelix', { ...HELIX, iInvertAxis: true }],
  ['a coil', helix(), 'AddNewRibFromRef', COILED],
  ['a thread', helix(cut), 'AddNewSlotFromRef', COILED],
  ['a loft', loft(), 'AddNewLoft', {}],
  ['a lofted cut', loft(cut), 'AddNewRemovedLoft', {}],
  ['the sections of a loft', loft(), 'AddSectionToLoft', ['foot', 'cap'].map((iCrv) => ({ iCrv, iOri: 1, iPoint: 'Nothing' }))],
  ['a sheet', sheet(), 'AddNewFill', {}],
  ['the outline of a sheet', sheet(), 'AddBound', { iBoundary: 'foot' }],
  ['a hole', hole(), 'AddNewHoleFromPoint', { ...HOLE, BottomType: 'catFlatHoleBottom' }],
  ['a counterbored hole', hole(COUNTERBORE), 'AddNewHoleFromPoint',
    { ...HOLE, Type: 'catCounterboredHole', BottomType: 'catVHoleBottom', 'BottomAngle.Value': 118, 'HeadDiameter.Value': 10, 'HeadDepth.Value': 4 }],
  ['a countersunk hole', hole(COUNTERSINK), 'AddNewHoleFromPoint', { ...HOLE, Type: 'catCountersunkHole', iDepth: ANY_NUMBER,
    'BottomLimit.LimitMode': 'catUpToLastLimit', 'HeadAngle.Value': 60, 'HeadDepth.Value': 2 * Math.sqrt(3) }],
  ['a hole that a variable places', placedHole, 'AddNewHoleFromSketch', { ...DRILLED, iSketch: 'it profile', BottomType: 'catFlatHoleBottom' }],
  ['a fillet', blend('fillet', { radius: 3 }), 'AddNewSolidEdgeFilletWithConstantRadius',
    { iEdgeToFillet: FRONT_EDGE, iPropagMode: 'catTangencyFilletEdgePropagation', iRadius: 3 }],
  ["a fillet's second edge", blend('fillet', { radius: 3 }), 'AddObjectToFillet', { iObjectToFillet: BACK_EDGE }],
  ['a chamfer', blend('chamfer', { length: 2 }), 'AddNewChamfer', { iObjectToChamfer: FRONT_EDGE, iPropagation: 'catTangencyChamfer',
    iMode: 'catTwoLengthChamfer', iOrientation: 'catNoReverseChamfer', iLength1: 2, iLength2OrAngle: 2 }],
  ["a chamfer's second edge", blend('chamfer', { length: 2 }), 'AddElementToChamfer', { iElementToChamfer: BACK_EDGE }],
  ['a shell', onFaces('shell', { thickness: 2, outerThickness: 3 }), 'AddNewShell', { iFaceToRemove: RIGHT, iInternalThickness: 2, iExternalThickness: 3 }],
  ["a shell's second face", onFaces('shell', { thickness: 2 }), 'AddFaceToRemove', { iFaceToRemove: LEFT }],
  ['a draft', onFaces('draft', { neutral: XY, angle: 5 }), 'AddNewDraft', DRAFT],
  ['a reversed draft', onFaces('draft', { neutral: XY, angle: 5, reversed: true }), 'AddNewDraft', { ...DRAFT, iDirZ: -1 }],
  ["a draft's second face", onFaces('draft', { neutral: XY }), 'AddFaceToDraft', { iFace: LEFT }],
  ['a push', onFaces('lift', { distance: -4 }), 'AddNewThickness', { iFaceToThicken: RIGHT, iOffset: -4 }],
  ["a push's second face", onFaces('lift', { distance: -4 }), 'AddFaceToThicken', { iFaceToThicken: LEFT }],
  ['a mirror', onBlock('mirror', { plane: originPlane('YZ') }), 'AddNewMirror', { iMirroringElement: 'PlaneYZ' }],
  // The recorder passes True for a pattern that runs along its reference.
  ['a grid', pattern('linearPattern', { direction: X, count: 3, distance: 12, secondDirection: Y, secondCount: 2, secondDistance: -5 }), 'AddNewRectPattern',
    { iShapeToCopy: 'drill', iNbOfCopiesInDir1: 3, iNbOfCopiesInDir2: 2, iStepInDir1: 12, iStepInDir2: 5, iShapeToCopyPositionAlongDir1: 1,
      iShapeToCopyPositionAlongDir2: 1, iDir1: ALONG_X, iDir2: ALONG_Y, iIsReversedDir1: true, iIsReversedDir2: false, iRotationAngle: 0 }],
  ['a ring', pattern('circularPattern', { axis: Z, count: 5 }), 'AddNewCircPattern',
    { ...RING, iNbOfCopiesInAngularDir: 5, iStepInAngularDir: 72, iIsReversedRotationAxis: true, CircularPatternParameters: 'catCompleteCrown' }],
  ['a reversed fan', pattern('circularPattern', { axis: Z, count: 3, angle: 10, reversed: true }), 'AddNewCircPattern',
    { ...RING, iNbOfCopiesInAngularDir: 3, iStepInAngularDir: 5, iIsReversedRotationAxis: false }],
  ['a shift', onBlock('move', { x: 3, y: -4 }), 'AddNewTranslate2',
    { iDistance: 5, 'HybridShape.VectorType': 0, 'HybridShape.Direction': 'DirectionByCoord 0.6 -0.8 0' }],
  ['a turn', onBlock('move', { axis: Y, angle: -30 }), 'AddNewRotate2', { iAxis: ALONG_Y, iAngle: -30 }],
  ['a union', combine('add'), 'AddNewAdd', { iBodyToAdd: 'body2' }],
  ['a difference', combine('cut'), 'AddNewRemove', { iBodyToRemove: 'body2' }],
  ['an intersection', combine('intersect'), 'AddNewIntersect', { iBodyToIntersect: 'body2' }],
  ['an offset plane', onBlock('datumPlane', { base: originPlane('ZX'), distance: 9 }), 'AddNewPlaneOffset', { iPlane: 'PlaneZX', iOffset: 9, iOrientation: false }],
  ['a reversed plane', onBlock('datumPlane', { base: top, distance: 9, reversed: true }), 'AddNewPlaneOffset', { iPlane: TOP, iOffset: 9, iOrientation: true }],
  ['a turned plane', onBlock('datumPlane', { base: XY, axis: X, angle: 25 }), 'AddNewPlaneAngle', { iPlane: 'PlaneXY', iRevolAxis: ALONG_X, iAngle: 25, iOrientation: false }],
  ['a fixed plane', onBlock('datumPlane', { base: XY, fixed: { ...originFrames.YZ, origin: [7, 2, 3] } }), 'AddNewPlaneEquation',
    { iA_Coeff: 1, iB_Coeff: 0, iC_Coeff: 0, iD_Coeff: 7 }],
  ["a part's own axis", helix(), 'AddNewLinePtPt', { iPtOrigine: '0 0 0', iPtExtremite: '0 0 10' }],
  ['an axis through a point', pointAxis, 'AddNewLinePtDir', { iPt: '1 2 3', iDirection: 'DirectionByCoord 0 1 0', iBeginOffset: 0, iEndOffset: 10, iOrientation: false }],
  ["that axis's point", pointAxis, 'AddNewPointCoord', { iX: 1, iY: 2, iZ: 3 }],
  ["that axis's direction", pointAxis, 'AddNewDirectionByCoord', { iX: 0, iY: 1, iZ: 0 }],
  ['an axis of two planes', onBlock('datumAxis', { method: 'planes', first: XY, second: side('l1') }), 'AddNewIntersection', { iObject1: 'PlaneXY', iObject2: RIGHT }],
  ['an axis along an edge', onBlock('datumAxis', { along: edge(top, side('l0')) }), 'AddNewExtract', { iElement: FRONT_EDGE, PropagationType: 3 }],
  ['the axis of a cylinder', [feature('cylinder', 'pin', { radius: 4, height: 10 }), feature('datumAxis', 'it', { along: face('pin', 'side') })],
    'AddNewAxisLine', { iElement: expect.stringMatching(/^FaceAt/) }],
  ['a point', sketch({ p: { kind: 'point', at: [1, 2] } }), 'CreatePoint', { iX: 1, iY: 2, Construction: false }],
  ['a construction line', sketch({ l: { ...line([1, 2], [3, 4]), role: 'construction' } }), 'CreateLine',
    { iX1: 1, iY1: 2, iX2: 3, iY2: 4, StartPoint: 'Point 1 2', EndPoint: 'Point 3 4', Construction: true }],
  ['a circle', sketch({ c: circle(1, 2, 3) }), 'CreateClosedCircle', { iCenterX: 1, iCenterY: 2, iRadius: 3, CenterPoint: 'Point 1 2' }],
  ['an arc', sketch({ a: ARC }), 'CreateCircle', { iCenterX: 1, iCenterY: 2, iRadius: 5, iStartParam: Math.PI / 2, iEndParam: Math.PI,
    CenterPoint: 'Point 1 2', StartPoint: 'Point 1 7', EndPoint: 'Point -4 2' }],
  ['an ellipse', sketch({ e: ELLIPSE }), 'CreateClosedEllipse',
    { iCenterX: 1, iCenterY: 2, iMajorX: 0, iMajorY: 8, iMajorRadius: 8, iMinorRadius: 3, CenterPoint: 'Point 1 2' }],
];

describe('the CATIA call for', () => {
  it.each(CASES)('%s', async (_, features, method, expected) => {
    expect(await callsOf(method, features)).toEqual(near([expected].flat()));
  });

  it('each kind of feature is among those cases', () => {
    const makers = Object.keys(catia).filter((name) => /^Add(New|\w+To)/.test(name));
    expect(makers.filter((name) => !CASES.some((each) => each[2] === name))).toEqual([]);
  });

  it('the ends of a spline, with their tangents', async () => {
    // prettier-ignore
    const spline = sketch({ s: { kind: 'spline', closed: false, poles: [[1, 2], [1, 9], [8, 12], [15, 12]] } });
    const ends = async (method) =>
      (await callsOf(method, spline)).filter((_, index, all) => index % (all.length - 1) === 0);
    expect(await ends('CreateControlPoint')).toEqual(
      near([
        { iX: 1, iY: 2 },
        { iX: 15, iY: 12 },
      ]),
    );
    expect(await ends('SetTangent')).toEqual(
      near([
        { iTangentX: 0, iTangentY: 1 },
        { iTangentX: 1, iTangentY: 0 },
      ]),
    );
  });

  it('the centre line of a shaft, which runs the same way as its axis', async () => {
    const { text } = await macroEndingIn(revolve(), 'catia');
    // The first axis of the sketch is Z.
    const [u1, v1, u2, v2] = describeObject(/CenterLine = (.*)/.exec(text)[1], text)
      .split(' ')
      .slice(1)
      .map(Number);
    expect([v1, v2, u2 > u1]).toEqual([0, 0, true]);
  });

  it("a sketch's origin and axes", async () => {
    const { own } = await macroEndingIn(sketch({}), 'catia');
    expect([...own.matchAll(/Axes\(\d\) = (\S+)/g)].map(([, value]) => Number(value))).toEqual([
      0, 0, 0, 0, 1, 0, 0, 0, 1,
    ]);
  });

  const [A, B, C] = ['Line 1 2 9 2', 'Line 9 2 9 8', 'ClosedCircle 4 5 3'];
  // prettier-ignore
  it.each([
    ['horizontal', 'Horizontality', [A, 'HorizontalReference']], ['vertical', 'Verticality', [B, 'VerticalReference']],
    ['coincident', 'On', ['Point 9 2', 'Point 9 2']], ['onCurve', 'On', ['Point 3 2', A]], ['midpoint', 'MidPoint', ['Point 5 2', A]],
    ['parallel', 'Parallelism', [A, 'Line 1 4 5 4']], ['perpendicular', 'Perpendicularity', [A, B]], ['tangent', 'Tangency', [A, C]],
    ['concentric', 'Concentricity', [C, 'ClosedCircle 4 5 1']], ['symmetric', 'Symmetry', ['Point 1 2', 'Point 9 2', 'Line 5 0 5 8']],
    ['fixed', 'Reference', [A]], ['angle', 'Angle', [A, B]], ['length', 'Length', [A], 8], ['radius', 'Radius', [C], 3], ['diameter', 'Radius', [C], 3],
    ['distance', 'Distance', ['Point 1 2', 'Point 9 8'], 10], ['distanceX', 'Distance', ['Point 9 8', 'Point 1 2', 'HorizontalReference'], 8],
    ['distanceY', 'Distance', ['Point 1 2', 'Point 9 8', 'VerticalReference'], 6],
  ])('a %s constraint', async (kind, type, elements, value = undefined) => {
    const method = `Add${['Mono', 'Bi', 'Tri'][elements.length - 1]}EltCst`;
    expect(await callsOf(method, constrained(kind))).toEqual([
      { ...named([`catCstType${type}`, ...elements], catia[method]), Mode: 'catCstModeDrivingDimension', 'Dimension.Value': value },
    ]);
  });
});
