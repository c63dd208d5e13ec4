/** An indexed triangle mesh in typed arrays, and the plain ways to read and reshape one. */
import { sum } from '../../shared/collections.ts';
import { boundsAround, NO_BOUNDS } from '../../shared/geometry/bounds.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Bounds, Vec3 } from '../../shared/geometry/vec3.ts';

export interface Mesh {
  /** Three numbers for each vertex, in millimetres. */
  readonly positions: Float32Array;
  /** Three vertices for each triangle, counter-clockwise from outside. An index into this array is called a corner. */
  readonly indices: Uint32Array;
}

export const triangleCount = (mesh: Mesh): number => mesh.indices.length / 3;
export const vertexCount = (mesh: Mesh): number => mesh.positions.length / 3;

export const triangleOf = (corner: number): number => (corner / 3) | 0;
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const previousCorner = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1);

export const vertexAt = ({ positions }: Mesh, vertex: number): Vec3 => [
  positions[3 * vertex]!,
  positions[3 * vertex + 1]!,
  positions[3 * vertex + 2]!,
];

export const cornerAt = (mesh: Mesh, corner: number): Vec3 => vertexAt(mesh, mesh.indices[corner]!);

export type Triangle = readonly [Vec3, Vec3, Vec3];

export const triangleAt = (mesh: Mesh, triangle: number): Triangle => [
  cornerAt(mesh, 3 * triangle),
  cornerAt(mesh, 3 * triangle + 1),
  cornerAt(mesh, 3 * triangle + 2),
];

/** Returns the triangle's normal, scaled by its area. */
export const areaVector = ([a, b, c]: Triangle): Vec3 => v3.scale(v3.cross(v3.sub(b, a), v3.sub(c, a)), 0.5);

export const centroid = ([a, b, c]: Triangle): Vec3 => v3.scale(v3.add(v3.add(a, b), c), 1 / 3);

/** Tells whether two corners of the triangle are the same vertex. */
export function isCollapsed({ indices }: Mesh, triangle: number): boolean {
  const a = indices[3 * triangle];
  const b = indices[3 * triangle + 1];
  const c = indices[3 * triangle + 2];
  return a === b || b === c || c === a;
}

export const boundsOf = ({ positions }: Mesh): Bounds => boundsAround([positions]) ?? NO_BOUNDS;

export const diagonalOf = (mesh: Mesh): number => v3.distance(...boundsOf(mesh));

/** Returns the numbers from 0 to `length - 1`. */
export function sequence(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** Returns a mesh of the listed triangles, with only the vertices that they use. */
export function selectTriangles(mesh: Mesh, triangles: ArrayLike<number>): Mesh {
  const indices = new Uint32Array(3 * triangles.length);
  const renumbered = new Map<number, number>();
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = mesh.indices[3 * triangles[triangleOf(corner)]! + (corner % 3)]!;
    const known = renumbered.get(vertex);
    indices[corner] = known ?? renumbered.size;
    if (known === undefined) renumbered.set(vertex, renumbered.size);
  }
  const positions = new Float32Array(3 * renumbered.size);
  renumbered.forEach((vertex, original) => positions.set(vertexAt(mesh, original), 3 * vertex));
  return { positions, indices };
}

export function filterTriangles(mesh: Mesh, keep: (triangle: number) => boolean): Mesh {
  const kept = sequence(triangleCount(mesh)).filter(keep);
  return kept.length === triangleCount(mesh) ? mesh : selectTriangles(mesh, kept);
}

export const withoutCollapsed = (mesh: Mesh): Mesh =>
  filterTriangles(mesh, (triangle) => !isCollapsed(mesh, triangle));

export function countMarked(marks: Uint8Array): number {
  let count = 0;
  for (let at = marks.indexOf(1); at >= 0; at = marks.indexOf(1, at + 1)) count++;
  return count;
}

/** Reverses the winding of each marked triangle. */
export function flipTriangles(mesh: Mesh, marks: Uint8Array): Mesh {
  const indices = mesh.indices.slice();
  marks.forEach((marked, triangle) => {
    if (marked) indices.subarray(3 * triangle + 1, 3 * triangle + 3).reverse();
  });
  return { positions: mesh.positions, indices };
}

export function moveVertices(mesh: Mesh, move: (point: Vec3) => Vec3): Mesh {
  const positions = new Float32Array(mesh.positions.length);
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++)
    positions.set(move(vertexAt(mesh, vertex)), 3 * vertex);
  return { positions, indices: mesh.indices };
}

/** Joins meshes into one, without welding their vertices. */
export function joinMeshes(meshes: readonly Mesh[]): Mesh {
  const positions = new Float32Array(sum(meshes, (mesh) => mesh.positions.length));
  const indices = new Uint32Array(sum(meshes, (mesh) => mesh.indices.length));
  let vertices = 0;
  let corners = 0;
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * vertices);
    for (const vertex of mesh.indices) indices[corners++] = vertices + vertex;
    vertices += vertexCount(mesh);
  }
  return { positions, indices };
}
