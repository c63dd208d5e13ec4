/** Chooses the points of a part on the bed that get a support. */
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { InputError } from '../../../shared/result.ts';
import {
  areaVector,
  boundsOf,
  centroid,
  cornerAt,
  nextCorner,
  previousCorner,
  selectTriangles,
  triangleAt,
  triangleCount,
  triangleOf,
  vertexAt,
  vertexCount,
  type Mesh,
} from '../../mesh/mesh.ts';
import { verticalCrossings } from '../../mesh/plumb-lines.ts';
import { mateOf, topologyOf } from '../../mesh/topology.ts';
import { ON_BED } from './bed.ts';
import { tile } from './tiles.ts';

const MOST_GRID_POINTS = 40_000;

const facesDown = (mesh: Mesh, triangle: number): number =>
  -v3.normalize(areaVector(triangleAt(mesh, triangle)))[2];

/** Returns the vertices that are lower than all their neighbours. Without support they would be printed in the air. */
function hangingTips(mesh: Mesh): Vec3[] {
  const isLowest = new Uint8Array(vertexCount(mesh)).fill(1);
  const downward = new Float64Array(vertexCount(mesh));
  mesh.indices.forEach((vertex, corner) => {
    if (cornerAt(mesh, nextCorner(corner))[2] <= cornerAt(mesh, corner)[2]) isLowest[vertex] = 0;
    downward[vertex]! += facesDown(mesh, triangleOf(corner));
  });
  return [...isLowest.keys()]
    .filter((vertex) => isLowest[vertex] && downward[vertex]! > 0)
    .map((vertex) => vertexAt(mesh, vertex));
}

/** Returns points along horizontal edges from which the surface rises on both sides, like the keel of a boat. */
function keelPoints(mesh: Mesh, spacing: number): Vec3[] {
  const topology = topologyOf(mesh);
  const points: Vec3[] = [];
  for (let side = 0; side < mesh.indices.length; side++) {
    const mate = mateOf(topology, side);
    if (mate < side) continue;
    const [from, to] = [cornerAt(mesh, side), cornerAt(mesh, nextCorner(side))];
    const rises = (along: number) => cornerAt(mesh, previousCorner(along))[2] > from[2] + ON_BED;
    if (Math.abs(from[2] - to[2]) > ON_BED || !rises(side) || !rises(mate)) continue;
    if (facesDown(mesh, triangleOf(side)) + facesDown(mesh, triangleOf(mate)) <= 0) continue;
    const count = Math.ceil(v3.distance(from, to) / spacing);
    for (let i = 0; i < count; i++) points.push(v3.lerp(from, to, (i + 0.5) / count));
  }
  return points;
}

/** Returns the points at which a square grid, centred under the overhangs, meets them. */
function gridPoints(overhangs: Mesh, spacing: number): Vec3[] {
  const [low, high] = boundsOf(overhangs);
  const countAlong = (axis: 0 | 1) => Math.ceil((high[axis] - low[axis]) / spacing);
  if (countAlong(0) * countAlong(1) > MOST_GRID_POINTS)
    throw new InputError(
      `A spacing of ${spacing} mm could take more than ${MOST_GRID_POINTS.toLocaleString('en')} pillars. Make it wider.`,
    );
  const linesAlong = (axis: 0 | 1) =>
    Array.from(
      { length: countAlong(axis) },
      (_, i) => (low[axis] + high[axis]) / 2 + (i - (countAlong(axis) - 1) / 2) * spacing,
    );
  const grid = linesAlong(0).flatMap((x) => linesAlong(1).map((y): Vec2 => [x, y]));
  return verticalCrossings(overhangs, grid).flatMap((crossings, i) =>
    crossings.map(({ z }): Vec3 => [...grid[i]!, z]),
  );
}

/**
 * Returns points in order of priority: lowest vertices and edges, a grid, and then narrow ledges that the grid misses.
 */
export function candidatePoints(mesh: Mesh, overhanging: readonly number[], spacing: number): Vec3[] {
  const overhangs = selectTriangles(mesh, overhanging);
  const grid = gridPoints(overhangs, spacing);
  const scattered = Array.from({ length: triangleCount(overhangs) }, (_, triangle) =>
    tile(triangleAt(overhangs, triangle), spacing).map(centroid),
  ).flat();
  return [...hangingTips(mesh), ...keelPoints(mesh, spacing), ...grid, ...scattered].filter(
    ([, , z]) => z > ON_BED,
  );
}
