/** Where two curves cross or touch. */
import { closestPoint, footOn } from './closest.ts';
import { chordOf, directionOf, endsOf, pointAt, radiusOf, touch, TOUCHING } from './curve-points.ts';
import { isRound, type Arc, type Circle, type Curve, type Line } from './curves.ts';
import { freeformContacts } from './freeform-contacts.ts';
import { ANGLE_TOLERANCE } from './tolerances.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

type Round = Arc | Circle;

/** Returns the intersection of two lines that are extended without limit. */
export function meetingOfLines(a: Line, b: Line): Vec2 | undefined {
  const alongA = chordOf(a);
  const alongB = chordOf(b);
  const turn = v2.cross(alongA, alongB);
  if (Math.abs(turn) <= ANGLE_TOLERANCE.singular * v2.length(alongA) * v2.length(alongB)) return undefined;
  return v2.addScaled(a.start, alongA, v2.cross(v2.sub(b.start, a.start), alongB) / turn);
}

function chordEnds(middle: Vec2, direction: Vec2, halfLengthSquared: number): Vec2[] {
  const half = Math.sqrt(halfLengthSquared);
  return [v2.addScaled(middle, direction, -half), v2.addScaled(middle, direction, half)];
}

function lineAndCircle(line: Line, round: Round): Vec2[] {
  const radius = radiusOf(round);
  const foot = pointAt(line, footOn(line, round.center));
  const offset = v2.distance(foot, round.center);
  if (offset >= radius - TOUCHING) return offset <= radius + TOUCHING ? [foot] : [];
  return chordEnds(foot, directionOf(line), radius ** 2 - offset ** 2);
}

function twoCircles(a: Round, b: Round): Vec2[] {
  const [radiusA, radiusB] = [radiusOf(a), radiusOf(b)];
  const apart = v2.distance(a.center, b.center);
  const overlap = Math.min(radiusA + radiusB - apart, apart - Math.abs(radiusA - radiusB));
  if (apart <= TOUCHING || overlap < -TOUCHING) return [];
  const direction = v2.normalize(v2.sub(b.center, a.center));
  const along = (apart ** 2 + radiusA ** 2 - radiusB ** 2) / (2 * apart);
  if (overlap <= TOUCHING) return [v2.addScaled(a.center, direction, Math.sign(along) * radiusA)];
  const middle = v2.addScaled(a.center, direction, along);
  return chordEnds(middle, v2.perpendicular(direction), radiusA ** 2 - along ** 2);
}

/** Returns the intersections of two curves, with lines extended without limit and arcs as full circles. */
export function meetingsOf(a: Curve, b: Curve): Vec2[] {
  if (a.kind === 'line' && b.kind === 'line') {
    const meeting = meetingOfLines(a, b);
    return meeting ? [meeting] : [];
  }
  if (a.kind === 'line' && isRound(b)) return lineAndCircle(a, b);
  if (isRound(a) && b.kind === 'line') return lineAndCircle(b, a);
  return isRound(a) && isRound(b) ? twoCircles(a, b) : freeformContacts(a, b);
}

const liesOn = (curve: Curve, point: Vec2): boolean => closestPoint(curve, point).distance <= TOUCHING;

/** The most that a curve may bend away between two points of one contact, as a fraction of their distance. */
const STRAIGHT_ENOUGH = 0.05;

/** Tangent curves stay close over some length, and rounding may put their contact anywhere along it. */
function isSameContact(a: Curve, b: Curve, first: Vec2, second: Vec2): boolean {
  if (touch(first, second)) return true;
  const between = closestPoint(a, v2.midpoint(first, second));
  return between.distance < STRAIGHT_ENOUGH * v2.distance(first, second) && liesOn(b, between.at);
}

/** A tangency gives one point. Overlapping curves give the two ends of their overlap. */
export function intersect(a: Curve, b: Curve): Vec2[] {
  const points: Vec2[] = [];
  const ends = [...endsOf(a).filter((end) => liesOn(b, end)), ...endsOf(b).filter((end) => liesOn(a, end))];
  for (const end of ends) {
    if (!points.some((point) => touch(point, end))) points.push(end);
  }
  for (const meeting of meetingsOf(a, b)) {
    if (!liesOn(a, meeting) || !liesOn(b, meeting)) continue;
    if (!points.some((point) => isSameContact(a, b, point, meeting))) points.push(meeting);
  }
  return points;
}
