/** The formats that meshes are written in, each with its variants. */
import type { MeshExportFormat } from '../../../shared/protocol/jobs/mesh-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import { write3mf } from '../3mf/write-3mf.ts';
import { writeGlb } from '../glb/write-glb.ts';
import { writeAsciiStl, writeBinaryStl } from '../stl/write-stl.ts';
import { writeVrml1, writeVrml97 } from '../vrml/write-vrml.ts';
import type { NamedMesh } from '../../mesh/model-meshes.ts';

type MeshWriter = (bodies: readonly NamedMesh[], name: string) => Uint8Array;

const writers: Record<MeshExportFormat, { usual: MeshWriter; variants: Record<string, MeshWriter> }> = {
  stl: { usual: writeBinaryStl, variants: { binary: writeBinaryStl, ascii: writeAsciiStl } },
  vrml: { usual: writeVrml97, variants: { '97': writeVrml97, '2.0': writeVrml97, '1.0': writeVrml1 } },
  '3mf': { usual: write3mf, variants: {} },
  glb: { usual: writeGlb, variants: {} },
};

export function meshWriter(format: MeshExportFormat, variant?: string): MeshWriter {
  const { usual, variants } = writers[format];
  if (variant === undefined) return usual;
  const found = Object.entries(variants).find(([name]) => name === variant.toLowerCase());
  if (found) return found[1];
  const known = Object.keys(variants).join(', ') || 'none';
  throw new InputError(`The format ${format} has no variant "${variant}". It has: ${known}.`);
}
