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

/** Whether a feature depends on which way its axis runs. */
type Sense = 'matters' | 'either';

const GROUND = { kind: 'origin', plane: 'XY' } as const;

export const fixedPlane = (frame: Frame, rewrite: Rewrite): PlaneRef => ({
  kind: 'datum',
  feature: rewrite.assist('datumPlane', 'plane', { base: GROUND, fixed: frame }),
});

export function offsetPlane(base: PlaneRef, distance: Quantity, rewrite: Rewrite): PlaneRef {
  if (typeof distance === 'number' && Math.abs(distance) < COINCIDENT) return base;
  return { kind: 'datum', feature: rewrite.assist('datumPlane', 'plane', { base, distance }) };
}

export const originPlaneAlong = ({ normal }: Frame) =>
  (['XY', 'YZ', 'ZX'] as const).find((plane) => isParallel(normal, originFrames[plane].normal));

/** An origin plane, one at a distance from it, or failing those one given by coordinates. It may face either way. */
export function planeOf(frame: Frame, rewrite: Rewrite): PlaneRef {
  const plane = originPlaneAlong(frame);
  return plane
    ? offsetPlane({ kind: 'origin', plane }, heightAbove(originFrames[plane], frame.origin), rewrite)
    : fixedPlane(frame, rewrite);
}

/** A face that the rewritten history lacks gives way to a plane in the same place. */
export function carriedPlane(ref: PlaneRef, trace: FeatureTrace, field: string, rewrite: Rewrite): PlaneRef {
  if (ref.kind !== 'face' || rewrite.namesHold) return ref;
  const face = carriedPick('face', trace.picks[field]![0]!, rewrite);
  if (face) return face;
  rewrite.remark('approximated', 'It stands on a fixed plane, as its face does not come out the same.');
  return fixedPlane(trace.planes[field]!, rewrite);
}

export const throughPoint = ({ origin: [x, y, z], direction }: Axis) =>
  ({ method: 'point', x, y, z, direction }) as const;

export const fixedAxis = (axis: Axis, rewrite: Rewrite): AxisRef => ({
  kind: 'datum',
  feature: rewrite.assist('datumAxis', 'axis', throughPoint(axis)),
});

/**
 * The reference, if the target can follow it. Which way an edge, a face or the meeting of two planes runs there cannot
 * be known, so those serve only where the sense does not matter.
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

/** One that the target cannot follow gives way to a fixed axis in the same place. */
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
    rewrite.remark('approximated', 'Its axis or direction no longer follows what was picked.');
  return fixedAxis(trace.axes[field]!, rewrite);
}

/** Targets turn a plane only about a line that lies in it. */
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
    rewrite.emit('datumPlane', { base: GROUND, fixed: trace.planes.self });
    return;
  }
  const base = carriedPlane(plane.base, trace, 'base', rewrite);
  const offset = { distance: sizes.quantity('{distance}'), reversed };
  if (!isTurned) {
    rewrite.emit('datumPlane', { base, ...offset });
    return;
  }
  // The macro mends a plain angle that turned the wrong way, which it cannot do to a formula.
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
  const feature = rewrite.assist('datumPlane', 'angle', turn);
  rewrite.emit('datumPlane', { base: { kind: 'datum', feature }, ...offset });
  rewrite.remark('editable', 'It becomes a turned plane and an offset from it.');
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
    rewrite.remark('approximated', 'It no longer follows what was picked.');
  const { x, y, z } = method === 'point' ? withFormulas(axis) : throughPoint(trace.axes.self!);
  return rewrite.emit('datumAxis', { ...throughPoint(trace.axes.self!), x, y, z });
}
