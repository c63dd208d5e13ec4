/** Closes cracks: first where vertices nearly meet, then where a vertex lies on the open edge of a longer triangle. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { roundToDigits } from '../../../shared/numbers.ts';
import { counted } from '../../../shared/plural.ts';
import {
  cornerAt,
  diagonalOf,
  filterTriangles,
  nextCorner,
  previousCorner,
  triangleOf,
  vertexAt,
  vertexCount,
  type Mesh,
} from '../mesh.ts';
import { closeSeams, noiseOf } from '../seams.ts';
import { topologyOf } from '../topology.ts';
import { extend, type RepairStage } from './step.ts';

/** The widest crack that is closed, as a fraction of the mesh's diagonal. A wider one is filled as a hole. */
const WIDEST_GAP = 1e-3;
/** A vertex is on an edge if its distance is within this fraction of the edge's length. */
const OFF_EDGE = 1e-3;
/** Vertices are sorted along this direction, because no face of a real part is normal to it. */
const SKEW = v3.normalize([0.83, 0.47, 0.29]);

export const closeGaps: RepairStage = (mesh, log) => {
  const gap = WIDEST_GAP * diagonalOf(mesh);
  const closed = closeSeams(mesh, topologyOf(mesh), gap);
  const merged = vertexCount(mesh) - vertexCount(closed);
  if (merged > 0)
    log.changes.push(
      `Closed gaps by merging ${counted(merged, 'vertex', 'vertices')}, none moved by more than ${roundToDigits(gap, 2)} mm.`,
    );
  return closed;
};

/** Returns a function that finds the vertices on the inside of a segment, in order from its start. */
function segmentSearch(mesh: Mesh, vertices: ReadonlySet<number>): (from: Vec3, to: Vec3) => number[] {
  const sorted = [...vertices]
    .map((vertex) => ({ vertex, point: vertexAt(mesh, vertex), key: v3.dot(vertexAt(mesh, vertex), SKEW) }))
    .sort((a, b) => a.key - b.key);
  const firstFrom = (key: number) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle]!.key < key) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const noise = noiseOf(mesh);
  return (from, to) => {
    const length = v3.distance(from, to);
    const direction = v3.normalize(v3.sub(to, from));
    const reach = Math.max(noise, OFF_EDGE * length);
    const keys = [v3.dot(from, SKEW), v3.dot(to, SKEW)];
    const along = (point: Vec3) => v3.dot(v3.sub(point, from), direction);
    return sorted
      .slice(firstFrom(Math.min(...keys) - reach), firstFrom(Math.max(...keys) + reach))
      .filter(({ point }) => along(point) > reach && along(point) < length - reach)
      .filter(({ point }) => v3.length(v3.reject(v3.sub(point, from), direction)) <= reach)
      .sort((a, b) => along(a.point) - along(b.point))
      .map(({ vertex }) => vertex);
  };
}

/** Splits one open edge of each triangle at the vertices that lie on that edge. */
function splitOnce(mesh: Mesh): { mesh: Mesh; splits: number } {
  const { indices } = mesh;
  const { open } = topologyOf(mesh);
  const search = segmentSearch(
    mesh,
    new Set(open.flatMap((side) => [indices[side]!, indices[nextCorner(side)]!])),
  );
  const replaced = new Set<number>();
  const pieces: number[] = [];
  for (const side of open) {
    if (replaced.has(triangleOf(side))) continue;
    const apex = indices[previousCorner(side)]!;
    const between = search(cornerAt(mesh, side), cornerAt(mesh, nextCorner(side)));
    if (between.length === 0 || between.includes(apex)) continue;
    replaced.add(triangleOf(side));
    const chain = [indices[side]!, ...between, indices[nextCorner(side)]!];
    chain.slice(1).forEach((vertex, i) => pieces.push(chain[i]!, vertex, apex));
  }
  const split = filterTriangles(extend(mesh, pieces), (triangle) => !replaced.has(triangle));
  return { mesh: split, splits: replaced.size };
}

export const stitchEdges: RepairStage = (mesh, log) => {
  let stitched = mesh;
  let total = 0;
  for (let side = 0; side < 3; side++) {
    const pass = splitOnce(stitched);
    if (pass.splits === 0) break;
    stitched = pass.mesh;
    total += pass.splits;
  }
  if (total > 0) log.changes.push(`Stitched ${counted(total, 'edge')} to the vertices that lay along them.`);
  return stitched;
};
