/** Jobs that check and repair meshes, and that prepare a part for printing. */
import type {
  MeshFaults,
  Orientation,
  Slices,
  SupportFigures,
  Supports,
  SurfaceMap,
} from '../../fabrication/analyses.ts';
import type { MeshCheck, RepairAccount } from '../../fabrication/mesh-check.ts';
import type { Settings, SupportSettings } from '../../fabrication/settings.ts';
import type { LengthUnit } from '../../geometry/units.ts';
import type { BuildInput } from './model-jobs.ts';

export const meshExportFormats = ['stl', '3mf', 'glb', 'vrml'] as const;
export type MeshExportFormat = (typeof meshExportFormats)[number];

export const printContents = ['part', 'supports', 'both'] as const;

export interface MeshFile {
  readonly filename: string;
  readonly bytes: Uint8Array;
  readonly units?: LengthUnit;
}

/** A file that this process has open, so that one of its threads can read it piece by piece instead of holding it whole. */
export interface OpenMeshFile extends Omit<MeshFile, 'bytes'> {
  readonly descriptor: number;
}

/** Sentences about the file: what was left out of it, and any doubt about its units. */
interface Noted {
  readonly notes: readonly string[];
}

export interface PrintFileOptions extends SupportSettings {
  readonly name: string;
  readonly format: MeshExportFormat;
  readonly contents: (typeof printContents)[number];
}

export interface FabricationJobs {
  overhangs(input: BuildInput & Pick<Settings, 'up' | 'angle'>): SurfaceMap;
  thinWalls(input: BuildInput & Pick<Settings, 'thickness'>): SurfaceMap;
  /** The best first. */
  orientations(input: BuildInput & Pick<Settings, 'angle'>): Orientation[];
  supports(input: BuildInput & SupportSettings): Supports;
  /** The part as it stands on the bed. */
  printFile(input: BuildInput & PrintFileOptions): SupportFigures & { readonly bytes: Uint8Array };
  slices(input: BuildInput & Pick<Settings, 'up' | 'layerHeight'>): Slices;
}

export interface MeshJobs extends FabricationJobs {
  /** This and the next work on a file alone, without the modelling kernel. */
  checkMesh(input: MeshFile | OpenMeshFile): Noted & { readonly check: MeshCheck };
  repairMesh(
    input: MeshFile & { format: MeshExportFormat },
  ): Noted & { readonly account: RepairAccount; readonly bytes: Uint8Array };
  meshFaults(input: BuildInput): MeshFaults[];
}
