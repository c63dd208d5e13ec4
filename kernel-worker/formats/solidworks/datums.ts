/** Writes planes and axes, and selects axes. */
import { toWorld, type Axis, type Frame } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { AxisRef } from '../../../shared/history/references.ts';
import { commandsOf, type Command } from '../common/commands/command.ts';
import { offsetOf } from '../common/commands/directions.ts';
import { call } from '../common/commands/visual-basic.ts';
import { metres, radians, type Module } from './module.ts';

/** The values of swRefPlaneReferenceConstraints_e. */
const PLANE = { coincident: 4, distance: 8, angle: 16, flip: 256 };
/** The length of a generated axis line, in millimetres. */
const GUIDE_LENGTH = 10;
/** Two planes count as parallel if the cosine between their normals is above this. */
const PARALLEL_COSINE = 0.999999999;

const guideLine = ({ origin, direction }: Axis): string =>
  call('GuideLine', ...origin, ...v3.addScaled(origin, direction, GUIDE_LENGTH));

/**
 * Returns a function that selects the axis of a field. Call this before selecting anything: an origin axis must be
 * drawn as a line, and drawing clears the selection.
 */
export function prepareAxis(ref: AxisRef, field: string, out: Module): (mark: number) => void {
  const pickLine = (key: string) => (mark: number) => out.run('Pick', call('made.Item', key), mark);
  if (ref.kind === 'origin') {
    out.run('made.Add', guideLine(out.command.trace.axes[field]!), out.key(field));
    return pickLine(out.key(field));
  }
  if (ref.kind === 'curve') return pickLine(out.lineKey(ref.sketch, ref.curve));
  if (ref.kind !== 'datum') return (mark) => out.pickField(field, mark);
  const datum = commandsOf(out.program).find(({ id }) => id === ref.feature) as Command<'datumAxis'>;
  return datum.method === 'point'
    ? pickLine(out.lineKey(datum.id))
    : (mark) => out.pickFeature(datum.id, mark);
}

/**
 * Writes an axis. One through a point becomes a line in a 3D sketch, because a line has a known direction and a
 * reference axis does not.
 */
export function writeAxis({ id, method, first, second, trace }: Command<'datumAxis'>, out: Module): void {
  if (method === 'point') {
    out.run('made.Add', guideLine(trace.axes.self!), out.lineKey(id));
    out.keep('Newest()');
    return;
  }
  if (method === 'planes') {
    out.pickPlane(first!, 'first', 0);
    out.pickPlane(second!, 'second', 0);
  } else {
    out.pickField('along', 0);
  }
  out.keep('NewestIf(model.InsertAxis2(True))');
}

export function writeFixedPlane(frame: Frame, out: Module, role?: string): string {
  const points = [frame.origin, toWorld(frame, [GUIDE_LENGTH, 0]), toWorld(frame, [0, GUIDE_LENGTH])];
  out.run('model.CreatePlaneFixed2', ...points.map((point) => call('Metres', ...point)), false);
  return out.keep('Newest()', role);
}

function writeTurnedPlane({ base, angle, trace }: Command<'datumPlane'>, axis: AxisRef, out: Module): void {
  const pickAxis = prepareAxis(axis, 'axis', out);
  const kind = call('IIf', 'attempt = 0', PLANE.angle, PLANE.angle + PLANE.flip);
  const make = () => {
    out.pickPlane(base, 'base', 0);
    pickAxis(1);
    return call('features.InsertRefPlane', kind, radians(Math.abs(angle)), PLANE.coincident, 0, 0, 0);
  };
  out.keepEither(make, `Abs(${call('Facing', 'trial', ...trace.planes.self!.normal)}) > ${PARALLEL_COSINE}`);
}

export function writePlane(command: Command<'datumPlane'>, out: Module): unknown {
  const { fixed, base, axis, trace } = command;
  if (fixed) return writeFixedPlane(trace.planes.self!, out);
  if (axis) return writeTurnedPlane(command, axis, out);
  const { distance, flip } = offsetOf(command);
  out.pickPlane(base, 'base', 0);
  const isFlipped = out.against(base, trace.planes.base!.normal, flip);
  const kind = call('IIf', isFlipped, PLANE.distance + PLANE.flip, PLANE.distance);
  return out.keep(call('features.InsertRefPlane', kind, metres(distance), 0, 0, 0, 0));
}
