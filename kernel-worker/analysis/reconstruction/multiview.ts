/** The chosen views of a sheet, repaired and placed in space. The lowest corner of the part's box is the origin. */
import { showsShape, type Hatch, type Sheet, type SheetLine } from '../../../shared/drawing/sheet.ts';
import { viewFrames, viewsOf, type Layout, type ViewName } from '../../../shared/drawing/views.ts';
import { arcThrough } from '../../../shared/geometry/arc-through.ts';
import { boxAround, type Box } from '../../../shared/geometry/box.ts';
import { middleOf } from '../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import type { Similarity } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { fail, ok, type Result } from '../../../shared/result.ts';
import { mergeLines } from '../drawing/merge.ts';
import { boxOf, boxContains, lineBetween, sizeOf, type Trace } from '../drawing/traces.ts';
import { dividerOf } from './half-section.ts';
import { asTraces, closeGaps } from './healing.ts';
import { levelsAlong, rounded, snapped } from './levels.ts';
import { crossTooOften, MAX_VIEW_CROSSINGS, MAX_VIEW_CURVES, MAX_VIEW_TRACES } from './limits.ts';
import { ACROSS, AXES, flatten, sideOf, type AxisIndex } from './space.ts';

export interface View {
  readonly name: ViewName;
  /** The axis along which the view looks. `facing` is 1 or -1, for the side of the part on which the viewer stands. */
  readonly axis: AxisIndex;
  readonly facing: number;
  /** The lines, in the coordinates of the plane that is normal to the axis. */
  readonly lines: readonly SheetLine<Trace>[];
  /** The same lines without their style, and merged where they continue each other. */
  readonly traces: readonly Trace[];
  readonly hatches: readonly Hatch[];
  readonly showsHidden: boolean;
  readonly toSheet: (point: Vec2) => Vec2;
}

export interface Multiview {
  readonly views: readonly View[];
  readonly size: Vec3;
  /** The accuracy of the repaired views, in millimetres. */
  readonly tolerance: number;
  readonly freehand: boolean;
}

/** Fractions of the part's longest side: the snap distance, the widest gap to close, and the error that remains. */
const DRAFTED = { snap: 5e-4, gap: 5e-3, error: 5e-4 };
const FREEHAND = { snap: 0.025, gap: 0.04, error: 3e-3 };
/** A line may extend outside the box that the user drew around its view by this fraction of the box. */
const BOX_MARGIN = 0.01;

/** Applies a map that may have different scales in x and y. Arcs and circles stay circular. */
export function stretched(trace: Trace, map: Similarity['map']): Trace {
  if (trace.kind === 'line') return lineBetween(map(trace.start), map(trace.end));
  if (trace.kind === 'arc') {
    const [start, end] = [map(trace.start), map(trace.end)];
    return arcThrough(start, map(middleOf(trace)), end) ?? lineBetween(start, end);
  }
  const center = map(trace.center);
  const [x, y] = v2.sub(map(v2.add(trace.center, [trace.radius, trace.radius])), center);
  return { kind: 'circle', center, radius: (Math.abs(x) + Math.abs(y)) / 2 };
}

export function linesWithin(sheet: Sheet, box: Box): SheetLine[] {
  const slack = BOX_MARGIN * Math.max(...sizeOf(box));
  return sheet.lines.filter((line) => boxContains(box, boxOf([line.curve]), slack));
}

function cutOut(sheet: Sheet, name: ViewName, area: Box) {
  const lines = linesWithin(sheet, area).filter(showsShape);
  const { normal } = viewFrames[name];
  const axis = AXES.find((each) => normal[each] !== 0)!;
  return { name, axis, facing: normal[axis], lines, box: boxOf(lines.map(({ curve }) => curve)) };
}

type Cutout = ReturnType<typeof cutOut>;

const pastLimit = ({ name }: { name: ViewName }, limit: string): string =>
  `The ${name} view has more than ${limit}, which is the limit.`;

