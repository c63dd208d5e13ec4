/** The points by which a sketch is matched to the face under it. */
import { middleOf } from '../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import { sampleCurve } from '../../../shared/geometry/sampling.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Built } from './builder.ts';

/** Each point costs one distance query in the kernel. */
const MOST_POINTS = 200;

/** Construction lines and projected edges often lie on other faces, so they count only if nothing else is drawn. */
export function footprintOfSketch(built: Built): Vec3[] {
  const sketch = built.ok ? built.value.sketch : undefined;
  if (!sketch) return [];
  const curves = Object.values(sketch.curves);
  const drawn = curves.filter(({ role, source }) => !role && !source);
  const points = (drawn.length > 0 ? drawn : curves).flatMap((curve) =>
    curve.kind === 'point' ? [curve.at] : [middleOf(curve), ...sampleCurve(curve)],
  );
  const stride = Math.ceil(points.length / MOST_POINTS);
  return points.filter((_, index) => index % stride === 0).map((point) => toWorld(sketch.frame, point));
}
