/** Imports a mesh file as a part with one `mesh` feature, which names the file by its hash. */
import { createFeature } from '../../../shared/history/feature.ts';
import { partOf } from '../../../shared/history/history.ts';
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import { hashOfFile } from '../common/file-hash.ts';
import type { ImportSource } from '../common/import-source.ts';
import { readMesh } from './mesh-file.ts';
import { defaultUnits, type MeshFormat } from '../../mesh/mesh-units.ts';

function importMesh(format: MeshFormat, { name, bytes, options }: ImportSource): Imported {
  const { notes } = readMesh(bytes, format, options.units);
  const units = options.units ?? defaultUnits[format];
  const file = hashOfFile(bytes);
  const feature = createFeature('mesh', { name, file, format, units });
  if (!feature.ok) throw new InputError(feature.message);
  // An unusual size is not an error, so it gives a note and does not change the exit status.
  const note = notes.join(' ') || undefined;
  return {
    part: partOf(name, { features: [feature.value] }, { [file]: bytes }),
    translations: [{ id: feature.value.id, name, fidelity: 'frozen', note }],
    warnings: [],
  };
}

export const importStl = (source: ImportSource): Imported => importMesh('stl', source);
export const importVrml = (source: ImportSource): Imported => importMesh('vrml', source);
