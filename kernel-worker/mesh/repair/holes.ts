/** Fills holes. Rims in one plane are filled together, so that a missing face keeps the openings that it had. */
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { counted } from '../../../shared/plural.ts';
import { library } from '../manifold.ts';
import { nextCorner, vertexCount } from '../mesh.ts';
import { flatten } from '../polygon.ts';
import { noiseOf } from '../seams.ts';
import { findRims, type Rim } from './rims.ts';
import { extend, type RepairStage } from './step.ts';

/** A rim can have islands if it is flat within this fraction of its width. */
const FLATNESS = 1e-3;

function encloses(outline: readonly Vec2[], [x, y]: Vec2): boolean {
  const crossings = outline.filter(([x1, y1], i) => {
    const [x0, y0] = outline.at(i - 1)!;
    return y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
  });
  return crossings.length % 2 === 1;
}

function isIsland(inner: Rim, outer: Rim, noise: number): boolean {
  if (v3.dot(inner.normal, outer.normal) > FLATNESS - 1) return false;
  const tolerance = Math.max(noise, FLATNESS * Math.sqrt(outer.area));
  const inPlane = (point: Vec3) =>
    Math.abs(v3.dot(v3.sub(point, outer.points[0]!), outer.normal)) <= tolerance;
  if (!inner.points.every(inPlane) || !outer.points.every(inPlane)) return false;
  const outline = flatten(outer.points, outer.normal);
  return flatten(inner.points, outer.normal).every((point) => encloses(outline, point));
}

/** Groups the rims by hole: first the outer rim, and then the rims of its islands. */
function groupRims(rims: readonly Rim[], noise: number): Rim[][] {
  const holes: Rim[][] = [];
  // Most holes are one missing triangle. Searching each of those for islands would take quadratic time.
  const mayHaveIslands: Rim[][] = [];
  for (const rim of rims.toSorted((a, b) => b.area - a.area)) {
    const around = mayHaveIslands.findLast(([outer]) => isIsland(rim, outer!, noise));
    const hole = around ?? [];
    hole.push(rim);
    if (around) continue;
    holes.push(hole);
    if (rim.vertices.length > 3) mayHaveIslands.push(hole);
  }
  return holes;
}

/** Triangulates the rims without new vertices. It returns undefined if that would repeat an edge of the mesh. */
function triangulateRims(
  rims: readonly Rim[],
  isEdge: (from: number, to: number) => boolean,
): number[] | undefined {
  const [{ area, normal }] = rims as [Rim];
  if (area === 0) return undefined;
  const vertices = rims.flatMap((rim) => rim.vertices);
  const outlines = rims.map((rim) => flatten(rim.points, normal) as [number, number][]);
  const corners = library
    .triangulate(outlines)
    .flatMap((triangle) => triangle.map((corner) => vertices[corner]!));
  return corners.some((vertex, corner) => isEdge(vertex, corners[nextCorner(corner)]!)) ? undefined : corners;
}

/** The mesh must have been through `detach`. */
export const fillHoles: RepairStage = (detached, log) => {
  const { mesh, rims: everyRim } = findRims(detached);
  const holes = groupRims(everyRim, noiseOf(mesh));
  if (holes.length === 0) return mesh;
  const onRim = new Set(holes.flat().flatMap((rim) => rim.vertices));
  const key = (from: number, to: number) => from * vertexCount(mesh) + to;
  const edges = new Set<number>();
  mesh.indices.forEach((from, side) => {
    if (onRim.has(from)) edges.add(key(from, mesh.indices[nextCorner(side)]!));
  });

  const hubs: number[] = [];
  const fanFromHub = ({ vertices, points }: Rim): number[] => {
    const hub = vertexCount(mesh) + hubs.length / 3;
    hubs.push(...v3.centroid(points));
    return vertices.flatMap((vertex, i) => [vertices.at(i - 1)!, vertex, hub]);
  };
  const patches = holes.flatMap(
    (rims) => triangulateRims(rims, (from, to) => edges.has(key(from, to))) ?? rims.flatMap(fanFromHub),
  );
  log.changes.push(
    `Filled ${counted(holes.length, 'hole')} with ${counted(patches.length / 3, 'triangle')}.`,
  );
  return extend(mesh, patches, hubs);
};
