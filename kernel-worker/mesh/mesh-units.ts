/** The default units of mesh files, and the warning for when they are probably wrong. */
import { sizeWarning } from '../../shared/fabrication/plausible-size.ts';
import type { LengthUnit } from '../../shared/geometry/units.ts';
import { boundsOf, type Mesh } from './mesh.ts';

export type MeshFormat = 'stl' | 'vrml';

export const defaultUnits = { stl: 'mm', vrml: 'm' } as const satisfies Record<MeshFormat, LengthUnit>;

/** Returns a warning if the user chose no units and the mesh has an unusual size. */
export function unitDoubts(mesh: Mesh, format: MeshFormat, chosen: LengthUnit | undefined): string[] {
  const doubt = chosen ? undefined : sizeWarning(boundsOf(mesh), defaultUnits[format]);
  return doubt ? [doubt] : [];
}
