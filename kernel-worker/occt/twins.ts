/**
 * After an early edit the kernel makes every later face anew, though most come out as they were. A face's twin is an
 * older one of exactly the same geometry, which some cached step still holds, and whose measures and mesh will do.
 */
import type { Edge, Face } from './elements.ts';
import { curveOf, surfaceOf, tangentPlane } from './geometry.ts';
import { memoize } from './memoize.ts';

const isPlain = (edge: Edge) => curveOf(edge).kind !== 'other';

/** Nothing, unless closed forms tell all about it. The edges of a cone or a torus tell what its axis does not. */
function formOf(face: Face): string | undefined {
  const surface = surfaceOf(face);
  // A flat face is measured and meshed about as quickly as it is described.
  if (surface.kind === 'other' || surface.kind === 'plane' || !face.edges.every(isPlain)) return undefined;
  const boundary = face.uses.map(({ edge, sense }) => [curveOf(edge), edge.endPoints, sense]);
  return JSON.stringify([surface, tangentPlane(face, 0, 0), boundary]);
}

const eldest = new Map<string, Face>();

/** Its edges are in the same order. The face keeps it alive. */
export const twinOf = memoize((face: Face): Face | undefined => {
  const form = formOf(face);
  if (form === undefined) return undefined;
  const twin = eldest.get(form);
  if (twin) return face.adopt(twin.retain());
  eldest.set(form, face);
  face.whenFreed(() => eldest.delete(form));
  return undefined;
});
