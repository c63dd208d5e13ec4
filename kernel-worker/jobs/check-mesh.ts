/** The job behind `inksolid check`. It loads no WebAssembly, and no reader that it does not need, so that it starts at once. */
import { readFileSync } from 'node:fs';
import type { JobOutput } from '../../shared/protocol/jobs/jobs.ts';
import type { MeshFile, OpenMeshFile } from '../../shared/protocol/jobs/mesh-jobs.ts';
import { streamMeshFile } from '../formats/registry/stream-mesh.ts';
import { inspect } from '../mesh/inspect.ts';
import type { NotedMesh } from '../formats/registry/mesh-file.ts';

const readWhole = async (file: MeshFile): Promise<NotedMesh> =>
  (await import('../formats/registry/mesh-file.ts')).readMeshFile(file);

async function readOpen(file: OpenMeshFile): Promise<NotedMesh> {
  const { descriptor, filename, units } = file;
  return streamMeshFile(file) ?? readWhole({ filename, units, bytes: readFileSync(descriptor) });
}

export async function checkMesh(file: MeshFile | OpenMeshFile): Promise<JobOutput<'checkMesh'>> {
  const { mesh, notes } = await ('bytes' in file ? readWhole(file) : readOpen(file));
  return { check: inspect(mesh).check, notes };
}