function faultOf(cutouts: readonly Cutout[]): string | undefined {
  const empty = cutouts.find(({ box }) => !(Math.min(...sizeOf(box)) > 0));
  if (empty) return `The ${empty.name} view holds no outline.`;
  const crowded = cutouts.find(({ lines }) => lines.length > MAX_VIEW_CURVES);
  if (crowded) return pastLimit(crowded, `${MAX_VIEW_CURVES} curves`);
  const isOneSided = cutouts.every(({ axis }) => axis === cutouts[0]!.axis);
  return isOneSided ? 'Two views at right angles to each other are needed.' : undefined;
}

/** Only a freehand view is scaled to the part's size. An exact view of another size is wrong, and the match shows it. */
function mapsOf({ name, axis, box }: Cutout, size: Vec3, freehand: boolean) {
  const senses = flatten(axis, toWorld(viewFrames[name], [1, 1]));
  const each = (value: (side: 0 | 1) => number): Vec2 => [value(0), value(1)];
  const origin = each((side) => box[senses[side] > 0 ? 0 : 1][side]);
  const scale = each((side) => senses[side] * (freehand ? size[ACROSS[axis][side]] / sizeOf(box)[side] : 1));
  return {
    toPlane: (point: Vec2) => each((side) => (point[side] - origin[side]) * scale[side]),
    toSheet: (point: Vec2) => each((side) => point[side] / scale[side] + origin[side]),
  };
}

export function multiviewOf(sheet: Sheet, layout: Layout): Result<Multiview> {
  const cutouts = viewsOf(layout).map(([name, box]) => cutOut(sheet, name, box));
  const fault = faultOf(cutouts);
  if (fault) return fail(fault);
  const lengthAlong = (axis: AxisIndex) => {
    const first = cutouts.find((view) => view.axis !== axis)!;
    return rounded(sizeOf(first.box)[sideOf(first.axis, axis)]);
  };
  const size: Vec3 = [lengthAlong(0), lengthAlong(1), lengthAlong(2)];
  const freehand = sheet.freehand ?? false;
  const shares = freehand ? FREEHAND : DRAFTED;
  const longest = Math.max(...size);
  const tolerance = shares.error * longest;
  // In a long, thin part, snapping must not collapse the cross-section.
  const snap = Math.min(shares.snap * longest, Math.min(...size) / 8);
  const gap = Math.min(shares.gap * longest, Math.min(...size) / 4);

  const placed = cutouts.map((cutout) => {
    const maps = mapsOf(cutout, size, freehand);
    const lines = asTraces(cutout.lines, tolerance);
    return { ...cutout, ...maps, lines, traces: lines.map(({ curve }) => stretched(curve, maps.toPlane)) };
  });
  const tooManyTraces = placed.find(({ traces }) => traces.length > MAX_VIEW_TRACES);
  if (tooManyTraces)
    return fail(pastLimit(tooManyTraces, `${MAX_VIEW_TRACES} lines and arcs along its splines`));
  const levels = AXES.map((axis) => levelsAlong(axis, size[axis], placed, snap));
  const views = placed.map((view): View => {
    const { name, axis, facing, box, toPlane, toSheet } = view;
    const hatches = sheet.hatches
      .filter((hatch) => hatch.flat().length > 2 && boxContains(box, boxAround(hatch.flat()), gap))
      .map((hatch) => hatch.map((polygon) => polygon.map(toPlane)));
    const isDivider = dividerOf(view, hatches, placed, snap);
    const aligned = snapped(view, levels, snap).map((curve, i) => ({ curve, style: view.lines[i]!.style }));
    const edges = aligned.filter(({ curve }) => !isDivider(curve));
    const lines = closeGaps(mergeLines(edges, tolerance / 2, gap), gap);
    const traces = mergeLines(
      lines.map(({ curve }) => ({ curve, style: 'visible' })),
      tolerance / 2,
    ).map(({ curve }) => curve);
    const showsHidden = lines.some(({ style }) => style === 'hidden');
    return { name, axis, facing, lines, traces, hatches, showsHidden, toSheet };
  });
  const tooManyCrossings = views.find(({ traces }) => crossTooOften(traces));
  if (tooManyCrossings) return fail(pastLimit(tooManyCrossings, `${MAX_VIEW_CROSSINGS} crossings`));
  return ok({ views, size, tolerance, freehand });
}
