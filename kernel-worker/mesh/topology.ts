/** Finds the triangles that meet at each edge. A side of a triangle has the index of the corner at which it starts. */
import { nextCorner, vertexCount, type Mesh } from './mesh.ts';

/** Marks the sides of a collapsed triangle, which belong to no edge. */
export const NO_EDGE = -1;

export interface Topology {
  /** For each side, the next side on the same edge, as a circular list. A side on an open edge points to itself. */
  readonly ring: Int32Array;
  /** The sides that have no neighbour. */
  readonly open: readonly number[];
  /** One side of each edge where three or more triangles meet. */
  readonly nonManifold: readonly number[];
}

const END = -2;

/**
 * Links the sides that have the same lower vertex, in rising order. `heads` has the first side of each list, and
 * `links` the next.
 */
function chainSides({ indices }: Mesh, heads: Int32Array, links: Int32Array): void {
  const chain = (side: number, lower: number) => {
    links[side] = heads[lower]!;
    heads[lower] = side;
  };
  for (let first = indices.length - 3; first >= 0; first -= 3) {
    const a = indices[first]!;
    const b = indices[first + 1]!;
    const c = indices[first + 2]!;
    if (a === b || b === c || c === a) links.fill(NO_EDGE, first, first + 3);
    else {
      chain(first + 2, Math.min(c, a));
      chain(first + 1, Math.min(b, c));
      chain(first, Math.min(a, b));
    }
  }
}

/** Converts each list in place into the circular lists of its edges, which saves a second array of the mesh's size. */
function linkSides(mesh: Mesh): Int32Array {
  const { indices } = mesh;
  const heads = new Int32Array(vertexCount(mesh)).fill(END);
  const links = new Int32Array(indices.length);
  chainSides(mesh, heads, links);

  // For each higher vertex: the last list that reached it, and the first side of that list that did.
  const reachedFrom = new Int32Array(heads.length).fill(END);
  const firstSide = new Int32Array(heads.length);
  for (let lower = 0; lower < heads.length; lower++) {
    for (let side = heads[lower]!; side !== END;) {
      const following = links[side]!;
      const higher = Math.max(indices[side]!, indices[nextCorner(side)]!);
      if (reachedFrom[higher] === lower) {
        const first = firstSide[higher]!;
        links[side] = links[first]!;
        links[first] = side;
      } else {
        reachedFrom[higher] = lower;
        firstSide[higher] = side;
        links[side] = side;
      }
      side = following;
    }
  }
  return links;
}

export function topologyOf(mesh: Mesh): Topology {
  const ring = linkSides(mesh);
  const open: number[] = [];
  const nonManifold: number[] = [];
  for (let side = 0; side < ring.length; side++) {
    const next = ring[side]!;
    if (next === side) open.push(side);
    // The indices in a circular list fall, except for the one step from its first side to its last.
    else if (next > side && ring[next] !== side) nonManifold.push(side);
  }
  return { ring, open, nonManifold };
}

/** Returns the other side on the same edge, or NO_EDGE if there is none or more than one. */
export function mateOf({ ring }: Topology, side: number): number {
  const next = ring[side]!;
  return next !== NO_EDGE && next !== side && ring[next] === side ? next : NO_EDGE;
}

/** Returns every side on the same edge as this one. */
export function sidesAround({ ring }: Topology, side: number): number[] {
  const sides = [side];
  for (let next = ring[side]!; next !== side; next = ring[next]!) sides.push(next);
  return sides;
}
