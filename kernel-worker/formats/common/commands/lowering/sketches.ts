/** Rewrites sketches so that each holds only what a target can draw. */
import type { Frame } from '../../../../../shared/geometry/frame.ts';
import { wholePiece } from '../../../../../shared/geometry/regions/region.ts';
import type { Sketch } from '../../../../../shared/history/feature.ts';
import type { Constraint, SketchCurve } from '../../../../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../../../../shared/history/ids.ts';
import type { PlaneRef } from '../../../../../shared/history/references.ts';
import { curveNamed, operandsOf, positionOf } from '../../../../../shared/history/sketch-operands.ts';
import type { Command } from '../command.ts';
import { joinedEnds, numbered } from '../figures.ts';
import { canDraw, drawn } from './curves.ts';
import { carriedPlane, planeOf } from './datums.ts';
import { ID_STEM, Untranslatable, type Rewrite } from './rewrite.ts';

export function lowerSketch(sketch: Command<'sketch'>, rewrite: Rewrite): void {
  const { frame, curves: solved, conflicting, redundant } = sketch.trace.sketch!;
  const curves: Record<string, SketchCurve> = {};
  for (const [id, { source: _source, ...curve }] of Object.entries(solved)) {
    if (curve.kind === 'point' || canDraw(curve, rewrite)) {
      curves[id] = curve;
    } else {
      const arcs = drawn([wholePiece(id, curve)], rewrite).map((arc) => ({ ...arc, role: curve.role }));
      Object.assign(curves, numbered(`${id.slice(0, ID_STEM)}--`, arcs));
    }
  }
  if (conflicting.length > 0)
    rewrite.remark('approximated', 'Constraints that contradict each other are left out.');
  const needless = new Set([...conflicting, ...redundant]);
  const isDangling = (constraint: Constraint) =>
    operandsOf(constraint).some(
      (operand) => !(operand.point ? positionOf(curves, operand) : curveNamed(curves, operand.curve)),
    );
  const constraints: Record<string, Constraint> = {};
  for (const [id, each] of Object.entries(sketch.constraints)) {
    if (needless.has(id) || isDangling(each)) continue;
    constraints[id] = 'value' in each ? { ...each, value: sketch.sizes.quantity(`{${id}}`) } : each;
  }
  const support = carriedPlane(sketch.support, sketch.trace, 'support', rewrite);
  // If the sketch stays exactly as it was stored, it and all later features are found in the kernel's cache.
  const isUnchanged = Object.entries(solved).every(
    ([id, { source }]) => !source && Object.hasOwn(curves, id),
  );
  const isAsStored = isUnchanged && support === sketch.support && conflicting.length === 0;
  rewrite.emit('sketch', {
    support,
    constraints,
    ...(isAsStored ? { frame: sketch.frame, curves: sketch.curves } : { frame, curves }),
  });
}

/** Emits a sketch of generated curves, joined at their ends. Their ids are `c1`, `c2`… in order. */
export function generatedSketch(
  rewrite: Rewrite,
  support: PlaneRef,
  frame: Frame,
  drawing: readonly SketchCurve[],
  constraints: readonly Constraint[] = [],
): FeatureId {
  const curves = numbered('c', drawing);
  return rewrite.emitExtra('sketch', 'profile', {
    support,
    frame,
    curves,
    constraints: numbered('k', [...joinedEnds(curves), ...constraints]),
  });
}

/** Returns a sketch of the rewritten history, with its curves at their solved positions. */
export function rewrittenSketch(id: FeatureId, rewrite: Rewrite): Sketch {
  const sketch = rewrite.features.find((feature) => feature.id === id);
  if (sketch?.type !== 'sketch') throw new Untranslatable('Its sketch could not be translated.');
  const solved = rewrite.originals.find(({ stored }) => stored.id === id)?.sketch;
  const curves = Object.entries(sketch.curves).map(([key, curve]) => [
    key,
    { ...curve, ...solved?.curves[key], role: curve.role, source: undefined },
  ]);
  return { ...sketch, frame: solved?.frame ?? sketch.frame, curves: Object.fromEntries(curves) };
}

/**
 * Returns the support for a copy of a sketch. If the original face no longer exists, this is a plane in the same place.
 */
export function supportBeside({ support, frame }: Sketch, rewrite: Rewrite): PlaneRef {
  const isThere = support.kind !== 'face' || rewrite.build().final.resolve(support).length > 0;
  return isThere ? support : planeOf(frame, rewrite);
}
