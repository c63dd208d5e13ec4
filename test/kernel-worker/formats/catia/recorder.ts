/** Writes macros in the forms that CATIA's recorder uses, and reads them. */
import { expect } from 'vitest';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { edited, readFile } from '../../../support/harnesses/exchange.ts';

const { PI } = Math;
export const NO_REFERENCE = 'part1.CreateReferenceFromName("")';
export const BLOCK = 100 * 60 * 20;

export const recorded = (...parts) => `Language="VBSCRIPT"

Sub CATMain()

Dim partDocument1 As Document
Set partDocument1 = CATIA.ActiveDocument
Set part1 = partDocument1.Part
Set body1 = part1.Bodies.Item("PartBody")
Set sketches1 = body1.Sketches
Set shapeFactory1 = part1.ShapeFactory
Set originElements1 = part1.OriginElements
${parts.join('\n')}
part1.Update
End Sub
`;

/** `place` is the height of a level sketch, or the nine numbers of any other. */
export const sketch = (n, support, place, content, sketches = 'sketches1') => `
Set sketch${n} = ${sketches}.Add(${support})
Dim axes${n}(8)
${(Array.isArray(place) ? place : [0, 0, place, 1, 0, 0, 0, 1, 0]).map((value, i) => `axes${n}(${i}) = ${value.toFixed(6)}`).join('\n')}
sketch${n}.SetAbsoluteAxisData axes${n}
Set factory = sketch${n}.OpenEdition()
Set constraints = sketch${n}.Constraints
Set axis2D = sketch${n}.GeometricElements.Item("AbsoluteAxis")
Set hAxis = axis2D.GetItem("HDirection")
hAxis.ReportName = 1
Set vAxis = axis2D.GetItem("VDirection")
vAxis.ReportName = 2
${content}
sketch${n}.CloseEdition `;

/** Its lines are reported as 11 to 14, from the front. Like the recorder, it calls the start of every other one its end. */
export function rectangle(x, y, w, h) {
  const corners = [
    [x, y],
    [x + w, y],
    [x + w, y + h],
    [x, y + h],
  ];
  const points = corners.map((at, i) => `Set point${i} = factory.CreatePoint(${at})`);
  const lines = corners.map(
    (at, i) => `Set line${i} = factory.CreateLine(${at}, ${corners[(i + 1) % 4]})
line${i}.ReportName = ${11 + i}
line${i}.${i % 2 ? 'End' : 'Start'}Point = point${i}
line${i}.${i % 2 ? 'Start' : 'End'}Point = point${(i + 1) % 4}`,
  );
  return [...points, ...lines].join('\n');
}

export const constraint = (type, elements, value) => `
Set constraint1 = constraints.Add${['Mono', 'Bi', 'Tri'][elements.length - 1]}EltCst(catCstType${type}, ${elements.map((each) => `part1.CreateReferenceFromObject(${each})`)})
constraint1.Mode = catCstModeDrivingDimension
${value ? `Set length1 = constraint1.Dimension\nlength1.Value = ${value}` : ''}`;

export const side = (n, maker = 'Pad.1', of = 'Sketch.1') => `${maker};0:(Brp:(${of};${n}))`;
export const face = (key) => `Face:(Brp:(${key});None:();Cf11:())`;
export const OPTIONS = 'WithTemporaryBody;WithoutBuildError;WithSelectingFeatureSupport;MFBRepVersion_CXR15';
export const support = (key) =>
  `part1.CreateReferenceFromName("Selection_RSur:(${face(key)};Pad.1_ResultOUT;Z0;G4162)")`;
export const brep = (name) => `part1.CreateReferenceFromBRepName("${name}", pad1)`;
export const edge = (a, b, limits = 'None:(Limits1:();Limits2:())') =>
  `REdge:(Edge:(${face(a)};${face(b)};${limits};Cf11:());${OPTIONS})`;
export const surface = (key) => brep(`RSur:(${face(key)};${OPTIONS})`);
export const wire = (of, n) =>
  brep(`WireREdge:(Wire:(Brp:(${of};${n});None:(Limits1:();Limits2:());Cf11:());${OPTIONS})`);
export const GROUND = 'originElements1.PlaneXY';
export const circle = (x, y, radius) =>
  `Set circle1 = factory.CreateClosedCircle(${x}, ${y}, ${radius})\ncircle1.ReportName = 4`;
export const TOP = 'Pad.1;2';

export const base = (extra = '') => sketch(1, GROUND, 0, rectangle(0, 0, 100, 60) + extra);
export const PAD = `Set pad1 = shapeFactory1.AddNewPad(sketch1, 5.000000)
Set limit1 = pad1.FirstLimit
Set length9 = limit1.Dimension
length9.Value = 20#  ' as typed in the dialog`;
export const block = `${base()}\n${PAD}`;
export const pocket = `${sketch(2, support(TOP), 20, circle(20, 20, 4))}
Set pocket1 = shapeFactory1.AddNewPocket(sketch2, 5)`;
export const slot = `${sketch(2, support(TOP), 20, rectangle(30, -5, 10, 70))}\nSet pocket1 = shapeFactory1.AddNewPocket(sketch2, 8)`;
export const fillet = (
  name,
  radius,
) => `Set fillet1 = shapeFactory1.AddNewEdgeFilletWithConstantRadius(part1.CreateReferenceFromName(""), catTangencyFilletEdgePropagation, 1)
fillet1.AddObjectToFillet ${brep(name)}
fillet1.Radius.Value = ${radius}`;
export const rounded = (radius, length) => (1 - PI / 4) * radius ** 2 * length;

export async function built(text, edits = {}) {
  const imported = await readFile('part.CATScript', text);
  return { ...buildHistory(edited(imported.part.history, edits)).report, ...imported };
}

/** `fidelity` is the worst that the account may say of any feature. Returns what was built. */
export async function expectVolume(parts, volume, { edits = {}, fidelity = 'editable' } = {}) {
  const result = await built(recorded(...parts), edits);
  const allowed = ['editable', fidelity];
  expect(result.translations.filter((each) => !allowed.includes(each.fidelity))).toEqual([]);
  expect(result.features.filter(({ status }) => status === 'error' || status === 'warning')).toEqual([]);
  expect(result.volume / volume).toBeCloseTo(1, 6);
  return result;
}

export const closeTo = (corners) => corners.map((corner) => corner.map((value) => expect.closeTo(value, 4)));
