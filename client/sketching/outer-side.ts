/** Which side of a curve faces away from its shape. Sizes go there, where they cover nothing, and marks opposite. */
import { resolveProfile } from '../../shared/geometry/regions/profile.ts';
import type { Loop } from '../../shared/geometry/regions/region.ts';
import type { Curves } from '../../shared/history/sketch-operands.ts';

const known = new WeakMap<Curves, ReadonlySet<string>>();

function clockwiseCurves(curves: Curves): Set<string> {
  const profile = resolveProfile(curves, []);
  const running = (loop: Loop, forwards: boolean) => loop.filter(({ from, to }) => from < to === forwards);
  const pieces = (profile.ok ? profile.value : []).flatMap(({ outer, holes }) => [
    ...running(outer, false),
    ...running(holes.flat(), true),
  ]);
  return new Set(pieces.map(({ id }) => id));
}

/** 1 for the curve's left, and -1 for its right. */
export function outerSide(curves: Curves, id: string): 1 | -1 {
  const clockwise = known.get(curves) ?? clockwiseCurves(curves);
  known.set(curves, clockwise);
  return clockwise.has(id) ? 1 : -1;
}
