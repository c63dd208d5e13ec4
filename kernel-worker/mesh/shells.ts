/** Splits a mesh into shells, and gives the triangles of each shell a consistent winding. */
import { measureGroups, type Measures } from './measure.ts';
import { triangleCount, triangleOf, type Mesh } from './mesh.ts';
import { mateOf, NO_EDGE, sidesAround, type Topology } from './topology.ts';

/** A set of triangles that are connected through edges where exactly two triangles meet. */
export interface Shell {
  readonly triangles: Uint32Array;
  /** True if the shell encloses a volume by itself. */
  readonly closed: boolean;
  readonly area: number;
  /** The volume with consistent winding. It is negative when the triangles face inward. */
  readonly volume: number;
}

export interface Shells extends Pick<Measures, 'signedVolume' | 'degenerate'> {
  readonly shells: readonly Shell[];
  /** For each triangle, the number of its shell, or NO_SHELL if it is collapsed. */
  readonly shellOf: Int32Array;
  /** For each triangle, 1 if its winding differs from that of most of its shell. */
  readonly flipped: Uint8Array;
}

export const NO_SHELL = -1;

/** Returns the shells that end at an edge of three or more triangles, and so are open there. */
const endingAtJunctions = (topology: Topology, shellOf: Int32Array): number[] =>
  topology.nonManifold.flatMap((first) => {
    const unpaired = new Set<number>();
    for (const side of sidesAround(topology, first)) {
      const shell = shellOf[triangleOf(side)]!;
      if (!unpaired.delete(shell)) unpaired.add(shell);
    }
    return [...unpaired];
  });

export function findShells(mesh: Mesh, topology: Topology): Shells {
  const { indices } = mesh;
  const shellOf = new Int32Array(triangleCount(mesh)).fill(NO_SHELL);
  const flipped = new Uint8Array(shellOf.length);

  /** Searches breadth first. At the end, the queue is the shell's list of triangles. */
  function walk(seed: number, shell: number, queue: Uint32Array): Uint32Array {
    let queued = 1;
    let disagreeing = 0;
    queue[0] = seed;
    shellOf[seed] = shell;
    for (let next = 0; next < queued; next++) {
      const triangle = queue[next]!;
      disagreeing += flipped[triangle]!;
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const neighbour = triangleOf(topology.ring[side]!);
        const mate = shellOf[neighbour] === NO_SHELL ? mateOf(topology, side) : NO_EDGE;
        if (mate === NO_EDGE) continue;
        shellOf[neighbour] = shell;
        // Neighbours with the same winding use their shared edge in opposite directions.
        flipped[neighbour] = flipped[triangle]! ^ (indices[side] === indices[mate] ? 1 : 0);
        queue[queued++] = neighbour;
      }
    }
    const triangles = queue.subarray(0, queued);
    if (2 * disagreeing > queued) for (const triangle of triangles) flipped[triangle]! ^= 1;
    return triangles;
  }

  const lists: Uint32Array[] = [];
  let room = new Uint32Array(shellOf.length);
  for (let seed = shellOf.indexOf(NO_SHELL); seed >= 0; seed = shellOf.indexOf(NO_SHELL, seed + 1)) {
    if (topology.ring[3 * seed] === NO_EDGE) continue;
    lists.push(walk(seed, lists.length, room));
    room = room.subarray(lists.at(-1)!.length);
  }

  const open = new Set([
    ...topology.open.map((side) => shellOf[triangleOf(side)]),
    ...endingAtJunctions(topology, shellOf),
  ]);
  const { areas, volumes, ...totals } = measureGroups(mesh, shellOf, lists.length, flipped);
  const shells = lists.map((triangles, shell) => ({
    triangles,
    closed: !open.has(shell),
    area: areas[shell]!,
    volume: volumes[shell]!,
  }));
  return { shells, shellOf, flipped, ...totals };
}
