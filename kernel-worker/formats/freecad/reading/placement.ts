/** FreeCAD's placements: a rotation about the origin, and then a translation. */
import type { Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { recordsOf } from './archive.ts';
import { numberAt, type XmlElement } from './xml.ts';

export interface Placement {
  readonly shift: Vec3;
  readonly axis: Vec3;
  readonly radians: number;
}

/** A component of a placement counts as zero below this value. */
const NOISE_THRESHOLD = 1e-10;

/** A stored placement is a translation and a quaternion, in doubles. */
const PLACEMENT_NUMBERS = 7;

function placementOf(shift: Vec3, imaginary: Vec3, real: number): Placement {
  const turns = v3.length(imaginary) > NOISE_THRESHOLD;
  return {
    shift,
    axis: turns ? v3.normalize(imaginary) : v3.Z,
    radians: turns ? 2 * Math.atan2(v3.length(imaginary), real) : 0,
  };
}

export function readPlacement(element: XmlElement | undefined): Placement {
  const part = (name: string) => numberAt(element, name);
  const shift: Vec3 = [part('Px'), part('Py'), part('Pz')];
  // The axis and angle are stored as the user typed them, which an expression on the angle needs. Old files lack them.
  const axis: Vec3 = [part('Ox'), part('Oy'), part('Oz')];
  if (v3.length(axis) > NOISE_THRESHOLD) return { shift, axis: v3.normalize(axis), radians: part('A') };
  return placementOf(shift, [part('Q0'), part('Q1'), part('Q2')], part('Q3'));
}

export const readPlacementList = (bytes: Uint8Array | undefined): Placement[] =>
  recordsOf(bytes, PLACEMENT_NUMBERS * Float64Array.BYTES_PER_ELEMENT).map((record) => {
    const part = (index: number) => record.getFloat64(index * Float64Array.BYTES_PER_ELEMENT, true);
    return placementOf([part(0), part(1), part(2)], [part(3), part(4), part(5)], part(6));
  });

/** One placement and then another, by the product of their quaternions. */
export function followedBy(first: Placement, second: Placement): Placement {
  const imaginaryOf = ({ axis, radians }: Placement) => v3.scale(axis, Math.sin(radians / 2));
  const [a, b] = [imaginaryOf(second), imaginaryOf(first)];
  const [realA, realB] = [Math.cos(second.radians / 2), Math.cos(first.radians / 2)];
  return placementOf(
    v3.add(v3.rotate(first.shift, second.axis, second.radians), second.shift),
    v3.addScaled(v3.addScaled(v3.cross(a, b), a, realB), b, realA),
    realA * realB - v3.dot(a, b),
  );
}

export const inverseOf = ({ shift, axis, radians }: Placement): Placement => ({
  shift: v3.negate(v3.rotate(shift, axis, -radians)),
  axis,
  radians: -radians,
});

export const isIdentity = ({ shift, radians }: Placement): boolean =>
  Math.abs(radians) < NOISE_THRESHOLD && v3.length(shift) < NOISE_THRESHOLD;

/** Removes the floating-point noise that quarter turns leave in a direction, which would tilt a horizontal plane. */
function cleaned([x, y, z]: Vec3): Vec3 {
  const clean = (part: number) => (Math.abs(part) < NOISE_THRESHOLD ? 0 : part);
  return v3.normalize([clean(x), clean(y), clean(z)]);
}

export const turned = ({ axis, radians }: Placement, direction: Vec3): Vec3 =>
  cleaned(v3.rotate(direction, axis, radians));

export const frameOf = (placement: Placement): Frame => ({
  origin: placement.shift,
  normal: turned(placement, v3.Z),
  x: turned(placement, v3.X),
});
