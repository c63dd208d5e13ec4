/** The dimensions of a sketch, and what they measure. */
import { mapValues } from '../collections.ts';
import { toDegrees } from '../geometry/angles.ts';
import { footOn } from '../geometry/closest.ts';
import { chordOf, pointAt, radiusOf } from '../geometry/curve-points.ts';
import { isRound, type Line } from '../geometry/curves.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Operand } from '../history/features/sketch.ts';
import {
  isDimension,
  type Dimension,
  curveNamed,
  operandsOf,
  positionOf,
  type Curves,
  type Figure,
} from '../history/sketch-operands.ts';
import type { EvaluatedConstraints } from './system/system.ts';

export type Measured = Dimension & { readonly value: number };

export function lineOf(curves: Curves, { curve: id, point }: Operand): Line | undefined {
  const curve = curveNamed(curves, id);
  return curve?.kind === 'line' && !point ? curve : undefined;
}

/** The lines of an angle, each running the way that it is measured. */
export function raysOf(curves: Curves, dimension: Dimension): readonly [Line, Line] | undefined {
  const [a, b] = operandsOf(dimension).map(({ curve, point }) => {
    const line = lineOf(curves, { curve });
    return line && point === 'end' ? { ...line, start: line.end, end: line.start } : line;
  });
  return a && b && [a, b];
}

/** The two points that a length or a distance runs between. */
export function spanOf(curves: Curves, dimension: Dimension): readonly [Vec2, Vec2] | undefined {
  if (!('b' in dimension)) {
    const line = lineOf(curves, dimension.a);
    return line && [line.start, line.end];
  }
  const from = positionOf(curves, dimension.a);
  const line = lineOf(curves, dimension.b);
  const to = from && line ? pointAt(line, footOn(line, from)) : positionOf(curves, dimension.b);
  return from && to && [from, to];
}

/** Millimetres or degrees, as the curves stand. Undefined when what it measured is gone. */
export function measure(curves: Curves, dimension: Dimension): number | undefined {
  if (dimension.kind === 'radius' || dimension.kind === 'diameter') {
    const curve = curveNamed(curves, dimension.a.curve);
    return curve && isRound(curve) ? radiusOf(curve) * (dimension.kind === 'radius' ? 1 : 2) : undefined;
  }
  if (dimension.kind === 'angle') {
    const [a, b] = raysOf(curves, dimension) ?? [];
    return a && b && toDegrees(v2.angleBetween(chordOf(a), chordOf(b)));
  }
  const span = spanOf(curves, dimension);
  if (!span) return undefined;
  const step = v2.sub(span[1], span[0]);
  if (dimension.kind === 'distanceX') return step[0];
  return dimension.kind === 'distanceY' ? step[1] : v2.length(step);
}

export function measured(curves: Curves, dimension: Dimension): Measured | undefined {
  const value = measure(curves, dimension);
  return value === undefined ? undefined : ({ ...dimension, value } as Measured);
}

/** The constraints with each size as the curves have it, so that they can be reasoned about without variables. */
export const asMeasured = ({ curves, constraints }: Figure): EvaluatedConstraints =>
  mapValues(constraints, (constraint) =>
    isDimension(constraint) ? { ...constraint, value: measure(curves, constraint) ?? 0 } : constraint,
  );
