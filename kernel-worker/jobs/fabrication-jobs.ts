/** The worker's side of the jobs that get a part ready to print. */
import type { Manifold } from 'manifold-3d';
import type { Progress } from '../../shared/protocol/jobs/jobs.ts';
import type { FabricationJobs } from '../../shared/protocol/jobs/mesh-jobs.ts';
import type { BuildInput } from '../../shared/protocol/jobs/model-jobs.ts';
import { InputError } from '../../shared/result.ts';
import { meshedModel } from '../formats/registry/export-mesh.ts';
import { coordinatesOf } from '../mesh/float-text.ts';
import { meshOfSolid, Scope } from '../mesh/manifold.ts';
import { cornerAt } from '../mesh/mesh.ts';
import { DEFAULT_COLOR } from '../mesh/model-meshes.ts';
import { savableMesh } from '../mesh/repair/separate-vertices.ts';
import { meshWriter } from '../formats/registry/write-meshes.ts';
import type { Regenerator } from '../modelling/regeneration/regenerator.ts';
import { offBed, standOnBed } from '../analysis/fabrication/bed.ts';
import { rankOrientations } from '../analysis/fabrication/orientations.ts';
import { overhangMap } from '../analysis/fabrication/overhangs.ts';
import { printableSolid } from '../analysis/fabrication/printable.ts';
import { sliceLayers } from '../analysis/fabrication/slices.ts';
import { buildSupports } from '../analysis/fabrication/supports.ts';
import { thinWallMap } from '../analysis/fabrication/thin-walls.ts';

const SUPPORT_COLOR = '#4fb39a';

export function fabricationJobs(
  regenerator: Regenerator,
  onProgress?: (progress: Progress) => void,
): FabricationJobs {
  /** Makes a job of work on the printable solid, which is freed afterwards with all that the work put in the scope. */
  const job =
    <Input extends BuildInput, Output>(
      stage: string,
      work: (input: Input, solid: Manifold, scope: Scope, report: (fraction: number) => void) => Output,
    ) =>
    (input: Input): Output => {
      using scope = new Scope();
      const built = regenerator.build(input, onProgress);
      onProgress?.({ stage });
      const solid = printableSolid(meshedModel(built), scope);
      return work(input, solid, scope, (fraction) => onProgress?.({ stage, fraction }));
    };

  return {
    overhangs: job('Finding overhangs', ({ up, angle }, solid) => overhangMap(meshOfSolid(solid), up, angle)),
    thinWalls: job('Finding thin walls', ({ thickness }, solid, _scope, report) =>
      thinWallMap(solid, thickness, report),
    ),
    orientations: job('Ranking orientations', ({ angle }, solid) => rankOrientations(solid, angle)),

    supports: job('Building supports', (settings, solid, scope) => {
      const { bed, standing } = standOnBed(solid, settings.up, scope);
      const { mesh, ...figures } = buildSupports(standing, settings);
      const placed = offBed(mesh, bed);
      return {
        ...figures,
        triangles: coordinatesOf(Array.from(placed.indices, (_, corner) => cornerAt(placed, corner))),
      };
    }),

    printFile: job('Preparing the file', (settings, solid, scope) => {
      const { name, format, contents } = settings;
      const { standing } = standOnBed(solid, settings.up, scope);
      const supports = contents === 'part' ? undefined : buildSupports(standing, settings);
      const bodies = [
        ...(contents === 'supports' ? [] : [{ name, color: DEFAULT_COLOR, mesh: savableMesh(standing) }]),
        ...(supports?.pillars ? [{ name: 'Supports', color: SUPPORT_COLOR, mesh: supports.mesh }] : []),
      ];
      if (bodies.length === 0)
        throw new InputError('The part needs no supports this way up, so there is nothing to write.');
      return {
        bytes: meshWriter(format)(bodies, name),
        pillars: supports?.pillars ?? 0,
        volume: supports?.volume ?? 0,
      };
    }),

    slices: job('Slicing', ({ up, layerHeight }, solid, scope, report) => {
      const { bed, standing } = standOnBed(solid, up, scope);
      const { min, max } = standing.boundingBox();
      return { bed, bounds: [min, max], layerHeight, layers: sliceLayers(standing, layerHeight, report) };
    }),
  };
}
