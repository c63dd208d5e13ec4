/**
 * Finds solids of revolution. Concentric circles in one view give an axis, and the other views are folded along it.
 * Each edge there that matches a circle, or has a mirror image, is revolved into one slice of the solid.
 */
import { TURN } from '../../../shared/geometry/angles.ts';
import { endsOf, middleOf, pointAt, radiusOf, rangeOf } from '../../../shared/geometry/curve-points.ts';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import { transformed, type Similarity } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { mergeLines } from '../drawing/merge.ts';
import { boxOf, extremesOf, polygonThrough, roundBetween, sizeOf, type Trace } from '../drawing/traces.ts';
import type { Multiview, View } from './multiview.ts';
import { circlesOf } from './profiles.ts';
import type { Revolution } from './solids.ts';
import { distinct, sideOf, thirdAxis, type AxisIndex } from './space.ts';

export interface TurningAxis {
  readonly axis: AxisIndex;
  readonly center: Vec2;
  /** The radii of its circles, smallest first. */
  readonly radii: readonly number[];
  /** The slices whose edge matches a circle, and the other slices. */
  readonly matched: readonly Revolution[];
  readonly unmatched: readonly Revolution[];
}

/** Returns the pieces of a trace on the positive side of the axis, split where the trace reverses along the axis. */
function risingPieces(trace: Trace, tolerance: number): Trace[] {
  if (trace.kind === 'line') return Math.min(trace.start[0], trace.end[0]) > -tolerance ? [trace] : [];
  const [radius, [from, to]] = [radiusOf(trace), rangeOf(trace)];
  const onAxis = Math.abs(trace.center[0]) < radius ? [Math.acos(-trace.center[0] / radius)] : [];
  const cuts = [TURN / 4, ...onAxis].flatMap((angle) => [
    angle,
    TURN - angle,
    TURN + angle,
    2 * TURN - angle,
  ]);
  const [first, last] = trace.kind === 'circle' ? [TURN / 4, TURN + TURN / 4] : [from, to];
  const angles = distinct(
    [first, last, ...cuts.filter((cut) => cut > first && cut < last)],
    tolerance / radius,
  );
  return angles
    .slice(1)
    .map((end, i) => roundBetween(trace.center, radius, angles[i]!, end))
    .filter((piece) => middleOf(piece)[0] > 0);
}

/** Returns one half of a view, with the radius and the height as coordinates. */
function halfOf(view: View, axis: AxisIndex, center: Vec2, sense: number): Trace[] {
  const shared = thirdAxis(axis, view.axis);
  const [across, along] = [sideOf(view.axis, shared), sideOf(view.axis, axis)];
  const fold: Similarity = {
    map: (point) => [sense * (point[across] - center[sideOf(axis, shared)]), point[along]],
    factor: 1,
    mirrors: sense < 0 !== (across === 1),
  };
  return view.traces.map((trace) => transformed(trace, fold));
}

/** Returns the profile between an edge and the axis. */
function sliceUnder(edge: Trace): Trace[] {
  const [start, end] = endsOf(edge) as readonly [Vec2, Vec2];
  const sides = polygonThrough([end, [0, end[1]], [0, start[1]], start]);
  return [edge, ...sides.filter((side) => side.start !== start || side.end !== end)];
}

const joined = (traces: readonly Trace[], tolerance: number, gap: number): Trace[] =>
  mergeLines(
    traces.map((curve) => ({ curve, style: 'visible' })),
    tolerance,
    gap,
  ).map(({ curve }) => curve);

/** Edges that are equal within a micrometre have the same key. */
const keyOf = (edge: Trace): string =>
  [edge.kind, ...[...boxOf([edge]).flat(), middleOf(edge)[0]].map((at) => at.toFixed(3))].join();

function turningAxisAt(axis: AxisIndex, center: Vec2, radii: number[], drawing: Multiview): TurningAxis {
  const { views, size, tolerance } = drawing;
  const isRadius = ([radius]: Vec2) => radii.some((known) => Math.abs(known - radius) <= 2 * tolerance);
  const matches = (edge: Trace) => extremesOf(edge).some(isRadius);
  const edgesOf = (traces: readonly Trace[]) =>
    traces
      .flatMap((trace) => risingPieces(trace, tolerance))
      .filter((edge) => sizeOf(boxOf([edge]))[1] > tolerance && middleOf(edge)[0] > tolerance);

  const hints = views
    .filter((view) => view.axis !== axis)
    .flatMap((view) => {
      const halves = [1, -1].map((sense) => edgesOf(halfOf(view, axis, center, sense)));
      const isMirrored = (edge: Trace, others: readonly Trace[]) =>
        others.some((other) =>
          [0.3, 0.7].every((share) => {
            const [from, to] = rangeOf(edge);
            return closestPoint(other, pointAt(edge, from + share * (to - from))).distance <= tolerance;
          }),
        );
      return halves.flatMap((half, i) =>
        half.filter((edge) => matches(edge) || isMirrored(edge, halves[1 - i]!)),
      );
    });
  // Overlaying the two halves completes the edges that only one half shows, wholly or in part.
  const overlaid = edgesOf(joined(hints, tolerance, tolerance));
  // A cut through both sides leaves a gap that must be closed, and the poles of a sphere may be cut off.
  const bridged = edgesOf(joined(hints, tolerance, size[axis]));
  const edges = new Map([...overlaid, ...bridged].map((edge) => [keyOf(edge), edge]));
  const slices = (wanted: readonly Trace[]): Revolution[] =>
    wanted.map((edge) => ({ kind: 'turn', axis, center, profile: sliceUnder(edge) }));
  const isSure = (edge: Trace) =>
    matches(edge) && overlaid.some((own) => v2.distance(middleOf(own), middleOf(edge)) <= tolerance);
  return {
    axis,
    center,
    radii,
    matched: slices([...edges.values()].filter(isSure)),
    unmatched: slices([...edges.values()].filter((edge) => !isSure(edge))),
  };
}

export function turningAxesOf(view: View, drawing: Multiview): TurningAxis[] {
  const groups: { center: Vec2; radii: number[] }[] = [];
  for (const { center, radius } of circlesOf(view)) {
    const group = groups.find((known) => v2.distance(known.center, center) <= drawing.tolerance);
    if (group) group.radii.push(radius);
    else groups.push({ center, radii: [radius] });
  }
  return groups.map(({ center, radii }) =>
    turningAxisAt(view.axis, center, distinct(radii, drawing.tolerance), drawing),
  );
}
