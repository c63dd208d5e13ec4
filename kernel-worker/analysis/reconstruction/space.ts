/** Numbers the axes of the model. The plane normal to an axis has the other two axes, in order, as its coordinates. */
import { viewFrames } from '../../../shared/drawing/views.ts';
import type { Line } from '../../../shared/geometry/curves.ts';
import type { Similarity } from '../../../shared/geometry/similarity.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Interval } from '../drawing/merge.ts';
import type { Trace } from '../drawing/traces.ts';

export type AxisIndex = 0 | 1 | 2;
/** The index of one of the two coordinates of a plane. */
export type Side = 0 | 1;

export const AXES = [0, 1, 2] as const;
export const SIDES = [0, 1] as const;

// prettier-ignore
export const ACROSS = [[1, 2], [0, 2], [0, 1]] as const;
export const PLANE_FRAMES = [viewFrames.right, viewFrames.front, viewFrames.top] as const;

export const otherSide = (side: Side): Side => (side === 0 ? 1 : 0);
export const thirdAxis = (a: AxisIndex, b: AxisIndex): AxisIndex => (3 - a - b) as AxisIndex;
/** Returns the coordinate of the plane normal to `normal` that runs along `axis`. */
export const sideOf = (normal: AxisIndex, axis: AxisIndex): Side => (ACROSS[normal][0] === axis ? 0 : 1);

export const flatten = (axis: AxisIndex, point: Vec3): Vec2 => [
  point[ACROSS[axis][0]],
  point[ACROSS[axis][1]],
];
export const pointAtHeight = (axis: AxisIndex, point: Vec2, height: number): Vec3 =>
  point.toSpliced(axis, 0, height) as unknown as Vec3;

/** Returns the point whose coordinate `side` is `value`, and whose other coordinate is `other`. */
export const pointWith = (side: Side, value: number, other: number): Vec2 =>
  side === 0 ? [value, other] : [other, value];

/** Maps x to the coordinate `side`, as `pointWith` does. */
export const turnedTo = (side: Side): Similarity => ({
  map: ([x, y]) => pointWith(side, x, y),
  factor: 1,
  mirrors: side === 1,
});

/** A horizontal or vertical line. `level` is its constant coordinate. */
export interface AlignedLine {
  readonly level: number;
  readonly range: Interval;
}

export const isAxisAligned = (
  trace: Trace,
  side: Side,
  tolerance: number = LENGTH_TOLERANCE.file,
): trace is Line => trace.kind === 'line' && Math.abs(trace.start[side] - trace.end[side]) <= tolerance;

export function alignedLinesOf(traces: readonly Trace[], side: Side): AlignedLine[] {
  return traces
    .filter((trace) => isAxisAligned(trace, side))
    .map(({ start, end }) => {
      const [a, b] = [start[otherSide(side)], end[otherSide(side)]];
      return { level: start[side], range: [Math.min(a, b), Math.max(a, b)] };
    });
}

export const overlapOf = (a: Interval, b: Interval): number => Math.min(a[1], b[1]) - Math.max(a[0], b[0]);

/** Returns the values sorted. Of values that are nearly equal, it keeps the one that was given first. */
export function distinct(values: readonly number[], tolerance: number): number[] {
  const kept: number[] = [];
  for (const value of values)
    if (kept.every((known) => Math.abs(known - value) > tolerance)) kept.push(value);
  return kept.sort((a, b) => a - b);
}
