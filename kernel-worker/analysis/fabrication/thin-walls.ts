/** Finds walls that are too thin, by casting rays into the material from points all over the surface. */
import type { Manifold, Vec3 as LibraryVec3 } from 'manifold-3d';
import { sum } from '../../../shared/collections.ts';
import type { SurfaceMap } from '../../../shared/fabrication/analyses.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { coordinatesOf, rounded } from '../../mesh/float-text.ts';
import { meshOfSolid } from '../../mesh/manifold.ts';
import {
  areaVector,
  centroid,
  sequence,
  triangleAt,
  triangleCount,
  type Mesh,
  type Triangle,
} from '../../mesh/mesh.ts';
import { noiseOf } from '../../mesh/seams.ts';
import { tile } from './tiles.ts';

/** The approximate number of rays, in addition to one for each triangle. */
const PROBES = 20_000;
/** The far side must be opposite within 60°. Otherwise every corner would be a thin wall near its edge. */
const OPPOSED_COSINE = -0.5;
/** This fraction keeps rounding from marking a wall that is exactly at the limit. */
const THICKNESS_MARGIN = 1e-3;
const PROGRESS_EVERY = 10_000;

/** Each long, thin triangle needs a row of tiles, so a mesh with many of them gets larger tiles. */
function tileSize(mesh: Mesh, area: number): number {
  const perimeters = sequence(triangleCount(mesh)).reduce((sum, triangle) => {
    const [a, b, c] = triangleAt(mesh, triangle);
    return sum + v3.distance(a, b) + v3.distance(b, c) + v3.distance(c, a);
  }, 0);
  return Math.max(Math.sqrt(area / PROBES), perimeters / (4 * PROBES + 3 * triangleCount(mesh)));
}

export function thinWallMap(
  solid: Manifold,
  thickness: number,
  onProgress?: (fraction: number) => void,
): SurfaceMap {
  const mesh = meshOfSolid(solid);
  const size = tileSize(mesh, solid.surfaceArea());
  const skin = noiseOf(mesh);

  function thicknessAt(point: Vec3, normal: Vec3): number | undefined {
    const inside = (depth: number) => v3.addScaled(point, normal, -depth) as LibraryVec3;
    const [exit] = solid.rayCast(inside(skin), inside(thickness * (1 - THICKNESS_MARGIN)));
    return exit && v3.dot(exit.normal, normal) < OPPOSED_COSINE
      ? v3.distance(point, exit.position)
      : undefined;
  }

  const thin: Triangle[] = [];
  const values: number[] = [];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    if (triangle % PROGRESS_EVERY === 0) onProgress?.(triangle / triangleCount(mesh));
    const corners = triangleAt(mesh, triangle);
    const normal = v3.normalize(areaVector(corners));
    const probes = tile(corners, size).map((piece) => ({
      piece,
      depth: thicknessAt(centroid(piece), normal),
    }));
    // Most thin faces have one thickness everywhere, so their triangles are sent whole.
    const first = probes[0]?.depth;
    const isEven =
      first !== undefined &&
      probes.every(({ depth = Infinity }) => Math.abs(depth - first) <= THICKNESS_MARGIN * first);
    for (const { piece, depth } of isEven ? [{ piece: corners, depth: first }] : probes) {
      if (depth === undefined) continue;
      thin.push(piece);
      values.push(rounded(depth));
    }
  }
  const area = sum(thin, (piece) => v3.length(areaVector(piece)));
  return { triangles: coordinatesOf(thin.flat()), values, area };
}
