/** Judges what the solver came back with. Satisfying the equations is not enough: the shape must survive too. */
import { positiveAngle } from '../../../shared/geometry/angles.ts';
import { TOUCHING } from '../../../shared/geometry/curve-points.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { limits } from '../../../shared/limits.ts';
import { isSatisfied } from '../../../shared/sketching/system/equations.ts';
import { indicesOf, valueAt, type Shape, type Spot } from '../../../shared/sketching/system/unknowns.ts';
import type { Cluster } from './clusters.ts';

type Values = readonly number[];

const spanIn = (values: Values, from: Spot, to: Spot) => v2.sub(valueAt(values, to), valueAt(values, from));

function isCollapsed(shape: Shape, values: Values): boolean {
  if ('radius' in shape && values[shape.radius]! <= TOUCHING) return true;
  const hasEnds = shape.kind === 'line' || shape.kind === 'arc';
  return hasEnds && v2.length(spanIn(values, shape.start, shape.end)) <= TOUCHING;
}

export function isSolution({ unknowns, equations, shapes }: Cluster, values: Values): boolean {
  const survives = (shape: Shape) =>
    indicesOf(shape).every((index) => Math.abs(values[index]!) <= limits.size) &&
    (!isCollapsed(shape, values) || isCollapsed(shape, unknowns.values));
  return equations.every((equation) => isSatisfied(equation, values)) && shapes.every(survives);
}

/** The cosine of the turn beyond which a line has been turned round rather than tilted. */
const REVERSED = -0.99;

/** Lines that now run the other way or are about to, and arcs whose ends have passed each other. */
export function flippedShapes({ unknowns, shapes }: Cluster, values: Values): Shape[] {
  return shapes.filter((shape) => {
    if (shape.kind === 'line') {
      if (isCollapsed(shape, values)) return !isCollapsed(shape, unknowns.values);
      const direction = (at: Values) => v2.normalize(spanIn(at, shape.start, shape.end));
      return v2.dot(direction(unknowns.values), direction(values)) < REVERSED;
    }
    if (shape.kind !== 'arc') return false;
    const sweep = (at: Values) =>
      positiveAngle(
        v2.angleBetween(spanIn(at, shape.center, shape.start), spanIn(at, shape.center, shape.end)),
      );
    return Math.abs(sweep(values) - sweep(unknowns.values)) > Math.PI;
  });
}
