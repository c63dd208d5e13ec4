/** Reads a mesh from either of the two formats that hold one. */
import { lengthUnits, type LengthUnit } from '../../../shared/geometry/units.ts';
import { formatOfFile } from '../../../shared/protocol/formats.ts';
import type { MeshFile } from '../../../shared/protocol/jobs/mesh-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import { readStl } from '../stl/read-stl.ts';
import { looksLikeVrml, readVrml } from '../vrml/read-vrml.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { defaultUnits, unitDoubts, type MeshFormat } from '../../mesh/mesh-units.ts';

export interface NotedMesh {
  readonly mesh: Mesh;
  /** Notes on doubtful units, and on content that was left out. */
  readonly notes: readonly string[];
}

function meshFormatOf(filename: string, bytes: Uint8Array): MeshFormat {
  if (looksLikeVrml(bytes)) return 'vrml';
  const format = formatOfFile(filename.replace(/\.gz$/i, '')) ?? 'stl';
  if (format === 'stl' || format === 'vrml') return format;
  throw new InputError(`"${filename}" is not an STL or VRML mesh. Convert it to one first.`);
}

export function readMesh(bytes: Uint8Array, format: MeshFormat, units?: LengthUnit): NotedMesh {
  const scale = lengthUnits[units ?? defaultUnits[format]];
  const { mesh, leftOut } =
    format === 'stl' ? { mesh: readStl(bytes, scale), leftOut: [] } : readVrml(bytes, scale);
  return { mesh, notes: [...unitDoubts(mesh, format, units), ...leftOut] };
}

export const readMeshFile = ({ filename, bytes, units }: MeshFile): NotedMesh =>
  readMesh(bytes, meshFormatOf(filename, bytes), units);
