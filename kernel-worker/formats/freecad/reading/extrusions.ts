/** Reads pads, pockets and the extrusions of the Part workbench. */
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import { faceName, makerOf } from '../../../../shared/history/names.ts';
import { keyedByName, type PlaneRef } from '../../../../shared/history/references.ts';
import { storedElements } from '../../../occt/exchange/stored-shape.ts';
import { axisIn } from './axes.ts';
import { cuttingPlaneOf } from './bodies.ts';
import type { DocumentObject, Link } from './document.ts';
import { Unreadable } from './document-history.ts';
import { elementsOf, pickOf, picksOnBody } from './picks.ts';
import { planeOf, planeUnder } from './planes.ts';
import { profileLinkOf, profileOf } from './profile.ts';
import { scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import { boundBy, isCutting, isFilter, isSlice, operandsOf, sidesOf, sketchBehind } from './structure.ts';

type Extrude = FeatureInput<'extrude'>;
type Extent = Pick<Extrude, 'extent' | 'depth' | 'backDepth' | 'upTo'>;
type Combination = Pick<Extrude, 'operation' | 'body'>;

/** In a pad, the second type is "up to last". The last type is "up to shape", from FreeCAD 1.0. */
const PAD_TYPES = ['Length', 'ThroughAll', 'UpToFirst', 'UpToFace', 'TwoLengths', 'UpToFace'] as const;

/**
 * Tells whether a length is bound to the body's bounding box. Inksolid's macro does this where FreeCAD has no "through
 * all".
 */
export const followsBox = (object: DocumentObject, length: string): boolean =>
  object.formulas().get(length)?.includes('.Shape.BoundBox.') ?? false;

function lengthsOf(
  reading: Reading,
  forward: string,
  back: string,
  sides: ReturnType<typeof sidesOf>,
): Extent {
  const { object } = reading;
  if (followsBox(object, forward) && !reading.guess()) {
    reading.markRead(forward, back);
    return { depth: object.number(forward), extent: sides === 'one' ? 'throughAll' : 'throughAllBoth' };
  }
  const depth = scaled(reading.size(forward), object.number(forward) < 0 ? -1 : 1);
  if (sides === 'two') return { depth, extent: 'twoSided', backDepth: reading.size(back) };
  return { depth, extent: sides === 'one' ? 'blind' : 'symmetric' };
}

/** Returns the limit of an extrusion: a plane, or a face of any type. */
function limitAt(reading: Reading, link: Link | undefined): PlaneRef {
  const [element] = link ? elementsOf(link) : [];
  const limit = planeOf(reading, link)?.ref ?? (link && element && pickOf(reading, link, element));
  if (!limit || limit.kind === 'edge' || limit.kind === 'vertex')
    throw new Unreadable('The face that it runs up to cannot be found.');
  return limit;
}

function padLimit(reading: Reading): PlaneRef {
  const { object, builder } = reading;
  const base = limitAt(reading, object.link('UpToFace') ?? object.link('UpToShape'));
  if (object.number('Offset') === 0) return base;
  const distance = reading.size('Offset');
  const feature = builder.add('datumPlane', `End of ${object.label}`, {
    base,
    distance,
    reversed: reading.guess(),
  });
  return { kind: 'datum', feature };
}

function padExtent(reading: Reading): Extent {
  const { object } = reading;
  const sides = sidesOf(object);
  const depth = () => (object.number('Length') > 0 ? reading.size('Length') : 1);
  switch (object.choice('Type', PAD_TYPES)) {
    case 'ThroughAll':
      return { depth: depth(), extent: sides === 'one' ? 'throughAll' : 'throughAllBoth' };
    case 'UpToFirst':
      return { depth: depth(), extent: 'upToNext' };
    case 'UpToFace':
      return { depth: depth(), extent: 'upToFace', upTo: padLimit(reading) };
    default:
      return lengthsOf(reading, 'Length', 'Length2', sides);
  }
}

/** Adds an extrusion. A tapered one becomes a separate body with a draft on its sides, which is then combined. */
function addExtrusion(reading: Reading, name: string, extrude: Extrude): void {
  const { object, builder } = reading;
  const taper = object.number('TaperAngle');
  if (taper === 0) return void builder.add('extrude', name, extrude);
  const tool = builder.add('extrude', name, { ...extrude, operation: 'new', body: undefined });
  const sides = builder
    .build()
    .final.elements('face')
    .filter((face) => makerOf(face.name) === tool && face.name.includes('.side.'));
  builder.add('draft', `Taper of ${name}`, {
    faces: keyedByName(sides.map((face) => ({ kind: 'face', name: face.name }) as const)),
    neutral: { kind: 'face', name: faceName(tool, 'start') },
    angle: scaled(reading.size('TaperAngle', 'angle'), Math.sign(taper)),
    // The start face points backwards, and a positive taper widens.
    reversed: taper < 0,
  });
  const { body, operation } = extrude;
  if (body && operation !== 'new')
    builder.add('combine', `Result of ${name}`, { body, operation, tools: { [tool]: tool } });
}

export function readPad(reading: Reading): void {
  const { object, builder } = reading;
  const link = profileLinkOf(object);
  const cutting = isCutting(object);
  if (link && reading.made.has(link.object) && link.elements.length > 0 && !sketchBehind(link)) {
    const faces = picksOnBody(reading, 'face', elementsOf(link));
    builder.add('lift', object.label, { faces, distance: scaled(reading.size('Length'), cutting ? -1 : 1) });
    return;
  }
  // A pocket runs against its sketch's normal by default. A negative length also reverses the direction.
  const reversals = [object.flag('Reversed'), cutting, object.number('Length') < 0, reading.guess()];
  addExtrusion(reading, object.label, {
    ...profileOf(reading, link),
    ...reading.combination(cutting),
    ...padExtent(reading),
    reversed: reversals.filter(Boolean).length % 2 === 1,
  });
}

/** Reads an extrusion of vertices, edges or faces that a binder has copied from a body. */
function readExtension(reading: Reading, link: Link): void {
  const { object } = reading;
  const bytes = link.object.shape();
  const kinds = bytes ? (['face', 'edge', 'vertex'] as const).map((kind) => storedElements(bytes, kind)) : [];
  const picks = kinds
    .find((elements) => elements.length > 0)
    ?.flatMap((element) => pickOf(reading, link, element) ?? []);
  const { axis, reversed } = axisIn(reading, 'Dir');
  reading.builder.add('extend', object.label, {
    elements: keyedByName(picks ?? []),
    direction: axis,
    distance: scaled(reading.size('LengthFwd'), object.flag('Reversed') !== reversed ? -1 : 1),
  });
}

function partExtent(reading: Reading): Extent {
  const { object } = reading;
  const back = object.number('LengthRev');
  const isSymmetric = object.flag('Symmetric');
  // If both lengths are zero, FreeCAD uses the length of the direction vector.
  if (object.number('LengthFwd') === 0 && back === 0)
    return { depth: v3.length(object.vector('Dir')), extent: isSymmetric ? 'symmetric' : 'blind' };
  if (isSymmetric) return lengthsOf(reading, 'LengthFwd', 'LengthRev', 'symmetric');
  return lengthsOf(reading, 'LengthFwd', 'LengthRev', back === 0 ? 'one' : 'two');
}

function addPartExtrusion(reading: Reading, name: string, fields: Extent & Combination): void {
  const { object, builder } = reading;
  const profile = profileOf(reading, object.link('Base'));
  const normal = builder.traceOf(profile.sketch).sketch?.frame.normal ?? v3.Z;
  const isAgainst = v3.dot(object.vector('Dir'), normal) * (object.number('LengthFwd') || 1) < 0;
  addExtrusion(reading, name, { ...profile, ...fields, reversed: object.flag('Reversed') !== isAgainst });
}

export function readPartExtrusion(reading: Reading, combination: Combination = { operation: 'new' }): void {
  const link = reading.object.link('Base');
  if (link && boundBy(link.object) && !sketchBehind(link)) readExtension(reading, link);
  else addPartExtrusion(reading, reading.object.label, { ...partExtent(reading), ...combination });
}

/**
 * Inksolid's macro ends a prism at a face by dividing it there and filtering the pieces. Returns the sources of such a
 * filter.
 */
export function stoppedPrismIn(
  filter: DocumentObject,
): { prism: DocumentObject; pieces: DocumentObject } | undefined {
  const pieces = isFilter(filter) ? filter.link('Base')?.object : undefined;
  const prism = pieces && (isSlice(pieces) ? pieces.link('Base')?.object : operandsOf(pieces)[0]);
  return pieces && prism?.type === 'Part::Extrusion' ? { prism, pieces } : undefined;
}

export function readStoppedPrism(reading: Reading, combination: Combination = { operation: 'new' }): void {
  const sources = stoppedPrismIn(reading.object);
  if (!sources) throw new Unreadable('Inksolid has no feature that keeps only some solids of a shape.');
  const { prism, pieces } = sources;
  const limit = () => {
    const cuttingPlane = cuttingPlaneOf(pieces);
    const tool = pieces.link('Tools')?.object;
    return cuttingPlane ? planeUnder(reading, cuttingPlane) : limitAt(reading, tool && boundBy(tool));
  };
  const extent = isSlice(pieces)
    ? ({ extent: 'upToFace', upTo: limit() } as const)
    : ({ extent: 'upToNext' } as const);
  addPartExtrusion(reading.of(prism), reading.object.label, { depth: 1, ...extent, ...combination });
}
