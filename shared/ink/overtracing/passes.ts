/** Remembers the ink of an author's latest curves, so that a further pass is averaged with the earlier ones. */
import { equalityDeep } from 'lib0/function';
import type { Camera } from '../../geometry/camera.ts';
import type { SketchCurve } from '../../history/features/sketch.ts';
import type { History } from '../../history/history.ts';
import type { Stroke } from '../../history/stroke.ts';
import type { InkPoint } from '../recognition/reading.ts';

export interface Pass {
  readonly points: readonly InkPoint[];
  readonly camera: Camera;
}

/** A curve as some passes left it. */
export interface InkedCurve {
  readonly id: string;
  readonly curve: SketchCurve;
  readonly passes: readonly Pass[];
  /** False if the curve was read from one stroke alone. */
  readonly isRefined: boolean;
}

const MOST_CURVES = 64;
const MOST_PASSES = 24;

/** Adds the curve that a stroke has just made. `passes` are given if the stroke refined that curve. */
export function withStroke(
  known: readonly InkedCurve[],
  stroke: Pass,
  { became, passes }: { readonly became?: Stroke['became']; readonly passes?: readonly Pass[] },
  { features }: History,
): readonly InkedCurve[] {
  const [id, another] = became?.curves ?? [];
  const sketch = features.find((feature) => feature.id === became?.feature);
  const curve = id && !another && sketch?.type === 'sketch' ? sketch.curves[id] : undefined;
  if (!id || !curve) return known;
  const inked = {
    id,
    curve,
    passes: passes?.slice(-MOST_PASSES) ?? [stroke],
    isRefined: passes !== undefined,
  };
  return [...known, inked].slice(-MOST_CURVES);
}

/** The shape must match too, so an undo finds the earlier passes, and a curve that was dragged has none. */
export const inkOf = (known: readonly InkedCurve[], id: string, curve: SketchCurve): InkedCurve | undefined =>
  known.findLast((inked) => inked.id === id && equalityDeep(inked.curve, curve));
