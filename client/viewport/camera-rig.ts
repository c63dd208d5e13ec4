/** The camera: orthographic, with Z up, turning about a target. */
import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import { greatest, least } from '../../shared/collections.ts';
import { toRadians, TURN } from '../../shared/geometry/angles.ts';
import { basisOf, pixelSize, type Camera } from '../../shared/geometry/camera.ts';
import type { Plane } from '../../shared/geometry/frame.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { clamp } from '../../shared/numbers.ts';
import { limits } from '../../shared/limits.ts';
import { middleOf, NO_MARGINS, showsAll, type Margins } from './margins.ts';

export interface Pose {
  readonly target: Vec3;
  /** The direction of the camera from the target, in radians from +X towards +Y. */
  readonly azimuth: number;
  /** Radians above the ground. */
  readonly elevation: number;
  /** The millimetres that the canvas spans from top to bottom. */
  readonly height: number;
}

export const HOME: Pose = { target: v3.ZERO, azimuth: toRadians(-62), elevation: toRadians(35), height: 200 };

const LEAST_HEIGHT = 0.01;
const MOST_HEIGHT = 10 * limits.size;
const RADIANS_PER_PIXEL = 0.008;
const GLIDE_MS = 280;
/** The fractions of the height, and of the width between the panels, that a fitted part fills. */
const FIT_SHARES = { tall: 0.6, across: 0.85 };

const clampHeight = (height: number) => clamp(height, LEAST_HEIGHT, MOST_HEIGHT);

function cameraOf({ target, azimuth, elevation, height }: Pose, viewport: Vec2): Camera {
  const level: Vec3 = [Math.cos(azimuth), Math.sin(azimuth), 0];
  const toEye = v3.addScaled(v3.scale(level, Math.cos(elevation)), v3.Z, Math.sin(elevation));
  const up = v3.addScaled(v3.scale(level, -Math.sin(elevation)), v3.Z, Math.cos(elevation));
  return {
    position: v3.addScaled(target, toEye, height),
    target,
    up,
    viewport,
    projection: { kind: 'orthographic', height },
  };
}

/** Returns the angles of a camera in this direction. In a view from straight above or below, X points to the right. */
export function anglesFrom(direction: Vec3): Pick<Pose, 'azimuth' | 'elevation'> {
  const [x, y, z] = v3.normalize(direction);
  return {
    azimuth: Math.hypot(x, y) < 1e-6 ? -TURN / 4 : Math.atan2(y, x),
    elevation: Math.asin(clamp(z, -1, 1)),
  };
}

function targetAfterPan(camera: Camera, [dx, dy]: Vec2): Vec3 {
  const { right, up } = basisOf(camera);
  return v3.addScaled(camera.target, v3.addScaled(v3.scale(right, -dx), up, dy), pixelSize(camera));
}

export class CameraRig {
  readonly pose = signal(HOME);
  /** The plane of the section view. */
  readonly cut = signal<Plane | undefined>(undefined);
  readonly camera: ReadonlySignal<Camera>;
  readonly gliding = signal(false);
  private glideFrame = 0;
  private destination = HOME;
  private margins = NO_MARGINS;

  constructor(private readonly size: ReadonlySignal<Vec2>) {
    this.camera = computed(() => ({
      ...cameraOf(this.pose.value, size.value),
      ...(this.cut.value && { cut: this.cut.value }),
    }));
  }

  jumpTo(change: Partial<Pose>): void {
    cancelAnimationFrame(this.glideFrame);
    this.gliding.value = false;
    this.pose.value = { ...this.pose.peek(), ...change };
  }

