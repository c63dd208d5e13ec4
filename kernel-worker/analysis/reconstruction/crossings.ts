/** Finds where a horizontal or vertical line crosses lines and arcs. The search needs no other geometry. */
import { TURN } from '../../../shared/geometry/angles.ts';
import { radiusOf, rangeOf } from '../../../shared/geometry/curve-points.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Trace } from '../drawing/traces.ts';
import { otherSide, type Side } from './space.ts';

export interface Crossing {
  /** The position along the crossing line. */
  readonly at: number;
  /** The index of the trace. */
  readonly trace: number;
}

/** Millimetres. This shift keeps the line away from the corners, which all have rounded coordinates. */
const LINE_SHIFT = 3.7e-7;

function placesOn(trace: Trace, side: Side, level: number): number[] {
  const other = otherSide(side);
  if (trace.kind === 'line') {
    const { start, end } = trace;
    if (start[side] > level === end[side] > level) return [];
    return [start[other] + ((end[other] - start[other]) * (level - start[side])) / (end[side] - start[side])];
  }
  const offset = level - trace.center[side];
  const squared = radiusOf(trace) ** 2 - offset ** 2;
  if (squared <= 0) return [];
  const [from, to] = rangeOf(trace);
  const isOnTrace = (arm: number) => {
    const angle = side === 0 ? Math.atan2(arm, offset) : Math.atan2(offset, arm);
    return (angle - from + 2 * TURN) % TURN <= to - from;
  };
  return [-Math.sqrt(squared), Math.sqrt(squared)].filter(isOnTrace).map((arm) => trace.center[other] + arm);
}

/** Returns the crossings in order, along the line on which the coordinate `side` equals `level`. */
export function crossingsOf(traces: readonly Trace[], side: Side, level: number): Crossing[] {
  const crossings: Crossing[] = [];
  for (const [index, trace] of traces.entries()) {
    for (const at of placesOn(trace, side, level + LINE_SHIFT)) crossings.push({ at, trace: index });
  }
  return crossings.sort((a, b) => a.at - b.at);
}

/** Tells whether closed loops enclose a point, by the even-odd rule. */
export const isInside = (loops: readonly Trace[], [x, y]: Vec2): boolean =>
  crossingsOf(loops, 1, y).filter(({ at }) => at < x).length % 2 === 1;
