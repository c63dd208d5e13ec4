/** Moves bodies to their placements, and reads links and clones, which only add a placement. */
import { toDegrees } from '../../../../shared/geometry/angles.ts';
import { originFrames } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../../shared/history/ids.ts';
import { scaledBrep } from '../../../occt/exchange/stored-shape.ts';
import { angleOf, coordinatesOf, UNITLESS_TOLERANCE, withoutNoise } from './attachment.ts';
import { axisAt, hingeOf } from './axes.ts';
import { DocumentObject } from './document.ts';
import { Unreadable } from './document-history.ts';
import { followedBy, inverseOf, isIdentity, type Placement } from './placement.ts';
import type { Reading } from './reading.ts';
import { isClone, originalOf } from './structure.ts';

/** The placement of an object, which may be bound to expressions, or a fixed one. */
export type Move = DocumentObject | Placement;

const isBound = (move: Move): boolean =>
  move instanceof DocumentObject && [...move.formulas().keys()].some((path) => path.startsWith('Placement'));

/** Moves a body by an object's placement, unless that is the identity and has no expression. */
export function addPlacement(
  reading: Reading,
  body: BodyId,
  object: DocumentObject,
  name = `Placement of ${object.label}`,
): void {
  const hinge = hingeOf(reading, object.placedBy('Placement')[0]);
  if (hinge) {
    reading.markRead('Placement');
    reading.builder.add('move', name, { body, ...hinge });
    return;
  }
  if (isIdentity(object.placement) && !isBound(object)) return;
  const [x, y, z] = coordinatesOf(reading, object, originFrames.XY);
  const axis = axisAt(reading, v3.ZERO, object.placement.axis);
  reading.builder.add('move', name, { body, x, y, z, axis, angle: angleOf(reading, object, 'Placement') });
}

function addFixed(reading: Reading, body: BodyId, placement: Placement, name: string): void {
  if (isIdentity(placement)) return;
  const [x, y, z] = placement.shift.map(withoutNoise);
  const [axis, angle] = [
    axisAt(reading, v3.ZERO, placement.axis),
    withoutNoise(toDegrees(placement.radians)),
  ];
  reading.builder.add('move', name, { body, x, y, z, axis, angle });
}

/** Adds the moves as one feature, or as several if some have expressions to keep. */
export function addMoves(reading: Reading, body: BodyId, moves: readonly Move[], label: string): void {
  const placements = moves.map((move) => (move instanceof DocumentObject ? move.placement : move));
  const steps = moves.length > 1 && !moves.some(isBound) ? [placements.reduce(followedBy)] : moves;
  for (const step of steps) {
    if (step instanceof DocumentObject) addPlacement(reading, body, step);
    else addFixed(reading, body, step, `Placement of ${label}`);
  }
}

/**
 * Returns the move that undoes the original's placement. A copy's placement replaces it, unless `LinkTransform` is set.
 */
export function undoPlacement(copy: DocumentObject, original: DocumentObject, scale = 1): Move[] {
  if (copy.flag('LinkTransform')) return [];
  return [inverseOf({ ...original.placement, shift: v3.scale(original.placement.shift, scale) })];
}

function scaleOf(copy: DocumentObject): v3.Vec3 {
  const property = isClone(copy) ? 'Scale' : 'ScaleVector';
  return copy.has(property) ? copy.vector(property) : [1, 1, 1];
}

export const isScaled = (copy: DocumentObject): boolean =>
  v3.distance(scaleOf(copy), [1, 1, 1]) > UNITLESS_TOLERANCE;

/** A link stores no shape, so a scaled link is frozen from the shape of its original. */
function addScaled({ object, builder }: Reading, original: DocumentObject, factor: number): BodyId {
  const bytes = original.shape();
  const isEven =
    v3.distance(scaleOf(object), [factor, factor, factor]) < UNITLESS_TOLERANCE &&
    Math.abs(factor) > UNITLESS_TOLERANCE;
  const scaled = bytes && isEven && !isClone(object) ? scaledBrep(bytes, factor) : undefined;
  const why = 'It scales what it copies.';
  if (!scaled) throw new Unreadable(why);
  builder.remark('frozen', why);
  return builder.addFrozen(object.label, scaled);
}

/** Reads a link, a clone, or the first feature of a body, which has the shape of its base. */
export function readCopy(reading: Reading): void {
  const { object } = reading;
  const original = originalOf(object);
  if (!original) throw new Unreadable('The linked object is in another file, or is missing.');
  const [factor] = scaleOf(object);
  const body = isScaled(object) ? addScaled(reading, original, factor) : reading.body;
  addMoves(reading, body, [...undoPlacement(object, original, factor), object], object.label);
}
