/** Planes and axes that other features refer to. */
import { toRadians } from '../../../shared/geometry/angles.ts';
import { intersectPlane, projectOnto, type Axis, type Frame } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { fail, ok } from '../../../shared/result.ts';
import type { Built, Given, Outcome } from './builder.ts';
import type { Context } from './context.ts';
import { axisOf, COINCIDENT, isParallel, planeOf } from './placement.ts';

export function turnFrame(frame: Frame, axis: Axis, degrees: number): Frame {
  if (degrees === 0) return frame;
  const turn = (vector: v3.Vec3) => v3.rotate(vector, axis.direction, toRadians(degrees));
  return {
    origin: v3.add(axis.origin, turn(v3.sub(frame.origin, axis.origin))),
    normal: turn(frame.normal),
    x: turn(frame.x),
  };
}

export function buildDatumPlane(plane: Given<'datumPlane'>, context: Context): Built {
  // A plane has no footprint of its own, so it follows the face under the point where it was picked.
  const base = plane.fixed ? ok(plane.fixed) : planeOf(context, 'base', plane.base, () => []);
  if (!base.ok) return base;
  if (!plane.axis && plane.angle !== 0)
    return fail('Pick an axis to turn the plane about, or set its angle to 0.');
  const axis = plane.axis && axisOf(context, 'axis', plane.axis);
  if (axis && !axis.ok) return axis;
  const turned = axis ? turnFrame(base.value, axis.value, plane.angle) : base.value;
  const distance = plane.reversed ? -plane.distance : plane.distance;
  const frame = { ...turned, origin: v3.addScaled(turned.origin, turned.normal, distance) };
  context.references.planes.self = frame;
  return ok({ datum: { kind: 'plane', frame } });
}

function betweenPlanes({ first, second }: Given<'datumAxis'>, context: Context): Outcome<Axis> {
  if (!first || !second) return fail('Pick the two planes that meet in the axis.');
  const a = planeOf(context, 'first', first);
  if (!a.ok) return a;
  const b = planeOf(context, 'second', second);
  if (!b.ok) return b;
  if (isParallel(a.value.normal, b.value.normal))
    return fail('The two planes are parallel, so they meet in no axis.');
  const direction = v3.normalize(v3.cross(a.value.normal, b.value.normal));
  const towardsB = { origin: projectOnto(a.value, v3.ZERO), direction: v3.cross(direction, a.value.normal) };
  return ok({ origin: intersectPlane(towardsB, b.value)!, direction });
}

function findAxis(axis: Given<'datumAxis'>, context: Context): Outcome<Axis> {
  if (axis.method === 'planes') return betweenPlanes(axis, context);
  const origin: v3.Vec3 = [axis.x, axis.y, axis.z];
  if (axis.along) {
    const along = axisOf(context, 'along', axis.along);
    return along.ok && axis.method === 'point' ? ok({ ...along.value, origin }) : along;
  }
  if (axis.direction && v3.length(axis.direction) > COINCIDENT)
    return ok({ origin, direction: v3.normalize(axis.direction) });
  return fail('Pick an edge, face or line for the axis to run along.');
}

export function buildDatumAxis(feature: Given<'datumAxis'>, context: Context): Built {
  const axis = findAxis(feature, context);
  if (!axis.ok) return axis;
  context.references.axes.self = axis.value;
  return ok({ datum: { kind: 'axis', axis: axis.value } });
}
