/** The commands of ISO 10303-112 that cut curves: fillets, chamfers and divisions. */
import { leastBy } from '../../../shared/collections.ts';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import {
  directionOf,
  endsOf,
  middleOf,
  pointAt,
  radiusOf,
  touch,
  TOUCHING,
} from '../../../shared/geometry/curve-points.ts';
import { isRound, type Curve } from '../../../shared/geometry/curves.ts';
import { meetingOfLines, meetingsOf } from '../../../shared/geometry/intersections.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { arcBetween } from '../common/commands/figures.ts';
import type { Operation } from './constructions.ts';
import type { Drawing, Target } from './drawing.ts';
import { explicitPointOn } from './explicit-curves.ts';
import type { Entity } from './record-reader.ts';
import { footOnCarrier } from './tangents.ts';

interface Leg extends Target {
  /** 1 if the fillet or chamfer lies to the left of our curve, and -1 if to its right. */
  readonly side: number;
}

function legsOf(command: Entity, drawing: Drawing): (Leg | undefined)[] {
  return [1, 3].map((index) => {
    const target = drawing.targetOf(command.at(index));
    return target && { ...target, side: command.at(index + 1).logical() === target.isBackwards ? 1 : -1 };
  });
}

/** Returns the possible centres of a circle that touches the leg from the given side. */
function offsetOf({ curve, side }: Leg, radius: number): Curve | undefined {
  if (isRound(curve))
    return { kind: 'circle', center: curve.center, radius: Math.abs(radiusOf(curve) - side * radius) };
  if (curve.kind !== 'line') return undefined;
  const shift = v2.scale(v2.perpendicular(directionOf(curve)), side * radius);
  return { kind: 'line', start: v2.add(curve.start, shift), end: v2.add(curve.end, shift) };
}

/** Trims a line or an arc at a point, and keeps the part that leads away from the corner. */
function trim({ id }: Leg, at: Vec2, corner: Vec2, drawing: Drawing): void {
  const curve = drawing.curves.get(id ?? '');
  if (!id || (curve?.kind !== 'line' && curve?.kind !== 'arc')) return;
  const leadsAway = v2.dot(footOnCarrier(curve, at).tangent, v2.sub(at, corner)) > 0;
  drawing.curves.set(id, leadsAway ? { ...curve, start: at } : { ...curve, end: at });
}

const fillet: Operation = (command, drawing) => {
  const [a, b] = legsOf(command, drawing);
  const radius = command.at(5).number();
  const [alongA, alongB] = [a && offsetOf(a, radius), b && offsetOf(b, radius)];
  if (!a || !b || !alongA || !alongB) return false;
  const near = command.at(7).optional((point) => point.sketchPoint()) ?? middleOf(a.curve);
  const center = leastBy(meetingsOf(alongA, alongB), (point) => v2.distance(point, near));
  if (!center) return false;
  const [start, end] = [contactOf(a, center, radius), contactOf(b, center, radius)];
  const turnsLeft = v2.cross(v2.sub(start, center), v2.sub(end, center)) > 0;
  const arc = arcBetween(center, start, end, turnsLeft);
  if (command.at(6).logical()) {
    trim(a, start, middleOf(arc), drawing);
    trim(b, end, middleOf(arc), drawing);
  }
  drawing.relate('tangent', drawing.add(command, [arc], !turnsLeft)[0]!, [a, b]);
  return true;
};

/**
 * Returns the contact point. A fillet that is larger than the circle that it lies within touches that circle on its far
 * side.
 */
function contactOf({ curve, side }: Leg, center: Vec2, radius: number): Vec2 {
  const encloses = isRound(curve) && side * radius > radiusOf(curve);
  return footOnCarrier(curve, encloses ? v2.lerp(center, curve.center, 2) : center).at;
}

const chamfer: Operation = (command, drawing) => {
  const [a, b] = legsOf(command, drawing);
  if (a?.curve.kind !== 'line' || b?.curve.kind !== 'line') return false;
  const corner = meetingOfLines(a.curve, b.curve);
  if (!corner) return false;
  const [alongA, alongB] = [directionOf(a.curve), directionOf(b.curve)];
  const first = command.at(5).number();
  const second = command.at(6).optional((length) => length.number()) ?? first;
  // Along each line, the chamfer begins on the given side of the other.
  const start = v2.addScaled(corner, alongA, first * b.side * Math.sign(v2.cross(alongB, alongA)));
  const end = v2.addScaled(corner, alongB, second * a.side * Math.sign(v2.cross(alongA, alongB)));
  if (command.at(7).logical()) {
    trim(a, start, corner, drawing);
    trim(b, end, corner, drawing);
  }
  drawing.add(command, [{ kind: 'line', start, end }]);
  return true;
};

/** Divides a curve at a point. A full circle has no ends, so it is not changed. */
const divide: Operation = (command, drawing) => {
  const target = drawing.targetOf(command.at(1));
  const curve = drawing.curves.get(target?.id ?? '');
  if (curve?.kind === 'circle') return true;
  if (!target?.id || (curve?.kind !== 'line' && curve?.kind !== 'arc')) return false;
  const given = command.at(2).entity();
  const at = given.type === 'cartesian_point' ? command.at(2).sketchPoint() : pointOnCurve(given, curve);
  if (closestPoint(curve, at).distance > TOUCHING) return false;
  if (endsOf(curve).some((end) => touch(end, at))) return true;
  drawing.curves.set(target.id, { ...curve, end: at });
  drawing.add(command, [{ ...curve, start: at }], target.isBackwards);
  return true;
};

/** On a command's curve, the parameter runs from 0 to 1 along a line, and is the angle from +x on an arc. */
function pointOnCurve(point: Entity, drawn: Curve): Vec2 {
  const parameter = point.at(2);
  const explicit = explicitPointOn(point.at(1).entity(), parameter);
  return explicit ?? pointAt(drawn, drawn.kind === 'line' ? parameter.number() : parameter.radians());
}

export const corners: Readonly<Record<string, Operation>> = {
  create_fillet: fillet,
  create_chamfer: chamfer,
  create_divided_curve: divide,
};
