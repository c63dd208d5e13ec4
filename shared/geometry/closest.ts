/** The point of a curve that lies nearest to a given point. */
import { positiveAngle } from './angles.ts';
import { chordOf, derivativeAt, isClosed, pointAt, rangeOf } from './curve-points.ts';
import { isRound, type Curve, type Line, type SketchGeometry } from './curves.ts';
import { stepsAlong } from './sampling.ts';
import * as v2 from './vec2.ts';
import type { Vec2 } from './vec2.ts';

export interface Closest {
  /** The parameter, which is within the curve's range. */
  readonly t: number;
  readonly at: Vec2;
  readonly distance: number;
}

const BISECTIONS = 48;

/** Finds the parameter between `low` and `high` at which a test changes from true to false. */
export function bisect(low: number, high: number, holds: (t: number) => boolean): number {
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Returns the parameter of the foot of the perpendicular. It may be outside the line's ends. */
export function footOn(line: Line, point: Vec2): number {
  const along = chordOf(line);
  return v2.dot(v2.sub(point, line.start), along) / (v2.dot(along, along) || 1);
}

/** Returns a few parameters, one of which is the nearest point. */
function candidates(curve: Curve, point: Vec2): readonly number[] {
  if (curve.kind === 'line') return [v2.fractionAlong(curve.start, curve.end, point)];
  const [from, to] = rangeOf(curve);
  if (isRound(curve)) {
    const t = from + positiveAngle(v2.angleOf(v2.sub(point, curve.center)) - from);
    return t <= to ? [t] : [from, to];
  }
  const approaches = (t: number) => v2.dot(v2.sub(pointAt(curve, t), point), derivativeAt(curve, t)) < 0;
  const steps = stepsAlong(curve);
  const approaching = steps.map(approaches);
  const minima = steps.flatMap((t, i) =>
    approaching[i] && approaching[i + 1] === false ? [bisect(t, steps[i + 1]!, approaches)] : [],
  );
  return isClosed(curve) ? [from, ...minima] : [from, to, ...minima];
}

export function closestPoint(geometry: SketchGeometry, point: Vec2): Closest {
  if (geometry.kind === 'point') return { t: 0, at: geometry.at, distance: v2.distance(geometry.at, point) };
  return candidates(geometry, point)
    .map((t) => {
      const at = pointAt(geometry, t);
      return { t, at, distance: v2.distance(at, point) };
    })
    .reduce((best, next) => (next.distance < best.distance ? next : best));
}
