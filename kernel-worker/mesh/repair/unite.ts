/** Unites shells that overlap or touch face to face. Each keeps its own cavities, unless another fills them. */
import type { Manifold } from 'manifold-3d';
import { sum } from '../../../shared/collections.ts';
import { counted } from '../../../shared/plural.ts';
import { library, meshOfSolid, Scope } from '../manifold.ts';
import { joinMeshes, selectTriangles, type Mesh } from '../mesh.ts';
import { faceOutward } from '../outward.ts';
import { findShells } from '../shells.ts';
import { topologyOf } from '../topology.ts';
import { dropSheets, orientOutward } from './orient.ts';
import type { RepairStage } from './step.ts';

/** If the union removes less than this fraction of the area, the shells did not overlap. */
const UNCHANGED = 1e-7;

/** Returns each outer shell together with its cavities. */
function objectsOf(mesh: Mesh): Mesh[] {
  const found = findShells(mesh, topologyOf(mesh));
  if (found.shells.length === 1) return [mesh];
  const { cavities } = faceOutward(mesh, found);
  const walls = found.shells.map((): Mesh[] => []);
  found.shells.forEach(({ triangles }, shell) =>
    walls[cavities.get(shell) ?? shell]!.push(selectTriangles(mesh, triangles)),
  );
  return walls.filter((meshes) => meshes.length > 0).map(joinMeshes);
}

export const uniteShells: RepairStage = (mesh, log) => {
  const objects = objectsOf(mesh);
  if (objects.length < 2) return mesh;
  using scope = new Scope();
  const solids: Manifold[] = [];
  const others: Mesh[] = [];
  for (const object of objects) {
    const solid = scope.solidOf(object);
    if (solid) solids.push(solid);
    else others.push(object);
  }
  if (others.length > 0)
    log.unmended.push(`${counted(others.length, 'shell')} could not be united with the rest.`);
  const union = scope.own(library.Manifold.union(solids));
  const areaBefore = sum(solids, (solid) => solid.surfaceArea());
  if (union.surfaceArea() >= areaBefore * (1 - UNCHANGED)) return mesh;
  const united = meshOfSolid(union);
  log.changes.push(
    `United ${counted(solids.length, 'overlapping object')} into ${objectsOf(united).length}.`,
  );
  // Where a shell passed through itself, the union leaves flakes and pockets that are inside out.
  return orientOutward(dropSheets(joinMeshes([united, ...others]), log), log);
};
