/** Groups probes into small bundles, so that a solid is tested only against the probes whose rays could hit it. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Probes } from './probes.ts';
import { AXES } from './space.ts';

export interface Bundle {
  /** The indices of its probes. */
  readonly indices: readonly number[];
  /** The corners of a box around the rays. The box is infinite in the direction of the rays. */
  readonly min: readonly number[];
  readonly max: readonly number[];
}

const BUNDLE_SIZE = 12;

/** Probes are numbered along their scan lines, so probes that are close in the list are close in a view. */
export function bundlesOf({ all, rays }: Probes, wanted: readonly number[]): Bundle[] {
  return Array.from({ length: Math.ceil(wanted.length / BUNDLE_SIZE) }, (_, bundle) => {
    const indices = wanted.slice(bundle * BUNDLE_SIZE, (bundle + 1) * BUNDLE_SIZE);
    const own = indices.flatMap((index) => [rays[all[index]!.a]!, rays[all[index]!.b]!]);
    const corner = (extreme: typeof Math.min, endless: number) =>
      AXES.map((axis) => extreme(...own.map((ray) => (ray.axis === axis ? endless : ray.through[axis]))));
    return { indices, min: corner(Math.min, -Infinity), max: corner(Math.max, Infinity) };
  });
}

export const misses = ({ min, max }: Bundle, low: Vec3, high: Vec3): boolean =>
  max[0]! < low[0] ||
  min[0]! > high[0] ||
  max[1]! < low[1] ||
  min[1]! > high[1] ||
  max[2]! < low[2] ||
  min[2]! > high[2];
