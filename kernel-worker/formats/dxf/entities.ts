/** The curves that each kind of entity draws on the sheet. */
import { positiveAngle, toRadians, TURN } from '../../../shared/geometry/angles.ts';
import { touch } from '../../../shared/geometry/curve-points.ts';
import type { Curve } from '../../../shared/geometry/curves.ts';
import { RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { lineBetween } from '../../analysis/drawing/traces.ts';
import type { DxfRecord } from './document.ts';
import { followNurbs, followPath, nurbsThrough } from '../common/freeform.ts';
import { inOwnPlane, normalOf, type Placement } from './placement.ts';

/** The points `center + first·cos t + second·sin t`. Any affine placement keeps this form. */
export interface Conic {
  readonly center: Vec3;
  readonly first: Vec3;
  readonly second: Vec3;
  readonly from: number;
  readonly to: number;
}

/** The tolerance for a full turn, in radians. Files round it to as few as six digits. */
const FULL_TURN_TOLERANCE = 1e-5;

export function conicCurves(conic: Conic, place: Placement): Curve[] {
  const center = place(conic.center);
  const [a, b] = [conic.first, conic.second].map((arm) =>
    v2.sub(place(v3.add(conic.center, arm)), center),
  ) as [Vec2, Vec2];
  const at = (t: number) => v2.addScaled(v2.addScaled(center, a, Math.cos(t)), b, Math.sin(t));
  const { from, to } = conic;
  if (from === to) return [];
  const sweep = positiveAngle(to - from);
  const isWhole =
    sweep > TURN - FULL_TURN_TOLERANCE || (sweep < FULL_TURN_TOLERANCE && Math.abs(to - from) > Math.PI);

  const major = v2.sub(at(Math.atan2(2 * v2.dot(a, b), v2.dot(a, a) - v2.dot(b, b)) / 2), center);
  const radius = v2.length(major);
  if (radius === 0) return [];
  const minorRadius = Math.abs(v2.cross(a, b)) / radius;
  if (radius - minorRadius <= RELATIVE_TOLERANCE.rounding * radius) {
    if (isWhole) return [{ kind: 'circle', center, radius }];
    const [start, end] = v2.cross(a, b) > 0 ? [at(from), at(to)] : [at(to), at(from)];
    return [{ kind: 'arc', center, start, end }];
  }
  if (!isWhole) return [followPath((fraction) => at(from + fraction * sweep), 2)];
  if (minorRadius <= RELATIVE_TOLERANCE.rounding * radius)
    return [lineBetween(v2.sub(center, major), v2.add(center, major))];
  return [{ kind: 'ellipse', center, major, minorRadius }];
}

export const circular = (center: Vec3, radius: number, from: number, to: number): Conic => ({
  center,
  first: [radius, 0, 0],
  second: [0, radius, 0],
  from,
  to,
});

/** A bulge is the tangent of a quarter of the angle that the arc to the next vertex turns through. */
function segment(start: Vec3, end: Vec3, bulge: number, place: Placement): Curve[] {
  if (v3.distance(start, end) === 0) return [];
  if (Math.abs(bulge) < FULL_TURN_TOLERANCE) return [lineBetween(place(start), place(end))];
  const across = v3.cross(v3.Z, v3.sub(end, start));
  const center = v3.addScaled(v3.lerp(start, end, 0.5), across, (1 / bulge - bulge) / 4);
  const angleOf = ([x, y]: Vec3) => Math.atan2(y - center[1], x - center[0]);
  const [from, to] = bulge > 0 ? [start, end] : [end, start];
  return conicCurves(circular(center, v3.distance(center, start), angleOf(from), angleOf(to)), place);
}

export function polylineCurves(vertices: readonly DxfRecord[], isClosed: boolean, place: Placement): Curve[] {
  return vertices.flatMap((vertex, i) => {
    const next = vertices[i + 1] ?? (isClosed ? vertices[0] : undefined);
    return next ? segment(vertex.point(10), next.point(10), vertex.number(42), place) : [];
  });
}

const CLOSED = 1;
const IN_SPACE = 8;
const MESH = 16 | 64;
const SPLINE_FRAME = 16;

function polyline(entity: DxfRecord, place: Placement): Curve[] {
  const flags = entity.number(70);
  if (flags & MESH) return [];
  const vertices = entity.children.filter((vertex) => !(vertex.number(70) & SPLINE_FRAME));
  return polylineCurves(
    vertices,
    (flags & CLOSED) !== 0,
    flags & IN_SPACE ? place : inOwnPlane(entity, place),
  );
}

function spline(entity: DxfRecord, place: Placement): Curve[] {
  const poles = entity.points(10).map(place);
  if (poles.length > 0)
    return followNurbs({
      degree: entity.number(71),
      poles,
      knots: entity.numbers(40),
      weights: entity.numbers(41),
    });
  const given = entity.points(11).map(place);
  if (entity.number(70) & CLOSED) given.push(...given.slice(0, 1));
  const points = given.filter((point, i) => i === 0 || !touch(point, given[i - 1]!));
  const tangent = (code: number) =>
    entity.has(code) ? v2.normalize(v2.sub(place(entity.point(code)), place(v3.ZERO))) : undefined;
  return points.length < 2 ? [] : followNurbs(nurbsThrough(points, tangent(12), tangent(13)));
}

/** Returns the curves of an entity. Text, dimensions, points and similar entities have none. */
export function curvesOf(entity: DxfRecord, place: Placement): Curve[] {
  const round = (from: number, to: number) =>
    conicCurves(circular(entity.point(10), Math.abs(entity.number(40)), from, to), inOwnPlane(entity, place));
  switch (entity.type) {
    case 'LINE':
      return [lineBetween(place(entity.point(10)), place(entity.point(11)))];
    case 'CIRCLE':
      return round(0, TURN);
    case 'ARC':
      return round(toRadians(entity.number(50)), toRadians(entity.number(51)));
    case 'ELLIPSE': {
      const first = entity.point(11);
      const second = v3.scale(v3.cross(normalOf(entity), first), entity.number(40, 1));
      const [from, to] = [entity.number(41), entity.number(42, TURN)];
      return conicCurves({ center: entity.point(10), first, second, from, to }, place);
    }
    case 'LWPOLYLINE':
      return polylineCurves(entity.split(10), (entity.number(70) & CLOSED) !== 0, inOwnPlane(entity, place));
    case 'POLYLINE':
      return polyline(entity, place);
    case 'SPLINE':
      return spline(entity, place);
    default:
      return [];
  }
}
