/**
 * The cross-section of a blend, for an edge along which it is constant: a line between planes and parallel cylinders,
 * or an arc between faces that are turned about the arc's axis.
 */
import { leastBy } from '../../../shared/collections.ts';
import { TURN } from '../../../shared/geometry/angles.ts';
import type { Curve } from '../../../shared/geometry/curves.ts';
import {
  offsetFrom,
  toLocal,
  toWorld,
  yAxisOf,
  type Axis,
  type Frame,
} from '../../../shared/geometry/frame.ts';
import { meetingsOf } from '../../../shared/geometry/intersections.ts';
import {
  reversed,
  signedArea,
  wholePiece,
  type Loop,
  type Piece,
} from '../../../shared/geometry/regions/region.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Edge, Face } from '../elements.ts';
import { curveOf, normalAlong, surfaceOf, tangentAlong, tangentPlane } from '../geometry.ts';
import { edgeMass } from '../measure.ts';
import type { Shape } from '../shape.ts';
import { movePoint, type Motion } from '../transforms.ts';
import type { BlendForm } from './blend.ts';

/** One of the two faces at the edge, in the section's plane. The edge is at the origin. */
interface Trace {
  readonly face: Face;
  /** Out of the solid. */
  readonly normal: Vec2;
  /** From the edge into the face. */
  readonly inward: Vec2;
  /** Present if the face is an arc in this plane. */
  readonly center?: Vec2;
}

export interface Support extends Trace {
  /** Where the blend meets the face. */
  readonly contact: Vec2;
}

export interface Section {
  readonly edge: Edge;
  readonly length: number;
  /** At the middle of the edge, with its normal along the edge. */
  readonly frame: Frame;
  /** For an arc, which runs about the axis by the right-hand rule. */
  readonly turn?: { readonly axis: Axis; readonly radius: number };
  readonly isConvex: boolean;
  readonly supports: readonly [Support, Support];
  /** Its pieces have the ids `BLEND_PIECE` and `SUPPORT_PIECE`. */
  readonly outline: Loop;
  /** The greater distance from the edge to a contact. */
  readonly setback: number;
}

export const BLEND_PIECE = 'blend';
export const SUPPORT_PIECE = 'support';

const ORIGIN: Vec2 = [0, 0];

/** The unit direction from the edge into one of its faces. */
export function inwardAlong(face: Face, edge: Edge, fraction: number): Vec3 {
  const { sense } = face.uses.find((use) => use.edge === edge)!;
  return v3.scale(v3.cross(normalAlong(face, edge, fraction), tangentAlong(edge, fraction).direction), sense);
}

/** Whether the edge is an outside corner of the solid. */
export function isConvexEdge(shape: Shape, edge: Edge, fraction = 0.5): boolean {
  const [a, b] = shape.facesAt(edge);
  return !!a && !!b && v3.dot(inwardAlong(a, edge, fraction), normalAlong(b, edge, fraction)) < 0;
}

export const areParallel = (a: Vec3, b: Vec3): boolean => v3.sineBetween(a, b) < ANGLE_TOLERANCE.computed;

const liesOnAxis = (axis: Axis, point: Vec3) => v3.length(offsetFrom(axis, point)) < LENGTH_TOLERANCE.file;

export const areCoaxial = (a: Axis, b: Axis): boolean =>
  areParallel(a.direction, b.direction) && liesOnAxis(a, b.origin);

/** The centre of the torus's tube, in the half-plane from its axis through a point. */
function tubeCenter(face: Face, axis: Axis, point: Vec3): Vec3 {
  const center = v3.lerp(tangentPlane(face, 0, 0).origin, tangentPlane(face, 0, TURN / 2).origin, 0.5);
  const outward = v3.normalize(offsetFrom(axis, tangentPlane(face, 0, 0).origin));
  const majorRadius = v3.dot(offsetFrom(axis, center), outward);
  return v3.addScaled(axis.origin, v3.normalize(offsetFrom(axis, point)), majorRadius);
}

/** A face is a line or an arc in every section, or else its section varies along the edge. */
function profileOf(face: Face, frame: Frame, axis: Axis | undefined): 'line' | 'varies' | { center: Vec3 } {
  const surface = surfaceOf(face);
  if (surface.kind === 'other') return 'varies';
  if (surface.kind === 'plane')
    return !axis || areParallel(surface.normal, axis.direction) ? 'line' : 'varies';
  if (!axis) return surface.kind === 'cylinder' ? { center: surface.axis.origin } : 'varies';
  if (surface.kind === 'sphere') return liesOnAxis(axis, surface.center) ? surface : 'varies';
  if (!areCoaxial(axis, surface.axis)) return 'varies';
  return surface.kind === 'torus' ? { center: tubeCenter(face, surface.axis, frame.origin) } : 'line';
}

function traceOf(face: Face, edge: Edge, frame: Frame, axis: Axis | undefined): Trace | undefined {
  const profile = profileOf(face, frame, axis);
  if (profile === 'varies') return undefined;
  const inPlane = (vector: Vec3) => v2.normalize([v3.dot(vector, frame.x), v3.dot(vector, yAxisOf(frame))]);
  return {
    face,
    normal: inPlane(normalAlong(face, edge, 0.5)),
    inward: inPlane(inwardAlong(face, edge, 0.5)),
    center: profile === 'line' ? undefined : toLocal(frame, profile.center),
  };
}

