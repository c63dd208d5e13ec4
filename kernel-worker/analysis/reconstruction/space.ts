/** The world's axes by number, and the plane across each, whose coordinates are the other two axes in order. */
import { viewFrames } from '../../../shared/drawing/views.ts';
import type { Line } from '../../../shared/geometry/curves.ts';
import type { Similarity } from '../../../shared/geometry/similarity.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Interval } from '../drawing/merge.ts';
import type { Trace } from '../drawing/traces.ts';

export type AxisIndex = 0 | 1 | 2;
/** One of a plane's two coordinates. */
export type Side = 0 | 1;

export const AXES = [0, 1, 2] as const;
export const SIDES = [0, 1] as const;

// prettier-ignore
export const ACROSS = [[1, 2], [0, 2], [0, 1]] as const;
export const PLANE_FRAMES = [viewFrames.right, viewFrames.front, viewFrames.top] as const;

export const otherSide = (side: Side): Side => (side === 0 ? 1 : 0);
export const thirdAxis = (a: AxisIndex, b: AxisIndex): AxisIndex => (3 - a - b) as AxisIndex;
/** Which coordinate of the plane across `normal` runs along `axis`. */
export const sideOf = (normal: AxisIndex, axis: AxisIndex): Side => (ACROSS[normal][0] === axis ? 0 : 1);

export const flatten = (axis: AxisIndex, point: Vec3): Vec2 => [
  point[ACROSS[axis][0]],
  point[ACROSS[axis][1]],
];
export const lift = (axis: AxisIndex, point: Vec2, height: number): Vec3 =>
  point.toSpliced(axis, 0, height) as unknown as Vec3;

/** The point that has `value` on this side, and `other` on the other. */
export const pointWith = (side: Side, value: number, other: number): Vec2 =>
  side === 0 ? [value, other] : [other, value];

/** Takes the x axis to a side, the way that `pointWith` does. */
export const turnedTo = (side: Side): Similarity => ({
  map: ([x, y]) => pointWith(side, x, y),
  factor: 1,
  mirrors: side === 1,
});

/** A line along which one coordinate stays at a level. */
export interface Rule {
  readonly level: number;
  readonly range: Interval;
}

const LEVEL = 1e-5;

export const isLevel = (trace: Trace, side: Side, tolerance = LEVEL): trace is Line =>
  trace.kind === 'line' && Math.abs(trace.start[side] - trace.end[side]) <= tolerance;

export function rulesOf(traces: readonly Trace[], side: Side): Rule[] {
  return traces
    .filter((trace) => isLevel(trace, side))
    .map(({ start, end }) => {
      const [a, b] = [start[otherSide(side)], end[otherSide(side)]];
      return { level: start[side], range: [Math.min(a, b), Math.max(a, b)] };
    });
}

export const overlapOf = (a: Interval, b: Interval): number => Math.min(a[1], b[1]) - Math.max(a[0], b[0]);

/** Sorted. Of values that are nearly equal, the one given first is kept. */
export function distinct(values: readonly number[], tolerance: number): number[] {
  const kept: number[] = [];
  for (const value of values)
    if (kept.every((known) => Math.abs(known - value) > tolerance)) kept.push(value);
  return kept.sort((a, b) => a - b);
}
