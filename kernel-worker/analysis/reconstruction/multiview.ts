/** The chosen views of a sheet, healed and placed in space around a part whose low corner is the origin. */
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
import { boxOf, holds, lineBetween, sizeOf, type Trace } from '../drawing/traces.ts';
import { dividerOf } from './half-section.ts';
import { asTraces, closeGaps } from './healing.ts';
import { levelsAlong, rounded, snapped } from './levels.ts';
import { crossTooOften, MAX_VIEW_CROSSINGS, MAX_VIEW_CURVES, MAX_VIEW_TRACES } from './limits.ts';
import { ACROSS, AXES, flatten, sideOf, type AxisIndex } from './space.ts';

export interface View {
  readonly name: ViewName;
  /** The axis that it looks along, and on which side of the part the viewer stands. */
  readonly axis: AxisIndex;
  readonly facing: number;
  /** In the coordinates of the plane across the axis. */
  readonly lines: readonly SheetLine<Trace>[];
  /** The same, whole and without regard to style. */
  readonly traces: readonly Trace[];
  readonly hatches: readonly Hatch[];
  readonly showsHidden: boolean;
  readonly toSheet: (point: Vec2) => Vec2;
}

export interface Multiview {
  readonly views: readonly View[];
  readonly size: Vec3;
  /** Millimetres: how well the healed views can be trusted. */
  readonly tolerance: number;
  readonly freehand: boolean;
}

/** As shares of the part's longest side: what is drawn together, what gap is closed, and what error is then left. */
const DRAFTED = { snap: 5e-4, gap: 5e-3, error: 5e-4 };
const FREEHAND = { snap: 0.025, gap: 0.04, error: 3e-3 };
/** A line may poke this far out of the box that a person drew around its view, as a share of the box. */
const BOX_SLACK = 0.01;

/** A map that may stretch one way more than the other, under which round things are kept round. */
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
  const slack = BOX_SLACK * Math.max(...sizeOf(box));
  return sheet.lines.filter((line) => holds(box, boxOf([line.curve]), slack));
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

/** Only a freehand view is stretched to the part's size. A drafted one of another size is wrong, and will show so. */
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
  // A long thin part must not have its cross-section drawn together.
  const snap = Math.min(shares.snap * longest, Math.min(...size) / 8);
  const gap = Math.min(shares.gap * longest, Math.min(...size) / 4);

  const placed = cutouts.map((cutout) => {
    const maps = mapsOf(cutout, size, freehand);
    const lines = asTraces(cutout.lines, tolerance);
    return { ...cutout, ...maps, lines, traces: lines.map(({ curve }) => stretched(curve, maps.toPlane)) };
  });
  const wavy = placed.find(({ traces }) => traces.length > MAX_VIEW_TRACES);
  if (wavy) return fail(pastLimit(wavy, `${MAX_VIEW_TRACES} lines and arcs along its splines`));
  const levels = AXES.map((axis) => levelsAlong(axis, size[axis], placed, snap));
  const views = placed.map((view): View => {
    const { name, axis, facing, box, toPlane, toSheet } = view;
    const hatches = sheet.hatches
      .filter((hatch) => hatch.flat().length > 2 && holds(box, boxAround(hatch.flat()), gap))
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
  const tangled = views.find(({ traces }) => crossTooOften(traces));
  if (tangled) return fail(pastLimit(tangled, `${MAX_VIEW_CROSSINGS} crossings`));
  return ok({ views, size, tolerance, freehand });
}