  glideTo(change: Partial<Pose>): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return this.jumpTo(change);
    cancelAnimationFrame(this.glideFrame);
    const from = this.pose.peek();
    const to = { ...from, ...change };
    this.destination = to;
    const turn = to.azimuth - from.azimuth - TURN * Math.round((to.azimuth - from.azimuth) / TURN);
    const start = performance.now();
    const step = () => {
      const elapsed = (performance.now() - start) / GLIDE_MS;
      if (elapsed >= 1) return this.jumpTo(to);
      const t = 1 - (1 - elapsed) ** 3;
      this.pose.value = {
        target: v3.lerp(from.target, to.target, t),
        azimuth: from.azimuth + turn * t,
        elevation: from.elevation + (to.elevation - from.elevation) * t,
        height: from.height * (to.height / from.height) ** t,
      };
      this.glideFrame = requestAnimationFrame(step);
    };
    this.gliding.value = true;
    step();
  }

  /** Turns by a drag in pixels. The pivot stays where it is on the canvas. */
  orbit([dx, dy]: Vec2, pivot: Vec3 = this.pose.peek().target): void {
    const pose = this.pose.peek();
    const turn = -dx * RADIANS_PER_PIXEL;
    const elevation = clamp(pose.elevation + dy * RADIANS_PER_PIXEL, -TURN / 4, TURN / 4);
    const tilted = v3.rotate(
      v3.sub(pose.target, pivot),
      basisOf(this.camera.peek()).right,
      pose.elevation - elevation,
    );
    this.jumpTo({
      azimuth: pose.azimuth + turn,
      elevation,
      target: v3.add(pivot, v3.rotate(tilted, v3.Z, turn)),
    });
  }

  /** Moves the scene by a drag in pixels. */
  pan(drag: Vec2): void {
    this.jumpTo({ target: targetAfterPan(this.camera.peek(), drag) });
  }

  /** Applies new margins. The centre of the view stays centred, and a part that was fully visible stays so. */
  keepClearOf(margins: Margins, corners: () => readonly Vec3[]): void {
    const [before, size] = [this.margins, this.size.peek()];
    const shift = v2.sub(middleOf(margins), middleOf(before));
    this.margins = margins;
    if (v2.length(shift) === 0) return;
    // A second change starts from the target of the first, even if that animation has not ended.
    const pose = this.gliding.peek() ? this.destination : this.pose.peek();
    const from = cameraOf(pose, size);
    const panned = { ...pose, target: targetAfterPan(from, shift) };
    const points = corners();
    const isCutOff = showsAll(from, before, points) && !showsAll(cameraOf(panned, size), margins, points);
    this.glideTo(isCutOff ? this.fitting(points, panned) : panned);
  }

  /** Whether all these points are on the canvas, and clear of the panels. */
  shows(points: readonly Vec3[]): boolean {
    return showsAll(this.camera.peek(), this.margins, points);
  }

  /** A factor above 1 zooms in. The point under the pixel stays there. */
  zoom(factor: number, [x, y]: Vec2): void {
    const [width, height] = this.size.peek();
    const before = this.pose.peek().height;
    const after = clampHeight(before / factor);
    const drift = 1 - before / after;
    this.jumpTo({ height: after });
    this.pan([(x - width / 2) * drift, (y - height / 2) * drift]);
  }

  /** The pose that shows all these points, from the present direction unless given another. */
  fitting(points: readonly Vec3[], angles: Partial<Pose> = {}): Pose {
    const pose = { ...this.pose.peek(), ...angles };
    if (points.length === 0) return { ...pose, target: HOME.target, height: HOME.height };
    const [width, height] = this.size.peek();
    const { right, up, forward } = basisOf(cameraOf(pose, [width, height]));
    let target = v3.ZERO;
    const [across = 0, tall = 0] = [right, up, forward].map((axis) => {
      const along = points.map((point) => v3.dot(point, axis));
      const [low, high] = [least(along), greatest(along)];
      target = v3.addScaled(target, axis, (low + high) / 2);
      return high - low;
    });
    const freeWidth = Math.max(width / 3, width - this.margins.left - this.margins.right);
    const freeHeight = height - this.margins.bottom;
    const perPixel = Math.max(tall / freeHeight / FIT_SHARES.tall, across / freeWidth / FIT_SHARES.across);
    const centred = { ...pose, target, height: clampHeight(perPixel * height || pose.height) };
    return { ...centred, target: targetAfterPan(cameraOf(centred, [width, height]), middleOf(this.margins)) };
  }
}
