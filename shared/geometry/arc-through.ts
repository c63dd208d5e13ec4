/** The arc that passes through three points. */
import type { Arc } from './curves.ts';
import { ANGLE_TOLERANCE } from './tolerances.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

/** The arc is counter-clockwise, so it may start at `first` or at `last`. Collinear points give undefined. */
export function arcThrough(first: Vec2, via: Vec2, last: Vec2): Arc | undefined {
  const [a, b] = [v2.sub(via, first), v2.sub(last, first)];
  const turn = v2.cross(a, b);
  if (Math.abs(turn) <= ANGLE_TOLERANCE.rounding * v2.length(a) * v2.length(b)) return undefined;
  const offset = v2.perpendicular(v2.sub(v2.scale(a, v2.dot(b, b)), v2.scale(b, v2.dot(a, a))));
  const center = v2.addScaled(first, offset, 1 / (2 * turn));
  const [start, end] = turn > 0 ? [first, last] : [last, first];
  return { kind: 'arc', center, start, end };
}
