/** The limits on a drawing. The time of several stages grows with their square, and kernel work cannot be counted. */
import { boxesMeet } from '../../../shared/geometry/box.ts';
import { intersect } from '../../../shared/geometry/intersections.ts';
import { boxOf, type Trace } from '../drawing/traces.ts';

/** The number of curves on a sheet in which views are searched for. */
export const MAX_SHEET_CURVES = 20_000;
/** For one view: the curves as drawn, the lines and arcs that replace them, and the pairs of those that meet. */
export const MAX_VIEW_CURVES = 1000;
export const MAX_VIEW_TRACES = 5000;
export const MAX_VIEW_CROSSINGS = 5000;

/** Tells whether the traces have more crossings than the limit. It stops counting there. */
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
