/** Makes a size drive the sketch, or changes one that does. */
import { mapValues } from '../collections.ts';
import { scaling, transformed } from '../geometry/similarity.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Sketch } from '../history/feature.ts';
import { measure } from './dimensions.ts';
import {
  isBuiltIn,
  isDimension,
  operandsOf,
  pointsOf,
  type Dimension,
  type Figure,
} from '../history/sketch-operands.ts';

/** Whether nothing has yet told how large the sketch is: no size, no fixed point, and no face that it was drawn on. */
export const hasNoScale = ({ support, curves, constraints }: Sketch): boolean =>
  support.kind !== 'face' &&
  !Object.values(curves).some(({ source }) => source) &&
  !Object.values(constraints).some(
    (each) => each.kind === 'fixed' || (isDimension(each) && each.kind !== 'angle'),
  );

/** The origin if the sketch is tied to it, or else the sketch's point nearest to it, corners before centres. */
function pivotOf({ curves, constraints }: Figure): Vec2 {
  if (Object.values(constraints).some((each) => operandsOf(each).some(({ curve }) => isBuiltIn(curve))))
    return [0, 0];
  const points = Object.entries(curves)
    .flatMap(([id, curve]) => pointsOf(id, curve))
    .sort((a, b) => v2.length(a.at) - v2.length(b.at));
  return (points.find(({ operand }) => operand.point !== 'center') ?? points[0])?.at ?? [0, 0];
}

/** The whole figure, scaled so that the dimension measures this value. */
export function scaledToSize(figure: Figure, dimension: Dimension, value: number): Figure {
  const factor = value / (measure(figure.curves, dimension) ?? 0);
  if (dimension.kind === 'angle' || !Number.isFinite(factor) || factor <= 0) return figure;
  const change = scaling(pivotOf(figure), factor);
  return {
    curves: mapValues(figure.curves, (curve) => transformed(curve, change)),
    constraints: figure.constraints,
  };
}

/** The curves are left for the solver to move. */
export const setDimension = (figure: Figure, id: string, dimension: Dimension): Figure => ({
  curves: figure.curves,
  constraints: { ...figure.constraints, [id]: dimension },
});
