/** Gives the directions of commands in the form that targets need. */
import { heightAbove, toWorld, type Axis } from '../../../../shared/geometry/frame.ts';
import { resolveProfile } from '../../../../shared/geometry/regions/profile.ts';
import { pointInside } from '../../../../shared/geometry/regions/region.ts';
import { ANGLE_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { Command } from './command.ts';

/** Returns 0, 1 or 2 for a direction parallel to X, Y or Z. */
export function coordinateOf(direction: Vec3): number | undefined {
  const along = [0, 1, 2].filter((index) => Math.abs(direction[index]!) > ANGLE_TOLERANCE.rounding);
  return along.length === 1 ? along[0] : undefined;
}

/** Returns the distance of a plane from its base, and whether the offset is against the base's normal. */
export function offsetOf({ trace }: Command<'datumPlane'>): { distance: number; flip: boolean } {
  const height = heightAbove(trace.planes.base!, trace.planes.self!.origin);
  return { distance: Math.abs(height), flip: height < 0 };
}

/** The direction in which a draft narrows the body. */
export const pullOf = ({ trace, reversed }: Command<'draft'>): Vec3 =>
  v3.scale(trace.planes.neutral!.normal, reversed ? -1 : 1);

/** Tells whether the target must flip the command. By default, only a cut runs against its sketch's normal. */
export const isFlipped = ({ operation, reversed }: Command<'extrude' | 'revolve'>): boolean =>
  reversed !== (operation === 'cut');

/** Returns the axis along which a helix advances, or about which a pattern rotates by the right-hand rule. */
export function directedAxisOf({ trace, reversed }: Command<'helix' | 'circularPattern'>): Axis {
  const { origin, direction } = trace.axes.axis!;
  return { origin, direction: reversed ? v3.negate(direction) : direction };
}

/** Returns a point inside a sketch's profile, at which a path can start. */
export function pointInProfile({ trace }: Command<'sketch'>): Vec3 {
  const { frame, curves } = trace.sketch!;
  const profile = resolveProfile(curves, []);
  return profile.ok ? toWorld(frame, pointInside(profile.value[0]!)) : frame.origin;
}
