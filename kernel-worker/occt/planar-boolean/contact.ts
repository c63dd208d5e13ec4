/** Finds the flat faces within which a tool meets a body: the one that it starts from, and perhaps one opposite. */
import { greatest, least, sortedBy } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import { heightAbove, type Plane } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../../shared/geometry/vec3.ts';
import { boundsOf, elementBounds } from '../bounds.ts';
import { areApart, GAP } from '../clearance.ts';
import type { Edge, Face } from '../elements.ts';
import { curveOf, surfaceOf } from '../geometry.ts';
import type { Shape } from '../shape.ts';

/** In millimetres, and in radians: a hundredth of the kernel's own tolerance. */
export const ROUNDING = LENGTH_TOLERANCE.rounding;

export interface Contact {
  /** The plane of the first contact face. Its normal points the way that the tool adds or cuts. */
  readonly base: Plane;
  /** The face of the body at the base, and the one at which the tool comes out again, if it does. */
  readonly faces: readonly Face[];
  /** How far from the base the tool has an effect. */
  readonly depth: number;
  /** Whether the tool runs on past a contact face, where it changes nothing. */
  readonly overshoots: boolean;
}

export const isAlong = (a: Vec3, b: Vec3): boolean => v3.sineBetween(a, b) < ROUNDING;

const encloses = (outer: Bounds, inner: Bounds) =>
  inner.every((corner) => boundsMeet(outer, [corner, corner], GAP));

/** The faces of the body that may touch the tool or lie inside it. */
function facesMet(body: Shape, tool: Shape): Face[] {
  const box = boundsOf(tool);
  return body.faces.filter(
    (face) =>
      boundsMeet(elementBounds(face), box, GAP) &&
      (encloses(box, elementBounds(face)) || !tool.faces.every((side) => areApart(side, face))),
  );
}

/** With ruled faces, and edges that are straight or level, a solid is highest and lowest at its vertices. */
function hasExtremesAtVertices(tool: Shape, up: Vec3): boolean {
  const isRuled = (face: Face) => ['plane', 'cylinder', 'cone'].includes(surfaceOf(face).kind);
  const isStraightOrLevel = (edge: Edge) => {
    const curve = curveOf(edge);
    return curve.kind === 'circle' ? isAlong(curve.normal, up) : curve.kind === 'line' || edge.degenerate;
  };
  return tool.faces.every(isRuled) && tool.edges.every(isStraightOrLevel);
}

/** Returns undefined unless the tool is known to reach these faces and to touch no others. */
export function contactOf(body: Shape, tool: Shape, operation: 'add' | 'cut'): Contact | undefined {
  const met = facesMet(body, tool);
  const flats = met.flatMap((face) => {
    const surface = surfaceOf(face);
    return surface.kind === 'plane' ? [{ face, plane: surface }] : [];
  });
  if (met.length === 0 || met.length > 2 || flats.length < met.length) return undefined;
  // The kernel lists faces in no fixed order, and the result must not depend on it.
  const [first, second] = sortedBy(flats, ({ plane }) => String(plane.normal));
  const { origin, normal } = first!.plane;
  const base = { origin, normal: operation === 'add' ? normal : v3.negate(normal) };
  if (second && v3.distance(second.plane.normal, v3.negate(normal)) > ROUNDING) return undefined;
  if (!hasExtremesAtVertices(tool, normal)) return undefined;

  const heights = tool.vertices.map(({ at }) => heightAbove(base, at));
  const [from, to] = [least(heights), greatest(heights)];
  const depth = second ? heightAbove(base, second.plane.origin) : to;
  if (depth < GAP || from > ROUNDING || to < depth - ROUNDING) return undefined;
  const faces = second ? [first!.face, second.face] : [first!.face];
  return { base, faces, depth, overshoots: from < -ROUNDING || to > depth + ROUNDING };
}
