/**
 * The coordinates in which a picture is read. The ink is scaled to a standard size, so tolerances do not depend on the
 * zoom. Each model axis is flipped where necessary, so that its positive side faces the viewer.
 */
import { boxAround } from '../../geometry/box.ts';
import { pixelSize, project, rayThrough, type Camera } from '../../geometry/camera.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';

export type AxisIndex = 0 | 1 | 2;
export const AXES: readonly AxisIndex[] = [0, 1, 2];

/** The diagonal of the box around the ink, in picture units. */
export const PICTURE_SIZE = 600;

export interface View {
  /** The image of one unit along each axis. */
  readonly axes: readonly [Vec2, Vec2, Vec2];
  /** The unit direction to the viewer. No component is negative. */
  readonly toViewer: Vec3;
  /** -1 for each axis that is flipped. */
  readonly signs: Vec3;
  /** The canvas pixel at the origin of the picture. */
  readonly center: Vec2;
  readonly pixelsPerUnit: number;
}

export const perAxis = <T>(value: (axis: AxisIndex) => T): [T, T, T] => [value(0), value(1), value(2)];

/** The two axes of the plane that is normal to an axis. */
export const planeAxes = (axis: AxisIndex) => [(axis + 1) % 3, (axis + 2) % 3] as [AxisIndex, AxisIndex];

export const inSpace = (axis: AxisIndex, [u, v]: Vec2, level: number): Vec3 =>
  axis === 0 ? [level, u, v] : axis === 1 ? [v, level, u] : [u, v, level];

export function inPlane(axis: AxisIndex, point: Vec3): Vec2 {
  const [u, v] = planeAxes(axis);
  return [point[u], point[v]];
}

export const imageOf = ({ axes: [a, b, c] }: View, [x, y, z]: Vec3): Vec2 => [
  a[0] * x + b[0] * y + c[0] * z,
  a[1] * x + b[1] * y + c[1] * z,
];

/** Returns the point of the plane through the origin, normal to `axis`, that has the given image. */
export function ontoPlane(view: View, axis: AxisIndex, image: Vec2): Vec2 {
  const [u, v] = planeAxes(axis);
  const [a, b] = [view.axes[u], view.axes[v]];
  return v2.scale([v2.cross(image, b), v2.cross(a, image)], 1 / v2.cross(a, b));
}

export const toPicture = (view: View, pixel: Vec2): Vec2 =>
  v2.scale(v2.sub(pixel, view.center), 1 / view.pixelsPerUnit);

export const toCanvas = (view: View, image: Vec2): Vec2 =>
  v2.addScaled(view.center, image, view.pixelsPerUnit);

/** People draw parallel edges parallel, so a perspective camera is replaced by the parallel view at the ink's centre. */
export function viewOf(camera: Camera, pixels: readonly Vec2[]): View {
  const [min, max] = boxAround(pixels);
  const center = v2.midpoint(min, max);
  const { origin, direction } = rayThrough(camera, center);
  const at = v3.addScaled(origin, direction, v3.distance(camera.position, camera.target));
  const signs = perAxis((axis) => (direction[axis] > 0 ? -1 : 1));
  const step = (axis: AxisIndex) => inSpace(axis, [0, 0], signs[axis] * pixelSize(camera, at));
  return {
    axes: perAxis((axis) => v2.sub(project(camera, v3.add(at, step(axis))), center)),
    toViewer: perAxis((axis) => Math.abs(direction[axis])),
    signs,
    center,
    pixelsPerUnit: v2.distance(min, max) / PICTURE_SIZE,
  };
}
