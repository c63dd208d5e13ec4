/** Reads an STL file in pieces. It is separate from mesh-file.ts so that `inksolid check` loads no other reader. */
import { lengthUnits } from '../../../shared/geometry/units.ts';
import type { OpenMeshFile } from '../../../shared/protocol/jobs/mesh-jobs.ts';
import { defaultUnits, unitDoubts } from '../../mesh/mesh-units.ts';
import { streamStl } from '../stl/stream-stl.ts';
import type { NotedMesh } from './mesh-file.ts';

/** Returns the mesh, or undefined if the file cannot be read in pieces. */
export function streamMeshFile({ descriptor, units }: OpenMeshFile): NotedMesh | undefined {
  const mesh = streamStl(descriptor, lengthUnits[units ?? defaultUnits.stl]);
  return mesh && { mesh, notes: unitDoubts(mesh, 'stl', units) };
}
