/** Reads the objects that combine, join and divide whole shapes, and those that make wires, sheets and slabs. */
import { keyedById } from '../../../../shared/history/references.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable } from './ledger.ts';
import { planeUnder } from './planes.ts';
import { profileOf, sketchOf } from './profile.ts';
import { scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import { objectsAt, operationOf } from './structure.ts';

const toolsOf = ({ inputs }: Reading) => keyedById(inputs.slice(1));

export function readBoolean(reading: Reading): void {
  const { object, ledger, inputs } = reading;
  if (inputs.length > 1)
    ledger.add('combine', object.label, {
      operation: operationOf(object),
      body: reading.body,
      tools: toolsOf(reading),
    });
}

/** A compound of one shape only gives it a placement. */
export function readJoin(reading: Reading): void {
  if (reading.inputs.length > 1)
    reading.ledger.add('join', reading.object.label, { body: reading.body, tools: toolsOf(reading) });
}

/** The plane among the tools of a slice. The others are bodies here. */
export const knifeOf = (slice: DocumentObject): DocumentObject | undefined =>
  objectsAt(slice, 'Tools').find(({ type }) => type === 'Part::Plane');

export function readSlice(reading: Reading): void {
  const knife = knifeOf(reading.object);
  reading.ledger.add('partition', reading.object.label, {
    body: reading.body,
    plane: knife && planeUnder(reading, knife),
    tools: toolsOf(reading),
  });
}

/** `side` is for an offset that is known to go both ways. */
export function readOffset(reading: Reading, side?: 'both'): void {
  const { object } = reading;
  if (!object.flag('Fill')) throw new Unreadable('There is no feature here that offsets a whole shape.');
  const isNegative = object.number('Value') < 0;
  reading.ledger.add('thicken', object.label, {
    body: reading.body,
    thickness: scaled(reading.size('Value'), isNegative ? -1 : 1),
    side: side ?? (isNegative === reading.guess() ? 'front' : 'back'),
  });
}

/** A binder or a face that is made from a sketch. */
export function readFlat(reading: Reading): void {
  const { object, ledger } = reading;
  const link = { object, elements: [] };
  if (object.flag('MakeFace') || object.type === 'Part::Face')
    ledger.add('sheet', object.label, profileOf(reading, link));
  else ledger.add('wire', object.label, { sketch: sketchOf(reading, link) });
}
