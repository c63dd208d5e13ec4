/** Converts a body into the meshes, lines and points that the viewport draws. Each has its persistent name. */
import { hash } from 'node:crypto';
import type { BodyModel, EdgeLine, FaceMesh } from '../../../shared/protocol/model.ts';
import { kindOf, type Body } from '../features/builder.ts';
import { catalogueOf } from '../naming/catalogue.ts';
import { curveOfRun } from '../naming/describe.ts';
import type { EdgeRun } from '../naming/edge-runs.ts';
import { faceOf } from '../naming/items.ts';
import type { IsBuilt } from '../naming/recognise.ts';
import { facesAt } from '../naming/resolve.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import { areaOf, volumeOf } from '../../occt/measure.ts';
import { memoize } from '../../occt/memoize.ts';
import type { Tolerance } from '../../occt/triangulate.ts';
import { namedCells } from './cells.ts';
import { meshesOf, type Meshes } from './meshes.ts';

/** Rounds numbers before hashing, so that floating-point noise does not make a face look changed. */
const withoutNoise = (_key: string, value: unknown) =>
  typeof value === 'number' ? Math.round(value * 1e7) : value;

/** A mesh that is reused in many builds is hashed only once. */
const digestOf = memoize((array: NodeJS.ArrayBufferView) => hash('sha1', array, 'base64'));

function hashOf(properties: object, ...arrays: readonly NodeJS.ArrayBufferView[]): string {
  return hash('sha1', JSON.stringify(properties, withoutNoise) + arrays.map(digestOf), 'base64url').slice(
    0,
    16,
  );
}

function polylineOf({ steps }: EdgeRun, meshes: Meshes): Float32Array {
  if (steps.length === 1) return meshes.edges.get(steps[0]!.edge) ?? new Float32Array();
  const points: number[] = [];
  for (const { edge, forward } of steps) {
    const line = meshes.edges.get(edge) ?? new Float32Array();
    for (let at = points.length > 0 ? 3 : 0; at < line.length; at += 3) {
      const from = forward ? at : line.length - 3 - at;
      points.push(...line.subarray(from, from + 3));
    }
  }
  return Float32Array.from(points);
}

function edgeLines(body: Body, meshes: Meshes): EdgeLine[] {
  const [edges, faces] = [catalogueOf(body, 'edge'), catalogueOf(body, 'face')];
  return edges.sorted().map((item) => {
    const properties = {
      name: edges.nameOf(item),
      curve: curveOfRun(item),
      length: item.mass().size,
      faces: facesAt(item).map((face) => faces.nameOf(faces.itemOf(face)!)),
    };
    const points = polylineOf(item.run!, meshes);
    return { ...properties, points, hash: hashOf(properties, points) };
  });
}

export function bodyModel(body: Body, isBuilt: IsBuilt, tolerance?: Tolerance): BodyModel {
  const meshes = meshesOf(body.shape, tolerance);
  const cells = namedCells(body, isBuilt);
  const [faces, vertices] = [catalogueOf(body, 'face'), catalogueOf(body, 'vertex')];
  const faceMeshes = faces.sorted().flatMap((item): FaceMesh[] => {
    const face = faceOf(item);
    const triangles = meshes.faces.get(face);
    if (!triangles) return [];
    const cell = cells.find((candidate) => candidate.faces.includes(face))?.cell.name;
    const properties = {
      name: faces.nameOf(item),
      surface: surfaceOf(face),
      area: item.mass().size,
      ...(cell && { cell }),
    };
    return [
      { ...properties, ...triangles, hash: hashOf(properties, triangles.positions, triangles.indices) },
    ];
  });
  return {
    id: body.id,
    kind: kindOf(body),
    volume: volumeOf(body.shape),
    area: areaOf(body.shape),
    faces: faceMeshes,
    edges: edgeLines(body, meshes),
    vertices: vertices.sorted().map((item) => ({ name: vertices.nameOf(item), at: item.mass().center })),
    cells: cells.map(({ cell }) => cell),
  };
}
