/** The affine transformations of VRML's transform nodes. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Instance } from './instance.ts';

/** The images of the three unit vectors and of the origin. */
export interface Placement {
  readonly axes: readonly [Vec3, Vec3, Vec3];
  readonly origin: Vec3;
}

export const NO_ROTATION = [0, 0, 1, 0] as const;

const direct = ({ axes }: Placement, [x, y, z]: Vec3): Vec3 =>
  v3.addScaled(v3.addScaled(v3.scale(axes[0], x), axes[1], y), axes[2], z);

export const place = (placement: Placement, point: Vec3): Vec3 =>
  v3.add(direct(placement, point), placement.origin);

/** Combines placements. The last one is applied first, as with matrices. */
export const compose = (...placements: readonly Placement[]): Placement =>
  placements.reduce((outer, { axes: [x, y, z], origin }) => ({
    axes: [direct(outer, x), direct(outer, y), direct(outer, z)],
    origin: place(outer, origin),
  }));

export const isMirrored = ({ axes: [x, y, z] }: Placement): boolean => v3.dot(v3.cross(x, y), z) < 0;

export const translation = (origin: Vec3): Placement => ({ axes: [v3.X, v3.Y, v3.Z], origin });

export const scaling = ([x, y, z]: Vec3): Placement => ({
  axes: [v3.scale(v3.X, x), v3.scale(v3.Y, y), v3.scale(v3.Z, z)],
  origin: v3.ZERO,
});

/** Returns the rotation for an axis and an angle in radians. Files often write no rotation as `0 0 0 0`. */
export function rotation([x = 0, y = 0, z = 0, angle = 0]: readonly number[]): Placement {
  const axis = v3.normalize([x, y, z]);
  const turn = (vector: Vec3) => (v3.length(axis) === 0 ? vector : v3.rotate(vector, axis, angle));
  return { axes: [turn(v3.X), turn(v3.Y), turn(v3.Z)], origin: v3.ZERO };
}

/** Reads a Transform node. The two VRML versions differ only in the name of its scale field. */
export function transformOf(node: Instance, scaleField: string): Placement {
  const center = node.tuple('center', v3.ZERO);
  const [x, y, z, angle] = node.tuple('scaleOrientation', NO_ROTATION);
  return compose(
    translation(v3.add(node.tuple('translation', v3.ZERO), center)),
    rotation(node.tuple('rotation', NO_ROTATION)),
    rotation([x, y, z, angle]),
    scaling(node.tuple(scaleField, [1, 1, 1])),
    rotation([x, y, z, -angle]),
    translation(v3.negate(center)),
  );
}

/** A MatrixTransform node, whose rows are the axes and then the origin. */
export function matrixOf(node: Instance): Placement {
  const matrix = node.tuple<readonly number[]>('matrix', [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  const row = (i: number) =>
    v3.scale([matrix[4 * i]!, matrix[4 * i + 1]!, matrix[4 * i + 2]!], 1 / (matrix[15] || 1));
  return { axes: [row(0), row(1), row(2)], origin: row(3) };
}
