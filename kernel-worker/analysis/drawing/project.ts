/** Projects shapes into one view of a drawing, with visible and hidden lines. */
import type { SheetLine } from '../../../shared/drawing/sheet.ts';
import type { Frame } from '../../../shared/geometry/frame.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { ok, type Result } from '../../../shared/result.ts';
import { hiddenLines } from '../../occt/hidden-lines.ts';
import type { Shape } from '../../occt/shape.ts';
import { fitTraces } from './fit.ts';
import { mergeLines } from './merge.ts';
import type { Trace } from './traces.ts';

export interface Projection {
  readonly lines: readonly SheetLine<Trace>[];
  /** The tangent edges, where faces meet smoothly. */
  readonly smooth: readonly Trace[];
}

/** The largest distance of the fitted lines and arcs from the projected edges, in millimetres. */
const FIT_DEVIATION = 0.002;

const fitted = (polylines: readonly Vec2[][]): Trace[] =>
  polylines.flatMap((points) => fitTraces(points, FIT_DEVIATION));

export function project(shapes: readonly Shape[], frame: Frame): Result<Projection> {
  const found = hiddenLines(shapes, frame);
  if (!found.ok) return found;
  const lines = (['visible', 'hidden'] as const).flatMap((style) =>
    fitted(found.value[style]).map((curve) => ({ curve, style })),
  );
  return ok({ lines: mergeLines(lines, FIT_DEVIATION), smooth: fitted(found.value.smooth) });
}
