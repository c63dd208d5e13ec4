/** Polylines in pixels, with evenly spaced points. */
import { range } from '../../collections.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { clamp } from '../../numbers.ts';
import { pathLength } from '../recognition/trace.ts';

export type Path = readonly Vec2[];

const STEP_PIXELS = 3;
const FEWEST_STEPS = 4;
const MOST_STEPS = 400;
/** A direction is measured over this many points on each side, which evens out the tremor of the hand. */
const DIRECTION_REACH = 3;

export function evenPath(points: Path): Vec2[] {
  const length = pathLength(points);
  const steps = clamp(Math.round(length / STEP_PIXELS), FEWEST_STEPS, MOST_STEPS);
  const even = [points[0]!];
  let travelled = 0;
  for (let index = 1; index < points.length; index++) {
    const [from, to] = [points[index - 1]!, points[index]!];
    const span = v2.distance(from, to);
    while (even.length < steps && (even.length * length) / steps < travelled + span)
      even.push(v2.lerp(from, to, ((even.length * length) / steps - travelled) / span));
    travelled += span;
  }
  return [...even, points.at(-1)!];
}

export const stepOf = (path: Path): number => pathLength(path) / (path.length - 1);

export const directionAt = (path: Path, index: number): Vec2 =>
  v2.normalize(
    v2.sub(path[index + DIRECTION_REACH] ?? path.at(-1)!, path[index - DIRECTION_REACH] ?? path[0]!),
  );

/** The signed angle from the first direction of a path to its last. */
export const turnOf = (path: Path): number =>
  range(path.length - 1).reduce(
    (turn, index) => turn + v2.angleBetween(directionAt(path, index), directionAt(path, index + 1)),
    0,
  );

/** The point of a path that is nearest to another point. */
export interface Foot {
  readonly at: Vec2;
  /** The index of the path's point that is nearest to the foot. */
  readonly index: number;
  readonly distance: number;
  /** True if the other point lies beyond an end of the path. */
  readonly isBeyond: boolean;
}

export function footOf(path: Path, point: Vec2): Foot {
  let [index, least] = [0, Infinity];
  for (let i = 0; i < path.length; i++) {
    const squared = (path[i]![0] - point[0]) ** 2 + (path[i]![1] - point[1]) ** 2;
    if (squared < least) [index, least] = [i, squared];
  }
  const [from, to] = [path[index - 1] ?? path[0]!, path[index + 1] ?? path.at(-1)!];
  const share = v2.fractionAlong(from, to, point);
  const at = v2.lerp(from, to, share);
  const isBeyond = (index === 0 && share === 0) || (index === path.length - 1 && share === 1);
  return { at, index, distance: v2.distance(at, point), isBeyond };
}

/** The largest distance of the points from the path. */
export const farthestFrom = (path: Path, points: Path): number =>
  points.reduce((most, point) => Math.max(most, footOf(path, point).distance), 0);

/** Averages each point with its neighbours. The ends stay where they are. */
export const smoothed = (path: Path, reach: number): Vec2[] =>
  path.map((_, index) => {
    const near = Math.min(reach, index, path.length - 1 - index);
    return v2.centroid(path.slice(index - near, index + near + 1));
  });
