/** Reads axes and directions from links, vectors, hinges and datum lines. */
import { closestPoint } from '../../../../shared/geometry/closest.ts';
import { originAxes, originFrames, toLocal } from '../../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { X_AXIS, Y_AXIS } from '../../../../shared/history/features/sketch.ts';
import type { AxisRef } from '../../../../shared/history/references.ts';
import { angleOf, coordinatesOf, NO_LONGER_FOLLOWS, UNITLESS_TOLERANCE, supportOf } from './attachment.ts';
import type { DocumentObject, Link } from './document.ts';
import { Unreadable } from './document-history.ts';
import { elementsOf, pickOf } from './picks.ts';
import { frameOf, readPlacement } from './placement.ts';
import { scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import { readCurves } from './sketch-curves.ts';
import { boundBy, isDatumLine, SKETCH } from './structure.ts';

const AXES = ['X', 'Y', 'Z'] as const;

/** Returns an origin axis or a new datum axis, for an axis that is given only by coordinates. */
export function axisAt(reading: Reading, [x, y, z]: Vec3, towards: Vec3): AxisRef {
  const direction = v3.normalize(towards);
  const passesOrigin = v3.length(v3.reject([x, y, z], direction)) < LENGTH_TOLERANCE.kernel;
  const axis = AXES.find(
    (each) => passesOrigin && v3.distance(direction, originAxes[each].direction) < UNITLESS_TOLERANCE,
  );
  if (axis) return { kind: 'origin', axis };
  const feature = reading.builder.add('datumAxis', `Axis of ${reading.object.label}`, {
    method: 'point',
    x,
    y,
    z,
    direction,
  });
  return { kind: 'datum', feature };
}

/** Returns the id of the sketch line that a link refers to. */
function curveOf(link: Link): string | undefined {
  const [element = ''] = link.elements;
  if (element === 'H_Axis' || element === 'V_Axis') return element === 'H_Axis' ? X_AXIS : Y_AXIS;
  const lines = readCurves(link.object).flatMap(({ curves: [curve], id }) =>
    curve?.kind === 'line' ? { curve, id } : [],
  );
  if (/^Axis\d+$/.test(element))
    return lines.filter(({ curve }) => curve.role)[Number(element.slice('Axis'.length))]?.id;
  const [edge] = elementsOf(link);
  const middle = edge && toLocal(frameOf(link.object.placement), edge.point);
  return (
    middle && lines.find(({ curve }) => closestPoint(curve, middle).distance < LENGTH_TOLERANCE.kernel)?.id
  );
}

function followedAxis(reading: Reading, link: Link): AxisRef | undefined {
  const { object } = link;
  const axis = AXES.find((each) => object.text('Role') === `${each}_Axis`);
  if (axis) return { kind: 'origin', axis };
  const line = boundBy(object)?.object ?? object;
  const datum = isDatumLine(line) && reading.references.get(line);
  if (datum) return { kind: 'datum', feature: datum };
  if (object.type === SKETCH) {
    const [feature, curve] = [reading.references.get(object), curveOf(link)];
    return feature && curve ? { kind: 'curve', sketch: feature, curve } : undefined;
  }
  const [element] = elementsOf(link);
  const pick = element && pickOf(reading, link, element);
  return pick?.kind === 'vertex' ? undefined : pick;
}

/** Returns the axis of a link. Its direction may be opposite to FreeCAD's. */
export function axisOf(reading: Reading, link: Link | undefined): AxisRef {
  if (!link) throw new Unreadable('Its axis is missing.');
  const followed = followedAxis(reading, link);
  if (followed) return followed;
  // Otherwise, the link means the normal of a sketch or a plane.
  const { origin, normal } = frameOf(link.object.placement);
  return axisAt(reading, origin, normal);
}

/** Returns the axis that a datum line became, and whether it is opposite to a direction. */
function datumAgainst(reading: Reading, line: DocumentObject | undefined, direction: Vec3) {
  const feature = line && reading.references.get(line);
  const found = feature && reading.builder.traceOf(feature).axes.self;
  if (!found) return undefined;
  return { axis: { kind: 'datum', feature } as const, reversed: v3.dot(found.direction, direction) < 0 };
}

/**
 * Reads the axis that a Part object stores as two vectors, which may be bound to a datum line. A plain direction has no
 * point.
 */
export function axisIn(
  reading: Reading,
  direction: string,
  point = '',
): { axis: AxisRef; reversed: boolean } {
  const { object } = reading;
  const bound = datumAgainst(reading, object.placedBy(direction)[0], object.vector(direction));
  if (bound) reading.markRead(direction, point);
  return bound ?? { axis: axisAt(reading, object.vector(point), object.vector(direction)), reversed: false };
}

/**
 * Tells whether an object is a "hinge": a coordinate system that is attached to a datum line and only rotates about it.
 */
export function isHinge(object: DocumentObject): boolean {
  const line = supportOf(object)?.object;
  const { shift, axis } = readPlacement(object.element('AttachmentOffset'));
  const onlyTurns =
    v3.length(shift) < LENGTH_TOLERANCE.kernel && v3.distance(axis, v3.Z) < UNITLESS_TOLERANCE;
  return (
    object.type === 'PartDesign::CoordinateSystem' && line !== undefined && isDatumLine(line) && onlyTurns
  );
}

export function hingeOf(reading: Reading, hinge: DocumentObject | undefined) {
  if (!hinge || !isHinge(hinge)) return undefined;
  const line = datumAgainst(reading, supportOf(hinge)?.object, frameOf(hinge.placement).normal);
  return (
    line && {
      axis: line.axis,
      angle: scaled(angleOf(reading, hinge, 'AttachmentOffset'), line.reversed ? -1 : 1),
    }
  );
}

export function readDatumLine(reading: Reading): void {
  const { object, builder } = reading;
  const { origin, normal: direction } = frameOf(object.placement);
  const link = supportOf(object);
  const along = link && followedAxis(reading, link);
  if (along) {
    const start = builder.length;
    const found = builder.traceOf(builder.add('datumAxis', object.label, { method: 'along', along })).axes
      .self;
    const runsAlong = (vector: Vec3) =>
      found && v3.length(v3.reject(vector, found.direction)) < LENGTH_TOLERANCE.kernel;
    if (found && runsAlong(direction) && runsAlong(v3.sub(origin, found.origin))) return;
    builder.dropFrom(start);
  }
  if (link && !link.object.has('Role') && link.object.type !== SKETCH)
    builder.remark('approximated', NO_LONGER_FOLLOWS);
  const [x, y, z] = coordinatesOf(reading, object, originFrames.XY);
  builder.add('datumAxis', object.label, { method: 'point', x, y, z, direction });
}
