/** The pixels along each side of the canvas that panels cover, which the camera keeps the part clear of. */
import { project, type Camera } from '../../shared/geometry/camera.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';

export type Margins = Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;
export const NO_MARGINS: Margins = { left: 0, right: 0, top: 0, bottom: 0 };

/** Returns the offset from the centre of the canvas to the centre of its uncovered area. */
export const middleOf = ({ left, right, top, bottom }: Margins): Vec2 => [
  (left - right) / 2,
  (top - bottom) / 2,
];

export function showsAll(
  camera: Camera,
  { left, right, top, bottom }: Margins,
  points: readonly Vec3[],
): boolean {
  const [width, height] = camera.viewport;
  return points
    .map((point) => project(camera, point))
    .every(([x, y]) => x >= left && x <= width - right && y >= top && y <= height - bottom);
}
