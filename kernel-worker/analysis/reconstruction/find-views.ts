/** Finds the two or three figures of a sheet that are views of one part. */
import { leastBy, sum } from '../../../shared/collections.ts';
import { showsShape, type Sheet } from '../../../shared/drawing/sheet.ts';
import { otherAngle, type Layout } from '../../../shared/drawing/views.ts';
import type { Box } from '../../../shared/geometry/box.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { InputError } from '../../../shared/result.ts';
import { rectangleOf, sizeOf } from '../drawing/traces.ts';
import { areaOf, figuresOf, type Figure } from './figures.ts';
import { MAX_SHEET_CURVES } from './limits.ts';

export interface FoundViews {
  readonly figures: readonly Box[];
  readonly layout: Layout;
}

/** The fraction by which two sizes may differ and still be equal. */
const SIZE_TOLERANCE = 0.01;
const FREEHAND_SIZE_TOLERANCE = 0.2;
const MOST_FIGURES = 40;
/** The views together cover at least this fraction of the area of the sheet's largest figure. */
const LEAST_AREA = 0.25;
/** A figure with the same size as its neighbour is more often a copy than a view, so its score is multiplied by this. */
const COPY_DISCOUNT = 0.3;
/** A border may have up to this number of lines, one inside the other. */
const BORDER_LINES = 3;
const SIDES_OF_A_BOX = 4;
/** The range of the ratio of the sides of ISO and ANSI paper, with or without margins. */
const PAPER_SHAPE = [1.25, 1.6] as const;

interface Grouping {
  readonly front: Box;
  readonly beside?: Box;
  readonly stacked?: Box;
}

function groupingsOf(boxes: readonly Box[], slack: number): Grouping[] {
  const agree = (a: number, b: number) => Math.abs(a - b) <= slack * Math.max(a, b);
  /** Returns the boxes that are aligned with the front view in one direction, and apart from it in the other. */
  const inLine = (front: Box, shared: 0 | 1) =>
    boxes.filter((box) => {
      const overlap = (axis: number) =>
        Math.min(box[1][axis]!, front[1][axis]!) - Math.max(box[0][axis]!, front[0][axis]!);
      const size = sizeOf(front)[shared];
      return agree(sizeOf(box)[shared], size) && overlap(shared) > size / 2 && overlap(1 - shared) < 0;
    });
  return boxes.flatMap((front): Grouping[] => {
    const [row, column] = [inLine(front, 1), inLine(front, 0)];
    return [
      ...row.flatMap((beside) =>
        column
          .filter((stacked) => agree(sizeOf(beside)[0], sizeOf(stacked)[1]))
          .map((stacked) => ({ front, beside, stacked })),
      ),
      ...row.filter((box) => box[0][0] > front[0][0]).map((beside) => ({ front, beside })),
      ...column.filter((box) => box[0][1] < front[0][1]).map((stacked) => ({ front, stacked })),
    ];
  });
}

function scoreOf({ front, beside, stacked }: Grouping): number {
  const area = sum([front, beside, stacked], (box) => (box ? areaOf(box) : 0));
  const other = beside ?? stacked!;
  const isCopy =
    !(beside && stacked) && Math.abs(areaOf(other) - areaOf(front)) <= SIZE_TOLERANCE * areaOf(front);
  return isCopy ? COPY_DISCOUNT * area : area;
}

/** Chooses first or third angle so that a view above or below the front view is a top view, as it usually is. */
function layoutOf({ front, beside, stacked }: Grouping): Layout {
  const third: Layout = {
    front,
    ...(beside && (beside[0][0] > front[0][0] ? { right: beside } : { left: beside })),
    ...(stacked && (stacked[0][1] > front[0][1] ? { top: stacked } : { bottom: stacked })),
  };
  return third.bottom ? otherAngle(third) : third;
}

function bestLayout(figures: readonly Figure[], freehand: boolean | undefined): Layout | undefined {
  const boxes = figures.slice(0, MOST_FIGURES).map(({ box }) => box);
  const groupings = groupingsOf(boxes, freehand ? FREEHAND_SIZE_TOLERANCE : SIZE_TOLERANCE).filter(
    (grouping) => scoreOf(grouping) >= LEAST_AREA * areaOf(boxes[0]!),
  );
  const triples = groupings.filter(({ beside, stacked }) => beside && stacked);
  const best = leastBy(triples.length > 0 ? triples : groupings, (grouping) => -scoreOf(grouping));
  return best && layoutOf(best);
}

/** Tells whether lines reach all four corners of the figure's box, as those of a border do. */
function isRectangular({ box, outer }: Figure): boolean {
  const ends = outer.flatMap(({ curve }) => (curve.kind === 'line' ? [curve.start, curve.end] : []));
  const reach = SIZE_TOLERANCE * Math.min(...sizeOf(box));
  return rectangleOf(box).every(({ start }) => ends.some((end) => v2.distance(start, end) <= reach));
}

function hasTitleBlock({ box, outer }: Figure): boolean {
  const shape = Math.max(...sizeOf(box)) / Math.min(...sizeOf(box));
  return outer.length > SIDES_OF_A_BOX + 1 && shape >= PAPER_SHAPE[0] && shape <= PAPER_SHAPE[1];
}

/**
 * The holes of a plate can also be aligned inside a rectangle. They differ from views by being copies or simple loops.
 */
function areViews(figures: readonly Figure[], borders: readonly Figure[]): boolean {
  const [first] = figures as [Figure];
  const countOf = ({ outer, inner }: Figure) => outer.length + inner.length;
  const isCopy = (figure: Figure) =>
    countOf(figure) === countOf(first) &&
    Math.abs(areaOf(figure.box) / areaOf(first.box) - 1) <= SIZE_TOLERANCE;
  const isPlain = ({ outer, inner }: Figure) => inner.length === 0 && outer.length <= SIDES_OF_A_BOX;
  return !figures.every(isCopy) && (borders.some(hasTitleBlock) || !figures.every(isPlain));
}

export function findViews(sheet: Sheet): FoundViews {
  if (sheet.lines.filter(showsShape).length > MAX_SHEET_CURVES)
    throw new InputError(`The drawing has more than ${MAX_SHEET_CURVES} curves, which is the limit.`);
  const outermost = figuresOf(sheet);
  const borders: Figure[] = [];
  for (let figures = outermost; figures.length > 0 && borders.length <= BORDER_LINES;) {
    const layout = bestLayout(figures, sheet.freehand);
    const views = figures.filter(({ box }) => Object.values(layout ?? {}).includes(box));
    if (layout && (borders.length === 0 || areViews(views, borders)))
      return { figures: figures.map(({ box }) => box), layout };
    const largest = figures[0]!;
    borders.push(largest);
    figures = isRectangular(largest) ? figuresOf({ ...sheet, lines: largest.inner }) : [];
  }
  return { figures: outermost.map(({ box }) => box), layout: {} };
}
