/** Keeps a figure's constraints true and free of repetition as operations add to it and change it. */
import { filterValues, mapValues } from '../collections.ts';
import type { Evaluated } from '../history/evaluate.ts';
import type { Constraint } from '../history/features/sketch.ts';
import { newId } from '../history/ids.ts';
import { asMeasured } from './dimensions.ts';
import type { Curves, Figure } from '../history/sketch-operands.ts';
import { sideOf, sidesShownBy, withSide } from './sides.ts';
import { independentOf, System } from './system/system.ts';

/** A constraint that an operation would like to add, and that its curves already satisfy. */
export type Implied = Evaluated<Constraint>;

export const withCurves = (figure: Figure, curves: Curves): Figure => ({
  curves: { ...figure.curves, ...curves },
  constraints: figure.constraints,
});

export function withConstraints(figure: Figure, constraints: readonly Constraint[]): Figure {
  const added = Object.fromEntries(constraints.map((constraint) => [newId(), constraint]));
  return { curves: figure.curves, constraints: { ...figure.constraints, ...added } };
}

/** Adds those of the constraints that say something new. */
export const withImplied = (figure: Figure, constraints: readonly Implied[]): Figure =>
  withConstraints(figure, independentOf(figure.curves, asMeasured(figure), constraints));

/**
 * The changed figure without the constraints that its change broke. A size is broken if it now measures otherwise. A
 * constraint that the change has put on its other side, as by a half turn of one line, takes that side.
 */
export function withoutBroken(before: Figure, after: Figure): Figure {
  const sizes = asMeasured(before);
  const unmetBefore = new Set(new System(before.curves, sizes).unsatisfied());
  const shown = sidesShownBy(after);
  const constraints = mapValues(after.constraints, (constraint, id) =>
    sideOf(constraint) && !unmetBefore.has(id) ? withSide(constraint, shown.get(id)) : constraint,
  );
  const values = Object.entries(asMeasured({ ...after, constraints })).map(([id, now]) => {
    const old = sizes[id];
    const isSameSize = old && 'value' in old && 'value' in now && valueOf(before, id) === valueOf(after, id);
    return [id, isSameSize ? { ...now, value: old.value } : now] as const;
  });
  const system = new System(after.curves, Object.fromEntries(values));
  const broken = new Set([...system.unsatisfied(), ...system.ignored]);
  for (const id of unmetBefore) broken.delete(id);
  return { curves: after.curves, constraints: filterValues(constraints, (_, id) => !broken.has(id)) };
}

function valueOf({ constraints }: Figure, id: string) {
  const constraint = constraints[id];
  return constraint && 'value' in constraint ? constraint.value : undefined;
}
