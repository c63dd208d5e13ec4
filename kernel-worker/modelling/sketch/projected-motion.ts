/** How the projected curves of a cluster move from where they are at the start of a route to where the model has them. */
import { ANGLE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { signedAngle } from '../../../shared/geometry/angles.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { unknownsIn } from '../../../shared/sketching/system/equations.ts';
import { indicesOf, spotsOf, valueAt, type Shape } from '../../../shared/sketching/system/unknowns.ts';
import type { Cluster, Values } from './clusters.ts';

/** Radians. Zero unless all the lines turn by the same angle, as those of a body that is rotated do. */
function commonTurn(shapes: readonly Shape[], from: Values, to: Values): number {
  const turns = shapes.flatMap((shape) => {
    if (shape.kind !== 'line') return [];
    const span = (values: Values) => v2.sub(valueAt(values, shape.end), valueAt(values, shape.start));
    return [v2.angleBetween(span(from), span(to))];
  });
  const [first = 0] = turns;
  const isNone = (angle: number) => Math.abs(signedAngle(angle)) < ANGLE_TOLERANCE.computed;
  return !isNone(first) && turns.every((turn) => isNone(turn - first)) ? first : 0;
}

/**
 * Returns a function that writes into `values` where the curves are at the share `t` of the way. Curves that turn
 * together move along arcs, because on straight paths they would come nearer to each other on the way.
 */
export function projectedMotion({ unknowns, equations }: Cluster, from: Values) {
  const { values: to, fixed } = unknowns;
  const moving = [...from.keys()].filter((index) => fixed[index] && from[index] !== to[index]);
  const used = new Set(moving.length > 0 ? equations.flatMap(unknownsIn) : []);
  const shapes = [...unknowns.shapes.values()].filter((shape) => {
    const indices = indicesOf(shape);
    return indices.some((index) => used.has(index)) && indices.some((index) => moving.includes(index));
  });
  const turn = commonTurn(shapes, from, to);
  const turning = turn === 0 ? [] : shapes.flatMap(spotsOf);
  return (values: number[], t: number): void => {
    for (const index of moving) values[index] = (1 - t) * from[index]! + t * to[index]!;
    for (const spot of turning) {
      const [pivotFrom, pivotTo] = [valueAt(from, turning[0]!), valueAt(to, turning[0]!)];
      const armFrom = v2.sub(valueAt(from, spot), pivotFrom);
      const armTo = v2.rotate(v2.sub(valueAt(to, spot), pivotTo), -turn);
      const arm = v2.rotate(v2.lerp(armFrom, armTo, t), t * turn);
      [values[spot[0]], values[spot[1]]] = v2.add(v2.lerp(pivotFrom, pivotTo, t), arm);
    }
  };
}
