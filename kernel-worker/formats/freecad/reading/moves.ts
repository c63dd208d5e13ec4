/** Puts bodies where placements say, and reads the links and clones that are nothing but a placement. */
import { toDegrees } from '../../../../shared/geometry/angles.ts';
import { originFrames } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../../shared/history/ids.ts';
import { scaledBrep } from '../../../occt/exchange/stored-shape.ts';
import { angleOf, coordinatesOf, SAME_PLACE, tidy } from './attachment.ts';
import { axisAt, hingeOf } from './axes.ts';
import { DocumentObject } from './document.ts';
import { Unreadable } from './ledger.ts';
import { followedBy, inverseOf, isIdentity, type Placement } from './placement.ts';
import type { Reading } from './reading.ts';
import { isClone, originalOf } from './structure.ts';

/** The placement of an object, which may be bound to expressions, or a fixed one. */
export type Move = DocumentObject | Placement;

const isBound = (move: Move): boolean =>
  move instanceof DocumentObject && [...move.formulas().keys()].some((path) => path.startsWith('Placement'));

/** Moves a body by an object's placement, if that is anywhere else than the origin or is bound to an expression. */
export function addPlacement(
  reading: Reading,
  body: BodyId,
  object: DocumentObject,
  name = `Placement of ${object.label}`,
): void {
  const hinge = hingeOf(reading, object.placedBy('Placement')[0]);
  if (hinge) {
    reading.markRead('Placement');
    reading.ledger.add('move', name, { body, ...hinge });
    return;
  }
  if (isIdentity(object.placement) && !isBound(object)) return;
  const [x, y, z] = coordinatesOf(reading, object, originFrames.XY);
  const axis = axisAt(reading, v3.ZERO, object.placement.axis);
  reading.ledger.add('move', name, { body, x, y, z, axis, angle: angleOf(reading, object, 'Placement') });
}

function addFixed(reading: Reading, body: BodyId, placement: Placement, name: string): void {
  if (isIdentity(placement)) return;
  const [x, y, z] = placement.shift.map(tidy);
  const [axis, angle] = [axisAt(reading, v3.ZERO, placement.axis), tidy(toDegrees(placement.radians))];
  reading.ledger.add('move', name, { body, x, y, z, axis, angle });
}

/** One feature for them all, unless some have expressions to keep. */
export function addMoves(reading: Reading, body: BodyId, moves: readonly Move[], label: string): void {
  const placements = moves.map((move) => (move instanceof DocumentObject ? move.placement : move));
  const steps = moves.length > 1 && !moves.some(isBound) ? [placements.reduce(followedBy)] : moves;
  for (const step of steps) {
    if (step instanceof DocumentObject) addPlacement(reading, body, step);
    else addFixed(reading, body, step, `Placement of ${label}`);
  }
}

/** A copy's placement stands in for that of its original, unless it is set to add to it. */
export function unplacing(copy: DocumentObject, original: DocumentObject, scale = 1): Move[] {
  if (copy.flag('LinkTransform')) return [];
  return [inverseOf({ ...original.placement, shift: v3.scale(original.placement.shift, scale) })];
}

function scaleOf(copy: DocumentObject): v3.Vec3 {
  const property = isClone(copy) ? 'Scale' : 'ScaleVector';
  return copy.has(property) ? copy.vector(property) : [1, 1, 1];
}

export const isScaled = (copy: DocumentObject): boolean => v3.distance(scaleOf(copy), [1, 1, 1]) > SAME_PLACE;

/** A link stores no shape, so one that scales is frozen from that of its original. */
function addScaled({ object, ledger }: Reading, original: DocumentObject, factor: number): BodyId {
  const bytes = original.shape();
  const isEven =
    v3.distance(scaleOf(object), [factor, factor, factor]) < SAME_PLACE && Math.abs(factor) > SAME_PLACE;
  const scaled = bytes && isEven && !isClone(object) ? scaledBrep(bytes, factor) : undefined;
  const why = 'It scales what it copies.';
  if (!scaled) throw new Unreadable(why);
  ledger.remark('frozen', why);
  return ledger.addFrozen(object.label, scaled);
}

/** A link, a clone, or the first feature of a body, which has the shape of its base. */
export function readCopy(reading: Reading): void {
  const { object } = reading;
  const original = originalOf(object);
  if (!original) throw new Unreadable('What it links to is in another file, or is missing.');
  const [factor] = scaleOf(object);
  const body = isScaled(object) ? addScaled(reading, original, factor) : reading.body;
  addMoves(reading, body, [...unplacing(object, original, factor), object], object.label);
}
