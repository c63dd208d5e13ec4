/** The job behind `inksolid repair`. */
import { parse } from 'node:path';
import type { MeshJobs } from '../../shared/protocol/jobs/mesh-jobs.ts';
import { readMeshFile } from '../formats/registry/mesh-file.ts';
import { DEFAULT_COLOR } from '../mesh/model-meshes.ts';
import { repair } from '../mesh/repair/repair.ts';
import { meshWriter } from '../formats/registry/write-meshes.ts';

export const repairMesh: MeshJobs['repairMesh'] = (file) => {
  const { mesh: original, notes } = readMeshFile(file);
  const { mesh, ...account } = repair(original);
  const { name } = parse(file.filename);
  return { bytes: meshWriter(file.format)([{ name, color: DEFAULT_COLOR, mesh }], name), account, notes };
};
