/** The writer of each type of feature. */
import type { FeatureType } from '../../../../shared/history/feature.ts';
import { combine, join, move, partition } from './bodies.ts';
import { writeSolid } from './combining.ts';
import * as concepts from './concepts.ts';
import { repeat } from './copies.ts';
import { datumAxis, datumPlane } from './datums.ts';
import * as details from './details.ts';
import type { Code } from './python.ts';
import { shell } from './shell.ts';
import { writeSketch } from './sketch.ts';
import { isSolidType, operationOf, solidWriterOf, type SolidType } from './solids.ts';
import { Inexpressible, type Step } from './step.ts';
import type { Item } from './tree.ts';

/** These features change no body. Each goes into the PartDesign body that will use it. */
const referenceWriters = { sketch: writeSketch, datumPlane, datumAxis };

type ReferenceType = keyof typeof referenceWriters;
type BodyType = Exclude<FeatureType, ReferenceType | SolidType | 'mesh'>;

function imported(): never {
  throw new Inexpressible('It came from a file without a history.');
}

const bodyWriters: { readonly [T in BodyType]: (step: Step<T>) => Item } = {
  ...details,
  shell,
  mirror: repeat,
  linearPattern: repeat,
  circularPattern: repeat,
  ...concepts,
  move,
  combine,
  join,
  partition,
  imported,
};

export const isReferenceType = (type: string): type is ReferenceType => Object.hasOwn(referenceWriters, type);

export const writeReference = (step: Step, home: Code): Item =>
  (referenceWriters[step.feature.type as ReferenceType] as (step: Step, home: Code) => Item)(step, home);

/** Throws `Inexpressible` where FreeCAD cannot keep the feature editable. */
export function writeBodyFeature(step: Step): Item {
  const { type } = step.feature;
  if (step.trace.isFallback) throw new Inexpressible("FreeCAD's kernel cannot build it at this size.");
  if (isSolidType(type)) return writeSolid(step, operationOf(step), solidWriterOf(step));
  return (bodyWriters[type as BodyType] as (step: Step) => Item)(step);
}