/** The trace, moved along its normal. There is none if an arc shrinks past its centre. */
function offsetCurve({ normal, inward, center }: Trace, distance: number): Curve | undefined {
  const start = v2.scale(normal, distance);
  if (!center) return { kind: 'line', start, end: v2.add(start, inward) };
  const radius = v2.length(center) - Math.sign(v2.dot(center, normal)) * distance;
  return radius > LENGTH_TOLERANCE.touching ? { kind: 'circle', center, radius } : undefined;
}

const footOn = ({ inward, center }: Trace, point: Vec2): Vec2 =>
  center
    ? v2.addScaled(center, v2.normalize(v2.sub(point, center)), v2.length(center))
    : v2.scale(inward, v2.dot(point, inward));

const isAhead = ({ inward }: Trace, point: Vec2) => v2.dot(point, inward) > 0;

/** The centre of the ball that touches both faces. A negative radius puts it inside the solid. */
function ballCenter(traces: readonly Trace[], radius: number): Vec2 | undefined {
  const [a, b] = traces.map((trace) => offsetCurve(trace, radius));
  const centers = a && b ? meetingsOf(a, b) : [];
  const ahead = centers.filter((center) => traces.every((trace) => isAhead(trace, footOn(trace, center))));
  return leastBy(ahead, v2.length);
}

const chamferContact = (trace: Trace, size: number): Vec2 | undefined =>
  meetingsOf(offsetCurve(trace, 0)!, { kind: 'circle', center: ORIGIN, radius: size }).find((point) =>
    isAhead(trace, point),
  );

/** A line, or the shorter arc about a centre. */
function pieceBetween(id: string, start: Vec2, end: Vec2, center: Vec2 | undefined): Piece {
  if (!center) return wholePiece(id, { kind: 'line', start, end });
  return v2.cross(v2.sub(start, center), v2.sub(end, center)) > 0
    ? wholePiece(id, { kind: 'arc', center, start, end })
    : reversed(wholePiece(id, { kind: 'arc', center, start: end, end: start }));
}

function outlineOf([a, b]: readonly [Support, Support], ball: Vec2 | undefined): Loop {
  const loop = [
    pieceBetween(SUPPORT_PIECE, ORIGIN, a.contact, a.center),
    pieceBetween(BLEND_PIECE, a.contact, b.contact, ball),
    pieceBetween(SUPPORT_PIECE, b.contact, ORIGIN, b.center),
  ];
  return signedArea(loop) > 0 ? loop : loop.map(reversed).reverse();
}

/** There is none if the section varies along the edge, or if no blend of this size fits between the two surfaces. */
export function sectionOf(shape: Shape, edge: Edge, { type, size }: BlendForm): Section | undefined {
  const [curve, faces] = [curveOf(edge), shape.facesAt(edge)];
  if (curve.kind === 'other' || faces.length !== 2) return undefined;
  const { origin, direction } = tangentAlong(edge, 0.5);
  const x = v3.normalize(v3.reject(normalAlong(faces[0]!, edge, 0.5), direction));
  const frame = { origin, normal: direction, x };
  const turn =
    curve.kind === 'circle'
      ? { axis: { origin: curve.center, direction: curve.normal }, radius: curve.radius }
      : undefined;
  const [a, b] = faces.map((face) => traceOf(face, edge, frame, turn?.axis));
  if (!a || !b) return undefined;

  const isConvex = v2.dot(a.inward, b.normal) < 0;
  const ball = type === 'fillet' ? ballCenter([a, b], isConvex ? -size : size) : undefined;
  const [onA, onB] = [a, b].map((trace) =>
    type === 'fillet' ? ball && footOn(trace, ball) : chamferContact(trace, size),
  );
  if (!onA || !onB || v2.distance(onA, onB) < LENGTH_TOLERANCE.touching) return undefined;
  const supports = [
    { ...a, contact: onA },
    { ...b, contact: onB },
  ] as const;
  const setback = Math.max(v2.length(onA), v2.length(onB));
  const outline = outlineOf(supports, ball);
  return { edge, length: edgeMass(edge).size, frame, turn, isConvex, supports, outline, setback };
}

/** A station is a distance along the edge's line or circle, from the middle of the edge. */
export const motionTo = ({ frame, turn }: Section, station: number): Motion =>
  turn
    ? { turn: { axis: turn.axis, radians: station / turn.radius } }
    : { shift: v3.scale(frame.normal, station) };

/** On a circle it is within half a turn of the middle. */
export function stationOf({ frame, turn }: Section, point: Vec3): number {
  if (!turn) return v3.dot(v3.sub(point, frame.origin), frame.normal);
  const radial = offsetFrom(turn.axis, point);
  const outward = v3.normalize(offsetFrom(turn.axis, frame.origin));
  return turn.radius * Math.atan2(v3.dot(radial, frame.normal), v3.dot(radial, outward));
}

/** Where a point of the section lies at a station. */
export const placeAt = (section: Section, point: Vec2, station: number): Vec3 =>
  movePoint(toWorld(section.frame, point), motionTo(section, station));

/** The section's coordinates of a point in space, at whichever station it lies. */
export const inSection = (section: Section, point: Vec3): Vec2 =>
  toLocal(section.frame, movePoint(point, motionTo(section, -stationOf(section, point))));

/** Whether both edges are parallel lines, or arcs about one axis. */
export const runTogether = (a: Section, b: Section): boolean =>
  a.turn && b.turn
    ? areCoaxial(a.turn.axis, b.turn.axis)
    : !a.turn && !b.turn && areParallel(a.frame.normal, b.frame.normal);
