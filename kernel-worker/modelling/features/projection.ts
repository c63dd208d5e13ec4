/** Brings a sketch curve that is the projection of an edge or a vertex up to date with it. */
import { mapValues, sortedBy } from '../../../shared/collections.ts';
import { directionOf, touch } from '../../../shared/geometry/curve-points.ts';
import type { Line, SketchGeometry } from '../../../shared/geometry/curves.ts';
import { toLocal, type Frame } from '../../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { pointsOf, type Curves } from '../../../shared/history/sketch-operands.ts';
import { curveOfRun } from '../naming/describe.ts';
import { edgesOf, type Item } from '../naming/items.ts';
import { pointAlong } from '../../occt/geometry.ts';
import { COINCIDENT, isParallel } from './placement.ts';

/** Quarters include the extremes of a whole circle seen edge-on. */
const SAMPLES = [0, 0.25, 0.5, 0.75, 1];

/** Spans all the pieces, and runs within a right angle of `heading`. */
function lineThrough(points: readonly Vec2[], heading: Vec2): SketchGeometry | undefined {
  const farthestFrom = (from: Vec2) => sortedBy(points, (point) => v2.distance(point, from)).at(-1)!;
  const a = farthestFrom(points[0]!);
  const b = farthestFrom(a);
  const direction = v2.normalize(v2.sub(b, a));
  const isStraight = points.every((point) => Math.abs(v2.cross(v2.sub(point, a), direction)) < COINCIDENT);
  if (!isStraight || v2.distance(a, b) < COINCIDENT) return undefined;
  return v2.dot(direction, heading) < 0
    ? { kind: 'line', start: b, end: a }
    : { kind: 'line', start: a, end: b };
}

function roundFrom(stored: SketchGeometry, item: Item, frame: Frame): SketchGeometry | undefined {
  const circle = curveOfRun(item);
  if (circle.kind !== 'circle') return undefined;
  const center = toLocal(frame, circle.center);
  if (!isParallel(circle.normal, frame.normal)) {
    const level = v3.scale(v3.normalize(v3.cross(circle.normal, frame.normal)), circle.radius);
    const major = v2.sub(toLocal(frame, v3.add(circle.center, level)), center);
    const minorRadius = circle.radius * Math.abs(v3.dot(circle.normal, frame.normal));
    return stored.kind === 'ellipse' && minorRadius > COINCIDENT
      ? { kind: 'ellipse', center, major, minorRadius }
      : undefined;
  }
  const [first, last] = item.run!.ends.map(({ at }) => toLocal(frame, at));
  if (stored.kind === 'circle') return { kind: 'circle', center, radius: circle.radius };
  if (stored.kind !== 'arc' || !first || !last) return undefined;
  const runsCounterClockwise = v3.dot(circle.normal, frame.normal) > 0 === item.run!.steps[0]!.forward;
  return runsCounterClockwise
    ? { kind: 'arc', center, start: first, end: last }
    : { kind: 'arc', center, start: last, end: first };
}

/** Nothing, if the pieces no longer project to this kind of curve. */
export function project(
  stored: SketchGeometry,
  pieces: readonly Item[],
  frame: Frame,
): SketchGeometry | undefined {
  const first = pieces[0]!;
  if (stored.kind === 'point') {
    const curve = first.kind === 'edge' ? curveOfRun(first) : undefined;
    return {
      kind: 'point',
      at: toLocal(frame, curve?.kind === 'circle' ? curve.center : first.mass().center),
    };
  }
  if (first.kind !== 'edge') return undefined;
  if (stored.kind !== 'line') return roundFrom(stored, first, frame);
  const edges = pieces.flatMap(edgesOf);
  const points = edges.flatMap((edge) =>
    SAMPLES.map((fraction) => toLocal(frame, pointAlong(edge, fraction))),
  );
  return lineThrough(points, v2.sub(stored.end, stored.start));
}

const ENDS = ['start', 'end'] as const;

const cornersOf = (curves: Curves, id: string): Vec2[] =>
  pointsOf(id, curves[id]!).flatMap(({ operand, at }) => (operand.point === 'center' ? [] : [at]));

/** The end of the line that lies at one of the places, unless both or neither do. */
function endAt(line: Line, places: readonly Vec2[]) {
  const [end, other] = ENDS.filter((each) => places.some((place) => touch(place, line[each])));
  return other ? undefined : end;
}

/**
 * Constraints rely on the direction of a projected line, and its old heading misleads once the edge has turned by more
 * than a right angle. So each end keeps its name if the line has turned about it, or if it meets another projected curve.
 */
export function withStoredEnds(stored: Curves, present: Curves): Curves {
  const projected = Object.keys(stored).filter((id) => stored[id]!.source);
  return mapValues(present, (line, id) => {
    const old = stored[id]!;
    if (line.kind !== 'line' || old.kind !== 'line' || !line.source) return line;
    if (ENDS.every((end) => touch(old[end], line[end]))) return line;
    const hasTurned = Math.abs(v2.cross(directionOf(old), directionOf(line))) > ANGLE_TOLERANCE.smooth;
    const sameEnds = [
      ...projected.map((other) => [
        endAt(old, cornersOf(stored, other)),
        endAt(line, cornersOf(present, other)),
      ]),
      hasTurned ? [endAt(old, [line.start, line.end]), endAt(line, [old.start, old.end])] : [],
    ];
    const [before, now] = sameEnds.find(([a, b]) => a && b) ?? [];
    return before === now ? line : { ...line, start: line.end, end: line.start };
  });
}
