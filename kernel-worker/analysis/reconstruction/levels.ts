/** Snaps nearly equal coordinates of different views to one shared value, which is called a level. */
import { sortedBy } from '../../../shared/collections.ts';
import { radiusOf, rangeOf, sweepOf } from '../../../shared/geometry/curve-points.ts';
import { lengthOf } from '../../../shared/geometry/sampling.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { roundToDecimals } from '../../../shared/numbers.ts';
import { lineBetween, roundBetween, type Trace } from '../drawing/traces.ts';
import { ACROSS, distinct, isAxisAligned, sideOf, SIDES, type AxisIndex, type Side } from './space.ts';

/** Radians. A shorter arc is probably a piece of another curve, so its centre is not used. */
export const LEAST_SWEEP = 0.5;
/** A line with a slope up to this value is read as horizontal or vertical. */
const MAX_SLOPE = 0.06;

/** Rounds away the numerical noise of a projection. */
export const rounded = (value: number): number => roundToDecimals(value, 5);

const isNearlyLevel = (trace: Trace, side: Side, tolerance: number) =>
  isAxisAligned(trace, side, Math.min(tolerance, MAX_SLOPE * lengthOf(trace)));

export interface Traced {
  readonly axis: AxisIndex;
  readonly traces: readonly Trace[];
}

/** Returns the levels along an axis. The ends of the part have priority, then circles, then the longest lines. */
export function levelsAlong(
  axis: AxisIndex,
  length: number,
  views: readonly Traced[],
  tolerance: number,
): number[] {
  const votes = views
    .filter((view) => view.axis !== axis)
    .flatMap((view) => {
      const side = sideOf(view.axis, axis);
      return view.traces.flatMap((trace) => {
        if (trace.kind === 'circle')
          return [0, -1, 1].map((sense) => ({
            at: trace.center[side] + sense * trace.radius,
            weight: Infinity,
          }));
        if (trace.kind === 'arc' || !isNearlyLevel(trace, side, tolerance)) return [];
        return [{ at: (trace.start[side] + trace.end[side]) / 2, weight: lengthOf(trace) }];
      });
    });
  const ranked = sortedBy(votes, ({ weight }) => -weight).map(({ at }) => at);
  return distinct([0, length, ...ranked].map(rounded), tolerance);
}

export function snapped({ axis, traces }: Traced, levels: readonly number[][], tolerance: number): Trace[] {
  const levelNear = (side: Side, value: number) =>
    sortedBy(
      levels[ACROSS[axis][side]]!.filter((level) => Math.abs(level - value) <= tolerance),
      (level) => Math.abs(level - value),
    )[0];
  const snap = ([x, y]: Vec2): Vec2 => [levelNear(0, x) ?? rounded(x), levelNear(1, y) ?? rounded(y)];
  return traces.map((trace) => {
    if (trace.kind === 'line') {
      const level = SIDES.find((side) => isNearlyLevel(trace, side, tolerance));
      const { start, end } = trace;
      const straight = (point: Vec2) =>
        level === undefined ? point : (point.with(level, (start[level] + end[level]) / 2) as unknown as Vec2);
      return lineBetween(snap(straight(start)), snap(straight(end)));
    }
    if (trace.kind === 'arc' && sweepOf(trace) < LEAST_SWEEP) return trace;
    const [center, drawn] = [snap(trace.center), radiusOf(trace)];
    const radii = SIDES.flatMap((side) =>
      [-drawn, drawn]
        .flatMap((arm) => levelNear(side, center[side] + arm) ?? [])
        .map((at) => Math.abs(at - center[side])),
    );
    const [radius = drawn] = sortedBy(radii.filter(Boolean), (each) => Math.abs(each - drawn));
    return roundBetween(center, rounded(radius), ...rangeOf(trace));
  });
}
