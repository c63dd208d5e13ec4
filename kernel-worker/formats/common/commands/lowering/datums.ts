/** Rewrites planes and axes, and makes those that other commands need. */
import type { Quantity } from '../../../../../shared/geometry/expression.ts';
import { heightAbove, originFrames, type Axis, type Frame } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { AxisRef, PlaneRef } from '../../../../../shared/history/references.ts';
import { COINCIDENT, isParallel } from '../../../../modelling/features/placement.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import { withFormulas, type Command } from '../command.ts';
import { carriedPick } from './picks.ts';
import type { Rewrite } from './rewrite.ts';

/** Says whether a feature depends on the direction of its axis. */
type Sense = 'matters' | 'either';

const XY_PLANE = { kind: 'origin', plane: 'XY' } as const;

export const fixedPlane = (frame: Frame, rewrite: Rewrite): PlaneRef => ({
  kind: 'datum',
  feature: rewrite.emitExtra('datumPlane', 'plane', { base: XY_PLANE, fixed: frame }),
});

export function offsetPlane(base: PlaneRef, distance: Quantity, rewrite: Rewrite): PlaneRef {
  if (typeof distance === 'number' && Math.abs(distance) < COINCIDENT) return base;
  return { kind: 'datum', feature: rewrite.emitExtra('datumPlane', 'plane', { base, distance }) };
}

export const originPlaneAlong = ({ normal }: Frame) =>
  (['XY', 'YZ', 'ZX'] as const).find((plane) => isParallel(normal, originFrames[plane].normal));

/** Returns an origin plane, an offset from one, or else a fixed plane. Its normal may be reversed. */
export function planeOf(frame: Frame, rewrite: Rewrite): PlaneRef {
  const plane = originPlaneAlong(frame);
  return plane
    ? offsetPlane({ kind: 'origin', plane }, heightAbove(originFrames[plane], frame.origin), rewrite)
    : fixedPlane(frame, rewrite);
}

/**
 * Returns the plane reference for the rewritten history. A missing face is replaced by a fixed plane in the same place.
 */
export function carriedPlane(ref: PlaneRef, trace: FeatureTrace, field: string, rewrite: Rewrite): PlaneRef {
  if (ref.kind !== 'face' || rewrite.namesMatch) return ref;
  const face = carriedPick('face', trace.picks[field]![0]!, rewrite);
  if (face) return face;
  rewrite.remark(
    'approximated',
    'It is placed on a fixed plane, because its face is different after translation.',
  );
  return fixedPlane(trace.planes[field]!, rewrite);
}

export const throughPoint = ({ origin: [x, y, z], direction }: Axis) =>
  ({ method: 'point', x, y, z, direction }) as const;

export const fixedAxis = (axis: Axis, rewrite: Rewrite): AxisRef => ({
  kind: 'datum',
  feature: rewrite.emitExtra('datumAxis', 'axis', throughPoint(axis)),
});

/**
 * Returns the reference if the target can keep it linked. The direction that the target gives to an edge, a face axis
 * or the intersection of two planes is unknown, so these are used only where the direction does not matter.
 */
export function linkedAxis(
  ref: AxisRef,
  trace: FeatureTrace,
  field: string,
  sense: Sense,
  rewrite: Rewrite,
): AxisRef | undefined {
  if (ref.kind === 'origin') return ref;
  if (!rewrite.has('datumAxis')) return undefined;
  const written = (id: string) => rewrite.features.find((feature) => feature.id === id);
  if (ref.kind === 'curve') {
    const sketch = written(ref.sketch);
    return sketch?.type === 'sketch' && Object.hasOwn(sketch.curves, ref.curve) ? ref : undefined;
  }
  if (ref.kind === 'datum') {
    const datum = written(ref.feature);
    return datum?.type === 'datumAxis' && (datum.method === 'point' || sense === 'either') ? ref : undefined;
  }
  const element = trace.picks[field]![0]!;
  const isAxis = element.curve?.kind === 'line' || element.surface?.kind === 'cylinder';
  return isAxis && sense === 'either' ? carriedPick(ref.kind, element, rewrite) : undefined;
}

