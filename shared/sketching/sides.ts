/** Writes into constraints which of their two solutions they mean, so that this no longer depends on coordinates. */
import { equalityDeep } from 'lib0/function';
import { mapValues } from '../collections.ts';
import type { Constraint, Side } from '../history/features/sketch.ts';
import { isDimension, type Constraints, type Curves, type Figure } from '../history/sketch-operands.ts';
import { asMeasured } from './dimensions.ts';
import { System } from './system/system.ts';

export const sideOf = (constraint: Constraint): Side | undefined =>
  'side' in constraint ? constraint.side : undefined;

/** Without a side, the constraint stays as it is. */
export const withSide = <C extends Constraint>(constraint: C, side: Side | undefined): C =>
  side && side !== sideOf(constraint) ? { ...constraint, side } : constraint;

/** The side on which the curves stand for each constraint, whatever side it stores. */
export function sidesShownBy({ curves, constraints }: Figure): ReadonlyMap<string, Side> {
  // A side does not depend on the size, as long as that is not zero.
  const bare = mapValues(constraints, (constraint) =>
    isDimension(constraint)
      ? { ...constraint, side: undefined, value: 1 }
      : { ...constraint, side: undefined },
  );
  return new System(curves, bare).sides;
}

const unmetRelations = (figure: Figure) =>
  new Set(new System(figure.curves, asMeasured(figure)).unsatisfied());

/**
 * The figure's constraints. Each that has two solutions and no side gets the side on which the curves stand. A relation
 * that the curves do not meet gets none: it may have been made for the solved curves, and these be out of date.
 */
export function constraintsWithSides(figure: Figure): Constraints {
  const shown = sidesShownBy(figure);
  const unmet = shown.size > 0 ? unmetRelations(figure) : new Set();
  return mapValues(figure.constraints, (each, id) =>
    sideOf(each) || unmet.has(id) ? each : withSide(each, shown.get(id)),
  );
}

/**
 * Gives each constraint without a side the one that it has in the stored curves, which may have moved since. The
 * exception is a relation that only the present curves satisfy: it was drawn against them, not against the stored ones.
 */
export function constraintsWithStoredSides<C extends Constraint>(
  stored: Curves,
  present: Curves,
  constraints: Readonly<Record<string, C>>,
): Readonly<Record<string, C>> {
  const lacking = [...sidesShownBy({ curves: stored, constraints })].filter(
    ([id]) => !sideOf(constraints[id]!),
  );
  if (lacking.length === 0) return constraints;
  const unmetAsStored = unmetRelations({ curves: stored, constraints });
  const unmetNow = unmetAsStored.size > 0 ? unmetRelations({ curves: present, constraints }) : unmetAsStored;
  const completed = lacking
    .filter(([id]) => !unmetAsStored.has(id) || unmetNow.has(id))
    .map(([id, side]) => [id, withSide(constraints[id]!, side)]);
  return { ...constraints, ...Object.fromEntries(completed) };
}

/**
 * The constraints of a figure that replaces another, as through the API. If it brings other curves, those decide each
 * side that it does not change itself, so that a program may redraw a sketch without knowing about sides.
 */
export function constraintsReplacing(before: Figure, after: Figure): Constraints {
  if (equalityDeep(before.curves, after.curves)) return constraintsWithSides(after);
  const shown = sidesShownBy(after);
  return mapValues(after.constraints, (constraint, id) => {
    const old = before.constraints[id];
    const isChosen = sideOf(constraint) && sideOf(constraint) !== (old && sideOf(old));
    return isChosen ? constraint : withSide(constraint, shown.get(id));
  });
}
