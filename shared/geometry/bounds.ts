/** Axis-aligned boxes in space. Boxes in a plane are in box.ts. */
import * as v3 from './vec3.ts';
import type { Bounds, Vec3 } from './vec3.ts';

/** Each run is a flat list with three numbers for each point. It returns undefined if there are no points. */
export function boundsAround(runs: Iterable<ArrayLike<number>>): Bounds | undefined {
  const low: [...Vec3] = [Infinity, Infinity, Infinity];
  const high: [...Vec3] = [-Infinity, -Infinity, -Infinity];
  for (const run of runs) {
    for (let axis = 0; axis < 3; axis++) {
      for (let index = axis; index < run.length; index += 3) {
        const value = run[index]!;
        if (value < low[axis]!) low[axis] = value;
        if (value > high[axis]!) high[axis] = value;
      }
    }
  }
  return low[0] <= high[0] ? [low, high] : undefined;
}

/** The bounds that are reported for an empty model. */
export const NO_BOUNDS: Bounds = [v3.ZERO, v3.ZERO];

export const unionOf = (boxes: readonly Bounds[]): Bounds => boundsAround(boxes.flat()) ?? NO_BOUNDS;

/** Tells whether two boxes overlap, or are within `margin` of each other along every axis. */
export const boundsMeet = (a: Bounds, b: Bounds, margin = 0): boolean =>
  a[0].every((low, axis) => low <= b[1][axis]! + margin && b[0][axis]! <= a[1][axis]! + margin);

export const centreOf = ([low, high]: Bounds): Vec3 => v3.lerp(low, high, 0.5);
export const diagonalOf = ([low, high]: Bounds): number => v3.distance(low, high);
export const longestSideOf = ([low, high]: Bounds): number => Math.max(...v3.sub(high, low));

export const cornersOf = (bounds: Bounds): Vec3[] =>
  bounds.flatMap(([x]) => bounds.flatMap(([, y]) => bounds.map(([, , z]): Vec3 => [x, y, z])));
