/** Finds an arrow in two or three strokes that are drawn in any order and in any direction. */
import { leastBy, sortedBy } from '../../../collections.ts';
import { toDegrees } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { indexOfLargest, ramp } from '../numeric.ts';
import type { ArrowReading, InkPoint } from '../reading.ts';
import { pathLength, toInk, traceOf } from '../trace.ts';
import { twoStrokeArrow } from './arrow.ts';
import { likeliest, type Gesture } from './gesture.ts';

type Path = readonly Vec2[];
type Arrow = Gesture<ArrowReading> | undefined;

/** A stroke whose ends are closer than this share of its size is a loop, and not a curved shaft. */
const LOOP_GAP = 0.35;

const farthestFrom = (from: Vec2, path: Path): Vec2 =>
  path[indexOfLargest(path.map((point) => v2.distance(point, from)))]!;

/** Returns the two points that are farthest apart. Unlike the first and last points, they ignore hooks. */
function extremesOf(path: Path): [Vec2, Vec2] {
  const one = farthestFrom(path[0]!, path);
  return [farthestFrom(one, path), one];
}

/** Returns the largest distance of a path from a segment, as a share of the segment's length. */
const bulgeOf = (path: Path, from: Vec2, to: Vec2): number =>
  Math.max(...path.map((point) => v2.distanceToSegment(from, to, point))) / v2.distance(from, to);

/** Splits a path at its corner. Both legs start there. */
function legsOf(path: Path): [Path, Path] {
  const detours = path.map((point) => v2.distance(point, path[0]!) + v2.distance(point, path.at(-1)!));
  const corner = indexOfLargest(detours);
  return [path.slice(0, corner + 1).toReversed(), path.slice(corner)];
}

/** Judges a straight shaft with a V as its head. The V may be large, rounded, lopsided or clear of the shaft. */
function withOpenHead(shaft: Path, [tail, neck]: readonly [Vec2, Vec2], head: Path): Arrow {
  const length = v2.distance(tail, neck);
  // In these coordinates the shaft arrives at the origin along +x.
  const aim = v2.angleOf(v2.sub(neck, tail));
  const wings = legsOf(head.map((point) => v2.rotate(v2.sub(point, neck), -aim)));
  const tip = wings[0][0]!;
  const barbs = wings.map((wing) => farthestFrom(tip, wing)) as [Vec2, Vec2];
  const [one, other] = barbs.map((barb) => v2.sub(tip, barb)) as [Vec2, Vec2];
  const size = Math.max(v2.length(one), v2.length(other));
  const reach = length + Math.max(0, tip[0]);
  const opening = toDegrees(Math.abs(v2.angleBetween(one, other)));
  const skew = toDegrees(Math.abs(v2.angleOf(v2.add(v2.normalize(one), v2.normalize(other)))));
  const sides = barbs.map(([, y]) => y / size);

  const isStraight = Math.min(
    ramp(bulgeOf(shaft, tail, neck), 0.16, 0.1),
    ramp(pathLength(shaft) / length, 1.9, 1.5),
  );
  const isV = Math.min(
    ramp(opening, 15, 25),
    ramp(opening, 145, 125),
    ramp(Math.min(v2.length(one), v2.length(other)) / size, 0.18, 0.3),
    ...wings.map((wing, i) => ramp(bulgeOf(wing, tip, barbs[i]!), 0.36, 0.26)),
    ramp(pathLength(head) / (v2.length(one) + v2.length(other)), 1.8, 1.5),
  );
  const isOnShaft = Math.min(
    ramp(skew, 45, 30),
    ramp(Math.min(Math.max(...sides), -Math.min(...sides)), 0.02, 0.08),
    ramp(Math.abs(tip[1]) / size, 0.55, 0.4),
    ramp(tip[0] / size, -0.55, -0.35),
    ramp(tip[0] / size, 1.3, 1),
  );
  const isInProportion = Math.min(
    ramp(size / reach, 0.04, 0.08),
    ramp(size / reach, 1.35, 1.1),
    ramp(length / reach, 0.35, 0.5),
    ramp((v2.midpoint(...barbs)[0] + length) / reach, 0.05, 0.2),
  );
  return {
    reading: { kind: 'arrow', label: 'arrow', tail, tip: v2.add(tail, v2.polar(aim, reach)), turn: 0 },
    belief: Math.min(isStraight, isV, isOnShaft, isInProportion),
  };
}

function withHead(shaft: Path, head: Path): Arrow {
  const [one, other] = extremesOf(shaft);
  if (v2.distance(shaft[0]!, shaft.at(-1)!) < LOOP_GAP * v2.distance(one, other)) return undefined;
  return likeliest([
    twoStrokeArrow(traceOf(shaft), traceOf(head)),
    withOpenHead(shaft, [one, other], head),
    withOpenHead(shaft, [other, one], head),
  ]);
}

/** Three edges that meet at the corner of a drawn box also look like an arrow, so separate barbs must be short. */
function withBarbs(shaft: Path, first: Path, second: Path): Arrow {
  const barbs = [extremesOf(first), extremesOf(second)] as const;
  const pairings = [barbs[0], barbs[0].toReversed()].flatMap((one) =>
    [barbs[1], barbs[1].toReversed()].map((other) => [...one, ...other]),
  );
  const gapOf = (head: Path) => v2.distance(head[1]!, head[2]!);
  const head = leastBy(pairings, gapOf)!;
  const size = Math.max(...barbs.map((ends) => v2.distance(...ends)));
  const opening = v2.angleBetween(v2.sub(head[0]!, head[1]!), v2.sub(head[3]!, head[2]!));
  const areBarbs = Math.min(
    ramp(gapOf(head) / size, 0.7, 0.45),
    ramp(size / v2.distance(...extremesOf(shaft)), 0.8, 0.6),
    ramp(toDegrees(Math.abs(opening)), 120, 100),
    ramp(Math.max(bulgeOf(first, ...barbs[0]), bulgeOf(second, ...barbs[1])), 0.3, 0.2),
  );
  if (areBarbs === 0) return undefined;
  const arrow = withHead(shaft, [head[0]!, v2.midpoint(head[1]!, head[2]!), head[3]!]);
  return arrow && { ...arrow, belief: Math.min(arrow.belief, areBarbs) };
}

/** The longest of three parts is the shaft. */
function ofThree(parts: readonly Path[]): Arrow {
  const [first, second, shaft] = sortedBy(parts, pathLength);
  return withBarbs(shaft!, first!, second!);
}

/** The parts are a shaft and a head, a shaft and two barbs, or a shaft that ends in one barb and the other barb. */
export function arrowOfParts(strokes: readonly (readonly InkPoint[])[]): Arrow {
  const paths = strokes.map((points): Path => {
    const trace = traceOf(points);
    return trace.samples.map(({ at }) => toInk(trace, at));
  });
  if (paths.some((path) => path.length < 2)) return undefined;
  if (paths.length === 3) return ofThree(paths);
  const [short, long] = sortedBy(paths, pathLength) as [Path, Path];
  return likeliest([withHead(long, short), withHead(short, long), ofThree([short, ...legsOf(long)])]);
}
