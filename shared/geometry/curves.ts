/** The curves of a sketch, as plain geometry. */
import type { Vec2 } from './vec2.ts';

export interface Point {
  readonly kind: 'point';
  readonly at: Vec2;
}

export interface Line {
  readonly kind: 'line';
  readonly start: Vec2;
  readonly end: Vec2;
}

/** An arc runs counter-clockwise from `start` to `end`. Both ends are at the same distance from the centre. */
export interface Arc {
  readonly kind: 'arc';
  readonly center: Vec2;
  readonly start: Vec2;
  readonly end: Vec2;
}

export interface Circle {
  readonly kind: 'circle';
  readonly center: Vec2;
  readonly radius: number;
}

export interface Ellipse {
  readonly kind: 'ellipse';
  readonly center: Vec2;
  /** The vector from the centre to one end of the major axis. */
  readonly major: Vec2;
  readonly minorRadius: number;
}

/**
 * A uniform B-spline, given by its poles. It is cubic, or of degree `poles.length - 1` if it has fewer than four poles.
 * An open spline is clamped, so it starts and ends on a pole. A closed spline is periodic. Poles define the same curve
 * in every CAD system, and fit points do not.
 */
export interface Spline {
  readonly kind: 'spline';
  readonly poles: readonly Vec2[];
  readonly closed: boolean;
}

export type Curve = Line | Arc | Circle | Ellipse | Spline;
export type SketchGeometry = Point | Curve;

/** Tells whether a curve is an arc or a circle. */
export const isRound = <C extends { readonly kind: string }>(
  curve: C,
): curve is Extract<C, { readonly kind: 'arc' | 'circle' }> =>
  curve.kind === 'arc' || curve.kind === 'circle';
