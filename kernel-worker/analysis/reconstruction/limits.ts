/** How much of a drawing is worked on. Several stages take time with the square of these, and the kernel cannot be metered. */
import { boxesMeet } from '../../../shared/geometry/box.ts';
import { intersect } from '../../../shared/geometry/intersections.ts';
import { boxOf, type Trace } from '../drawing/traces.ts';

/** Of a sheet whose views are to be found. */
export const MAX_SHEET_CURVES = 20_000;
/** Of one view: as drawn, once its splines are lines and arcs, and pairs of those that meet. */
export const MAX_VIEW_CURVES = 1000;
export const MAX_VIEW_TRACES = 5000;
export const MAX_VIEW_CROSSINGS = 5000;

/** Stops counting at the limit. */
export function crossTooOften(traces: readonly Trace[]): boolean {
  const boxes = traces.map((trace) => boxOf([trace]));
  let crossings = 0;
  for (const [i, trace] of traces.entries()) {
    for (let j = 0; j < i; j++) {
      if (boxesMeet(boxes[i]!, boxes[j]!) && intersect(trace, traces[j]!).length > 0) crossings++;
    }
    if (crossings > MAX_VIEW_CROSSINGS) return true;
  }
  return false;
}
