/** Merges duplicate and broken lines, and removes hidden lines where visible lines cover them. */
import { sortedBy } from '../../../shared/collections.ts';
import type { SheetLine } from '../../../shared/drawing/sheet.ts';
import { TURN } from '../../../shared/geometry/angles.ts';
import { footOn } from '../../../shared/geometry/closest.ts';
import { pointAt, radiusOf, rangeOf } from '../../../shared/geometry/curve-points.ts';
import { lengthOf } from '../../../shared/geometry/sampling.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { lineBetween, roundBetween, type Trace } from './traces.ts';

export type Interval = readonly [from: number, to: number];

/** Returns the union of the intervals, sorted. Gaps up to `gap` are closed. */
export function uniteIntervals(intervals: readonly Interval[], gap: number): Interval[] {
  const united: [number, number][] = [];
  for (const [from, to] of sortedBy(intervals, ([start]) => start)) {
    const last = united.at(-1);
    if (last && from <= last[1] + gap) last[1] = Math.max(last[1], to);
    else united.push([from, to]);
  }
  return united;
}

const without = (intervals: readonly Interval[], covers: readonly Interval[]): readonly Interval[] =>
  covers.reduce(
    (left, [low, high]) =>
      left
        .flatMap(([from, to]): Interval[] => [
          [from, Math.min(to, low)],
          [Math.max(from, high), to],
        ])
        .filter(([from, to]) => from < to),
    intervals,
  );

/** Tells whether a trace lies on the infinite line or the full circle of `carrier`. */
function liesOn(carrier: Trace, trace: Trace, tolerance: number): boolean {
  if (carrier.kind === 'line' && trace.kind === 'line') {
    const direction = v2.normalize(v2.sub(carrier.end, carrier.start));
    const offsets = [trace.start, trace.end].map((end) => v2.cross(direction, v2.sub(end, carrier.start)));
    return offsets.every((offset) => Math.abs(offset) <= tolerance);
  }
  if (carrier.kind === 'line' || trace.kind === 'line') return false;
  return (
    v2.distance(carrier.center, trace.center) + Math.abs(radiusOf(carrier) - radiusOf(trace)) <= tolerance
  );
}

/** Returns the range of a trace in the carrier's parameter. An arc that crosses the angle zero is split there. */
function intervalsOn(carrier: Trace, trace: Trace): Interval[] {
  if (carrier.kind === 'line' && trace.kind === 'line') {
    const [a, b] = [footOn(carrier, trace.start), footOn(carrier, trace.end)];
    return [[Math.min(a, b), Math.max(a, b)]];
  }
  const [from, to] = rangeOf(trace);
  const wrapped: Interval[] = to > TURN ? [[0, to - TURN]] : [];
  return [[from, Math.min(to, TURN)], ...wrapped];
}

function tracesOn(carrier: Trace, intervals: readonly Interval[], gap: number): Trace[] {
  const isLong = ([from, to]: Interval) => to - from > gap;
  if (carrier.kind === 'line')
    return intervals
      .filter(isLong)
      .map(([from, to]) => lineBetween(pointAt(carrier, from), pointAt(carrier, to)));
  const [first, last] = [intervals[0], intervals.at(-1)];
  let joined = intervals;
  if (first && last && first[0] + TURN - last[1] <= gap)
    joined = first === last ? [[0, TURN]] : [...intervals.slice(1, -1), [last[0], first[1] + TURN]];
  return joined.filter(isLong).map(([from, to]) => roundBetween(carrier.center, radiusOf(carrier), from, to));
}

/** Every style except `hidden` counts as visible. `gap` is the widest break that is closed. */
export function mergeLines(
  lines: readonly SheetLine<Trace>[],
  tolerance: number,
  gap = tolerance,
): SheetLine<Trace>[] {
  const groups: { carrier: Trace; visible: Interval[]; hidden: Interval[] }[] = [];
  // The longest line of a group gives the most accurate direction.
  for (const { curve, style } of sortedBy(lines, (line) => -lengthOf(line.curve))) {
    let group = groups.find(({ carrier }) => liesOn(carrier, curve, tolerance));
    if (!group && lengthOf(curve) <= tolerance) continue;
    if (!group) groups.push((group = { carrier: curve, visible: [], hidden: [] }));
    group[style === 'hidden' ? 'hidden' : 'visible'].push(...intervalsOn(group.carrier, curve));
  }
  return groups.flatMap(({ carrier, visible, hidden }) => {
    const unit = carrier.kind === 'line' ? lengthOf(carrier) : radiusOf(carrier);
    const shown = uniteIntervals(visible, gap / unit);
    const unseen = without(uniteIntervals(hidden, gap / unit), shown);
    return [
      ...tracesOn(carrier, shown, tolerance / unit).map((curve) => ({ curve, style: 'visible' as const })),
      ...tracesOn(carrier, unseen, tolerance / unit).map((curve) => ({ curve, style: 'hidden' as const })),
    ];
  });
}
