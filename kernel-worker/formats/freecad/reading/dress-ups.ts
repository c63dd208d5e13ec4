/** Reads dress-up features, which change picked faces and edges. */
import { storedElements, type StoredElement } from '../../../occt/exchange/stored-shape.ts';
import { recordsOf } from './archive.ts';
import { Unreadable } from './document-history.ts';
import { elementsOf, picksOnBody } from './picks.ts';
import { planeOf } from './planes.ts';
import { scaled } from './quantities.ts';
import type { Reading } from './reading.ts';

const picked = ({ object }: Reading): StoredElement[] => object.links('Base').flatMap(elementsOf);

/** Returns the edges to blend. A picked face means all its edges. */
function blendedEdges(reading: Reading) {
  const { object } = reading;
  const base = object.link('Base')?.object.shape();
  const elements = object.flag('UseAllEdges') && base ? storedElements(base, 'edge') : picked(reading);
  return picksOnBody(
    reading,
    'edge',
    elements.flatMap((element) => element.boundary ?? element),
  );
}

export function readFillet(reading: Reading): void {
  reading.builder.add('fillet', reading.object.label, {
    edges: blendedEdges(reading),
    radius: reading.size('Radius'),
  });
}

export function readChamfer(reading: Reading): void {
  reading.builder.add('chamfer', reading.object.label, {
    edges: blendedEdges(reading),
    length: reading.size('Size'),
  });
}

/** For each edge the Part workbench stores its number and two sizes. */
const BLEND_RECORD = { length: 20, sizeAt: 4 };

export function readPartBlend(reading: Reading): void {
  const { object, builder } = reading;
  const records = recordsOf(object.file('Edges'), BLEND_RECORD.length);
  const base = object.link('Base')?.object.shape();
  if (!records[0] || !base) throw new Unreadable('Its edges are missing.');
  const numbers = records.map((record) => record.getInt32(0, true));
  const edges = picksOnBody(reading, 'edge', storedElements(base, 'edge', numbers));
  const size = records[0].getFloat64(BLEND_RECORD.sizeAt, true);
  if (object.type === 'Part::Fillet') builder.add('fillet', object.label, { edges, radius: size });
  else builder.add('chamfer', object.label, { edges, length: size });
}

/** Reads a thickness as a shell. It goes inward if it is reversed (PartDesign) or negative (Part workbench). */
export function readThickness(reading: Reading): void {
  const { object } = reading;
  const isNegative = object.number('Value') < 0;
  const value = scaled(reading.size('Value'), isNegative ? -1 : 1);
  const faces = [...picked(reading), ...object.links('Faces').flatMap(elementsOf)];
  reading.builder.add('shell', object.label, {
    faces: picksOnBody(reading, 'face', faces),
    body: reading.body,
    ...(object.flag('Reversed') !== isNegative
      ? { thickness: value }
      : { thickness: 0, outerThickness: value }),
  });
}

export function readDraft(reading: Reading): void {
  const { object } = reading;
  const neutral = planeOf(reading, object.link('NeutralPlane'))?.ref;
  if (!neutral) throw new Unreadable('Its neutral plane is not a plane or a flat face.');
  reading.builder.add('draft', object.label, {
    faces: picksOnBody(reading, 'face', picked(reading)),
    neutral,
    angle: reading.size('Angle', 'angle'),
    reversed: object.flag('Reversed') !== reading.guess(),
  });
}
