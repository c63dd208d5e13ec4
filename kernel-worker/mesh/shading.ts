/** Gives a mesh normals that are smooth over curves and sharp at creases. */
import { toRadians } from '../../shared/geometry/angles.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import { areaVector, triangleAt, triangleCount, vertexAt, vertexCount, type Mesh } from './mesh.ts';

export interface ShadedMesh extends Mesh {
  readonly normals: Float32Array;
}

const SMOOTH_COSINE = Math.cos(toRadians(25));
const NONE = -1;

/** Each vertex is copied once for each group of its triangles that have nearly the same normal. */
export function shade(mesh: Mesh): ShadedMesh {
  const indices = new Uint32Array(mesh.indices.length);
  const positions = new Float32Array(3 * indices.length);
  // Normals are weighted by area, so that thin triangles beside a large flat face do not tilt it.
  const sums: Mesh = { positions: new Float32Array(positions.length), indices };
  const latestCopy = new Int32Array(vertexCount(mesh)).fill(NONE);
  const earlierCopy = new Int32Array(indices.length);
  const normalOf = (copy: number) => v3.normalize(vertexAt(sums, copy));
  let copies = 0;

  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const area = areaVector(triangleAt(mesh, triangle));
    const leastAgreement = SMOOTH_COSINE * v3.length(area);
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const vertex = mesh.indices[corner]!;
      let copy = latestCopy[vertex]!;
      while (copy !== NONE && v3.dot(normalOf(copy), area) < leastAgreement) copy = earlierCopy[copy]!;
      if (copy === NONE) {
        copy = copies++;
        earlierCopy[copy] = latestCopy[vertex]!;
        latestCopy[vertex] = copy;
        positions.set(vertexAt(mesh, vertex), 3 * copy);
      }
      for (let axis = 0; axis < 3; axis++) sums.positions[3 * copy + axis]! += area[axis]!;
      indices[corner] = copy;
    }
  }

  const normals = new Float32Array(3 * copies);
  for (let copy = 0; copy < copies; copy++) {
    const normal = normalOf(copy);
    normals.set(v3.length(normal) > 0 ? normal : v3.Z, 3 * copy);
  }
  return { positions: positions.slice(0, 3 * copies), normals, indices };
}
