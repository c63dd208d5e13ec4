/** The silhouettes of curved faces, where a face turns away from the camera without an edge. */
import { ANGLE_TOLERANCE } from '../../shared/geometry/tolerances.ts';
import { pointOf } from '../../shared/geometry/triangles.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { FaceMesh } from '../../shared/protocol/model.ts';

/** Segments of six numbers. They follow the normals across the triangles, so they are as smooth as the shading. */
export function silhouetteOf({ positions, normals, indices }: FaceMesh, [x, y, z]: Vec3): number[][] {
  const facing = new Float32Array(normals.length / 3).map(
    (_, i) =>
      -(normals[3 * i]! * x + normals[3 * i + 1]! * y + normals[3 * i + 2]! * z) - ANGLE_TOLERANCE.grazing,
  );
  const crossing = (from: number, to: number): readonly number[] => {
    const [here, there] = [facing[from]!, facing[to]!];
    if (here > 0 === there > 0) return [];
    return v3.lerp(pointOf(positions, from), pointOf(positions, to), here / (here - there));
  };
  const segments: number[][] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i]!;
    const b = indices[i + 1]!;
    const c = indices[i + 2]!;
    const isFacing = facing[a]! > 0;
    if (facing[b]! > 0 !== isFacing || facing[c]! > 0 !== isFacing)
      segments.push([...crossing(a, b), ...crossing(b, c), ...crossing(c, a)]);
  }
  return segments;
}
