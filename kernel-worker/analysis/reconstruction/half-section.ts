/** In a half section, the line between the cut half and the uncut half is not an edge of the part. */
import type { Hatch } from '../../../shared/drawing/sheet.ts';
import { boxAround } from '../../../shared/geometry/box.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { boxOf, type Trace } from '../drawing/traces.ts';
import type { Traced } from './levels.ts';
import { ACROSS, isAxisAligned, sideOf, SIDES } from './space.ts';

/** Returns a test for that line. It is in the middle of the view, on a circle's axis, with all hatching on one side. */
export function dividerOf(
  view: Traced,
  hatches: readonly Hatch[],
  views: readonly Traced[],
  tolerance: number,
): (trace: Trace) => boolean {
  const middle = v2.midpoint(...boxOf(view.traces));
  const [low, high] = boxAround(hatches.flat(2));
  const halved = SIDES.filter((side) => {
    const axis = ACROSS[view.axis][side];
    const isCentred = (other: Traced) =>
      other.traces.some(
        (trace) =>
          trace.kind === 'circle' &&
          Math.abs(trace.center[sideOf(other.axis, axis)] - middle[side]) <= tolerance,
      );
    const isOneSided = low[side] > middle[side] - tolerance || high[side] < middle[side] + tolerance;
    return (
      hatches.length > 0 &&
      isOneSided &&
      views.some((other) => other.axis !== axis && other.axis !== view.axis && isCentred(other))
    );
  });
  return (trace) =>
    halved.some(
      (side) => isAxisAligned(trace, side) && Math.abs(trace.start[side] - middle[side]) <= tolerance,
    );
}
