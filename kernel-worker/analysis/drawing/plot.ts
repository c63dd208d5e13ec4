/** The input of the DXF and SVG writers, in millimetres at full size. */
import type { SheetLine } from '../../../shared/drawing/sheet.ts';
import { boxAround, type Box } from '../../../shared/geometry/box.ts';
import type { Line } from '../../../shared/geometry/curves.ts';
import type { Loop } from '../../../shared/geometry/regions/region.ts';
import { formatNumber } from '../../../shared/geometry/units.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { boxOf, lineBetween, traceOf, type Trace } from './traces.ts';

/** A linear dimension. It is drawn on the right of the direction from `from` to `to`. */
export interface Dimension {
  readonly from: Vec2;
  readonly to: Vec2;
}

export interface Plot {
  readonly lines: readonly SheetLine<Trace>[];
  /** Closed paths of lines and arcs that a cutter follows. */
  readonly contours: readonly Loop[];
  readonly dimensions: readonly Dimension[];
  readonly textHeight: number;
}

export interface DrawnDimension {
  /** The dimension line, between the tips of the arrows. */
  readonly span: Line;
  readonly lines: readonly Line[];
  readonly arrows: readonly (readonly [Vec2, Vec2, Vec2])[];
  /** `at` is the centre of the text, and `angle` is in radians. */
  readonly label: { readonly text: string; readonly at: Vec2; readonly angle: number };
}

/** These three sizes are in text heights. */
const STAND_OFF = 3;
const CLEARANCE = 0.5;
const ARROW_HALF_WIDTH = 1 / 6;

/** The direction from `from` to `to` must be to the right or upwards, like the text. */
export function drawDimension({ from, to }: Dimension, textHeight: number): DrawnDimension {
  const along = v2.normalize(v2.sub(to, from));
  const out = (point: Vec2, heights: number) =>
    v2.addScaled(point, v2.perpendicular(along), -heights * textHeight);
  const span = lineBetween(out(from, STAND_OFF), out(to, STAND_OFF));
  const arrow = (tip: Vec2, sense: number) => {
    const base = v2.addScaled(tip, along, sense * textHeight);
    return [tip, out(base, ARROW_HALF_WIDTH), out(base, -ARROW_HALF_WIDTH)] as const;
  };
  return {
    span,
    lines: [
      span,
      ...[from, to].map((end) => lineBetween(out(end, CLEARANCE), out(end, STAND_OFF + CLEARANCE))),
    ],
    arrows: [arrow(span.start, 1), arrow(span.end, -1)],
    label: {
      text: formatNumber(v2.distance(from, to), 2),
      at: out(v2.midpoint(from, to), STAND_OFF - 1),
      angle: v2.angleOf(along),
    },
  };
}

export function extentOf({ lines, contours, dimensions, textHeight }: Plot): Box {
  const curves = [
    ...lines.map(({ curve }) => curve),
    ...contours.flat().map(traceOf),
    ...dimensions.flatMap((dimension) => drawDimension(dimension, textHeight).lines),
  ];
  return boxAround(boxOf(curves), 2 * textHeight);
}
