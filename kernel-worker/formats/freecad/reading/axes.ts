/** Axes and directions: of links, of vectors, of hinges and of datum lines. */
import { closestPoint } from '../../../../shared/geometry/closest.ts';
import { originAxes, originFrames, toLocal } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { X_AXIS, Y_AXIS } from '../../../../shared/history/features/sketch.ts';
import type { AxisRef } from '../../../../shared/history/references.ts';
import { angleOf, coordinatesOf, NO_LONGER_FOLLOWS, SAME_PLACE, supportOf } from './attachment.ts';
import type { DocumentObject, Link } from './document.ts';
import { Unreadable } from './ledger.ts';
import { elementsOf, pickOf } from './picks.ts';
import { frameOf, readPlacement } from './placement.ts';
import { scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import { readCurves } from './sketch-curves.ts';
import { boundBy, isDatumLine, SKETCH } from './structure.ts';

const AXES = ['X', 'Y', 'Z'] as const;

/** An axis that is known by its coordinates alone. */
export function axisAt(reading: Reading, [x, y, z]: Vec3, towards: Vec3): AxisRef {
  const direction = v3.normalize(towards);
  const passesOrigin = v3.length(v3.reject([x, y, z], direction)) < SAME_PLACE;
  const axis = AXES.find(
    (each) => passesOrigin && v3.distance(direction, originAxes[each].direction) < SAME_PLACE,
  );
  if (axis) return { kind: 'origin', axis };
  const feature = reading.ledger.add('datumAxis', `Axis of ${reading.object.label}`, {
    method: 'point',
    x,
    y,
    z,
    direction,
  });
  return { kind: 'datum', feature };
}

/** The id of the line that a link to a sketch means. */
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
  return middle && lines.find(({ curve }) => closestPoint(curve, middle).distance < SAME_PLACE)?.id;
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

/** It may point the other way from FreeCAD's. */
export function axisOf(reading: Reading, link: Link | undefined): AxisRef {
  if (!link) throw new Unreadable('Its axis is missing.');
  const followed = followedAxis(reading, link);
  if (followed) return followed;
  // What is left is the normal of a sketch or a plane.
  const { origin, normal } = frameOf(link.object.placement);
  return axisAt(reading, origin, normal);
}

/** The axis that a datum line became, and whether that points against a direction. */
function datumAgainst(reading: Reading, line: DocumentObject | undefined, direction: Vec3) {
  const feature = line && reading.references.get(line);
  const found = feature && reading.ledger.traceOf(feature).axes.self;
  if (!found) return undefined;
  return { axis: { kind: 'datum', feature } as const, reversed: v3.dot(found.direction, direction) < 0 };
}

/** The axis that a Part object has as two vectors, which may be bound to a datum line. A direction has no point. */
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

/** A coordinate system that is attached to a datum line and only turns about it. */
export function isHinge(object: DocumentObject): boolean {
  const line = supportOf(object)?.object;
  const { shift, axis } = readPlacement(object.element('AttachmentOffset'));
  const onlyTurns = v3.length(shift) < SAME_PLACE && v3.distance(axis, v3.Z) < SAME_PLACE;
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
  const { object, ledger } = reading;
  const { origin, normal: direction } = frameOf(object.placement);
  const link = supportOf(object);
  const along = link && followedAxis(reading, link);
  if (along) {
    const start = ledger.length;
    const found = ledger.traceOf(ledger.add('datumAxis', object.label, { method: 'along', along })).axes.self;
    const runsAlong = (vector: Vec3) => found && v3.length(v3.reject(vector, found.direction)) < SAME_PLACE;
    if (found && runsAlong(direction) && runsAlong(v3.sub(origin, found.origin))) return;
    ledger.dropFrom(start);
  }
  if (link && !link.object.has('Role') && link.object.type !== SKETCH)
    ledger.remark('approximated', NO_LONGER_FOLLOWS);
  const [x, y, z] = coordinatesOf(reading, object, originFrames.XY);
  ledger.add('datumAxis', object.label, { method: 'point', x, y, z, direction });
}
