/** The maps that take an entity's own coordinates to the sheet's: its plane, and the blocks that it is in. */
import { toRadians } from '../../../shared/geometry/angles.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { DxfRecord } from './document.ts';

/** Always affine. */
export type Placement = (point: Vec3) => Vec2;

/** DXF's "arbitrary axis" rule changes its reference when the normal is this near to the z axis. */
const NEAR_Z = 1 / 64;

export function normalOf(entity: DxfRecord): Vec3 {
  const normal = entity.point(210);
  return v3.length(normal) > 0 ? v3.normalize(normal) : v3.Z;
}

/** For entities given in a plane of their own. A mirrored one has that plane's normal turned over. */
export function inOwnPlane(entity: DxfRecord, outer: Placement): Placement {
  const normal = normalOf(entity);
  const isNearZ = Math.abs(normal[0]) < NEAR_Z && Math.abs(normal[1]) < NEAR_Z;
  const xAxis = v3.normalize(v3.cross(isNearZ ? v3.Y : v3.Z, normal));
  const yAxis = v3.cross(normal, xAxis);
  return ([x, y, z]) => outer(v3.addScaled(v3.addScaled(v3.scale(xAxis, x), yAxis, y), normal, z));
}

/** One placement for each copy of the block, of which an insert may make rows and columns. */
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
