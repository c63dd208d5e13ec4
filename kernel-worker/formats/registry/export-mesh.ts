/** Exports a part in a mesh format, at a chosen chord tolerance. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import { roundToDigits } from '../../../shared/numbers.ts';
import type { ExportOptions } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import type { MeshExportFormat } from '../../../shared/protocol/jobs/mesh-jobs.ts';
import type { Model } from '../../../shared/protocol/model.ts';
import { InputError } from '../../../shared/result.ts';
import type { Writer } from '../common/export-source.ts';
import type { Regeneration } from '../../modelling/regeneration/regeneration.ts';
import { meshesOf } from '../../mesh/model-meshes.ts';
import { meshWriter } from './write-meshes.ts';

/** Shares of the part's diagonal. The finest is near what a 32-bit coordinate can tell apart. */
const USUAL_TOLERANCE = 5e-4;
const FINEST_TOLERANCE = 1e-6;
/** Radians. The usual one keeps small holes round; with a chosen tolerance, that is left to decide. */
const USUAL_TURN = 0.2;
const WIDEST_TURN = 0.8;
/** On a doubly curved face, the kernel's mesher now and then leaves a triangle twice as far off as it was asked. */
const MESHER_OVERSHOOT = 2.5;

/** The model meshed watertight, so that no triangle strays further than `tolerance` from the surface. */
export function meshedModel(built: Regeneration, tolerance?: ExportOptions['tolerance']): Model {
  const diagonal = v3.distance(...built.report.bounds);
  if (tolerance === undefined)
    return built.model({ linear: (USUAL_TOLERANCE * diagonal) / MESHER_OVERSHOOT, angular: USUAL_TURN });
  const finest = roundToDigits(FINEST_TOLERANCE * diagonal, 1);
  if (!(tolerance >= finest))
    throw new InputError(`The tolerance must be at least ${finest} mm for a part of this size.`);
  return built.model({ linear: tolerance / MESHER_OVERSHOOT, angular: WIDEST_TURN });
}

const exporter =
  (format: MeshExportFormat): Writer =>
  ({ part, input, options, regenerator }) => {
    const write = meshWriter(format, options.variant);
    const model = meshedModel(regenerator.build(input), options.tolerance);
    return { bytes: write(meshesOf(model, part.history), part.name) };
  };

export const exportStl = exporter('stl');
export const exportVrml = exporter('vrml');
export const export3mf = exporter('3mf');
export const exportGlb = exporter('glb');
