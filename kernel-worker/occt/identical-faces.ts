/**
 * After an edit early in the history, the kernel creates every later face again, although most are unchanged. This
 * finds an older face with exactly the same geometry in a cached build step, so that its measures and mesh are reused.
 */
import type { Edge, Face } from './elements.ts';
import { curveOf, surfaceOf, tangentPlane } from './geometry.ts';
import { memoize } from './memoize.ts';

const isPlain = (edge: Edge) => curveOf(edge).kind !== 'other';

/** Returns a key for the geometry of an analytic face, or undefined. For a cone or a torus, the edges give its sizes. */
function formOf(face: Face): string | undefined {
  const surface = surfaceOf(face);
  // Measuring and meshing a flat face is about as fast as making its key.
  if (surface.kind === 'other' || surface.kind === 'plane' || !face.edges.every(isPlain)) return undefined;
  const boundary = face.uses.map(({ edge, sense }) => [curveOf(edge), edge.endPoints, sense]);
  return JSON.stringify([surface, tangentPlane(face, 0, 0), boundary]);
}

const oldest = new Map<string, Face>();

/**
 * Returns the cached face with identical geometry, or undefined. Both list their edges in the same order. The new face
 * keeps the cached one alive.
 */
export const identicalFaceOf = memoize((face: Face): Face | undefined => {
  const form = formOf(face);
  if (form === undefined) return undefined;
  const identical = oldest.get(form);
  if (identical) return face.adopt(identical.retain());
  oldest.set(form, face);
  face.whenFreed(() => oldest.delete(form));
  return undefined;
});
