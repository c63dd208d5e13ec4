/** Says where the faults of each mesh feature are, for the page to draw. */
import type { MeshFaults } from '../../shared/fabrication/analyses.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { MeshJobs } from '../../shared/protocol/jobs/mesh-jobs.ts';
import type { Inspection } from '../mesh/inspect.ts';
import { loadMesh } from '../modelling/features/mesh-body.ts';
import {
  areaVector,
  boundsOf,
  cornerAt,
  nextCorner,
  selectTriangles,
  sequence,
  triangleAt,
  triangleCount,
} from '../mesh/mesh.ts';
import { coordinatesOf } from '../mesh/float-text.ts';
import { readMesh } from '../formats/registry/mesh-file.ts';

const MOST_MARKS = 100_000;
const MOST_SHELLS = 500;

function marksOf({ mesh, topology, shells, flipped, check }: Inspection): Omit<MeshFaults, 'feature'> {
  const lines = (sides: readonly number[]) =>
    coordinatesOf(
      sides.slice(0, MOST_MARKS).flatMap((side) => [cornerAt(mesh, side), cornerAt(mesh, nextCorner(side))]),
    );
  const triangles = (test: (triangle: number) => boolean) => {
    const marked = sequence(triangleCount(mesh)).filter(test).subarray(0, MOST_MARKS);
    return coordinatesOf([...marked].flatMap((triangle) => triangleAt(mesh, triangle)));
  };
  return {
    check,
    openEdges: lines(topology.open),
    nonManifoldEdges: lines(topology.nonManifold),
    flippedTriangles: triangles((triangle) => flipped[triangle] === 1),
    degenerateTriangles: triangles((triangle) => v3.length(areaVector(triangleAt(mesh, triangle))) === 0),
    shells: shells
      .toSorted((a, b) => b.area - a.area)
      .slice(0, MOST_SHELLS)
      .map((shell) => boundsOf(shells.length > 1 ? selectTriangles(mesh, shell.triangles) : mesh)),
  };
}

/** A mesh that cannot be read is left out: its feature's status says why. */
export const meshFaults: MeshJobs['meshFaults'] = ({ history, files, barred }) =>
  history.features.flatMap((feature) => {
    if (feature.type !== 'mesh' || feature.suppressed || barred?.[feature.id]) return [];
    const loaded = loadMesh(feature, files[feature.file], readMesh);
    return loaded.ok
      ? [{ feature: feature.id, ...marksOf(loaded.value.inspection), repair: loaded.value.account }]
      : [];
  });
