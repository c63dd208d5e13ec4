/** Writes planes and axes, and the references to axes. */
import { toWorld, type Axis } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { AxisRef } from '../../../../shared/history/references.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import type { Command } from '../../common/commands/command.ts';
import { offsetOf } from '../../common/commands/directions.ts';
import { call, list } from '../../common/commands/visual-basic.ts';
import { curveKey, referenceTo, UNUSED_SIZE, type Script } from './script.ts';

/** The macro checks which way a plane has rotated with a point at this distance from the axis, in millimetres. */
const PROBE_DISTANCE = 100;
/** The value of HybridShapeExtract.PropagationType. */
const NO_PROPAGATION = 3;

export const pointAt = (at: Vec3): string => call('wireframe.AddNewPointCoord', ...at);

export const directionAlong = (direction: Vec3): string =>
  call('wireframe.AddNewDirectionByCoord', ...direction);

/** Writes a 3D line for an axis. A CATIA part has no lines for its origin axes. */
export function guideLine({ origin, direction }: Axis, script: Script): string {
  const ends = [origin, v3.addScaled(origin, direction, UNUSED_SIZE)].map((end) => referenceTo(pointAt(end)));
  const line = script.wireframe('guide', 'LinePtPt', ...ends);
  script.write(`part.UpdateObject ${line}`);
  return referenceTo(line);
}

export function axisReference(ref: AxisRef, trace: FeatureTrace, field: string, script: Script): string {
  if (ref.kind === 'origin') return guideLine(trace.axes[field]!, script);
  if (ref.kind === 'datum') return referenceTo(script.object(ref.feature));
  return ref.kind === 'curve'
    ? referenceTo(script.object(curveKey(ref.sketch, ref.curve)))
    : script.pick(trace, field);
}

function writeTurnedPlane(command: Command<'datumPlane'>, axis: AxisRef, script: Script): string {
  const { base, angle, trace, sizes } = command;
  const references = [script.plane(base, trace, 'base'), axisReference(axis, trace, 'axis', script)];
  const plane = script.wireframe('plane', 'PlaneAngle', ...references, angle, false);
  const { origin, direction } = trace.axes.axis!;
  const probe = toWorld({ origin, x: direction, normal: trace.planes.self!.normal }, [0, PROBE_DISTANCE]);
  if (!sizes.vary()) script.write(`TurnTowards ${list(plane, ...probe)}`);
  return plane;
}

export function writePlane(command: Command<'datumPlane'>, script: Script): string {
  const { fixed, base, axis, trace } = command;
  const { origin, normal } = trace.planes.self!;
  if (fixed) return script.wireframe('plane', 'PlaneEquation', ...normal, v3.dot(normal, origin));
  if (axis) return writeTurnedPlane(command, axis, script);
  const { distance, flip } = offsetOf(command);
  return script.wireframe('plane', 'PlaneOffset', script.plane(base, trace, 'base'), distance, flip);
}

export function writeAxis(
  { method, first, second, along, trace, sizes }: Command<'datumAxis'>,
  script: Script,
): string {
  if (method === 'planes') {
    const planes = [script.plane(first!, trace, 'first'), script.plane(second!, trace, 'second')];
    return script.wireframe('axis', 'Intersection', ...planes);
  }
  if (along?.kind === 'face') return script.wireframe('axis', 'AxisLine', script.pick(trace, 'along'));
  if (along) {
    const axis = script.wireframe('axis', 'Extract', script.pick(trace, 'along'));
    script.assign(axis, { PropagationType: NO_PROPAGATION });
    return axis;
  }
  const { origin, direction } = trace.axes.self!;
  const point = script.define('point', pointAt(origin));
  const axis = script.wireframe(
    'axis',
    'LinePtDir',
    referenceTo(point),
    directionAlong(direction),
    0,
    UNUSED_SIZE,
    false,
  );
  for (const key of ['x', 'y', 'z'])
    script.drive(`${point}.${key.toUpperCase()}`, script.formula(sizes, `{${key}}`, 'length'));
  return axis;
}
