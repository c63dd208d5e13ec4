/**
 * Moves apart vertices that have the same position but belong to different surfaces. STL has no indices, so a reader of
 * the file would otherwise weld them again.
 */
import type { Manifold } from 'manifold-3d';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { roundToDigits } from '../../../shared/numbers.ts';
import { counted } from '../../../shared/plural.ts';
import { meshOfSolid } from '../manifold.ts';
import { centroid, triangleAt, triangleOf, vertexAt, type Mesh } from '../mesh.ts';
import { noiseOf } from '../seams.ts';
import { weldPoints } from '../weld.ts';
import type { RepairStage } from './step.ts';

/** For each vertex that shares its position, returns the direction towards its own triangles. */
function separationDirections(mesh: Mesh): Map<number, Vec3> {
  const places = weldPoints(mesh.positions).indices;
  const occupants = new Uint32Array(places.length);
  const isUsed = new Uint8Array(places.length);
  for (const vertex of mesh.indices) isUsed[vertex] = 1;
  places.forEach((place, vertex) => (occupants[place]! += isUsed[vertex]!));
  const directions = new Map<number, Vec3>();
  mesh.indices.forEach((vertex, corner) => {
    if (occupants[places[vertex]!] === 1) return;
    const inward = v3.normalize(
      v3.sub(centroid(triangleAt(mesh, triangleOf(corner))), vertexAt(mesh, vertex)),
    );
    directions.set(vertex, v3.add(directions.get(vertex) ?? v3.ZERO, inward));
  });
  return directions;
}

export const separateVertices: RepairStage = (mesh, log) => {
  const directions = separationDirections(mesh);
  if (directions.size === 0) return mesh;
  const step = noiseOf(mesh) / 2;
  const positions = mesh.positions.slice();
  const taken = new Set<string>();
  for (const [vertex, inward] of directions) {
    const direction = v3.length(inward) > 0.01 ? v3.normalize(inward) : v3.Z;
    let point = vertexAt(mesh, vertex);
    do point = v3.addScaled(point, direction, step);
    while (taken.has(String(point.map(Math.fround))));
    taken.add(String(point.map(Math.fround)));
    positions.set(point, 3 * vertex);
  }
  log.changes.push(
    `Moved ${counted(directions.size, 'vertex', 'vertices')} by about ${roundToDigits(step, 1)} mm, where surfaces touched.`,
  );
  return { positions, indices: mesh.indices };
};

/** Returns the mesh of a solid, ready to be saved in any format. */
export const savableMesh = (solid: Manifold): Mesh =>
  separateVertices(meshOfSolid(solid), { changes: [], unmended: [] });
