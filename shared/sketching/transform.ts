/** Moves, turns and scales curves where they are. Constraints follow if they can, and are dropped if they cannot. */
import { filterValues, mapValues } from '../collections.ts';
import type { Expression, Quantity } from '../geometry/expression.ts';
import { transformed, type Similarity } from '../geometry/similarity.ts';
import { ANGLE_TOLERANCE } from '../geometry/tolerances.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Constraint } from '../history/features/sketch.ts';
import { withoutNoise } from '../numbers.ts';
import { withoutBroken } from './constrain.ts';
import { isDimension, operandsOf, type Figure } from '../history/sketch-operands.ts';

const scaled = (quantity: Quantity, factor: number): Quantity =>
  typeof quantity === 'number'
    ? withoutNoise(quantity * factor)
    : (`(${quantity}) * ${withoutNoise(factor)}` as Expression);

/** A dimension of curves that all go through the change. */
export function carried(constraint: Constraint, { map, factor }: Similarity): Constraint {
  if (!isDimension(constraint)) return constraint;
  const value =
    factor === 1 || constraint.kind === 'angle' ? constraint.value : scaled(constraint.value, factor);
  return { ...constraint, value, ...(constraint.labelAt && { labelAt: map(constraint.labelAt) }) };
}

/** Horizontal and vertical are exchanged in a quarter turn. In any other, the lines keep their angles to the first of them. */
function turner({ map }: Similarity): (constraint: Constraint) => Constraint {
  const [x, y] = v2.sub(map([1, 0]), map([0, 0]));
  let first: Constraint | undefined;
  return (constraint) => {
    if (
      (constraint.kind !== 'horizontal' && constraint.kind !== 'vertical') ||
      Math.abs(y) < ANGLE_TOLERANCE.rounding
    )
      return constraint;
    if (Math.abs(x) < ANGLE_TOLERANCE.rounding)
      return { ...constraint, kind: constraint.kind === 'horizontal' ? 'vertical' : 'horizontal' };
    if (constraint.b) return constraint;
    first ??= constraint;
    if (first === constraint) return constraint;
    return {
      kind: first.kind === constraint.kind ? 'parallel' : 'perpendicular',
      a: first.a,
      b: constraint.a,
    };
  };
}

/** Those of the curves that belong to the sketch, rather than to the model under it. */
export const ownCurves = ({ curves }: Figure, ids: readonly string[]) => {
  const chosen = new Set(ids);
  return filterValues(curves, (curve, id) => chosen.has(id) && !curve.source);
};

export function transformCurves(figure: Figure, ids: readonly string[], change: Similarity): Figure {
  const moved = mapValues(ownCurves(figure, ids), (curve) => transformed(curve, change));
  const turned = turner(change);
  const constraints = mapValues(figure.constraints, (constraint) =>
    operandsOf(constraint).every(({ curve }) => Object.hasOwn(moved, curve))
      ? turned(carried(constraint, change))
      : constraint,
  );
  return withoutBroken(figure, { curves: { ...figure.curves, ...moved }, constraints });
}
