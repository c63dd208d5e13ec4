/** Adapts the camera of another user to a canvas of a different size. */
import { TURN } from '../../shared/geometry/angles.ts';
import { cornersOf } from '../../shared/geometry/bounds.ts';
import { basisOf, pixelSize, project, rayThrough, type Camera } from '../../shared/geometry/camera.ts';
import { intersectPlane } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { clamp } from '../../shared/numbers.ts';
import { anglesFrom, type Pose } from '../viewport/camera-rig.ts';
import type { Viewport } from '../viewport/viewport.ts';
import type { Workspace } from '../workspace/workspace.ts';

const SAME_DIRECTION = 0.01;

/** The azimuth is taken from the right vector, which also works for a view from straight above. */
function anglesOf(camera: Camera): Pick<Pose, 'azimuth' | 'elevation'> {
  const { right, forward } = basisOf(camera);
  return { ...anglesFrom(v3.negate(forward)), azimuth: Math.atan2(right[1], right[0]) - TURN / 4 };
}

export const lookAlike = (a: Camera, b: Camera): boolean =>
  v3.distance(basisOf(a).forward, basisOf(b).forward) < SAME_DIRECTION;

/** Returns the point that a pixel shows, at the depth of the camera's target. */
export const pointAtPixel = (camera: Camera, pixel: readonly [number, number, ...unknown[]]): Vec3 =>
  intersectPlane(rayThrough(camera, pixel), { origin: camera.target, normal: basisOf(camera).forward }) ??
  camera.target;

/** Returns the camera aimed at the centre of the uncovered canvas, because another user has other panels open. */
export function centredCamera({ camera, rig }: Viewport): Camera {
  const { position, target } = camera.value;
  const shift = v3.sub(target, rig.fitting([target]).target);
  return { ...camera.value, position: v3.add(position, shift), target: v3.add(target, shift) };
}

/** Returns a pose in which the shorter sides of the two canvases show the same length. */
export function poseLike(camera: Camera, size: Vec2): Pose {
  const span = pixelSize(camera) * Math.min(...camera.viewport);
  return { ...anglesOf(camera), target: camera.target, height: (span * size[1]) / Math.min(...size) };
}

/** Looks from the camera's direction, and fits what it showed and the given points into the uncovered canvas. */
export function revisit(
  { viewport: { rig }, model }: Workspace,
  camera: Camera,
  points: readonly Vec3[],
): void {
  const [width, height] = camera.viewport;
  const seen = cornersOf(model.peek().report.bounds).map((corner) => {
    const [x, y] = project(camera, corner);
    return pointAtPixel(camera, [clamp(x, 0, width), clamp(y, 0, height)]);
  });
  rig.cut.value = camera.cut;
  rig.glideTo(rig.fitting([...seen, ...points], anglesOf(camera)));
}
