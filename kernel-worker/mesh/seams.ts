/** Closes cracks by merging vertices of open edges that are close together. */
import { append } from '../../shared/collections.ts';
import { RELATIVE_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { boundsOf, nextCorner, sequence, vertexAt, vertexCount, type Mesh } from './mesh.ts';
import type { Topology } from './topology.ts';
import { weld } from './weld.ts';

/** A vertex moves by at most this fraction of its shortest open edge, so that a small hole is not closed as a crack. */
const SHARE_OF_EDGE = 0.25;

/** The rounding error of a coordinate: about eight steps of a 32-bit float, or the sixth digit of a printed number. */
export const noiseOf = (mesh: Mesh): number =>
  RELATIVE_TOLERANCE.computed * Math.max(...boundsOf(mesh).flat().map(Math.abs));

/** For each vertex on an open edge, returns the length of its shortest open edge. */
function shortestOpenEdges(mesh: Mesh, topology: Topology): Map<number, number> {
  const shortest = new Map<number, number>();
  for (const side of topology.open) {
    const ends = [mesh.indices[side]!, mesh.indices[nextCorner(side)]!] as const;
    const length = v3.distance(vertexAt(mesh, ends[0]), vertexAt(mesh, ends[1]));
    for (const end of ends) shortest.set(end, Math.min(length, shortest.get(end) ?? Infinity));
  }
  return shortest;
}

/** Returns the keys of the grid cells within `reach` of a point. Two cells may have one key, which only costs time. */
function cellsNear([x, y, z]: Vec3, reach: number, cellSize: number): number[] {
  const cell = (value: number) => Math.floor(value / cellSize);
  const keys: number[] = [];
  for (let i = cell(x - reach); i <= cell(x + reach); i++)
    for (let j = cell(y - reach); j <= cell(y + reach); j++)
      for (let k = cell(z - reach); k <= cell(z + reach); k++)
        keys.push((Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) >> 1);
  return keys;
}

/**
 * Merges vertices within rounding noise, and up to `gap` where edges are long enough. It returns `mesh` itself if none
 * merge.
 */
export function closeSeams(mesh: Mesh, topology: Topology, gap = 0): Mesh {
  const noise = topology.open.length > 0 ? noiseOf(mesh) : 0;
  if (noise === 0) return mesh;
  const cellSize = 4 * Math.max(gap, noise);
  const kept = new Map<number, number[]>();
  const targets = sequence(vertexCount(mesh));
  let merged = false;
  for (const [vertex, edgeLength] of shortestOpenEdges(mesh, topology)) {
    const point = vertexAt(mesh, vertex);
    let reach = Math.max(noise, Math.min(gap, SHARE_OF_EDGE * edgeLength));
    for (const key of cellsNear(point, reach, cellSize)) {
      for (const other of kept.get(key) ?? []) {
        const distance = v3.distance(point, vertexAt(mesh, other));
        if (distance > reach) continue;
        reach = distance;
        targets[vertex] = other;
        merged = true;
      }
    }
    if (targets[vertex] !== vertex) continue;
    append(kept, cellsNear(point, 0, cellSize)[0]!, vertex);
  }
  if (!merged) return mesh;
  const positions = mesh.positions.map((_, i) => mesh.positions[3 * targets[Math.floor(i / 3)]! + (i % 3)]!);
  return weld({ positions, indices: mesh.indices });
}
