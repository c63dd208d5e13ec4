/** Rectangles that a view implies although other lines cross them, or they reach beyond the part. */
import { sortedBy } from '../../../shared/collections.ts';
import { boxAround, type Box } from '../../../shared/geometry/box.ts';
import type { Circle } from '../../../shared/geometry/curves.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { uniteIntervals, type Interval } from '../drawing/merge.ts';
import { rectangleOf, sizeOf, type Trace } from '../drawing/traces.ts';
import { distinct, otherSide, pointWith, rulesOf, SIDES, type Side } from './space.ts';

const NEAR = 1e-3;
const MOST_RECTANGLES = 400;
/** How far a flat's cutter overshoots the circle, as a share of its radius. */
const OVERSHOOT = 0.2;

/** The stretches of one level that are drawn. */
interface Coverage {
  readonly level: number;
  readonly ranges: readonly Interval[];
}

function coverageOf(traces: readonly Trace[], side: Side): Coverage[] {
  const rules = rulesOf(traces, side);
  return distinct(
    rules.map(({ level }) => level),
    NEAR,
  ).map((level) => {
    const ranges = rules.filter((rule) => Math.abs(rule.level - level) <= NEAR).map(({ range }) => range);
    return { level, ranges: uniteIntervals(ranges, NEAR) };
  });
}

const covers = (ranges: readonly Interval[], low: number, high: number): boolean =>
  ranges.some(([from, to]) => from <= low + NEAR && high - NEAR <= to);

function rectanglesBetween(
  left: Coverage,
  right: Coverage,
  levels: readonly Coverage[],
  tallest: number,
): Box[] {
  const rungs = levels
    .filter(({ ranges }) => covers(ranges, left.level, right.level))
    .map(({ level }) => level);
  return rungs.flatMap((bottom, k) =>
    rungs
      .slice(k + 1)
      .filter(
        (top) => top - bottom <= tallest && [left, right].every(({ ranges }) => covers(ranges, bottom, top)),
      )
      .map((top): Box => [pointWith(0, left.level, bottom), pointWith(0, right.level, top)]),
  );
}

const girthOf = (rectangle: Box): number => sizeOf(rectangle)[0] + sizeOf(rectangle)[1];
const smallestOf = (rectangles: readonly Box[]): Box[] =>
  sortedBy(rectangles, girthOf).slice(0, MOST_RECTANGLES);

/** Those whose sides are all drawn or on the view's box. In a crowded view, the smallest of them. */
export function drawnRectangles(traces: readonly Trace[], box: Box): Trace[][] {
  const framed = [...traces, ...rectangleOf(box)];
  const [uprights, levels] = [coverageOf(framed, 0), coverageOf(framed, 1)];
  let found: Box[] = [];
  for (const [i, left] of uprights.entries()) {
    for (const right of uprights.slice(i + 1)) {
      // A grid holds rectangles by the fourth power of its lines, so those too large to be kept are not looked for.
      const largestKept = found[MOST_RECTANGLES - 1];
      const tallest = largestKept ? girthOf(largestKept) - (right.level - left.level) + NEAR : Infinity;
      if (tallest < 0) break;
      const between = rectanglesBetween(left, right, levels, tallest);
      if (between.length > 0) found = smallestOf([...found, ...between]);
    }
  }
  return found.map(rectangleOf);
}

/** For each level chord of a circle, a cutter that takes off everything beyond it. */
export function flatsOf(traces: readonly Trace[], circles: readonly Circle[], box: Box): Trace[][] {
  return SIDES.flatMap((side) =>
    rulesOf(traces, side).flatMap(({ level, range }) =>
      circles.flatMap(({ center, radius }) => {
        const ends = range.map((at) => pointWith(side, level, at));
        const offset = level - center[side];
        const endsOnCircle = ends.some((end) => Math.abs(v2.distance(end, center) - radius) < 10 * NEAR);
        const isMajor = 4 * radius > Math.min(...sizeOf(box));
        if (!endsOnCircle || !isMajor || Math.abs(offset) > radius - NEAR) return [];
        const reach = Math.ceil(radius * (1 + OVERSHOOT));
        const across = center[otherSide(side)];
        const senses = Math.abs(offset) < NEAR ? [-1, 1] : [Math.sign(offset)];
        return senses.map((sense) =>
          rectangleOf(
            boxAround([
              pointWith(side, level, across - reach),
              pointWith(side, center[side] + sense * reach, across + reach),
            ]),
          ),
        );
      }),
    ),
  );
}
