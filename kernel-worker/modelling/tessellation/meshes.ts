/** The triangles and polylines of a shape. For display, each face is meshed once for as long as it lasts. */
import { diagonalOf } from '../../../shared/geometry/bounds.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { boundsOf } from '../../occt/bounds.ts';
import type { Edge, Face } from '../../occt/elements.ts';
import type { Triangles } from '../../occt/flat-faces.ts';
import type { Shape } from '../../occt/shape.ts';
import { triangulate, triangulateQuickly, type Tolerance } from '../../occt/triangulate.ts';
import { twinOf } from '../../occt/twins.ts';

export interface Meshes {
  readonly faces: Pick<WeakMap<Face, Triangles>, 'get'>;
  readonly edges: Pick<WeakMap<Edge, Float32Array>, 'get'>;
}

/** About 32 segments to a circle, and about a pixel of error when the body fills a window. */
const DISPLAY_ANGLE = 0.4;
const DISPLAY_SHARE = 1 / 1000;

/** A power of two, so that most edits leave it as it is. */
export const displayTolerance = (bounds: Bounds): Tolerance => ({
  linear: 2 ** Math.round(Math.log2(Math.max(1e-4, diagonalOf(bounds) * DISPLAY_SHARE))),
  angular: DISPLAY_ANGLE,
});

interface Known {
  readonly faces: WeakMap<Face, Triangles>;
  readonly edges: WeakMap<Edge, Float32Array>;
}

/** By linear tolerance. */
const displayed = new Map<number, Known>();

function borrowFromTwin(face: Face, { faces, edges }: Known): void {
  const twin = twinOf(face);
  const triangles = twin && faces.get(twin);
  if (!triangles) return;
  faces.set(face, triangles);
  for (const [index, { edge }] of face.uses.entries()) {
    const points = edges.get(twin.uses[index]!.edge);
    if (points && !edges.has(edge)) edges.set(edge, points);
  }
}

export function meshesOf(shape: Shape, tolerance?: Tolerance): Meshes {
  if (tolerance) return triangulate(shape.faces, shape.wires, tolerance);
  const display = displayTolerance(boundsOf(shape));
  const known = displayed.get(display.linear) ?? { faces: new WeakMap(), edges: new WeakMap() };
  displayed.set(display.linear, known);
  for (const face of shape.faces) if (!known.faces.has(face)) borrowFromTwin(face, known);
  const fresh = triangulateQuickly(
    shape.faces.filter((face) => !known.faces.has(face)),
    shape.wires.filter((wire) => !known.edges.has(wire)),
    display,
    (edge) => known.edges.get(edge),
  );
  for (const [face, triangles] of fresh.faces) known.faces.set(face, triangles);
  for (const [edge, points] of fresh.edges) if (!known.edges.has(edge)) known.edges.set(edge, points);
  return known;
}
