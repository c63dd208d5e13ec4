/** What a wall is to be, and how its faces meet. */
import { groupBy } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { ANGLE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Failure } from '../../../shared/result.ts';
import type { Edge, Face } from '../elements.ts';
import { normalAlong, surfaceOf, tangentAlong } from '../geometry.ts';
import type { Shape } from '../shape.ts';

export interface WallSpec {
  /** One solid. */
  readonly solid: Shape;
  readonly open: readonly Face[];
  /** The thickness, which is negative for a wall inside the solid. */
  readonly offset: number;
}

export interface PlacedFailure extends Failure {
  readonly place?: Vec3;
}

/** A piece of surface on which the far side of a wall may lie. It is larger than it needs to be. */
export interface Patch {
  readonly face: Face;
  /** The face that it is an offset of. For the surface of an opening or its rim, the open face. */
  readonly source: Face;
}

export const closedFaces = ({ solid, open }: WallSpec): Face[] =>
  solid.faces.filter((face) => !open.includes(face));

/** The face on the other side of an edge. A seam has none. */
export const faceAcross = (solid: Shape, face: Face, edge: Edge): Face | undefined =>
  edge.degenerate ? undefined : solid.facesAt(edge).find((other) => other !== face);

const FRACTIONS = [0.02, 0.25, 0.5, 0.75, 0.98];

/** The angles between the normals of two faces along their edge, positive where the edge is convex. */
export function creaseAngles(edge: Edge, face: Face, other: Face): number[] {
  const { sense } = face.uses.find((use) => use.edge === edge)!;
  return FRACTIONS.map((fraction) => {
    const [a, b] = [normalAlong(face, edge, fraction), normalAlong(other, edge, fraction)];
    const turn = sense * v3.dot(v3.cross(a, b), tangentAlong(edge, fraction).direction);
    return Math.atan2(turn, v3.dot(a, b));
  });
}

export const isTangentEdge = (edge: Edge, face: Face, other: Face): boolean =>
  creaseAngles(edge, face, other).every((angle) => Math.abs(angle) < ANGLE_TOLERANCE.grazing);

export const tangentNeighbours = (solid: Shape, face: Face): Face[] =>
  face.edges.flatMap((edge) => {
    const other = faceAcross(solid, face, edge);
    return other && isTangentEdge(edge, face, other) ? [other] : [];
  });

/** For each corner of a face that the offset moves off it, how far it moves, in thicknesses. */
function cornerShifts({ solid, open, offset }: WallSpec, face: Face): number[] {
  const ends = face.uses.flatMap(({ edge, sense }) => {
    const other = faceAcross(solid, face, edge);
    if (!other) return [];
    return edge.ends.map((vertex, at) => {
      const normal = normalAlong(face, edge, at);
      const outward = v3.scale(v3.cross(tangentAlong(edge, at).direction, normal), sense);
      return { vertex, normal, outward, other, across: normalAlong(other, edge, at) };
    });
  });
  return [...groupBy(ends, ({ vertex }) => vertex).values()].flatMap(([a, b]) => {
    if (!a || !b) return [];
    const volume = v3.dot(a.normal, v3.cross(a.across, b.across));
    if (Math.abs(volume) < ANGLE_TOLERANCE.grazing) return [];
    // The three offset planes meet at this shift, by Cramer's rule.
    const term = (moved: Face, u: Vec3, v: Vec3) =>
      v3.scale(v3.cross(u, v), open.includes(moved) ? 0 : Math.sign(offset) / volume);
    const shift = [
      term(face, a.across, b.across),
      term(a.other, b.across, a.normal),
      term(b.other, a.normal, a.across),
    ].reduce(v3.add);
    return [a, b].some(({ outward }) => v3.dot(shift, outward) > ANGLE_TOLERANCE.grazing)
      ? v3.length(v3.reject(shift, a.normal))
      : [];
  });
}

/** In thicknesses. They are not round numbers, so that the rim of a patch seldom falls on another patch. */
const [LEAST_MARGIN, SPARE_MARGIN, MOST_MARGIN] = [1.37, 0.37, 12.37];

/** How far the offset of a face must be extended to meet those of its neighbours, in millimetres. */
export function marginOf(spec: WallSpec, face: Face): number {
  const { solid, open, offset } = spec;
  const needs = face.edges.flatMap((edge) => {
    const other = faceAcross(solid, face, edge);
    if (edge.degenerate && surfaceOf(face).kind === 'cone') return MOST_MARGIN;
    if (!other || isTangentEdge(edge, face, other)) return [];
    const [isOpen, isOtherOpen] = [open.includes(face), open.includes(other)];
    if (isOpen && isOtherOpen) return [];
    return creaseAngles(edge, face, other).map((angle) => {
      if (isOpen) return 1 / Math.abs(Math.sin(angle));
      return isOtherOpen ? 1 / Math.abs(Math.tan(angle)) : Math.sign(offset) * Math.tan(angle / 2);
    });
  });
  const need = Math.max(
    LEAST_MARGIN,
    ...[...needs, ...cornerShifts(spec, face)].map((each) => each + SPARE_MARGIN),
  );
  return Math.abs(offset) * Math.min(need, MOST_MARGIN);
}
