/** Converts between canvas pixels and model space. The page and the server share it, so both read a stroke alike. */
import { toRadians } from './angles.ts';
import type { Axis, Plane } from './frame.ts';
import type { Vec2 } from './vec2.ts';
import * as v3 from './vec3.ts';
import type { Vec3 } from './vec3.ts';

export interface Camera {
  readonly position: Vec3;
  readonly target: Vec3;
  readonly up: Vec3;
  /** The size of the canvas, in pixels. */
  readonly viewport: Vec2;
  /** The height of the view: in millimetres if it is orthographic, and in degrees if it is perspective. */
  readonly projection:
    | { readonly kind: 'orthographic'; readonly height: number }
    | { readonly kind: 'perspective'; readonly fov: number };
  /** The plane of a section view. Everything on the side of its normal is hidden. */
  readonly cut?: Plane;
}

interface Basis {
  readonly right: Vec3;
  readonly up: Vec3;
  readonly forward: Vec3;
}

const bases = new WeakMap<Camera, Basis>();

export function basisOf(camera: Camera): Basis {
  let basis = bases.get(camera);
  if (!basis) {
    const forward = v3.normalize(v3.sub(camera.target, camera.position));
    const right = v3.normalize(v3.cross(forward, camera.up));
    basis = { right, up: v3.cross(right, forward), forward };
    bases.set(camera, basis);
  }
  return basis;
}

/** Returns the distance of a point in front of the camera. */
const depthOf = (camera: Camera, point: Vec3): number =>
  v3.dot(v3.sub(point, camera.position), basisOf(camera).forward);

/** Returns the millimetres that one pixel covers at a point. */
export function pixelSize(camera: Camera, at: Vec3 = camera.target): number {
  const { projection, viewport } = camera;
  const height =
    projection.kind === 'orthographic'
      ? projection.height
      : 2 * depthOf(camera, at) * Math.tan(toRadians(projection.fov) / 2);
  return height / viewport[1];
}

/** Returns the point in canvas pixels, with y down. */
export function project(camera: Camera, point: Vec3): Vec2 {
  const { right, up } = basisOf(camera);
  const offset = v3.sub(point, camera.position);
  const size = pixelSize(camera, point);
  return [
    camera.viewport[0] / 2 + v3.dot(offset, right) / size,
    camera.viewport[1] / 2 - v3.dot(offset, up) / size,
  ];
}

/** Returns the view ray through a pixel. */
export function rayThrough(camera: Camera, [x, y]: readonly [number, number, ...unknown[]]): Axis {
  const { right, up, forward } = basisOf(camera);
  const size = pixelSize(camera);
  const offset = v3.add(
    v3.scale(right, (x - camera.viewport[0] / 2) * size),
    v3.scale(up, (camera.viewport[1] / 2 - y) * size),
  );
  return camera.projection.kind === 'orthographic'
    ? { origin: v3.add(camera.position, offset), direction: forward }
    : {
        origin: camera.position,
        direction: v3.normalize(v3.sub(v3.add(camera.target, offset), camera.position)),
      };
}

/**
 * Returns the distance along a ray at which the view begins. An orthographic view also shows what is behind the camera.
 */
export const nearLimit = (camera: Camera): number =>
  camera.projection.kind === 'orthographic' ? -Infinity : 0;
