/** Checks a built solid against the drawing, by projecting it back with the kernel's hidden-line removal. */
import { sum } from '../../../shared/collections.ts';
import type { SheetLine } from '../../../shared/drawing/sheet.ts';
import { viewFrames } from '../../../shared/drawing/views.ts';
import { boxAround, boxesMeet } from '../../../shared/geometry/box.ts';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import { pointAt, rangeOf } from '../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import { lengthOf } from '../../../shared/geometry/sampling.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Match } from '../../../shared/protocol/jobs/drawing-jobs.ts';
import { allOk, ok, type Result } from '../../../shared/result.ts';
import { project, type Projection } from '../drawing/project.ts';
import { boxOf, boxContains, type Trace } from '../drawing/traces.ts';
import type { Body } from '../../modelling/features/builder.ts';
import { blockAbove } from '../../modelling/features/solids/extents.ts';
import { combineNamed } from '../../modelling/features/tools.ts';
import { Scope } from '../../occt/scope.ts';
import type { Shape } from '../../occt/shape.ts';
import { stretched, type Multiview, type View } from './multiview.ts';
import { sectionOf } from './sections.ts';
import { flatten, pointAtHeight } from './space.ts';

/** The distance within which two lines are the same, and the distance between samples, in drawing tolerances. */
const SAME_LINE_DISTANCE = 6;
const SAMPLE_SPACING = 8;
/** The total length of lines that may differ in a complete match, in drawing tolerances. */
const MAX_DIFFERING_LENGTH = 24;
/** People and kernels both make mistakes with hidden lines, so this fraction of the lines may have the wrong style. */
const MAX_WRONG_STYLE_FRACTION = 0.02;

/** A part of a line, as a polyline. */
interface LinePart {
  readonly points: Vec2[];
  length: number;
}

const tracesOf = (lines: readonly SheetLine<Trace>[], wanted?: string): Trace[] =>
  lines.filter(({ style }) => !wanted || style === wanted).map(({ curve }) => curve);

function nearness(traces: readonly Trace[], reach: number): (point: Vec2) => boolean {
  const boxes = traces.map((trace) => boxAround(boxOf([trace]), reach));
  return (point) =>
    traces.some(
      (trace, i) => boxesMeet(boxes[i]!, [point, point]) && closestPoint(trace, point).distance <= reach,
    );
}

function partsWhere(traces: readonly Trace[], step: number, isWanted: (point: Vec2) => boolean): LinePart[] {
  const parts: LinePart[] = [];
  for (const trace of traces) {
    const [[from, to], length] = [rangeOf(trace), lengthOf(trace)];
    const count = Math.ceil(length / step);
    const at = (index: number) => pointAt(trace, from + ((to - from) * index) / count);
    let open: LinePart | undefined;
    for (let index = 0; index < count; index++) {
      if (!isWanted(at(index + 0.5))) open = undefined;
      else {
        if (!open) parts.push((open = { points: [at(index)], length: 0 }));
        open.points.push(at(index + 1));
        open.length += length / count;
      }
    }
  }
  return parts;
}

/** Projects a shape, and returns its lines in the view's own coordinates. */
function projectInto(view: View, shape: Shape, origin: Vec3): Result<Projection> {
  const frame = viewFrames[view.name];
  const projection = project([shape], frame);
  if (!projection.ok) return projection;
  const place = (trace: Trace) =>
    stretched(trace, (point) => flatten(view.axis, v3.add(toWorld(frame, point), origin)));
  const { lines, smooth } = projection.value;
  return ok({
    lines: lines.map(({ curve, style }) => ({ curve: place(curve), style })),
    smooth: smooth.map(place),
  });
}

function projectSection(view: View, body: Body, depth: number, origin: Vec3): Result<Projection> {
  using _scope = new Scope();
  const plane = {
    origin: v3.sub(pointAtHeight(view.axis, [0, 0], depth), origin),
    normal: viewFrames[view.name].normal,
  };
  const front = blockAbove(body.id, 'section', plane, body.shape);
  const behind = front.ok ? combineNamed(body.id, 'cut', body, [front.value]) : front;
  return behind.ok ? projectInto(view, behind.value.shape, origin) : behind;
}

function compareView(view: View, drawing: Multiview, body: Body, origin: Vec3) {
  const section = sectionOf(view, drawing);
  const whole = projectInto(view, body.shape, origin);
  if (!whole.ok) return whole;
  // A cut exactly through an axis puts edges on the silhouettes, which can crash the kernel's hidden-line removal.
  const depth = section && section.depth - view.facing * drawing.tolerance;
  const cut = depth === undefined ? whole : projectSection(view, body, depth, origin);
  if (!cut.ok) return cut;
  const near = (traces: readonly Trace[]) => nearness(traces, SAME_LINE_DISTANCE * drawing.tolerance);
  const where = (traces: readonly Trace[], isWanted: (point: Vec2) => boolean) =>
    partsWhere(traces, SAMPLE_SPACING * drawing.tolerance, isWanted);

  const isDrawn = near(view.traces);
  const isProjected = near(
    [whole.value, cut.value].flatMap(({ lines, smooth }) => [...tracesOf(lines), ...smooth]),
  );
  const isSeenOutside = near(tracesOf(whole.value.lines, 'visible'));
  const isExact = !section && !drawing.freehand;
  const expected = cut.value.lines.filter(
    ({ style }) => style === 'visible' || (isExact && view.showsHidden),
  );
  const mustShow = (point: Vec2) =>
    !section || boxContains(section.zone, [point, point], 0) || isSeenOutside(point);
  const misstyled = (isExact ? ['visible', 'hidden'] : []).flatMap((style) => {
    const isAlike = near([...tracesOf(whole.value.lines, style), ...whole.value.smooth]);
    return where(tracesOf(view.lines, style), (point) => !isAlike(point) && isProjected(point));
  });
  const onSheet = (parts: LinePart[]) =>
    parts.map(({ points, length }) => ({ points: points.map(view.toSheet), length }));
  return ok({
    projected: expected.map(({ curve, style }) => ({ curve: stretched(curve, view.toSheet), style })),
    missing: onSheet(where(view.traces, (point) => !isProjected(point))),
    surplus: onSheet(where(tracesOf(expected), (point) => !isDrawn(point) && mustShow(point))),
    misstyled: onSheet(misstyled),
  });
}

/** Compares every view with the projected body. `origin` is the model's origin in the drawing's space. */
export function compare(drawing: Multiview, body: Body, origin: Vec3): Result<Match> {
  const views = allOk(drawing.views.map((view) => compareView(view, drawing, body, origin)));
  if (!views.ok) return views;
  const all = (kind: 'missing' | 'surplus' | 'misstyled') => views.value.flatMap((view) => view[kind]);
  const total = (kind: Parameters<typeof all>[0]) => sum(all(kind), ({ length }) => length);
  const drawn = sum(drawing.views, ({ traces }) => sum(traces, (trace) => lengthOf(trace)));
  const isStyled = total('misstyled') <= MAX_WRONG_STYLE_FRACTION * drawn;
  return ok({
    score: (drawn - total('missing') - total('misstyled') / 2) / (drawn + total('surplus')),
    isComplete: isStyled && total('missing') + total('surplus') <= MAX_DIFFERING_LENGTH * drawing.tolerance,
    projected: views.value.flatMap(({ projected }) => projected),
    unexplained: [...all('missing'), ...(isStyled ? [] : all('misstyled'))].map(({ points }) => points),
    surplus: all('surplus').map(({ points }) => points),
  });
}
