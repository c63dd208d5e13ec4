/** Triangles for faces and polylines for edges. */
import { unique } from '../../shared/collections.ts';
import type { Edge, Element, Face } from './elements.ts';
import { fillFlatFace, type Triangles } from './flat-faces.ts';
import { surfaceOf } from './geometry.ts';
import { heap, oc } from './kernel.ts';
import { own, Scope } from './scope.ts';
import { toCompound } from './values.ts';

export interface Tolerance {
  /** The largest distance of a triangle from the surface, in millimetres. */
  readonly linear: number;
  /** How far the surface may turn within one triangle, in radians. */
  readonly angular: number;
}

export interface Triangulation {
  /** A face that cannot be meshed is left out. */
  readonly faces: Map<Face, Triangles>;
  /** The polyline of each edge, from its start to its end. */
  readonly edges: ReadonlyMap<Edge, Float32Array>;
}

/** The extractors describe each element by a triple: where its data starts, how much there is, and its hash. */
function* groupsOf<E extends Element>(triples: Int32Array, elements: readonly E[]) {
  const byHash = new Map(elements.map((element) => [element.hash, element]));
  for (let at = 0; at < triples.length; at += 3) {
    const inOrder = elements[at / 3];
    const element = inOrder?.hash === triples[at + 2] ? inOrder : byHash.get(triples[at + 2]!);
    if (element) yield { element, start: triples[at]!, end: triples[at]! + triples[at + 1]! };
  }
}

export function extractFaces(faces: readonly Face[], { linear, angular }: Tolerance): Map<Face, Triangles> {
  const data = own(oc.ReplicadMeshExtractor.extract(toCompound(faces), linear, angular, false));
  const positions = new Float32Array(heap(), data.getVerticesPtr(), data.getVerticesSize());
  const normals = new Float32Array(heap(), data.getNormalsPtr(), data.getNormalsSize());
  const corners = new Uint32Array(heap(), data.getTrianglesPtr(), data.getTrianglesSize());
  const triples = new Int32Array(heap(), data.getFaceGroupsPtr(), data.getFaceGroupsSize());
  const meshes = new Map<Face, Triangles>();
  for (const { element, start, end } of groupsOf(triples, faces)) {
    const indices = corners.subarray(start, end);
    if (indices.length === 0) continue;
    const first = indices.reduce((a, b) => Math.min(a, b));
    const last = indices.reduce((a, b) => Math.max(a, b));
    meshes.set(element, {
      positions: positions.slice(3 * first, 3 * last + 3),
      normals: normals.slice(3 * first, 3 * last + 3),
      indices: indices.map((index) => index - first),
    });
  }
  return meshes;
}

function extractEdges(parts: readonly Element[], edges: readonly Edge[], { linear, angular }: Tolerance) {
  const data = own(oc.ReplicadEdgeMeshExtractor.extract(toCompound(parts), linear, angular));
  const segments = new Float32Array(heap(), data.getLinesPtr(), data.getLinesSize());
  const triples = new Int32Array(heap(), data.getEdgeGroupsPtr(), data.getEdgeGroupsSize());
  const lines = new Map<Edge, Float32Array>();
  for (const { element, start, end } of groupsOf(triples, edges)) {
    // Segments repeat each inner point, so the first point and every second one after it make the polyline.
    const isKept = (point: number) => point === 0 || point % 2 === 1;
    lines.set(
      element,
      segments.subarray(3 * start, 3 * end).filter((_, at) => isKept(Math.floor(at / 3))),
    );
  }
  return lines;
}

/**
 * Faces that are meshed together match along their edges. The mesh is then removed from them, so it cannot affect a
 * later one.
 */
export function triangulate(
  faces: readonly Face[],
  wires: readonly Edge[],
  tolerance: Tolerance,
): Triangulation {
  using _scope = new Scope();
  const parts = [...faces, ...wires];
  if (parts.length === 0) return { faces: new Map(), edges: new Map() };
  const edges = unique([...faces.flatMap((face) => face.edges), ...wires]);
  const result = { faces: extractFaces(faces, tolerance), edges: extractEdges(parts, edges, tolerance) };
  oc.BRepTools.Clean(toCompound(parts), true);
  return result;
}

/** Meshes for display. Flat faces are filled from their edges, and the meshes in `known` are reused. */
export function triangulateQuickly(
  faces: readonly Face[],
  wires: readonly Edge[],
  tolerance: Tolerance,
  known: (edge: Edge) => Float32Array | undefined = () => undefined,
): Triangulation {
  const flat = faces.filter((face) => surfaceOf(face).kind === 'plane');
  const curved = faces.filter((face) => surfaceOf(face).kind !== 'plane');
  const covered = new Set(curved.flatMap((face) => face.edges));
  const bare = unique([...wires, ...flat.flatMap((face) => face.edges)]).filter(
    (edge) => !covered.has(edge) && !known(edge),
  );
  const result = triangulate(curved, bare, tolerance);
  for (const face of flat) {
    const triangles =
      fillFlatFace(face, (edge) => known(edge) ?? result.edges.get(edge)) ??
      triangulate([face], [], tolerance).faces.get(face);
    if (triangles) result.faces.set(face, triangles);
  }
  return result;
}
