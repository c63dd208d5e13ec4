/** The result of checking a mesh, as `inksolid check --json` prints it, and its description in words. */
import type { Bounds } from '../geometry/vec3.ts';
import { counted } from '../plural.ts';

/** Lengths are millimetres. Vertices that differ only by rounding are welded first. */
export interface MeshCheck {
  readonly triangles: number;
  readonly vertices: number;
  readonly shells: number;
  readonly openEdges: number;
  /** Edges where three or more triangles meet. */
  readonly nonManifoldEdges: number;
  /** Triangles that face into the material. */
  readonly flippedTriangles: number;
  /** Whether exactly two triangles meet at every edge. */
  readonly watertight: boolean;
  /** The volume with flipped triangles corrected. It is only an estimate if there are open edges. */
  readonly volume: number;
  readonly area: number;
  readonly bounds: Bounds;
  /** Triangles without area. They do no harm by themselves, and are not counted as a fault. */
  readonly degenerateTriangles: number;
  /** The number of shells that bound a void inside another shell. */
  readonly cavities: number;
  /** The values that a program finds if it matches vertices exactly and corrects no triangle. */
  readonly asWritten: { readonly openEdges: number; readonly signedVolume: number };
}

/** Returns a phrase for each kind of fault that the mesh has. A valid mesh has none. */
export function faultsOf(check: MeshCheck): string[] {
  const faults = [
    check.shells === 0 && 'no triangle with any area',
    check.openEdges > 0 && counted(check.openEdges, 'open edge'),
    check.nonManifoldEdges > 0 &&
      `${counted(check.nonManifoldEdges, 'edge')} shared by three or more triangles`,
    check.flippedTriangles > 0 && counted(check.flippedTriangles, 'flipped triangle'),
  ];
  return faults.filter((fault) => fault !== false);
}

export interface RepairAccount {
  /** A sentence for each thing that was done, in order. */
  readonly changes: readonly string[];
  /** A sentence for each fault that could not be repaired. */
  readonly unmended: readonly string[];
  readonly before: MeshCheck;
  readonly after: MeshCheck;
}
