/** Axis-aligned boxes in a plane. Boxes in space are in bounds.ts. */
import type { Vec2 } from './vec2.ts';

export type Box = readonly [min: Vec2, max: Vec2];

export function boxAround(points: Iterable<Vec2>, margin = 0): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    bottom = Math.min(bottom, y);
    right = Math.max(right, x);
    top = Math.max(top, y);
  }
  return [
    [left - margin, bottom - margin],
    [right + margin, top + margin],
  ];
}

export const boxesMeet = ([minA, maxA]: Box, [minB, maxB]: Box): boolean =>
  minA[0] <= maxB[0] && minB[0] <= maxA[0] && minA[1] <= maxB[1] && minB[1] <= maxA[1];
