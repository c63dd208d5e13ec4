/** Reads the support plane of a sketch, a datum or a primitive, and the position on it. */
import {
  heightAbove,
  originFrames,
  yAxisOf,
  type Frame,
  type Plane,
} from '../../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import {
  angleOf,
  coordinatesOf,
  isParallel,
  NO_LONGER_FOLLOWS,
  supportOf,
  withoutNoise,
} from './attachment.ts';
import { axisAt, hingeOf } from './axes.ts';
import type { DocumentObject, Link } from './document.ts';
import { elementsOf, pickOf } from './picks.ts';
import { frameOf, readPlacement, turned } from './placement.ts';
import type { Reading } from './reading.ts';
import { boundBy, SKETCH } from './structure.ts';

const originRoles: Readonly<Record<string, keyof typeof originFrames>> = {
  XY_Plane: 'XY',
  YZ_Plane: 'YZ',
  XZ_Plane: 'ZX',
};

/** A plane reference and its plane in Inksolid. The normal may be opposite to FreeCAD's. */
export interface KnownPlane {
  readonly ref: PlaneRef;
  readonly plane: Plane;
}

const originPlane = (plane: keyof typeof originFrames): KnownPlane => ({
  ref: { kind: 'origin', plane },
  plane: originFrames[plane],
});

const originPlaneAlong = (normal: v3.Vec3): KnownPlane | undefined =>
  Object.values(originRoles)
    .map(originPlane)
    .find(({ plane }) => isParallel(plane.normal, normal));

/** Undefined for anything but a plane or a flat face. */
export function planeOf(reading: Reading, link: Link | undefined): KnownPlane | undefined {
  if (!link) return undefined;
  const { object } = link;
  const role = object.text('Role');
  if (Object.hasOwn(originRoles, role)) return originPlane(originRoles[role]!);
  const feature = reading.references.get(boundBy(object)?.object ?? object);
  if (feature) {
    const { stored, planes } = reading.builder.traceOf(feature);
    if (stored.type === 'sketch' && link.elements.length === 0)
      return planes.support && { ref: stored.support, plane: planes.support };
    return stored.type === 'datumPlane' && planes.self
      ? { ref: { kind: 'datum', feature }, plane: planes.self }
      : undefined;
  }
  // Inksolid's face decides whether it is planar, because FreeCAD's lofts have flat faces that are not stored as
  // planes.
  const [element] = elementsOf(link);
  const ref = element && pickOf(reading, link, element);
  if (ref?.kind !== 'face') return undefined;
  const [face] = reading.builder.build().final.resolve(ref);
  return face?.surface?.kind === 'plane' ? { ref, plane: face.surface } : undefined;
}

/** A plane parallel to the frame to measure from: what the object is attached to if possible, else an origin plane. */
export function baseFor(reading: Reading, object: DocumentObject, { normal }: Plane): KnownPlane | undefined {
  const link = supportOf(object);
  const attached = planeOf(reading, link);
  if (attached && isParallel(attached.plane.normal, normal)) return attached;
  if (link && !link.object.has('Role')) reading.builder.remark('approximated', NO_LONGER_FOLLOWS);
  return originPlaneAlong(normal);
}

type Definition = FeatureInput<'datumPlane'> & { readonly base: PlaneRef };

const fixedAt = (frame: Frame): Definition => ({ base: originPlane('XY').ref, fixed: frame });

const addPlane = ({ builder }: Reading, name: string, definition: Definition): PlaneRef => ({
  kind: 'datum',
  feature: builder.add('datumPlane', name, definition),
});

/**
 * Reads a rotated plane from Inksolid's macro, which attaches it to a hinge and binds its offset to the unrotated
 * plane.
 */
function hingedPlane(reading: Reading, object: DocumentObject): Definition | undefined {
  const unturned = object.placedBy('AttachmentOffset').at(-1);
  const base = unturned && planeOf(reading, { object: unturned, elements: [] });
  const hinge = base && hingeOf(reading, supportOf(object)?.object);
  if (!hinge) return undefined;
  reading.markRead('AttachmentOffset');
  return { base: base.ref, ...hinge };
}

/** Reads the plane of an object whose attachment offset tilts it. A plain quarter turn needs no angle. */
function tiltedPlane(reading: Reading, object: DocumentObject): Definition | undefined {
  const { origin, normal } = frameOf(object.placement);
  const offset = readPlacement(object.element('AttachmentOffset'));
  const direction = turned(object.placement, offset.axis);
  const base = planeOf(reading, supportOf(object));
  if (!base || isParallel(base.plane.normal, direction)) return undefined;
  const isBound = object.formulas().has('AttachmentOffset.Rotation.Angle');
  if (!isBound && (originPlaneAlong(normal) || isParallel(base.plane.normal, normal))) return undefined;
  if (!isParallel(v3.rotate(base.plane.normal, direction, offset.radians), normal)) return undefined;
  if (base.ref.kind !== 'origin')
    reading.builder.remark(
      'approximated',
      'The axis that it is tilted about is fixed at its current position.',
    );
  return {
    base: base.ref,
    axis: axisAt(reading, origin, direction),
    angle: angleOf(reading, object, 'AttachmentOffset'),
    distance: withoutNoise(heightAbove(base.plane, origin)),
  };
}

function offsetPlane(reading: Reading, object: DocumentObject): Definition {
  const frame = frameOf(object.placement);
  const base = baseFor(reading, object, frame);
  if (!base) return fixedAt(frame);
  return { base: base.ref, distance: coordinatesOf(reading, object, { ...base.plane, x: frame.x })[2] };
}

const definitionOf = (reading: Reading, object: DocumentObject): Definition =>
  hingedPlane(reading, object) ?? tiltedPlane(reading, object) ?? offsetPlane(reading, object);

/** Adds a datum plane, unless the plane equals its base. */
function planeBy(reading: Reading, name: string, definition: Definition): PlaneRef {
  const { base, distance, axis } = definition;
  const isOnBase = !axis && typeof distance === 'number' && Math.abs(distance) < LENGTH_TOLERANCE.kernel;
  return isOnBase ? base : addPlane(reading, name, definition);
}

/** Reads a datum plane, or a coordinate system, which is read as its XY plane. */
export function readDatumPlane(reading: Reading): void {
  addPlane(reading, reading.object.label, definitionOf(reading, reading.object));
}

/** The plane of an object's placement. */
export const planeUnder = (reading: Reading, object: DocumentObject): PlaneRef =>
  planeBy(reading, `Plane of ${object.label}`, definitionOf(reading, object));

/** Returns an origin plane or a new datum, for a plane that is given only by coordinates. */
export function planeAt(reading: Reading, frame: Frame): PlaneRef {
  const base = originPlaneAlong(frame.normal);
  const definition = base
    ? { base: base.ref, distance: withoutNoise(heightAbove(base.plane, frame.origin)) }
    : fixedAt(frame);
  return planeBy(reading, `Plane of ${reading.object.label}`, definition);
}

/** Reads a sketch axis as the plane through it that is perpendicular to the sketch. */
export function planeThroughAxis(
  reading: Reading,
  { object, elements: [element] }: Link,
): PlaneRef | undefined {
  if (object.type !== SKETCH || (element !== 'H_Axis' && element !== 'V_Axis')) return undefined;
  const frame = frameOf(object.placement);
  return planeAt(reading, {
    origin: frame.origin,
    normal: element === 'V_Axis' ? frame.x : yAxisOf(frame),
    x: frame.normal,
  });
}
