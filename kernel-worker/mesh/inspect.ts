/** Finds and counts the faults of a mesh. */
import { sum } from '../../shared/collections.ts';
import type { MeshCheck } from '../../shared/fabrication/mesh-check.ts';
import { boundsOf, countMarked, triangleCount, vertexCount, type Mesh } from './mesh.ts';
import { faceOutward } from './outward.ts';
import { closeSeams } from './seams.ts';
import { findShells, type Shell } from './shells.ts';
import { topologyOf, type Topology } from './topology.ts';

export interface Inspection {
  /** The mesh after vertices that differ only by rounding are welded. The other fields refer to this mesh. */
  readonly mesh: Mesh;
  readonly topology: Topology;
  readonly shells: readonly Shell[];
  /** For each triangle, 1 if it faces the wrong way. */
  readonly flipped: Uint8Array;
  readonly check: MeshCheck;
}

/** Open shells are measured together, as pieces of one surface. */
function volumeOf(shells: readonly Shell[], cavities: ReadonlyMap<number, number>): number {
  let enclosed = 0;
  let open = 0;
  shells.forEach(({ closed, volume }, shell) => {
    if (closed) enclosed += Math.abs(volume) * (cavities.has(shell) ? -1 : 1);
    else open += volume;
  });
  return enclosed + Math.abs(open);
}

/** Equal vertices of the mesh must already be welded. */
export function inspect(exact: Mesh): Inspection {
  const exactTopology = topologyOf(exact);
  const mesh = closeSeams(exact, exactTopology);
  const topology = mesh === exact ? exactTopology : topologyOf(mesh);
  const found = findShells(mesh, topology);
  const { flipped, cavities } = faceOutward(mesh, found);
  const check: MeshCheck = {
    triangles: triangleCount(mesh),
    vertices: vertexCount(mesh),
    shells: found.shells.length,
    openEdges: topology.open.length,
    nonManifoldEdges: topology.nonManifold.length,
    flippedTriangles: countMarked(flipped),
    watertight: found.shells.length > 0 && topology.open.length + topology.nonManifold.length === 0,
    volume: volumeOf(found.shells, cavities),
    area: sum(found.shells, ({ area }) => area),
    bounds: boundsOf(mesh),
    degenerateTriangles: found.degenerate,
    cavities: cavities.size,
    asWritten: { openEdges: exactTopology.open.length, signedVolume: found.signedVolume },
  };
  return { mesh, topology, shells: found.shells, flipped, check };
}
