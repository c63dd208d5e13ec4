/** What the stages of a repair have in common. */
import type { Mesh } from '../mesh.ts';

/** A stage records here what it did, and what it could not do. */
export interface Log {
  readonly changes: string[];
  readonly unmended: string[];
}

export type RepairStage = (mesh: Mesh, log: Log) => Mesh;

/** Returns the mesh with more triangles, and any new vertices that they need. */
export function extend(mesh: Mesh, indices: readonly number[], positions: readonly number[] = []): Mesh {
  const extended = {
    positions: new Float32Array(mesh.positions.length + positions.length),
    indices: new Uint32Array(mesh.indices.length + indices.length),
  };
  extended.positions.set(mesh.positions);
  extended.positions.set(positions, mesh.positions.length);
  extended.indices.set(mesh.indices);
  extended.indices.set(indices, mesh.indices.length);
  return extended;
}
