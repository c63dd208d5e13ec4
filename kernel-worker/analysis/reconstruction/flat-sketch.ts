/** A sheet that is no set of views, as one sketch on the ground plane. */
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

/** The widest gap that is closed, as a share of the sheet. It is narrower than the tabs that hold cut parts in. */
const GAP = 2e-4;
/** Healing takes time by the square of this. */
const MOST_HEALED = 3000;
/** A sheet further than this many times its size from the origin is brought back to it. */
const FAR = 10;

const ROLES = {
  visible: undefined,
  hidden: 'construction',
  centre: 'centerline',
  annotation: 'construction',
} as const;

function healed(lines: readonly SheetLine[], size: number): readonly SheetLine[] {
  if (lines.length > MOST_HEALED) return lines;
  const traces = lines.filter((line): line is SheetLine<Trace> => isTrace(line.curve));
  const gap = Math.max(TOUCHING, GAP * size);
  return closeGaps(
    [...mergeLines(traces, TOUCHING, gap), ...lines.filter(({ curve }) => !isTrace(curve))],
    gap,
  );
}

export function flatSketch(all: readonly SheetLine[], regenerator: Regenerator): Feature[] {
  // A sheet of nothing but annotation has most likely had its layers misread.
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
  const move = translation(v2.length(box[0]) > FAR * size ? v2.scale(box[0], -1) : [0, 0]);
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
