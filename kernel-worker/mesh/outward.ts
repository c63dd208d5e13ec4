/** Decides which way each shell should face: outward, unless it is the wall of a cavity. */
import { leastBy } from '../../shared/collections.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { centroid, triangleAt, type Mesh } from './mesh.ts';
import { verticalCrossings } from './plumb-lines.ts';
import { NO_SHELL, type Shell, type Shells } from './shells.ts';

export interface Facing {
  /** For each triangle, 1 if its winding must be reversed. */
  readonly flipped: Uint8Array;
  /** For each shell that is a cavity, the shell that contains it. */
  readonly cavities: ReadonlyMap<number, number>;
}

/** A shell is inside another if this number of points, spread over it, are all inside. */
const PROBES = 8;

const probesOf = (mesh: Mesh, { triangles }: Shell): Vec3[] =>
  Array.from({ length: PROBES }, (_, i) =>
    centroid(triangleAt(mesh, triangles[Math.floor((i * (triangles.length - 1)) / (PROBES - 1))]!)),
  );

/** For each shell, returns the smallest shell that encloses it. */
function findEnclosures(mesh: Mesh, { shells, shellOf }: Shells): (number | undefined)[] {
  const size = (shell: number) => Math.abs(shells[shell]!.volume);
  const probes = shells.flatMap((shell) => probesOf(mesh, shell));
  const crossings = verticalCrossings(
    mesh,
    probes.map(([x, y]) => [x, y]),
  );
  const shellsAround = (probe: number): Set<number> => {
    const crossedOddly = new Set<number>();
    for (const { triangle, z } of crossings[probe]!) {
      const shell = shellOf[triangle]!;
      if (shell !== NO_SHELL && z > probes[probe]![2] && !crossedOddly.delete(shell)) crossedOddly.add(shell);
    }
    return crossedOddly;
  };
  return shells.map((_, shell) => {
    const around = Array.from({ length: PROBES }, (_probe, i) => shellsAround(shell * PROBES + i));
    const enclosing = [...around[0]!].filter(
      (other) => size(other) > size(shell) && around.every((others) => others.has(other)),
    );
    return leastBy(enclosing, size);
  });
}

/**
 * An enclosed shell is a cavity if it faces inward. It is also one if the outer shell faces inward, as in a file that
 * is completely inside out. If both face outward, they are two overlapping objects. An open shell has no inside, so it
 * is never a cavity.
 */
export function faceOutward(mesh: Mesh, found: Shells): Facing {
  const { shells } = found;
  const facesInward = (shell: number) => shells[shell]!.volume < 0;
  const mayBeHollow = shells.length > 1 && shells.some(({ closed, volume }) => closed && volume < 0);
  const enclosures = mayBeHollow ? findEnclosures(mesh, found) : [];
  const largestFirst = [...shells.keys()].sort(
    (a, b) => Math.abs(shells[b]!.volume) - Math.abs(shells[a]!.volume),
  );

  const flipped = found.flipped.slice();
  const cavities = new Map<number, number>();
  for (const shell of largestFirst) {
    if (!shells[shell]!.closed) continue;
    const outer = enclosures[shell];
    if (outer !== undefined && !cavities.has(outer) && (facesInward(shell) || facesInward(outer)))
      cavities.set(shell, outer);
    if (facesInward(shell) !== cavities.has(shell))
      for (const triangle of shells[shell]!.triangles) flipped[triangle]! ^= 1;
  }
  return { flipped, cavities };
}
