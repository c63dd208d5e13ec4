/** Sketching operations give the figure as it should be. This turns that into edits of only what differs. */
import { equalityDeep } from 'lib0/function';
import { mapValues } from '../collections.ts';
import type { Edit } from '../history/edits.ts';
import type { Sketch } from '../history/feature.ts';
import type { Constraints, Figure } from '../history/sketch-operands.ts';
import { sideOf, sidesShownBy, withSide } from './sides.ts';

/**
 * Every constraint that is written gets its side. A stored one is not written again only to add a side that the new
 * coordinates show too, because that could override a change that someone else makes at the same time.
 */
function constraintsToStore(sketch: Sketch, figure: Figure): Constraints {
  const shown = sidesShownBy(figure);
  return mapValues(figure.constraints, (constraint, id) => {
    const stored = sketch.constraints[id];
    const complete = withSide(constraint, sideOf(constraint) ?? shown.get(id));
    const addsNothing = stored && !sideOf(stored) && equalityDeep(complete, withSide(stored, shown.get(id)));
    return addsNothing ? stored : complete;
  });
}

export function editsBetween(sketch: Sketch, figure: Figure): Edit[] {
  const wanted = { curves: figure.curves, constraints: constraintsToStore(sketch, figure) };
  return (['curves', 'constraints'] as const).flatMap((field) => {
    const [before, after] = [sketch[field], wanted[field]];
    return Object.keys({ ...before, ...after })
      .filter((key) => !equalityDeep(before[key], after[key]))
      .map((key): Edit => ({ op: 'put', id: sketch.id, field, key, value: after[key] }));
  });
}
