/**
 * Measures areas and volumes in one pass. The loop uses no vector objects, because it runs over millions of triangles.
 */
import * as v3 from '../../shared/geometry/vec3.ts';
import { boundsOf, type Mesh } from './mesh.ts';

export interface Measures {
  /** The area of each group. */
  readonly areas: Float64Array;
  /** The signed volume of each group, measured from the centre of the mesh, with the flipped triangles corrected. */
  readonly volumes: Float64Array;
  /** The signed volume of all triangles as they are, measured from the origin. */
  readonly signedVolume: number;
  /** The number of triangles that have no area. */
  readonly degenerate: number;
}

/** Every triangle that has any area must be in one of the groups. */
export function measureGroups(
  mesh: Mesh,
  groupOf: Int32Array,
  groups: number,
  flipped: Uint8Array,
): Measures {
  const { positions, indices } = mesh;
  const [midX, midY, midZ] = v3.lerp(...boundsOf(mesh), 0.5);
  const areas = new Float64Array(groups);
  const volumes = new Float64Array(groups);
  let signedVolume = 0;
  let degenerate = 0;
  for (let triangle = 0; triangle < groupOf.length; triangle++) {
    const a = 3 * indices[3 * triangle]!;
    const b = 3 * indices[3 * triangle + 1]!;
    const c = 3 * indices[3 * triangle + 2]!;
    const x = positions[a]!;
    const y = positions[a + 1]!;
    const z = positions[a + 2]!;
    const ux = positions[b]! - x;
    const uy = positions[b + 1]! - y;
    const uz = positions[b + 2]! - z;
    const vx = positions[c]! - x;
    const vy = positions[c + 1]! - y;
    const vz = positions[c + 2]! - z;
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const twiceArea = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (twiceArea === 0) degenerate++;
    else {
      areas[groupOf[triangle]!]! += twiceArea;
      volumes[groupOf[triangle]!]! +=
        (1 - 2 * flipped[triangle]!) * (nx * (x - midX) + ny * (y - midY) + nz * (z - midZ));
      signedVolume += nx * x + ny * y + nz * z;
    }
  }
  return {
    areas: areas.map((area) => area / 2),
    volumes: volumes.map((volume) => volume / 6),
    signedVolume: signedVolume / 6,
    degenerate,
  };
}
