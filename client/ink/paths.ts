/** Ink as SVG paths, and as points in space. */
import { toWorld, type Frame } from '../../shared/geometry/frame.ts';
import type { Camera } from '../../shared/geometry/camera.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { unproject } from '../../shared/ink/grammar/surfaces.ts';

export const pathThrough = (pixels: readonly Vec2[]): string =>
  pixels.map(([x, y], index) => `${index === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

/** Projects the pixels of a stroke onto the plane that it was drawn on. */
export function inkInSpace(pixels: readonly Vec2[], camera: Camera, frame: Frame): Vec3[] {
  return pixels.flatMap((pixel) => {
    const at = unproject(camera, frame, pixel);
    return at ? [toWorld(frame, at)] : [];
  });
}

/** Returns at most `most` items, evenly spaced, including the first and the last. */
export function spread<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from(
    { length: most },
    (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))]!,
  );
}
