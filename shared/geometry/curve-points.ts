/**
 * Points along a curve. A line's parameter runs from 0 to 1, that of an arc or circle is the angle from +x, an
 * ellipse's is the angle from its major axis, and a spline's counts spans. Closed curves repeat beyond their range.
 */
import { positiveAngle, TURN } from './angles.ts';
import type { Arc, Circle, Curve, Ellipse, Line } from './curves.ts';
import { evaluateSpline, spansOf } from './spline.ts';
import { LENGTH_TOLERANCE } from './tolerances.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

/** Points within this distance are one point, which allows for the rounding in imported files. */
export const TOUCHING: number = LENGTH_TOLERANCE.touching;

export const touch = (a: Vec2, b: Vec2): boolean => v2.distance(a, b) <= TOUCHING;

/** Returns the vector from the start of a line to its end. */
export const chordOf = ({ start, end }: Pick<Line, 'start' | 'end'>): Vec2 => v2.sub(end, start);
/** Returns the direction of a line, as a unit vector. */
export const directionOf = (line: Pick<Line, 'start' | 'end'>): Vec2 => v2.normalize(chordOf(line));

export const radiusOf = (curve: Arc | Circle): number =>
  curve.kind === 'circle' ? curve.radius : v2.distance(curve.center, curve.start);

/** Returns the angle that an arc covers, in radians in [0, 2π). */
export const sweepOf = ({ center, start, end }: Arc): number =>
  positiveAngle(v2.angleBetween(v2.sub(start, center), v2.sub(end, center)));

export const isClosed = (curve: Curve): boolean =>
  curve.kind === 'circle' || curve.kind === 'ellipse' || (curve.kind === 'spline' && curve.closed);

export function rangeOf(curve: Curve): readonly [from: number, to: number] {
  switch (curve.kind) {
    case 'line':
      return [0, 1];
    case 'arc': {
      const from = positiveAngle(v2.angleOf(v2.sub(curve.start, curve.center)));
      return [from, from + sweepOf(curve)];
    }
    case 'circle':
    case 'ellipse':
      return [0, TURN];
    case 'spline':
      return [0, spansOf(curve)];
  }
}

/** A closed curve has no ends. */
export function endsOf(curve: Curve): readonly [start: Vec2, end: Vec2] | readonly [] {
  if (curve.kind === 'line' || curve.kind === 'arc') return [curve.start, curve.end];
  return curve.kind === 'spline' && !curve.closed ? [curve.poles[0]!, curve.poles.at(-1)!] : [];
}

/** Returns the vector from the centre to the point at this angle. */
function ellipseOffset({ major, minorRadius }: Ellipse, angle: number): Vec2 {
  const minorAxis = v2.normalize(v2.perpendicular(major));
  return v2.addScaled(v2.scale(major, Math.cos(angle)), minorAxis, minorRadius * Math.sin(angle));
}

export function pointAt(curve: Curve, t: number): Vec2 {
  switch (curve.kind) {
    case 'line':
      return v2.lerp(curve.start, curve.end, t);
    case 'arc':
    case 'circle':
      return v2.add(curve.center, v2.polar(t, radiusOf(curve)));
    case 'ellipse':
      return v2.add(curve.center, ellipseOffset(curve, t));
    case 'spline':
      return evaluateSpline(curve, t).at;
  }
}

export function derivativeAt(curve: Curve, t: number): Vec2 {
  switch (curve.kind) {
    case 'line':
      return chordOf(curve);
    case 'arc':
    case 'circle':
      return v2.perpendicular(v2.polar(t, radiusOf(curve)));
    case 'ellipse':
      return ellipseOffset(curve, t + TURN / 4);
    case 'spline':
      return evaluateSpline(curve, t).derivative;
  }
}

/** Returns the tangent as a unit vector. */
export const tangentAt = (curve: Curve, t: number): Vec2 => v2.normalize(derivativeAt(curve, t));

/** The point halfway through the curve's range. */
export function middleOf(curve: Curve): Vec2 {
  const [from, to] = rangeOf(curve);
  return pointAt(curve, (from + to) / 2);
}
