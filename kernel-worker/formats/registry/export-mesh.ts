/** Exports a part in a mesh format, at a chosen chord tolerance. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import { roundToDigits } from '../../../shared/numbers.ts';
import type { ExportOptions } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import type { MeshExportFormat } from '../../../shared/protocol/jobs/mesh-jobs.ts';
import type { Model } from '../../../shared/protocol/model.ts';
import { placeText } from '../../../shared/protocol/report.ts';
import { InputError } from '../../../shared/result.ts';
import type { Writer } from '../common/export-source.ts';
import type { Regeneration } from '../../modelling/regeneration/regeneration.ts';
import { cornerAt } from '../../mesh/mesh.ts';
import { meshedBodies, meshesOf, type NamedMesh } from '../../mesh/model-meshes.ts';
import { topologyOf } from '../../mesh/topology.ts';
import type { Tolerance } from '../../occt/triangulate.ts';
import { meshWriter } from './write-meshes.ts';

/** Chord tolerances as fractions of the part's diagonal. The finest is near the resolution of a 32-bit coordinate. */
const DEFAULT_CHORD_FRACTION = 5e-4;
const FINEST_CHORD_FRACTION = 1e-6;
/** Angular tolerances in radians. The default keeps small holes round. The wide one lets a chosen chord tolerance decide. */
const DEFAULT_ANGLE = 0.2;
const WIDEST_ANGLE = 0.8;
/** On a doubly curved face, the kernel's mesher sometimes leaves a triangle at twice the requested distance. */
const MESHER_OVERSHOOT = 2.5;

function toleranceFor(built: Regeneration, tolerance: ExportOptions['tolerance']): Tolerance {
  const diagonal = v3.distance(...built.report.bounds);
  if (tolerance === undefined)
    return { linear: (DEFAULT_CHORD_FRACTION * diagonal) / MESHER_OVERSHOOT, angular: DEFAULT_ANGLE };
  const finest = roundToDigits(FINEST_CHORD_FRACTION * diagonal, 1);
  if (!(tolerance >= finest))
    throw new InputError(`The tolerance must be at least ${finest} mm for a part of this size.`);
  return { linear: tolerance / MESHER_OVERSHOOT, angular: WIDEST_ANGLE };
}

/** The model meshed watertight, so that no triangle strays further than `tolerance` from the surface. */
export const meshedModel = (built: Regeneration, tolerance?: ExportOptions['tolerance']): Model =>
  built.model(toleranceFor(built, tolerance));

/** A warning for each solid body whose mesh has a hole. Sheets and imported meshes need not be closed. */
function leakWarnings(model: Model, meshes: readonly NamedMesh[]): string[] {
  return meshedBodies(model).flatMap(({ kind }, index) => {
    const { name, mesh } = meshes[index]!;
    const [side] = kind === 'solid' ? topologyOf(mesh).open : [];
    return side === undefined
      ? []
      : `The mesh of "${name}" is not watertight: it has a hole near ${placeText(cornerAt(mesh, side))}. Try another tolerance, or close it with "inksolid repair".`;
  });
}

/** The mesher sometimes fails on a face at one tolerance and not at another, so finer ones are tried in turn. */
const REFINEMENTS = [0.6, 0.3];

const exporter =
  (format: MeshExportFormat): Writer =>
  ({ part, input, options, regenerator }) => {
    const write = meshWriter(format, options.variant);
    const built = regenerator.build(input);
    const { linear, angular } = toleranceFor(built, options.tolerance);
    const meshAt = (share: number) => {
      const model = built.model({ linear: share * linear, angular: share * angular });
      const meshes = meshesOf(model, part.history);
      return { meshes, warnings: leakWarnings(model, meshes) };
    };
    let best = meshAt(1);
    for (const share of REFINEMENTS) {
      const finer = best.warnings.length > 0 && built.report.valid ? meshAt(share) : best;
      if (finer.warnings.length < best.warnings.length) best = finer;
    }
    return { bytes: write(best.meshes, part.name), warnings: best.warnings };
  };

export const exportStl = exporter('stl');
export const exportVrml = exporter('vrml');
export const export3mf = exporter('3mf');
export const exportGlb = exporter('glb');
