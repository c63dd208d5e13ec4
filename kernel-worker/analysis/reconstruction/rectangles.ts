/** Finds the rectangles that a view implies, although other lines cross them or they extend outside the part. */
import { sortedBy } from '../../../shared/collections.ts';
import { boxAround, type Box } from '../../../shared/geometry/box.ts';
import type { Circle } from '../../../shared/geometry/curves.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { uniteIntervals, type Interval } from '../drawing/merge.ts';
import { rectangleOf, sizeOf, type Trace } from '../drawing/traces.ts';
import { distinct, otherSide, pointWith, alignedLinesOf, SIDES, type Side } from './space.ts';

const MOST_RECTANGLES = 400;
/** The cutter of a flat extends beyond the circle by this fraction of its radius. */
const OVERSHOOT = 0.2;

/** The parts of one horizontal or vertical line that are drawn. */
interface Coverage {
  readonly level: number;
  readonly ranges: readonly Interval[];
}

function coverageOf(traces: readonly Trace[], side: Side): Coverage[] {
  const rules = alignedLinesOf(traces, side);
  return distinct(
    rules.map(({ level }) => level),
    LENGTH_TOLERANCE.coarse,
  ).map((level) => {
    const ranges = rules
      .filter((rule) => Math.abs(rule.level - level) <= LENGTH_TOLERANCE.coarse)
      .map(({ range }) => range);
    return { level, ranges: uniteIntervals(ranges, LENGTH_TOLERANCE.coarse) };
  });
}

const covers = (ranges: readonly Interval[], low: number, high: number): boolean =>
  ranges.some(([from, to]) => from <= low + LENGTH_TOLERANCE.coarse && high - LENGTH_TOLERANCE.coarse <= to);

function rectanglesBetween(
  left: Coverage,
  right: Coverage,
  levels: readonly Coverage[],
  tallest: number,
): Box[] {
  const crossingLevels = levels
    .filter(({ ranges }) => covers(ranges, left.level, right.level))
    .map(({ level }) => level);
  return crossingLevels.flatMap((bottom, k) =>
    crossingLevels
      .slice(k + 1)
      .filter(
        (top) => top - bottom <= tallest && [left, right].every(({ ranges }) => covers(ranges, bottom, top)),
      )
      .map((top): Box => [pointWith(0, left.level, bottom), pointWith(0, right.level, top)]),
  );
}

const halfPerimeterOf = (rectangle: Box): number => sizeOf(rectangle)[0] + sizeOf(rectangle)[1];
const smallestOf = (rectangles: readonly Box[]): Box[] =>
  sortedBy(rectangles, halfPerimeterOf).slice(0, MOST_RECTANGLES);

/** Returns the rectangles whose sides are all drawn or on the view's box. In a crowded view, it returns the smallest. */
export function drawnRectangles(traces: readonly Trace[], box: Box): Trace[][] {
  const framed = [...traces, ...rectangleOf(box)];
  const [verticals, levels] = [coverageOf(framed, 0), coverageOf(framed, 1)];
  let found: Box[] = [];
  for (const [i, left] of verticals.entries()) {
    for (const right of verticals.slice(i + 1)) {
      // The rectangles of a grid grow with the fourth power of its lines, so those too large to keep are skipped.
      const largestKept = found[MOST_RECTANGLES - 1];
      const tallest = largestKept
        ? halfPerimeterOf(largestKept) - (right.level - left.level) + LENGTH_TOLERANCE.coarse
        : Infinity;
      if (tallest < 0) break;
      const between = rectanglesBetween(left, right, levels, tallest);
      if (between.length > 0) found = smallestOf([...found, ...between]);
    }
  }
  return found.map(rectangleOf);
}

/** For each horizontal or vertical chord of a circle, returns a cutter that removes everything beyond the chord. */
export function flatsOf(traces: readonly Trace[], circles: readonly Circle[], box: Box): Trace[][] {
  return SIDES.flatMap((side) =>
    alignedLinesOf(traces, side).flatMap(({ level, range }) =>
      circles.flatMap(({ center, radius }) => {
        const ends = range.map((at) => pointWith(side, level, at));
        const offset = level - center[side];
        const endsOnCircle = ends.some(
          (end) => Math.abs(v2.distance(end, center) - radius) < 10 * LENGTH_TOLERANCE.coarse,
        );
        const isMajor = 4 * radius > Math.min(...sizeOf(box));
        if (!endsOnCircle || !isMajor || Math.abs(offset) > radius - LENGTH_TOLERANCE.coarse) return [];
        const reach = Math.ceil(radius * (1 + OVERSHOOT));
        const across = center[otherSide(side)];
        const senses = Math.abs(offset) < LENGTH_TOLERANCE.coarse ? [-1, 1] : [Math.sign(offset)];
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
