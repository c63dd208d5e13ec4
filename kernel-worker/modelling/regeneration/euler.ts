/** Counts a shape's elements, and checks them against the Euler-Poincaré relation. */
import { append, sum, unique } from '../../../shared/collections.ts';
import { components } from '../../../shared/graph.ts';
import type { EulerCheck, TopologyCounts } from '../../../shared/protocol/topology.ts';
import type { Edge, Face, Vertex } from '../../occt/elements.ts';
import type { Shape } from '../../occt/shape.ts';

/** How many sets the vertices fall into, when those of each group belong together. */
function countPieces(groups: readonly (readonly Vertex[])[]): number {
  const groupsAt = new Map<Vertex, (readonly Vertex[])[]>();
  for (const group of groups) for (const vertex of group) append(groupsAt, vertex, group);
  const occupied = groups.filter((group) => group.length > 0);
  return components(occupied, (group) => group.flatMap((vertex) => groupsAt.get(vertex)!)).length;
}

const boundaryOf = (face: Face): (readonly Vertex[])[] => [
  ...face.edges.map(({ ends }) => ends),
  ...face.innerVertices.map((vertex) => [vertex]),
];

const realUses = (face: Face) => face.uses.filter(({ edge, sense }) => sense !== 0 && !edge.degenerate);

/** How many independent sets of faces have no boundary, by elimination over bits: each walls in one space. */
function countVoids(faces: readonly Face[], edges: readonly Edge[]): number {
  const bitOf = new Map(edges.map((edge, index) => [edge, 1n << BigInt(index)]));
  const pivots = new Map<bigint, bigint>();
  for (const face of faces) {
    let row = realUses(face).reduce((bits, { edge }) => bits ^ bitOf.get(edge)!, 0n);
    while (pivots.has(row & -row)) row ^= pivots.get(row & -row)!;
    if (row !== 0n) pivots.set(row & -row, row);
  }
  return faces.length - pivots.size;
}

function hasClosedBoundary(face: Face): boolean {
  const loose = new Set<Vertex>();
  for (const end of realUses(face).flatMap(({ edge }) => edge.ends)) if (!loose.delete(end)) loose.add(end);
  return loose.size === 0;
}

export function eulerOf(shape: Shape, isPlainSolid: boolean): { counts: TopologyCounts; euler: EulerCheck } {
  const edges = shape.edges.filter((edge) => !edge.degenerate);
  const groups = [
    ...shape.faces.map((face) => boundaryOf(face).flat()),
    ...shape.wires.map(({ ends }) => ends),
  ];
  const counts = {
    solids: shape.solids.length,
    shells: shape.shellCount,
    faces: shape.faces.length,
    loops: sum(shape.faces, (face) => countPieces(boundaryOf(face))),
    edges: edges.length,
    vertices: unique(groups.flat()).length,
  };
  const characteristic = counts.vertices - counts.edges + 2 * counts.faces - counts.loops;
  const [pieces, chambers] = [countPieces(groups), countVoids(shape.faces, edges)];
  const tunnels = pieces + chambers - characteristic;
  // Separate closed skins are surfaces with handles, and each handle makes two tunnels.
  const isSimple = isPlainSolid && pieces === counts.shells;
  const fitsSolids = isSimple ? chambers === counts.shells && tunnels % 2 === 0 : chambers >= counts.solids;
  const holds = fitsSolids && tunnels >= 0 && shape.faces.every(hasClosedBoundary);
  return {
    counts,
    euler: {
      characteristic,
      pieces,
      tunnels,
      chambers,
      holds,
      ...(isSimple && holds && { genus: tunnels / 2 }),
    },
  };
}
