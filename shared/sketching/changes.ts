/** Sketching operations give the figure as it should be. This turns that into edits of only what differs. */
import { equalityDeep } from 'lib0/function';
import type { Edit } from '../history/edits.ts';
import type { Sketch } from '../history/feature.ts';
import type { Figure } from '../history/sketch-operands.ts';

export function editsBetween(sketch: Sketch, figure: Figure): Edit[] {
  return (['curves', 'constraints'] as const).flatMap((field) => {
    const [before, after] = [sketch[field], figure[field]];
    return Object.keys({ ...before, ...after })
      .filter((key) => !equalityDeep(before[key], after[key]))
      .map((key): Edit => ({ op: 'put', id: sketch.id, field, key, value: after[key] }));
  });
}
