/** The few kinds of equation that every constraint comes down to, and the error of each. */
import { signedAngle } from '../../geometry/angles.ts';
import { closestPoint } from '../../geometry/closest.ts';
import { tangentAt } from '../../geometry/curve-points.ts';
import type { Spline } from '../../geometry/curves.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { valueAt, type Spot } from './unknowns.ts';

type Points = readonly [Vec2, Vec2, Vec2, Vec2, ...Vec2[]];
type Scalars = readonly [number, number, number];

/** Positive on the left of the line. */
const offset = (point: Vec2, from: Vec2, to: Vec2) =>
  v2.cross(v2.normalize(v2.sub(to, from)), v2.sub(point, from));
const opposite = (point: Vec2, center: Vec2) => v2.lerp(point, center, 2);
const majorDiameter = (center: Vec2, focus: Vec2, minor: number) =>
  2 * Math.hypot(v2.distance(center, focus), minor);

function offsetFromSpline(point: Vec2, spline: Spline): number {
  const { t, at, distance } = closestPoint(spline, point);
  return v2.cross(tangentAt(spline, t), v2.sub(point, at)) < 0 ? -distance : distance;
}

/** Millimetres or radians. Each takes only as many points and scalars as it names. */
const errors = {
  equal: (_, [a, b]) => a - b,
  difference: (_, [a, b, difference]) => b - a - difference,
  distance: ([a, b], [distance]) => v2.distance(a, b) - distance,
  onLine: ([point, from, to]) => offset(point, from, to),
  /** The point is on the left of the line. For its right, give the line's ends in the other order. */
  lineDistance: ([point, from, to], [distance]) => offset(point, from, to) - distance,
  direction: ([from, to], [angle]) => v2.angleBetween(v2.polar(angle), v2.sub(to, from)),
  angle: ([a, b, c, d], [angle]) => v2.angleBetween(v2.rotate(v2.sub(b, a), angle), v2.sub(d, c)),
  equalLength: ([a, b, c, d]) => v2.distance(a, b) - v2.distance(c, d),
  midpointOnLine: ([a, b, from, to]) => offset(v2.midpoint(a, b), from, to),
  touchOutside: ([a, b], [radiusA, radiusB]) => v2.distance(a, b) - radiusA - radiusB,
  touchInside: ([a, b], [outerRadius, innerRadius]) => v2.distance(a, b) - outerRadius + innerRadius,
  onEllipse: ([point, center, focus], [minor]) =>
    v2.distance(point, focus) +
    v2.distance(point, opposite(focus, center)) -
    majorDiameter(center, focus, minor),
  /** The ellipse is on the left of the line. */
  touchEllipse: ([from, to, center, focus], [minor]) => {
    const normal = v2.perpendicular(v2.normalize(v2.sub(to, from)));
    return offset(center, from, to) - Math.hypot(minor, v2.dot(v2.sub(focus, center), normal));
  },
  onOpenSpline: ([point, ...poles]) => offsetFromSpline(point, { kind: 'spline', poles, closed: false }),
  onClosedSpline: ([point, ...poles]) => offsetFromSpline(point, { kind: 'spline', poles, closed: true }),
} satisfies Record<string, (points: Points, scalars: Scalars) => number>;

export type EquationKind = keyof typeof errors;

/** Takes away one degree of freedom. */
export interface Equation {
  readonly kind: EquationKind;
  readonly spots: readonly Spot[];
  readonly scalars: readonly number[];
  /** The id of the constraint that it stands for, if any. */
  readonly owner?: string;
  /** Whether that constraint is a dimension. */
  readonly isDimension?: boolean;
}

export const equation = (kind: EquationKind, spots: readonly Spot[], ...scalars: number[]): Equation => ({
  kind,
  spots,
  scalars,
});

export const unknownsIn = ({ spots, scalars }: Equation): number[] => [...spots.flat(), ...scalars];

export function errorOf({ kind, spots, scalars }: Equation, values: readonly number[]): number {
  const points = spots.map((spot) => valueAt(values, spot)) as unknown as Points;
  return errors[kind](points, scalars.map((index) => values[index]) as unknown as Scalars);
}

/** The error of these kinds is an angle, between -π and π. */
export const isAngular = ({ kind }: Equation): boolean => kind === 'angle' || kind === 'direction';

/** The slopes of the linear kinds, which are most of a sketch's equations, for each of their scalars. */
const LINEAR: Partial<Record<EquationKind, readonly number[]>> = { equal: [1, -1], difference: [-1, 1, -1] };

const NUDGE = 1e-5;

/** How fast the error changes with one unknown, by central differences. `values` is nudged, and put back. */
export function slopeOf(equation: Equation, values: number[], index: number): number {
  const linear = LINEAR[equation.kind];
  if (linear) return linear.reduce((sum, slope, i) => (equation.scalars[i] === index ? sum + slope : sum), 0);
  const value = values[index]!;
  values[index] = value + NUDGE;
  const above = errorOf(equation, values);
  values[index] = value - NUDGE;
  const below = errorOf(equation, values);
  values[index] = value;
  return (isAngular(equation) ? signedAngle(above - below) : above - below) / (2 * NUDGE);
}

/** Millimetres or radians. */
export const SATISFIED = 1e-8;

export const isSatisfied = (equation: Equation, values: readonly number[]): boolean =>
  Math.abs(errorOf(equation, values)) <= SATISFIED;
