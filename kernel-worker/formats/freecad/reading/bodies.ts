/**
 * Reads the objects that combine, join and divide whole shapes, and those that make wires, sheets and thickened sheets.
 */
import { keyedById } from '../../../../shared/history/references.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable } from './document-history.ts';
import { planeUnder } from './planes.ts';
import { profileOf, sketchOf } from './profile.ts';
import { scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import { objectsAt, operationOf } from './structure.ts';

const toolsOf = ({ inputs }: Reading) => keyedById(inputs.slice(1));

export function readBoolean(reading: Reading): void {
  const { object, builder, inputs } = reading;
  if (inputs.length > 1)
    builder.add('combine', object.label, {
      operation: operationOf(object),
      body: reading.body,
      tools: toolsOf(reading),
    });
}

/** Reads a compound. A compound of one shape only gives that shape a placement. */
export function readJoin(reading: Reading): void {
  if (reading.inputs.length > 1)
    reading.builder.add('join', reading.object.label, { body: reading.body, tools: toolsOf(reading) });
}

/** Returns the plane among the tools of a slice. The other tools become bodies. */
export const cuttingPlaneOf = (slice: DocumentObject): DocumentObject | undefined =>
  objectsAt(slice, 'Tools').find(({ type }) => type === 'Part::Plane');

export function readSlice(reading: Reading): void {
  const cuttingPlane = cuttingPlaneOf(reading.object);
  reading.builder.add('partition', reading.object.label, {
    body: reading.body,
    plane: cuttingPlane && planeUnder(reading, cuttingPlane),
    tools: toolsOf(reading),
  });
}

/** Reads a filled offset. `side` is given if the offset is known to go both ways. */
export function readOffset(reading: Reading, side?: 'both'): void {
  const { object } = reading;
  if (!object.flag('Fill')) throw new Unreadable('Inksolid has no feature that offsets a whole shape.');
  const isNegative = object.number('Value') < 0;
  reading.builder.add('thicken', object.label, {
    body: reading.body,
    thickness: scaled(reading.size('Value'), isNegative ? -1 : 1),
    side: side ?? (isNegative === reading.guess() ? 'front' : 'back'),
  });
}

/** A binder or a face that is made from a sketch. */
export function readFlat(reading: Reading): void {
  const { object, builder } = reading;
  const link = { object, elements: [] };
  if (object.flag('MakeFace') || object.type === 'Part::Face')
    builder.add('sheet', object.label, profileOf(reading, link));
  else builder.add('wire', object.label, { sketch: sketchOf(reading, link) });
}
