/** Removes curves, together with the constraints on them. */
import { filterValues } from '../collections.ts';
import type { Edit } from '../history/edits.ts';
import type { Sketch } from '../history/feature.ts';
import { editsBetween } from './changes.ts';
import { operandsOf, type Curves, type Figure } from '../history/sketch-operands.ts';

/** The figure without these curves and constraints. */
export function without(figure: Figure, ids: Iterable<string>): Figure {
  const gone = new Set(ids);
  return {
    curves: filterValues(figure.curves, (_, id) => !gone.has(id)),
    constraints: filterValues(
      figure.constraints,
      (constraint, id) => !gone.has(id) && !operandsOf(constraint).some(({ curve }) => gone.has(curve)),
    ),
  };
}

export const eraseCurves = (sketch: Sketch, ids: Iterable<string>): Edit[] =>
  editsBetween(sketch, without(sketch, ids));

/** Of the model's edges and corners that were offered to an operation, only those that it used join the sketch. */
export function withoutIdleLandmarks(figure: Figure, stored: Curves): Figure {
  const used = new Set(
    Object.values(figure.constraints)
      .flatMap(operandsOf)
      .map(({ curve }) => curve),
  );
  const curves = filterValues(figure.curves, ({ source }, id) => !source || used.has(id) || id in stored);
  return { curves, constraints: figure.constraints };
}
