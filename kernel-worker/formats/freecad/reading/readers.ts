/** The reader of each type of object that has a shape. */
import type { BodyId } from '../../../../shared/history/ids.ts';
import * as bodies from './bodies.ts';
import { readMirroring, readTransformed, readWholeCopies } from './copies.ts';
import * as dressUps from './dress-ups.ts';
import * as extrusions from './extrusions.ts';
import { readHole } from './hole.ts';
import { idiomOf } from './idioms.ts';
import { Unreadable } from './document-history.ts';
import { addPlacement, readCopy } from './moves.ts';
import { isPyramid, PRIMITIVE, readPrimitive, readPyramid, readTube } from './primitives.ts';
import { MAX_QUOTED_LENGTH, type Reading } from './reading.ts';
import { BODY, passedOnBy } from './structure.ts';
import * as sweeps from './sweeps.ts';

const readers: readonly (readonly [kind: RegExp, read: (reading: Reading) => void])[] = [
  [/^PartDesign::(Pad|Pocket)$/, extrusions.readPad],
  [/^PartDesign::(Revolution|Groove)$/, sweeps.readRevolution],
  [/^PartDesign::\w+Pipe$|^Part::Sweep$/, sweeps.readPipe],
  [
    /^Part(Design)?::\w*Loft$/,
    (reading) => (isPyramid(reading.object) ? readPyramid : sweeps.readLoft)(reading),
  ],
  [/^PartDesign::\w+Helix$/, sweeps.readHelix],
  [/^Part::Extrusion$/, extrusions.readPartExtrusion],
  [/\._CompoundFilter$/, extrusions.readStoppedPrism],
  [/^Part::Revolution$/, sweeps.readPartRevolution],
  [/^PartDesign::Hole$/, readHole],
  [/^PartDesign::Fillet$/, dressUps.readFillet],
  [/^PartDesign::Chamfer$/, dressUps.readChamfer],
  [/^Part::(Fillet|Chamfer)$/, dressUps.readPartBlend],
  [/^Part(Design)?::Thickness$/, dressUps.readThickness],
  [/^PartDesign::Draft$/, dressUps.readDraft],
  [/^PartDesign::(Mirrored|LinearPattern|PolarPattern|MultiTransform)$/, readTransformed],
  [/\._?Array$/, readWholeCopies],
  [/^Part::Mirroring$/, readMirroring],
  [/^App::Link|\._?Clone$/, readCopy],
  [PRIMITIVE, readPrimitive],
  [/\.TubeFeature$/, readTube],
  [/^PartDesign::Boolean$|^Part::(Cut|(Multi)?(Fuse|Common))$/, bodies.readBoolean],
  [/^Part::Compound$|\.FeatureBooleanFragments$/, bodies.readJoin],
  [/\.FeatureSlice$/, bodies.readSlice],
  [/^Part::Offset$/, bodies.readOffset],
  [/ShapeBinder$|^Part::Face$/, bodies.readFlat],
];

/** These types are already placed by their geometry or their readers, so their placement must not be applied again. */
const PLACED_ALREADY = /^PartDesign::|^Part::(Refine|Reverse)$|^App::Link|\.(TubeFeature|_?Clone)$/;

function addFeatures(reading: Reading): void {
  const { object } = reading;
  const read = idiomOf(object)?.read ?? readers.find(([kind]) => kind.test(object.kind))?.[1];
  if (read) return read(reading);
  const isPlain = object.kind.endsWith('::Feature');
  throw new Unreadable(
    isPlain
      ? 'It has no history.'
      : `Inksolid has no feature like ${object.kind.slice(0, MAX_QUOTED_LENGTH)}.`,
  );
}

/** Adds the object's features, and returns the body that has its shape. Throws `Unreadable`. */
export function readShape(reading: Reading): BodyId {
  const { object, builder } = reading;
  const start = builder.length;
  if (!passedOnBy(object)) addFeatures(reading);
  else if (object.type === 'PartDesign::FeatureBase') readCopy(reading);
  const body = builder.length > start ? (builder.lastTrace().body ?? reading.body) : reading.body;
  const hasOwnPlacement =
    object.type === BODY || !(PLACED_ALREADY.test(object.kind) || PRIMITIVE.test(object.type));
  const isOnlyMoved = object.type === 'Part::Compound' && builder.length === start;
  if (hasOwnPlacement) addPlacement(reading, body, object, isOnlyMoved ? object.label : undefined);
  return body;
}
