/** Maps of the plane that keep shapes: moving, turning, scaling and mirroring. */
import { roundToDecimals } from '../numbers.ts';
import { footOn } from './closest.ts';
import { pointAt } from './curve-points.ts';
import type { Line, SketchGeometry } from './curves.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

export interface Similarity {
  readonly map: (point: Vec2) => Vec2;
  readonly factor: number;
  readonly mirrors: boolean;
}

/** Results are rounded, because noise would leave a line slightly tilted after a quarter turn. */
const DECIMALS = 11;

const rounded = ([x, y]: Vec2): Vec2 => [roundToDecimals(x, DECIMALS), roundToDecimals(y, DECIMALS)];

const similarity = (map: (point: Vec2) => Vec2, factor = 1, mirrors = false): Similarity => ({
  map: (point) => rounded(map(point)),
  factor,
  mirrors,
});

export const translation = (step: Vec2) => similarity((point) => v2.add(point, step));
export const rotation = (pivot: Vec2, radians: number) =>
  similarity((point) => v2.add(pivot, v2.rotate(v2.sub(point, pivot), radians)));
export const scaling = (pivot: Vec2, factor: number) =>
  similarity((point) => v2.lerp(pivot, point, factor), factor);
export const reflection = (axis: Line) =>
  similarity((point) => v2.lerp(point, pointAt(axis, footOn(axis, point)), 2), 1, true);

/** The ends of a mirrored arc are swapped, so that it still runs counter-clockwise. */
export function transformed<G extends SketchGeometry>(geometry: G, { map, factor, mirrors }: Similarity): G {
  const shape: SketchGeometry = geometry;
  switch (shape.kind) {
    case 'point':
      return { ...geometry, at: map(shape.at) };
    case 'line':
      return { ...geometry, start: map(shape.start), end: map(shape.end) };
    case 'arc': {
      const [start, end] = mirrors ? [shape.end, shape.start] : [shape.start, shape.end];
      return { ...geometry, center: map(shape.center), start: map(start), end: map(end) };
    }
    case 'circle':
      return { ...geometry, center: map(shape.center), radius: shape.radius * factor };
    case 'ellipse': {
      const center = map(shape.center);
      const major = v2.sub(map(v2.add(shape.center, shape.major)), center);
      return { ...geometry, center, major, minorRadius: shape.minorRadius * factor };
    }
    case 'spline':
      return { ...geometry, poles: shape.poles.map(map) };
  }
}
