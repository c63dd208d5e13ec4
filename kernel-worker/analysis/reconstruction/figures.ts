/** Divides the lines of a sheet into figures. A figure is a group of connected lines, with everything inside it. */
import { sortedBy, unique } from '../../../shared/collections.ts';
import { showsShape, type Sheet, type SheetLine } from '../../../shared/drawing/sheet.ts';
import { boxAround, boxesMeet, type Box } from '../../../shared/geometry/box.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { boxOf, boxContains, sizeOf } from '../drawing/traces.ts';

export interface Figure {
  readonly box: Box;
  /** The lines that are connected to its outermost line. */
  readonly outer: readonly SheetLine[];
  /** The lines inside it that are not connected to those. */
  readonly inner: readonly SheetLine[];
}

/** The largest gap between connected lines, as a fraction of the longer line. */
const GAP_FRACTION = 0.004;
const FREEHAND_GAP_FRACTION = 0.02;

export const areaOf = (box: Box): number => sizeOf(box)[0] * sizeOf(box)[1];

function connectedGroups(lines: readonly SheetLine[], reach: number): SheetLine[][] {
  const items = sortedBy(
    lines.map((line) => {
      const box = boxOf([line.curve]);
      return { box: boxAround(box, reach * v2.distance(...box)), line };
    }),
    ({ box }) => box[0][0],
  );
  const groups = items.map((_, index) => [index]);
  for (const [i, { box }] of items.entries()) {
    for (let j = i + 1; j < items.length && items[j]!.box[0][0] <= box[1][0]; j++) {
      if (groups[i] === groups[j] || !boxesMeet(box, items[j]!.box)) continue;
      const [smaller, larger] = sortedBy([groups[i]!, groups[j]!], ({ length }) => length);
      for (const index of smaller!) {
        larger!.push(index);
        groups[index] = larger!;
      }
    }
  }
  return unique(groups).map((group) => group.map((index) => items[index]!.line));
}

/** Returns the figures, largest first. A single line, such as the mark of a cutting plane, is not a figure. */
export function figuresOf({ lines, freehand }: Pick<Sheet, 'lines' | 'freehand'>): Figure[] {
  const groups = connectedGroups(
    lines.filter(showsShape),
    freehand ? FREEHAND_GAP_FRACTION : GAP_FRACTION,
  ).map((outer) => ({
    box: boxOf(outer.map(({ curve }) => curve)),
    outer,
    inner: [] as SheetLine[],
  }));
  const figures: typeof groups = [];
  for (const group of sortedBy(groups, ({ box }) => -areaOf(box))) {
    const host = figures.find(({ box }) => boxContains(box, group.box, 0));
    if (host) for (const line of group.outer) host.inner.push(line);
    else if (Math.min(...sizeOf(group.box)) > GAP_FRACTION * Math.max(...sizeOf(group.box)))
      figures.push(group);
  }
  return figures;
}