/** Returns the axis reference for the rewritten history, or a fixed axis in the same place if it cannot stay linked. */
export function carriedAxis(
  ref: AxisRef,
  trace: FeatureTrace,
  field: string,
  sense: Sense,
  rewrite: Rewrite,
): AxisRef {
  const linked = linkedAxis(ref, trace, field, sense, rewrite);
  if (linked) return linked;
  if (ref.kind !== 'datum' || rewrite.has('datumAxis'))
    rewrite.remark('approximated', 'Its axis or direction no longer follows the picked geometry.');
  return fixedAxis(trace.axes[field]!, rewrite);
}

/** Targets rotate a plane only about a line that lies in it. */
function canTurn({ trace, fixed }: Command<'datumPlane'>, rewrite: Rewrite): boolean {
  if (fixed || !rewrite.has('turnedPlanes')) return false;
  const [base, { origin, direction }] = [trace.planes.base!, trace.axes.axis!];
  return [origin, v3.add(origin, direction)].every((at) => Math.abs(heightAbove(base, at)) < COINCIDENT);
}

export function lowerDatumPlane(plane: Command<'datumPlane'>, rewrite: Rewrite): void {
  const { trace, sizes, axis, reversed } = plane;
  const isTurned = axis !== undefined && plane.angle !== 0;
  if (isTurned ? !canTurn(plane, rewrite) : plane.fixed) {
    if (isTurned) rewrite.remark('approximated', 'It becomes a fixed plane, with no angle to change.');
    rewrite.emit('datumPlane', { base: XY_PLANE, fixed: trace.planes.self });
    return;
  }
  const base = carriedPlane(plane.base, trace, 'base', rewrite);
  const offset = { distance: sizes.quantity('{distance}'), reversed };
  if (!isTurned) {
    rewrite.emit('datumPlane', { base, ...offset });
    return;
  }
  // The macro can correct the sign of a plain angle that rotated the wrong way, but not the sign of a formula.
  const sense = sizes.vary('{angle}') ? 'matters' : 'either';
  const turn = {
    base,
    axis: carriedAxis(axis, trace, 'axis', sense, rewrite),
    angle: sizes.quantity('{angle}'),
  };
  if (offset.distance === 0) {
    rewrite.emit('datumPlane', turn);
    return;
  }
  const feature = rewrite.emitExtra('datumPlane', 'angle', turn);
  rewrite.emit('datumPlane', { base: { kind: 'datum', feature }, ...offset });
  rewrite.remark('editable', 'It becomes a rotated plane and an offset from it.');
}

export function lowerDatumAxis(axis: Command<'datumAxis'>, rewrite: Rewrite): unknown {
  const { trace, method, along, first, second } = axis;
  if (!rewrite.has('datumAxis'))
    return rewrite.remark(
      'approximated',
      'It has no command; the features that use it are given its position.',
    );
  if (method === 'planes') {
    return rewrite.emit('datumAxis', {
      method,
      first: carriedPlane(first!, trace, 'first', rewrite),
      second: carriedPlane(second!, trace, 'second', rewrite),
    });
  }
  const isPicked = method === 'along' && (along?.kind === 'edge' || along?.kind === 'face');
  const linked = isPicked && linkedAxis(along, trace, 'along', 'either', rewrite);
  if (linked) return rewrite.emit('datumAxis', { method, along: linked });
  if (along && along.kind !== 'origin')
    rewrite.remark('approximated', 'It no longer follows the picked geometry.');
  const { x, y, z } = method === 'point' ? withFormulas(axis) : throughPoint(trace.axes.self!);
  return rewrite.emit('datumAxis', { ...throughPoint(trace.axes.self!), x, y, z });
}
