/** Collects and welds the corners of triangles while a file is read, and refuses invalid meshes. */
import { InputError } from '../../shared/result.ts';
import { triangleOf, type Mesh } from './mesh.ts';
import { Welder } from './weld.ts';

const MAX_TRIANGLES = 5_000_000;

export function requireTriangleLimit(triangles: number): void {
  if (triangles > MAX_TRIANGLES)
    throw new InputError(
      `The mesh has more than ${MAX_TRIANGLES.toLocaleString('en')} triangles, which is the limit. Export it more coarsely.`,
    );
}

/** Throws if the mesh is empty or has a coordinate that is not finite. Every vertex must belong to a triangle. */
export function usable(mesh: Mesh): Mesh {
  const { positions, indices } = mesh;
  if (indices.length === 0) throw new InputError('The file holds no triangles.');
  for (let at = 0; at < positions.length; at++) {
    if (Number.isFinite(positions[at])) continue;
    const triangle = triangleOf(indices.indexOf(Math.floor(at / 3)));
    throw new InputError(`Triangle ${triangle + 1} has a coordinate that is not a finite number.`);
  }
  return mesh;
}

const point = new Float32Array(3);
const pointBits = new Int32Array(point.buffer);

export class PointList {
  private readonly welder: Welder;
  private indices: Uint32Array;
  private length = 0;

  constructor(expectedTriangles = 1024) {
    requireTriangleLimit(expectedTriangles);
    // A closed mesh has half as many vertices as triangles.
    this.welder = new Welder(expectedTriangles / 2);
    this.indices = new Uint32Array(3 * Math.max(1, expectedTriangles));
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  add(x: number, y: number, z: number): void {
    point[0] = x;
    point[1] = y;
    point[2] = z;
    if (this.length === this.indices.length) this.grow();
    this.indices[this.length++] = this.welder.numberOf(pointBits[0]!, pointBits[1]!, pointBits[2]!);
  }

  /** Every three points form one triangle. */
  toMesh(): Mesh {
    return usable({ positions: this.welder.positions, indices: this.indices.subarray(0, this.length) });
  }

  private grow(): void {
    requireTriangleLimit(this.length / 3 + 1);
    const larger = new Uint32Array(Math.min(2 * this.length, 3 * MAX_TRIANGLES));
    larger.set(this.indices);
    this.indices = larger;
  }
}
