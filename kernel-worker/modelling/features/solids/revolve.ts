/** Turns a profile about an axis in its plane. */
import { greatest, least, leastBy } from '../../../../shared/collections.ts';
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { heightAbove, toWorld, type Axis } from '../../../../shared/geometry/frame.ts';
import { polygonOf } from '../../../../shared/geometry/regions/region.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { fail, ok } from '../../../../shared/result.ts';
import { revolveShape } from '../../../occt/sweeps.ts';
import { failAt, type Built, type Given, type Outcome } from '../builder.ts';
import type { Context } from '../context.ts';
import { turnFrame } from '../datums.ts';
import { axisOf, COINCIDENT, directed } from '../placement.ts';
import { useSolid } from '../tools.ts';
import { sectionOf, sweepSection, type Section } from './profile.ts';

/** The profile's outline as distances from the axis and along it. Fails if turning it would pass it through itself. */
export function aboutAxis(
  { frame, regions }: Section,
  axis: Axis,
): Outcome<{ at: v3.Vec3; radius: number; height: number }[]> {
  const across = v3.cross(frame.normal, axis.direction);
  if (v3.length(across) < COINCIDENT)
    return fail('The axis is at right angles to the sketch. Pick one that lies in its plane.');
  const offsets = regions.flatMap(({ outer }) => polygonOf(outer)).map((point) => toWorld(frame, point));
  const sides = offsets.map((point) =>
    heightAbove({ origin: axis.origin, normal: v3.normalize(across) }, point),
  );
  if (sides.some((side) => side > COINCIDENT) && sides.some((side) => side < -COINCIDENT)) {
    const reach = [least(sides), greatest(sides)];
    const beyond = offsets[sides.indexOf(leastBy(reach, Math.abs)!)]!;
    return failAt('The profile crosses the axis. Keep it to one side.', [beyond]);
  }
  return ok(
    offsets.map((point, i) => ({
      at: point,
      radius: Math.abs(sides[i]!),
      height: v3.dot(point, axis.direction),
    })),
  );
}

export function buildRevolve(revolve: Given<'revolve'>, context: Context): Built {
  const section = sectionOf(revolve, context);
  if (!section.ok) return section;
  const picked = axisOf(context, 'axis', revolve.axis);
  if (!picked.ok) return picked;
  const axis = directed(picked.value, revolve.reversed);
  const outline = aboutAxis(section.value, axis);
  if (!outline.ok) return outline;
  const frame = turnFrame(section.value.frame, axis, -revolve.backAngle);
  const angle = toRadians(Math.min(360, revolve.angle + revolve.backAngle));
  const solid = sweepSection(revolve.id, { ...section.value, frame }, ({ shape }) =>
    revolveShape(shape, axis, angle),
  );
  return useSolid(revolve, context, solid);
}
