/**
 * Makes any set of triangles manifold. It pairs the triangles along each edge, and gives each fan of triangles around a
 * vertex its own copy of that vertex. Sides that stay unpaired become the rim of a hole.
 */
import { groupBy } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { counted } from '../../../shared/plural.ts';
import { cornerAt, nextCorner, previousCorner, triangleOf, type Mesh } from '../mesh.ts';
import { findShells } from '../shells.ts';
import { mateOf, NO_EDGE, sidesAround, topologyOf } from '../topology.ts';
import type { RepairStage } from './step.ts';

/** Sorts the sides counter-clockwise about their edge, looking against the direction of the first side. */
function inTurningOrder(mesh: Mesh, sides: readonly number[]): number[] {
  const origin = cornerAt(mesh, sides[0]!);
  const axis = v3.normalize(v3.sub(cornerAt(mesh, nextCorner(sides[0]!)), origin));
  const spoke = (side: number) => v3.reject(v3.sub(cornerAt(mesh, previousCorner(side)), origin), axis);
  const reference = spoke(sides[0]!);
  const angle = (side: number) =>
    Math.atan2(v3.dot(v3.cross(reference, spoke(side)), axis), v3.dot(reference, spoke(side)));
  return sides.toSorted((a, b) => angle(a) - angle(b));
}

/** Two sides of the same shell become a pair. Each other side pairs with its neighbour across the material. */
function pairOff(mesh: Mesh, sides: readonly number[], shellOf: Int32Array, mates: Int32Array): void {
  const isForward = (side: number) => mesh.indices[side] === mesh.indices[sides[0]!];
  const join = (a: number, b: number) => ([mates[a], mates[b]] = [b, a]);
  const byShell = groupBy(sides, (side) => shellOf[triangleOf(side)]);
  for (const [a, b, more] of byShell.values())
    if (b !== undefined && more === undefined && isForward(a!) !== isForward(b)) join(a!, b);

  // Material is counter-clockwise of a backward side, so the sides nest like brackets. The list is circular, so it is
  // read twice.
  const ordered = inTurningOrder(mesh, sides);
  const waiting: number[] = [];
  [...ordered, ...ordered].forEach((side, i) => {
    if (mates[side] !== NO_EDGE) return;
    if (isForward(side) && waiting.length > 0) join(waiting.pop()!, side);
    else if (!isForward(side) && i < ordered.length) waiting.push(side);
  });
}

function splitFans(mesh: Mesh, mates: Int32Array): Mesh {
  const fans = new Int32Array(mesh.indices.length).fill(-1);
  const positions: number[] = [];
  const stepBack = (corner: number) => mates[previousCorner(corner)]!;
  const stepOn = (corner: number) => (mates[corner] === NO_EDGE ? NO_EDGE : nextCorner(mates[corner]!));
  for (let seed = 0; seed < fans.length; seed++) {
    if (fans[seed] !== -1) continue;
    const vertex = positions.push(...cornerAt(mesh, seed)) / 3 - 1;
    fans[seed] = vertex;
    for (const step of [stepBack, stepOn])
      for (let corner = step(seed); corner !== NO_EDGE && fans[corner] === -1; corner = step(corner))
        fans[corner] = vertex;
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(fans) };
}

/** Two pairs of triangles can still share both ends of an edge. A new vertex at its middle separates the pairs. */
function splitDoubledEdges(mesh: Mesh, mates: Int32Array): Mesh {
  const topology = topologyOf(mesh);
  if (topology.nonManifold.length === 0) return mesh;
  const indices = [...mesh.indices];
  const positions = [...mesh.positions];
  // The current index of each side. Splitting a triangle moves one of its other sides to the new triangle.
  const movedTo = new Map<number, number>();
  const current = (side: number): number => (movedTo.has(side) ? current(movedTo.get(side)!) : side);
  for (const first of topology.nonManifold) {
    for (const side of sidesAround(topology, first)) {
      if (side === first || mates[side] === first || mates[side]! > side) continue;
      const middle =
        positions.push(...v3.lerp(cornerAt(mesh, side), cornerAt(mesh, nextCorner(side)), 0.5)) / 3 - 1;
      for (const original of mates[side] === NO_EDGE ? [side] : [side, mates[side]!]) {
        const at = current(original);
        movedTo.set(nextCorner(at), indices.length + 1);
        indices.push(middle, indices[nextCorner(at)]!, indices[previousCorner(at)]!);
        indices[nextCorner(at)] = middle;
      }
    }
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}

/** Each shell of the mesh must already have a consistent winding. */
export const detach: RepairStage = (mesh, log) => {
  const topology = topologyOf(mesh);
  const { shellOf } = findShells(mesh, topology);
  const mates = topology.ring.map((_, side) => {
    const mate = mateOf(topology, side);
    // Neighbours that still have opposite windings close a Möbius strip, which must be cut.
    return mate !== NO_EDGE && mesh.indices[mate] !== mesh.indices[side] ? mate : NO_EDGE;
  });
  for (const side of topology.nonManifold) pairOff(mesh, sidesAround(topology, side), shellOf, mates);
  if (topology.nonManifold.length > 0)
    log.changes.push(
      `Parted the surfaces at ${counted(topology.nonManifold.length, 'edge')} shared by three or more triangles.`,
    );
  return splitDoubledEdges(splitFans(mesh, mates), mates);
};
