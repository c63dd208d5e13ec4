/** Follows open edges to find the rims of holes. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { nextCorner, vertexAt, type Mesh } from '../mesh.ts';
import { polygonArea } from '../polygon.ts';
import { topologyOf } from '../topology.ts';

/** The boundary of a hole, with the winding of the triangles that will fill it. */
export interface Rim {
  readonly vertices: readonly number[];
  readonly points: readonly Vec3[];
  readonly area: number;
  readonly normal: Vec3;
}

function loopsOf(mesh: Mesh): number[][] {
  const { indices } = mesh;
  const following = new Map(
    topologyOf(mesh).open.map((side) => [indices[nextCorner(side)]!, indices[side]!]),
  );
  const loops: number[][] = [];
  for (const start of following.keys()) {
    const loop: number[] = [];
    for (let vertex = start; following.has(vertex);) {
      loop.push(vertex);
      const next = following.get(vertex)!;
      following.delete(vertex);
      vertex = next;
    }
    loops.push(loop);
  }
  return loops;
}

/** Holes that touch at a corner form one loop, through two copies of that vertex. `rejoined` records those copies. */
function splitAtPinches(mesh: Mesh, loop: readonly number[], rejoined: Map<number, number>): number[][] {
  const parts: number[][] = [];
  const path: number[] = [];
  const reached = new Map<string, { step: number; vertex: number }>();
  loop.forEach((vertex, i) => {
    const place = String(vertexAt(mesh, vertex));
    const first = reached.get(place);
    const isPinch =
      first &&
      path[first.step] === first.vertex &&
      path.length - first.step >= 3 &&
      first.step + loop.length - i >= 3;
    if (isPinch) {
      parts.push([first.vertex, ...path.splice(first.step + 1)]);
      rejoined.set(vertex, first.vertex);
    } else reached.set(place, { step: path.push(vertex) - 1, vertex });
  });
  return [...parts, path];
}

/** Each vertex must be on at most one loop. In the returned mesh, the copies of a vertex between two holes are joined. */
export function findRims(mesh: Mesh): { mesh: Mesh; rims: Rim[] } {
  const rejoined = new Map<number, number>();
  const rims = loopsOf(mesh)
    .flatMap((loop) => splitAtPinches(mesh, loop, rejoined))
    .filter((vertices) => vertices.length >= 3)
    .map((vertices) => {
      const points = vertices.map((vertex) => vertexAt(mesh, vertex));
      const area = polygonArea(points);
      return { vertices, points, area: v3.length(area), normal: v3.normalize(area) };
    });
  return { mesh: { ...mesh, indices: mesh.indices.map((vertex) => rejoined.get(vertex) ?? vertex) }, rims };
}
