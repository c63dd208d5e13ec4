/** Fits as few lines and arcs as possible to a polyline, within a tolerance. */
import { sortedBy } from '../../../shared/collections.ts';
import { arcThrough } from '../../../shared/geometry/arc-through.ts';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import { radiusOf } from '../../../shared/geometry/curve-points.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { lineBetween, type Trace } from './traces.ts';

/** Any three points lie on an arc, so an arc is fitted only to at least this number of points. */
const ARC_POINTS = 5;

/** A curve that is seen from its edge can reverse, so the ends of the line may not be the first and last points. */
function asLine(points: readonly Vec2[], tolerance: number): Trace | undefined {
  const farthestFrom = (from: Vec2) => sortedBy(points, (point) => v2.distance(point, from)).at(-1)!;
  const end = farthestFrom(points[0]!);
  const start = farthestFrom(end);
  const fits = points.every((point) => v2.distanceToSegment(start, end, point) <= tolerance);
  return fits ? lineBetween(start, end) : undefined;
}

function asRound(points: readonly Vec2[], tolerance: number): Trace | undefined {
  if (points.length < ARC_POINTS) return undefined;
  const at = (share: number) => points[Math.round(share * (points.length - 1))]!;
  const isClosed = v2.distance(at(0), at(1)) <= tolerance;
  const arc = isClosed ? arcThrough(at(0), at(1 / 3), at(2 / 3)) : arcThrough(at(0), at(1 / 2), at(1));
  if (!arc) return undefined;
  const round: Trace = isClosed ? { kind: 'circle', center: arc.center, radius: radiusOf(arc) } : arc;
  return points.every((point) => closestPoint(round, point).distance <= tolerance) ? round : undefined;
}

/** Returns the one line, arc or circle on which all the points lie, if there is one. */
export const fitOne = (points: readonly Vec2[], tolerance: number): Trace | undefined =>
  asLine(points, tolerance) ?? asRound(points, tolerance);

export function fitTraces(points: readonly Vec2[], tolerance: number): Trace[] {
  const whole = fitOne(points, tolerance);
  if (whole) return [whole];
  const traces: Trace[] = [];
  for (let first = 0; first < points.length - 1;) {
    let last = first + 1;
    let trace: Trace = lineBetween(points[first]!, points[last]!);
    for (let next = last + 1; next < points.length && next < last + ARC_POINTS; next++) {
      const longer = fitOne(points.slice(first, next + 1), tolerance);
      if (longer) [trace, last] = [longer, next];
    }
    traces.push(trace);
    first = last;
  }
  return traces;
}
