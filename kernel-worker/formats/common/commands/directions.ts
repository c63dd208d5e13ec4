/** Which way commands run, in the terms that targets ask for. */
import { heightAbove, toWorld, type Axis } from '../../../../shared/geometry/frame.ts';
import { resolveProfile } from '../../../../shared/geometry/regions/profile.ts';
import { pointInside } from '../../../../shared/geometry/regions/region.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { Command } from './command.ts';

const EXACT = 1e-9;

/** 0, 1 or 2 for a direction along X, Y or Z, either way. */
export function coordinateOf(direction: Vec3): number | undefined {
  const along = [0, 1, 2].filter((index) => Math.abs(direction[index]!) > EXACT);
  return along.length === 1 ? along[0] : undefined;
}

/** How far a plane lies from its base, and whether that is against the base's normal. */
export function offsetOf({ trace }: Command<'datumPlane'>): { distance: number; flip: boolean } {
  const height = heightAbove(trace.planes.base!, trace.planes.self!.origin);
  return { distance: Math.abs(height), flip: height < 0 };
}

/** The direction in which a draft narrows the body. */
export const pullOf = ({ trace, reversed }: Command<'draft'>): Vec3 =>
  v3.scale(trace.planes.neutral!.normal, reversed ? -1 : 1);

/** A cut runs against its sketch's normal unless it is flipped, and anything else along it. */
export const isFlipped = ({ operation, reversed }: Command<'extrude' | 'revolve'>): boolean =>
  reversed !== (operation === 'cut');

/** The axis that a helix advances along, or that a pattern turns about by the right-hand rule. */
export function directedAxisOf({ trace, reversed }: Command<'helix' | 'circularPattern'>): Axis {
  const { origin, direction } = trace.axes.axis!;
  return { origin, direction: reversed ? v3.negate(direction) : direction };
}

/** A point within a sketch's profile, for a path to start from. */
export function pointInProfile({ trace }: Command<'sketch'>): Vec3 {
  const { frame, curves } = trace.sketch!;
  const profile = resolveProfile(curves, []);
  return profile.ok ? toWorld(frame, pointInside(profile.value[0]!)) : frame.origin;
}
