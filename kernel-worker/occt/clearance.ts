/**
 * Quick proofs that things keep apart, from their boxes and the closed forms of planes, cylinders, lines and circles.
 * The kernel's search for a least distance takes as long as a small boolean.
 */
import { greatest, sortedBy, sum } from '../../shared/collections.ts';
import { TURN } from '../../shared/geometry/angles.ts';
import { boundsMeet, centreOf, cornersOf, diagonalOf } from '../../shared/geometry/bounds.ts';
import { heightAbove, offsetFrom, type Axis, type Plane } from '../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../shared/geometry/vec3.ts';
import { elementBounds } from './bounds.ts';
import type { Edge, Face } from './elements.ts';
import { curveOf, surfaceOf, tangentPlane } from './geometry.ts';
import { distanceTo } from './measure.ts';

/** Millimetres; far more than any tolerance. Things that are nearer than this are taken to touch. */
export const GAP = LENGTH_TOLERANCE.coarse;

/** The overlap of two boxes that meet, widened by the gap. */
function overlapOf([lowA, highA]: Bounds, [lowB, highB]: Bounds): Bounds {
  const low = (axis: number) => Math.max(lowA[axis]!, lowB[axis]!) - GAP;
  const high = (axis: number) => Math.min(highA[axis]!, highB[axis]!) + GAP;
  return [
    [low(0), low(1), low(2)],
    [high(0), high(1), high(2)],
  ];
}

function cylinderMisses(axis: Axis, radius: number, box: Bounds): boolean {
  const centre = offsetFrom(axis, centreOf(box));
  const corners = cornersOf(box).map((corner) => offsetFrom(axis, corner));
  const spread = greatest(corners.map((corner) => v3.distance(corner, centre)));
  return v3.length(centre) - spread > radius || corners.every((corner) => v3.length(corner) < radius);
}

function edgeMisses(edge: Edge, box: Bounds): boolean {
  if (!boundsMeet(elementBounds(edge), box)) return true;
  const curve = curveOf(edge);
  if (curve.kind === 'circle')
    return cylinderMisses({ origin: curve.center, direction: curve.normal }, curve.radius, box);
  if (curve.kind !== 'line') return false;
  const [start, end] = edge.endPoints;
  const line = { origin: start, direction: v3.normalize(v3.sub(end, start)) };
  return v3.length(offsetFrom(line, centreOf(box))) > diagonalOf(box) / 2;
}

/** The angle that an edge sweeps, seen from a point in its plane. Outside its box or its circle, its chord will do. */
function angleSwept(edge: Edge, { origin: eye, normal }: Plane): number {
  const [start, end] = edge.endPoints;
  const [from, to] = [v3.sub(start, eye), v3.sub(end, eye)];
  const chord = Math.atan2(v3.dot(v3.cross(from, to), normal), v3.dot(from, to));
  const curve = curveOf(edge);
  if (curve.kind !== 'circle' || v3.distance(eye, curve.center) >= curve.radius) return chord;
  const heading = Math.sign(v3.dot(curve.normal, normal));
  return chord * heading > 0 ? chord : chord + heading * TURN;
}

/** Whether a point in the plane of a flat face is on it. Returns undefined if an edge is too near to tell. */
function covers(face: Face, eye: Plane, around: Bounds): boolean | undefined {
  if (!face.edges.every((edge) => edgeMisses(edge, around))) return undefined;
  return Math.abs(sum(face.uses, ({ edge, sense }) => sense * angleSwept(edge, eye))) > TURN / 2;
}

/** Whether a point in the plane of a flat face is surely on it, and clear of its edges. */
export const surelyContains = (face: Face, { normal }: Plane, point: Vec3): boolean =>
  covers(face, { origin: point, normal }, overlapOf([point, point], [point, point])) === true;

function flatFaceMisses(face: Face, plane: Plane, box: Bounds): boolean {
  const corners = sortedBy(cornersOf(box), (corner) => heightAbove(plane, corner));
  const [lowest, highest] = [corners[0]!, corners.at(-1)!];
  const [depth, height] = [-heightAbove(plane, lowest), heightAbove(plane, highest)];
  if (depth < 0 || height < 0) return true;
  const crossing = v3.lerp(lowest, highest, depth / (depth + height));
  return covers(face, { ...plane, origin: crossing }, box) === false;
}

function faceMisses(face: Face, box: Bounds): boolean {
  const surface = surfaceOf(face);
  if (surface.kind === 'plane') return flatFaceMisses(face, surface, box);
  return surface.kind === 'cylinder' && cylinderMisses(surface.axis, surface.radius, box);
}

/** True only if the faces surely do not touch. They can touch only where their boxes overlap. */
export function areApart(a: Face, b: Face): boolean {
  if (!boundsMeet(elementBounds(a), elementBounds(b), GAP)) return true;
  const overlap = overlapOf(elementBounds(a), elementBounds(b));
  return faceMisses(a, overlap) || faceMisses(b, overlap);
}

/** Worked out in a half-plane through the axis, where the tube is a circle. Zero for a tube that crosses its axis. */
function distanceToTorus(face: Face, axis: Axis, point: Vec3): number {
  const inSection = (at: Vec3): Vec2 => [v3.length(offsetFrom(axis, at)), v3.dot(at, axis.direction)];
  const onTube = (v: number) => inSection(tangentPlane(face, 0, v).origin);
  const [top, bottom] = [onTube(TURN / 4), onTube(-TURN / 4)];
  const [core, radius] = [v2.lerp(top, bottom, 0.5), v2.distance(top, bottom) / 2];
  return radius < core[0] ? Math.abs(v2.distance(inSection(point), core) - radius) : 0;
}

/** A lower bound: the distance to the whole surface that a face lies on, or zero if that has no closed form. */
function distanceToSurface(face: Face, point: Vec3): number {
  const surface = surfaceOf(face);
  switch (surface.kind) {
    case 'plane':
      return Math.abs(heightAbove(surface, point));
    case 'cylinder':
      return Math.abs(v3.length(offsetFrom(surface.axis, point)) - surface.radius);
    case 'sphere':
      return Math.abs(v3.distance(point, surface.center) - surface.radius);
    case 'torus':
      return distanceToTorus(face, surface.axis, point);
    default:
      return 0;
  }
}

/** Whether every face keeps at least this far from a point. Only a doubtful face costs a search. */
export const isClearOf = (faces: readonly Face[], point: Vec3, clearance: number): boolean =>
  faces.every(
    (face) =>
      !boundsMeet(elementBounds(face), [point, point], clearance) ||
      distanceToSurface(face, point) >= clearance ||
      distanceTo(face, point) >= clearance,
  );
