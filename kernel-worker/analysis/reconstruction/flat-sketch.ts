/** Imports a sheet that is not a set of views as one sketch on the XY plane. */
import { showsShape, type SheetLine } from '../../../shared/drawing/sheet.ts';
import { TOUCHING } from '../../../shared/geometry/curve-points.ts';
import { transformed, translation } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Feature } from '../../../shared/history/feature.ts';
import type { SketchCurve } from '../../../shared/history/features/sketch.ts';
import { limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import { mergeLines } from '../drawing/merge.ts';
import { boxOf, isTrace, numbered, sizeOf, type Trace } from '../drawing/traces.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';
import { closeGaps } from './healing.ts';
import { HistoryWriter } from './write-history.ts';

/** The widest gap that is closed, as a fraction of the sheet's size. It is narrower than the tabs of laser-cut parts. */
const GAP_FRACTION = 2e-4;
/** Gaps are closed only up to this number of lines, because the time grows with its square. */
const MOST_HEALED = 3000;
/** A sheet that is more than this many times its size from the origin is moved to the origin. */
const MAX_RELATIVE_OFFSET = 10;

const ROLES = {
  visible: undefined,
  hidden: 'construction',
  centre: 'centerline',
  annotation: 'construction',
} as const;

function healed(lines: readonly SheetLine[], size: number): readonly SheetLine[] {
  if (lines.length > MOST_HEALED) return lines;
  const traces = lines.filter((line): line is SheetLine<Trace> => isTrace(line.curve));
  const gap = Math.max(TOUCHING, GAP_FRACTION * size);
  return closeGaps(
    [...mergeLines(traces, TOUCHING, gap), ...lines.filter(({ curve }) => !isTrace(curve))],
    gap,
  );
}

export function flatSketch(all: readonly SheetLine[], regenerator: Regenerator): Feature[] {
  // If a sheet seems to hold only annotation, its layers were probably read wrongly.
  const shown = all.some(showsShape)
    ? all.filter(showsShape)
    : all.map((line): SheetLine => ({ ...line, style: 'visible' }));
  const centres = all.some(showsShape) ? all.filter(({ style }) => style === 'centre') : [];
  if (shown.length === 0) throw new InputError('The drawing has no lines, arcs or other curves.');
  if (shown.length + centres.length > limits.itemsPerFeature)
    throw new InputError(
      `The drawing has more than ${limits.itemsPerFeature} curves, which is the limit for a sketch.`,
    );
  const box = boxOf(shown.map(({ curve }) => curve));
  const size = Math.max(...sizeOf(box));
  const move = translation(v2.length(box[0]) > MAX_RELATIVE_OFFSET * size ? v2.scale(box[0], -1) : [0, 0]);
  const curves = [...healed(shown, size), ...centres].map(({ curve, style }) => ({
    ...transformed(curve, move),
    ...(ROLES[style] && { role: ROLES[style] }),
  }));
  const writer = new HistoryWriter(regenerator);
  writer.sketch(
    2,
    { kind: 'origin', plane: 'XY' },
    0,
    numbered(curves) satisfies Record<string, SketchCurve>,
  );
  return writer.features;
}
