/** Repairs two common faults of drawings: curves that were saved as chords, and ends that do not quite meet. */
import { sortedBy } from '../../../shared/collections.ts';
import type { SheetLine } from '../../../shared/drawing/sheet.ts';
import { toRadians } from '../../../shared/geometry/angles.ts';
import { arcThrough } from '../../../shared/geometry/arc-through.ts';
import { boxAround, boxesMeet } from '../../../shared/geometry/box.ts';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import { endsOf, middleOf, touch, TOUCHING } from '../../../shared/geometry/curve-points.ts';
import type { Arc, Curve, Line } from '../../../shared/geometry/curves.ts';
import { meetingsOf } from '../../../shared/geometry/intersections.ts';
import { lengthOf, sampleCurve } from '../../../shared/geometry/sampling.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { fitTraces } from '../drawing/fit.ts';
import { boxOf, isTrace, type Trace } from '../drawing/traces.ts';

/** A polyline that turns by less than this angle at each corner is read as a curve. */
const CHORD_TURN = toRadians(27);
/** Chords are fitted within this fraction of the drawing's tolerance, so that no real corner is rounded. */
const CHORD_TIGHTNESS = 0.2;

function isNextChord(last: SheetLine | undefined, { curve, style }: SheetLine): boolean {
  if (last?.curve.kind !== 'line' || curve.kind !== 'line' || last.style !== style) return false;
  const [before, after] = [v2.sub(last.curve.end, last.curve.start), v2.sub(curve.end, curve.start)];
  const isEven = Math.abs(Math.log2(v2.length(before) / v2.length(after))) < 1;
  return (
    touch(last.curve.end, curve.start) && isEven && Math.abs(v2.angleBetween(before, after)) < CHORD_TURN
  );
}

/** Converts all curves to lines and arcs. A chain of chords becomes arcs again. */
export function asTraces(lines: readonly SheetLine[], tolerance: number): SheetLine<Trace>[] {
  const runs: SheetLine[][] = [];
  for (const line of lines) {
    if (isNextChord(runs.at(-1)?.at(-1), line)) runs.at(-1)!.push(line);
    else runs.push([line]);
  }
  return runs.flatMap((run) => {
    const { curve, style } = run[0]!;
    if (run.length === 1 && isTrace(curve)) return [{ curve, style }];
    const points = [...sampleCurve(curve), ...run.slice(1).map((chord) => endsOf(chord.curve)[1]!)];
    return fitTraces(points, CHORD_TIGHTNESS * tolerance).map((trace) => ({ curve: trace, style }));
  });
}

/** If two curves cross this many times farther away than their ends are apart, they are tangent at those ends. */
const TANGENT_DISTANCE_RATIO = 20;

type End = 'start' | 'end';

function closeEnd(curve: Line | Arc, end: End, neighbours: readonly Curve[], gap: number): Line | Arc {
  const at = curve[end];
  const near = neighbours.filter((other) => closestPoint(other, at).distance <= gap);
  if (near.some((other) => closestPoint(other, at).distance <= TOUCHING / 2)) return curve;
  const reach = Math.min(gap, lengthOf(curve) / 3);
  const nearest = (points: readonly Vec2[]) =>
    sortedBy(points, (point) => v2.distance(point, at)).find((point) => v2.distance(point, at) <= reach);
  // Extending to the crossing keeps the shape of both curves, so it is preferred to bending one towards an end.
  const crossing = nearest(near.filter(isTrace).flatMap((other) => meetingsOf(curve, other)));
  const corner = nearest(near.flatMap((other) => endsOf(other)));
  const grazes =
    crossing && corner && v2.distance(crossing, at) > TANGENT_DISTANCE_RATIO * v2.distance(corner, at);
  const meeting = grazes ? undefined : crossing;
  const target = meeting ?? corner;
  if (!target) return curve;
  const moved = { ...curve, [end]: target };
  return meeting || curve.kind === 'line'
    ? moved
    : (arcThrough(moved.start, middleOf(curve), moved.end) ?? curve);
}

/** Lengthens or trims each line and arc that ends within `gap` of another curve. */
export function closeGaps<C extends Curve>(lines: readonly SheetLine<C>[], gap: number): SheetLine<C>[] {
  const curves: Curve[] = lines.map(({ curve }) => curve);
  const boxes = curves.map((curve) => boxAround(boxOf([curve]), 2 * gap));
  // Lines are changed first, because bending an arc moves its centre.
  for (const kind of ['line', 'arc'] as const) {
    for (const index of curves.keys()) {
      for (const end of ['start', 'end'] as const) {
        const curve = curves[index]!;
        if (curve.kind !== kind) continue;
        const neighbours = curves.filter(
          (_, i) => i !== index && boxesMeet(boxes[i]!, [curve[end], curve[end]]),
        );
        curves[index] = closeEnd(curve, end, neighbours, gap);
      }
    }
  }
  return lines.map(({ style }, index) => ({ curve: curves[index] as C, style }));
}
