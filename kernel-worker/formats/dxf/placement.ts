/** Transforms an entity's own coordinates to sheet coordinates, through its plane and the blocks that contain it. */
import { toRadians } from '../../../shared/geometry/angles.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { DxfRecord } from './document.ts';

/** An affine transformation. */
export type Placement = (point: Vec3) => Vec2;

/** DXF's "arbitrary axis" rule changes its reference when the normal is this near to the z axis. */
const NEAR_Z = 1 / 64;

export function normalOf(entity: DxfRecord): Vec3 {
  const normal = entity.point(210);
  return v3.length(normal) > 0 ? v3.normalize(normal) : v3.Z;
}

/** Returns the placement of an entity that has its own plane (OCS). A mirrored entity has a reversed normal. */
export function inOwnPlane(entity: DxfRecord, outer: Placement): Placement {
  const normal = normalOf(entity);
  const isNearZ = Math.abs(normal[0]) < NEAR_Z && Math.abs(normal[1]) < NEAR_Z;
  const xAxis = v3.normalize(v3.cross(isNearZ ? v3.Y : v3.Z, normal));
  const yAxis = v3.cross(normal, xAxis);
  return ([x, y, z]) => outer(v3.addScaled(v3.addScaled(v3.scale(xAxis, x), yAxis, y), normal, z));
}

/** Yields one placement for each copy of the block. An insert may make rows and columns of copies. */
export function* inserted(insert: DxfRecord, block: DxfRecord, outer: Placement): Generator<Placement> {
  const plane = inOwnPlane(insert, outer);
  const [base, at, angle] = [block.point(10), insert.point(10), toRadians(insert.number(50))];
  const [scaleX, scaleY, scaleZ] = [insert.number(41, 1), insert.number(42, 1), insert.number(43, 1)];
  for (let column = 0; column < Math.max(1, insert.number(70)); column++) {
    for (let row = 0; row < Math.max(1, insert.number(71)); row++) {
      const step: Vec3 = [column * insert.number(44), row * insert.number(45), 0];
      yield (point) => {
        const [x, y, z] = v3.sub(point, base);
        return plane(v3.add(at, v3.rotate(v3.add([x * scaleX, y * scaleY, z * scaleZ], step), v3.Z, angle)));
      };
    }
  }
}
