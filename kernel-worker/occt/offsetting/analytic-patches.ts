/** Exact offsets of planes, cylinders, cones, spheres and tori. */
import { TURN } from '../../../shared/geometry/angles.ts';
import { bisect } from '../../../shared/geometry/closest.ts';
import { offsetFrom, type Axis } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Face } from '../elements.ts';
import { surfaceOf } from '../geometry.ts';
import { oc } from '../kernel.ts';
import { own } from '../scope.ts';
import { polygonFace } from '../sewing.ts';
import { Shape } from '../shape.ts';
import { toAxis, toPoint } from '../values.ts';
import {
  fractions,
  within,
  type Direction,
  type Interval,
  type OffsetSurface,
  type Side,
} from './offset-surface.ts';

/** How far to extend each side of a patch, in millimetres. */
export type Margins = (side: Side) => number;

function planePatch(surface: OffsetSurface, margins: Margins): Face {
  const limit = (direction: Direction, end: 0 | 1) =>
    surface.ranges[direction][end] + (2 * end - 1) * margins({ direction, end });
  const corner = (u: 0 | 1, v: 0 | 1) => surface.pointAt([limit(0, u), limit(1, v)]);
  return polygonFace([corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)]);
}

/** The axis about which u turns counter-clockwise. */
function axisOf(surface: OffsetSurface): Axis {
  const v = within(surface.ranges[1], 0.5);
  const [a, b, c] = [0, 1, 2].map((third) => surface.derivativesAt([(third * TURN) / 3, v]).at) as [
    Vec3,
    Vec3,
    Vec3,
  ];
  return { origin: v3.centroid([a, b, c]), direction: v3.normalize(v3.cross(v3.sub(b, a), v3.sub(c, a))) };
}

/** An angle range, extended at each end, but never by so much that it overlaps itself. */
export function extendedAngles([low, high]: Interval, before: number, after: number): Interval {
  const room = Math.max(0, TURN - (high - low));
  const share = before + after > room ? room / (before + after) : 1;
  return [low - share * before, high + share * after];
}

const STEPS = 32;

/** The stretch of an interval over which a test holds, around the first of the `seeds` at which it does. */
function stretchWhere(
  limits: Interval,
  seeds: readonly number[],
  holds: (at: number) => boolean,
): Interval | undefined {
  const seed = seeds.find(holds);
  if (seed === undefined) return undefined;
  const reach = (limit: number) => {
    const failing = fractions(STEPS)
      .map((fraction) => within([seed, limit], fraction))
      .find((at) => !holds(at));
    return failing === undefined ? limit : bisect(seed, failing, holds);
  };
  return [reach(limits[0]), reach(limits[1])];
}

/** The offset of one meridian, revolved. It stops at the axis, and is nothing if the whole face collapses. */
function revolvedPatch(surface: OffsetSurface, margins: Margins): Face | undefined {
  const [uRange, vRange] = surface.ranges;
  const axis = axisOf(surface);
  const [u, v] = surface.parametersAt(0.5, 0.5);
  const middle = surface.tangentPlaneAt([u, v]);
  const radial = v3.normalize(offsetFrom(axis, middle.origin));
  const isStraight = ['cylinder', 'cone'].includes(surfaceOf(surface.face).kind);
  // The meridian is continued from its middle, because the surface's own normal turns over at the axis.
  const { at: start, along } = surface.derivativesAt([u, v]);
  const opposite = surface.derivativesAt([u, v + TURN / 2]).at;
  const centre = v3.lerp(start, opposite, 0.5);
  const scale = isStraight
    ? 1
    : 1 + (surface.offset * v3.dot(middle.normal, v3.sub(start, centre))) / v3.dot(along[1], along[1]);
  const speed = scale * v3.length(along[1]);
  if (speed < LENGTH_TOLERANCE.touching) return undefined;
  const meridian = (at: number): Vec3 => {
    const point = surface.derivativesAt([u, at]).at;
    return isStraight ? v3.addScaled(point, middle.normal, surface.offset) : v3.lerp(centre, point, scale);
  };
  const radiusAt = (at: number) => v3.dot(v3.sub(meridian(at), axis.origin), radial);

  const past = (direction: Direction, end: 0 | 1, length: number) => margins({ direction, end }) / length;
  const [below, above] = [past(1, 0, speed), past(1, 1, speed)];
  const limits: Interval = isStraight
    ? [vRange[0] - below, vRange[1] + above]
    : extendedAngles(vRange, below, above);
  const seeds = fractions(STEPS)
    .map((fraction) => within(vRange, fraction))
    .filter((at) => radiusAt(at) > LENGTH_TOLERANCE.touching);
  const span = stretchWhere(limits, seeds, (at) => radiusAt(at) > 0);
  if (!span) return undefined;
  const radius = Math.max(...seeds.map(radiusAt));
  const [from, to] = extendedAngles(uRange, past(0, 0, radius), past(0, 1, radius));

  const pointAt = (fraction: number) => {
    const relative = v3.sub(meridian(within(span, fraction)), axis.origin);
    return toPoint(v3.add(axis.origin, v3.rotate(relative, axis.direction, from - u)));
  };
  const isRing = !isStraight && span[1] - span[0] > TURN - LENGTH_TOLERANCE.computed;
  const arcThrough = (last: number) =>
    own(own(new oc.GC_MakeArcOfCircle(pointAt(0), pointAt(last / 2), pointAt(last))).Value());
  const edge = isStraight
    ? new oc.BRepBuilderAPI_MakeEdge(pointAt(0), pointAt(1))
    : new oc.BRepBuilderAPI_MakeEdge(isRing ? own(arcThrough(0.5).BasisCurve()) : arcThrough(1));
  const turned = own(
    new oc.BRepPrimAPI_MakeRevol(own(own(edge).Edge()), toAxis(axis), Math.min(TURN, to - from), false),
  );
  return Shape.of(own(turned.Shape())).faces[0];
}

/** Nothing if the face collapses: its radius is no larger than the offset towards its centre. */
export const analyticPatch = (surface: OffsetSurface, margins: Margins): Face | undefined =>
  surfaceOf(surface.face).kind === 'plane' ? planePatch(surface, margins) : revolvedPatch(surface, margins);
