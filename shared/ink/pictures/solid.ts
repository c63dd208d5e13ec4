/** A guess at the pictured solid: prisms along the axes, added and cut in order. It is tested without the kernel. */
import { boxAround } from '../../geometry/box.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { ZERO, type Vec3 } from '../../geometry/vec3.ts';
import { planeAxes, type AxisIndex } from './view.ts';

export interface Profile {
  /** The axis that the profile is normal to. */
  readonly axis: AxisIndex;
  /** A circle has one corner, which is its centre. */
  readonly corners: readonly Vec2[];
  /** The signed angle of the arc from each corner to the next. It is zero for a line. */
  readonly sweeps: readonly number[];
  readonly radius?: number;
}

export interface Prism extends Profile {
  readonly low: number;
  readonly high: number;
  readonly cut: boolean;
}

export type Solid = readonly Prism[];

export const isRectangle = ({ corners, sweeps }: Profile): boolean =>
  corners.length === 4 &&
  corners.every(([u, v], i) => !sweeps[i] && (u === corners.at(i - 1)![0] || v === corners.at(i - 1)![1]));

const ARC_STEP = Math.PI / 12;

export const arcCenter = (start: Vec2, end: Vec2, sweep: number): Vec2 =>
  v2.addScaled(v2.midpoint(start, end), v2.perpendicular(v2.sub(end, start)), 0.5 / Math.tan(sweep / 2));

/** Returns the profile as a polygon. `corner` is false for the points inside an arc. */
export function polygonOf({ corners, sweeps, radius }: Profile): { at: Vec2; corner: boolean }[] {
  const around = (center: Vec2, spoke: Vec2, sweep: number) => {
    const count = Math.ceil(Math.abs(sweep) / ARC_STEP);
    return Array.from({ length: count }, (_, i) => ({
      at: v2.add(center, v2.rotate(spoke, (sweep * i) / count)),
      corner: i === 0 && !radius,
    }));
  };
  if (radius) return around(corners[0]!, [radius, 0], 2 * Math.PI);
  return corners.flatMap((at, i) => {
    if (!sweeps[i]) return [{ at, corner: true }];
    const center = arcCenter(at, corners[(i + 1) % corners.length]!, sweeps[i]);
    return around(center, v2.sub(at, center), sweeps[i]);
  });
}

/** Returns the prism with each coordinate replaced. */
export function withLevels(prism: Prism, change: (level: number, axis: AxisIndex) => number): Prism {
  const [u, v] = planeAxes(prism.axis);
  return {
    ...prism,
    corners: prism.corners.map(([a, b]) => [change(a, u), change(b, v)]),
    low: change(prism.low, prism.axis),
    high: change(prism.high, prism.axis),
  };
}

/** Returns the distinct coordinates along an axis, in rising order. Flush faces share one. */
export function levelsOf(solid: Solid, axis: AxisIndex): number[] {
  const levels = solid.flatMap((prism) => {
    if (prism.axis === axis) return [prism.low, prism.high];
    return prism.corners.map((corner) => corner[planeAxes(prism.axis)[0] === axis ? 0 : 1]);
  });
  return [...new Set(levels)].sort((a, b) => a - b);
}

/** A prism that is prepared for many point and ray tests. These run millions of times, so they allocate nothing. */
export class Volume {
  readonly min: Vec2;
  readonly max: Vec2;
  readonly cut: boolean;
  private readonly axis: AxisIndex;
  private readonly low: number;
  private readonly high: number;
  private readonly u: AxisIndex;
  private readonly v: AxisIndex;
  private readonly us: Float64Array;
  private readonly vs: Float64Array;

  constructor(readonly prism: Prism) {
    const polygon = polygonOf(prism).map(({ at }) => at);
    [this.min, this.max] = boxAround(polygon);
    [this.axis, this.low, this.high, this.cut] = [prism.axis, prism.low, prism.high, prism.cut];
    [this.u, this.v] = planeAxes(prism.axis);
    this.us = new Float64Array(polygon.map((at) => at[0]));
    this.vs = new Float64Array(polygon.map((at) => at[1]));
  }

  contains(x: number, y: number, z: number): boolean {
    const { us, vs, min, max, axis } = this;
    const level = axis === 0 ? x : axis === 1 ? y : z;
    const u = axis === 0 ? y : axis === 1 ? z : x;
    const v = axis === 0 ? z : axis === 1 ? x : y;
    if (level < this.low || level > this.high || u < min[0] || u > max[0] || v < min[1] || v > max[1])
      return false;
    let inside = false;
    for (let i = 0, j = us.length - 1; i < us.length; j = i++) {
      if (vs[i]! > v === vs[j]! > v) continue;
      if (u < us[i]! + ((v - vs[i]!) * (us[j]! - us[i]!)) / (vs[j]! - vs[i]!)) inside = !inside;
    }
    return inside;
  }

  /** Adds the distances at which a ray may cross the surface. No component of `direction` may be negative. */
  addCrossings(from: Vec3, direction: Vec3, found: number[]): void {
    const { us, vs, min, max, axis } = this;
    const u = from[this.u];
    const v = from[this.v];
    const du = direction[this.u];
    const dv = direction[this.v];
    const low = (this.low - from[axis]) / direction[axis];
    const high = (this.high - from[axis]) / direction[axis];
    const leaves = Math.min(high, (max[0] - u) / du, (max[1] - v) / dv);
    if (leaves < Math.max(0, low, (min[0] - u) / du, (min[1] - v) / dv)) return;
    if (low > 0) found.push(low);
    found.push(high);
    for (let i = 0, j = us.length - 1; i < us.length; j = i++) {
      const a = (us[i]! - u) * dv - (vs[i]! - v) * du;
      const b = (us[j]! - u) * dv - (vs[j]! - v) * du;
      if (a > 0 === b > 0) continue;
      const distance = (us[i]! + ((us[j]! - us[i]!) * a) / (a - b) - u) / du;
      if (distance > 0 && distance > low && distance < high) found.push(distance);
    }
  }
}

/** Tells whether the solid contains the point, after the point is moved by `times` the offset. */
export function isMaterial(volumes: readonly Volume[], point: Vec3, offset = ZERO, times = 1): boolean {
  const x = point[0] + times * offset[0];
  const y = point[1] + times * offset[1];
  const z = point[2] + times * offset[2];
  for (let i = volumes.length - 1; i >= 0; i--) if (volumes[i]!.contains(x, y, z)) return !volumes[i]!.cut;
  return false;
}

/** A ray that only grazes the material for less than this distance is not blocked. */
const GRAZE = 1.5;

export function isHidden(volumes: readonly Volume[], point: Vec3, toViewer: Vec3): boolean {
  const crossings = [0];
  for (const volume of volumes) volume.addCrossings(point, toViewer, crossings);
  for (let near = 0; ;) {
    let far = Infinity;
    for (const distance of crossings) if (distance > near && distance < far) far = distance;
    if (far === Infinity) return false;
    if (far - near > GRAZE && isMaterial(volumes, point, toViewer, (near + far) / 2)) return true;
    near = far;
  }
}
