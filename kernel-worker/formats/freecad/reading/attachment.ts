/** Reads what an object is attached to, and its position as sizes that keep their expressions. */
import { toDegrees } from '../../../../shared/geometry/angles.ts';
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import { yAxisOf, type Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { roundToDecimals } from '../../../../shared/numbers.ts';
import type { DocumentObject, Link } from './document.ts';
import { readPlacement, turned } from './placement.ts';
import { plus, scaled } from './quantities.ts';
import type { Reading } from './reading.ts';

/** Two unit vectors, or two scale factors, are equal within this difference. */
export const UNITLESS_TOLERANCE = 1e-7;
/** Computed coordinates are rounded to this number of decimals, to remove floating-point noise. */
const DECIMALS = 11;

export const NO_LONGER_FOLLOWS = 'It no longer follows what it was attached to.';

export const withoutNoise = (value: number): number => roundToDecimals(value, DECIMALS);

export const isParallel = (a: Vec3, b: Vec3): boolean => v3.sineBetween(a, b) < UNITLESS_TOLERANCE;

/** Undefined when the object is not attached. */
export const supportOf = (object: DocumentObject): Link | undefined =>
  object.number('MapMode') === 0 ? undefined : (object.link('AttachmentSupport') ?? object.link('Support'));

/** Returns the rotation angle of one of an object's placements, in degrees. */
export function angleOf(reading: Reading, object: DocumentObject, property: string): Quantity {
  const { radians } = readPlacement(object.element(property));
  return reading.quantity(`${property}.Rotation.Angle`, withoutNoise(toDegrees(radians)), 'angle', object);
}

/** Returns the coordinates of an object's point in a frame. They are expressions if the object's position is. */
export function coordinatesOf(
  reading: Reading,
  object: DocumentObject,
  frame: Frame,
  point = object.placement.shift,
): [Quantity, Quantity, Quantity] {
  const property = supportOf(object) ? 'AttachmentOffset' : 'Placement';
  const own = readPlacement(object.element(property));
  const terms = [v3.X, v3.Y, v3.Z].map((unit, index) => ({
    direction: turned(object.placement, turned({ ...own, radians: -own.radians }, unit)),
    value: own.shift[index]!,
    quantity: reading.quantity(`${property}.Base.${'xyz'[index]}`, own.shift[index]!, 'length', object),
  }));
  const along = (axis: Vec3): Quantity => {
    const bound = terms.filter(
      ({ quantity, direction }) =>
        typeof quantity !== 'number' && Math.abs(v3.dot(direction, axis)) > UNITLESS_TOLERANCE,
    );
    const rest = bound.reduce(
      (left, term) => left - term.value * v3.dot(term.direction, axis),
      v3.dot(v3.sub(point, frame.origin), axis),
    );
    const parts = [
      ...bound.map((term) => scaled(term.quantity, withoutNoise(v3.dot(term.direction, axis)))),
      withoutNoise(rest),
    ];
    return parts.reduce(plus);
  };
  return [along(frame.x), along(yAxisOf(frame)), along(frame.normal)];
}
