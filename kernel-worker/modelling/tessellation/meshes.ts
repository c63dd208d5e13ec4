/** Makes the triangles and polylines of a shape. The display mesh of a face is cached for as long as the face exists. */
import { diagonalOf } from '../../../shared/geometry/bounds.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { boundsOf } from '../../occt/bounds.ts';
import type { Edge, Face } from '../../occt/elements.ts';
import type { Triangles } from '../../occt/flat-faces.ts';
import type { Shape } from '../../occt/shape.ts';
import { triangulate, triangulateQuickly, type Tolerance } from '../../occt/triangulate.ts';
import { identicalFaceOf } from '../../occt/identical-faces.ts';

export interface Meshes {
  readonly faces: Pick<WeakMap<Face, Triangles>, 'get'>;
  readonly edges: Pick<WeakMap<Edge, Float32Array>, 'get'>;
}

/** Radians. This gives about 32 segments for a circle. */
const DISPLAY_ANGLE = 0.4;
/** The chord error as a fraction of the body's diagonal. It is about one pixel when the body fills the window. */
const DISPLAY_CHORD_ERROR = 1 / 1000;

/** The linear tolerance is rounded to a power of two, so that most edits do not change it and the cache stays valid. */
export const displayTolerance = (bounds: Bounds): Tolerance => ({
  linear: 2 ** Math.round(Math.log2(Math.max(1e-4, diagonalOf(bounds) * DISPLAY_CHORD_ERROR))),
  angular: DISPLAY_ANGLE,
});

interface MeshCache {
  readonly faces: WeakMap<Face, Triangles>;
  readonly edges: WeakMap<Edge, Float32Array>;
}

/** There is one cache for each linear tolerance. */
const caches = new Map<number, MeshCache>();

/** Reuses the mesh of a face from an earlier build that has identical geometry. Both list their edges in the same order. */
function reuseIdenticalMesh(face: Face, { faces, edges }: MeshCache): void {
  const identical = identicalFaceOf(face);
  const triangles = identical && faces.get(identical);
  if (!triangles) return;
  faces.set(face, triangles);
  for (const [index, { edge }] of face.uses.entries()) {
    const points = edges.get(identical.uses[index]!.edge);
    if (points && !edges.has(edge)) edges.set(edge, points);
  }
}

export function meshesOf(shape: Shape, tolerance?: Tolerance): Meshes {
  if (tolerance) return triangulate(shape.faces, shape.wires, tolerance);
  const display = displayTolerance(boundsOf(shape));
  const cache = caches.get(display.linear) ?? { faces: new WeakMap(), edges: new WeakMap() };
  caches.set(display.linear, cache);
  for (const face of shape.faces) if (!cache.faces.has(face)) reuseIdenticalMesh(face, cache);
  const fresh = triangulateQuickly(
    shape.faces.filter((face) => !cache.faces.has(face)),
    shape.wires.filter((wire) => !cache.edges.has(wire)),
    display,
    (edge) => cache.edges.get(edge),
  );
  for (const [face, triangles] of fresh.faces) cache.faces.set(face, triangles);
  for (const [edge, points] of fresh.edges) if (!cache.edges.has(edge)) cache.edges.set(edge, points);
  return cache;
}
