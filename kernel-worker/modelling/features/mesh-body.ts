/** Builds the body of a `mesh` feature from its file: in the feature's units, and repaired if it says so. */
import { faultsOf, type RepairAccount } from '../../../shared/fabrication/mesh-check.ts';
import { sizeWarning } from '../../../shared/fabrication/plausible-size.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import type { FeatureOf } from '../../../shared/history/feature.ts';
import { faceName } from '../../../shared/history/names.ts';
import type { BodyModel } from '../../../shared/protocol/model.ts';
import type { Counts } from '../../../shared/protocol/report.ts';
import { fail, InputError, ok, type Result } from '../../../shared/result.ts';
import { inspect, type Inspection } from '../../mesh/inspect.ts';
import { defaultUnits } from '../../mesh/mesh-units.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { repair } from '../../mesh/repair/repair.ts';
import { shade } from '../../mesh/shading.ts';

type MeshFeature = FeatureOf<'mesh'>;

/** Reads a stored mesh file. The caller supplies it, because modelling does not import the formats. */
export type MeshReader = (
  bytes: Uint8Array,
  format: MeshFeature['format'],
  units: MeshFeature['units'],
) => { readonly mesh: Mesh };

export interface LoadedMesh {
  readonly mesh: Mesh;
  readonly inspection: Inspection;
  readonly account?: RepairAccount;
}

export interface MeshBody {
  readonly body: BodyModel;
  readonly bounds: Bounds;
  readonly counts: Counts;
  /** True if the mesh has no faults. */
  readonly valid: boolean;
  /** Its faults, and any doubt about its units. */
  readonly warning?: string;
}

const keyOf = ({ file, format, units, repaired }: MeshFeature): string =>
  [file, format, units, repaired].join(':');

/**
 * The last mesh is cached, because the page asks for its faults right after its body, and a large repair takes seconds.
 */
let latest: { readonly key: string; readonly loaded: LoadedMesh } | undefined;

function load(feature: MeshFeature, bytes: Uint8Array, readMesh: MeshReader): LoadedMesh {
  const { mesh: original } = readMesh(bytes, feature.format, feature.units);
  if (!feature.repaired) return { mesh: original, inspection: inspect(original) };
  const { mesh, ...account } = repair(original);
  return { mesh, inspection: inspect(mesh), account };
}

export function loadMesh(
  feature: MeshFeature,
  bytes: Uint8Array | undefined,
  readMesh: MeshReader,
): Result<LoadedMesh> {
  if (!bytes) return fail('Its file is missing. Import the mesh again.');
  try {
    if (latest?.key !== keyOf(feature))
      latest = { key: keyOf(feature), loaded: load(feature, bytes, readMesh) };
    return ok(latest.loaded);
  } catch (error) {
    if (error instanceof InputError) return fail(error.message);
    throw error;
  }
}

export function meshBody(
  feature: MeshFeature,
  bytes: Uint8Array | undefined,
  readMesh: MeshReader,
): Result<MeshBody> {
  const loaded = loadMesh(feature, bytes, readMesh);
  if (!loaded.ok) return loaded;
  const { check } = loaded.value.inspection;
  const { volume, area, bounds } = check;
  const faults = faultsOf(check);
  const warnings = [
    faults.length > 0 && `The mesh has ${faults.join(', ')}.`,
    feature.units === defaultUnits[feature.format] && sizeWarning(bounds, feature.units),
  ];
  const face = {
    name: faceName(feature.id, 'mesh'),
    hash: `${feature.id}:${keyOf(feature)}`,
    ...shade(loaded.value.mesh),
    surface: { kind: 'other' },
    area,
  } as const;
  return ok({
    body: { id: feature.id, kind: 'mesh', volume, area, faces: [face], edges: [], vertices: [], cells: [] },
    bounds,
    counts: { solids: check.watertight ? check.shells - check.cavities : 0, faces: 1, edges: 0, vertices: 0 },
    valid: faults.length === 0,
    warning: warnings.filter(Boolean).join(' ') || undefined,
  });
}
