/** Casts rays through an extruded or revolved solid. Every ray is parallel to an axis, so each cast is a 2D problem. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Trace } from '../drawing/traces.ts';
import { crossingsOf } from './crossings.ts';
import { boundsOfSolid, type Prism, type Solid, type Revolution } from './solids.ts';
import { ACROSS, sideOf, thirdAxis, type AxisIndex, type Side } from './space.ts';
import { NOTHING, surfacesBefore, type Spans } from './spans.ts';
import type { Surfaces } from './surfaces.ts';

export interface Ray {
  readonly axis: AxisIndex;
  readonly through: Vec3;
}

export type Cast = (ray: Ray) => Spans;

/** Returns the parts of a horizontal or vertical line that are inside a profile. */
type Slice = (side: Side, level: number) => Spans;

function slicer(profile: readonly Trace[], numbers: readonly number[]): Slice {
  const known = [new Map<number, Spans>(), new Map<number, Spans>()] as const;
  return (side, level) => {
    let spans = known[side].get(level);
    if (!spans) {
      const crossings = crossingsOf(profile, side, level);
      spans =
        crossings.length % 2 === 0 ? crossings.flatMap(({ at, trace }) => [at, numbers[trace]!]) : NOTHING;
      known[side].set(level, spans);
    }
    return spans;
  };
}

function prismCast({ axis, from, to }: Prism, slice: Slice, surfaces: Surfaces): Cast {
  const lengthwise = [from, surfaces.plane(axis, from), to, surfaces.plane(axis, to)];
  const [u, v] = ACROSS[axis];
  return ({ axis: along, through }) => {
    if (along === axis)
      return surfacesBefore(slice(1, through[v]), through[u]) % 2 === 1 ? lengthwise : NOTHING;
    const across = thirdAxis(axis, along);
    return slice(sideOf(axis, across), through[across]);
  };
}

function turnCast({ axis, center }: Revolution, slice: Slice): Cast {
  const [u, v] = ACROSS[axis];
  return ({ axis: along, through }) => {
    if (along === axis)
      return slice(0, Math.sqrt((through[u] - center[0]) ** 2 + (through[v] - center[1]) ** 2));
    const across = thirdAxis(axis, along);
    const offset = Math.abs(through[across] - center[sideOf(axis, across)]);
    const middle = center[sideOf(axis, along)];
    const rings = slice(1, through[axis]);
    // The ray crosses each circle whose radius is larger than its offset twice, once on each side of the axis.
    const count = rings.length / 2 - surfacesBefore(rings, offset + 1e-9);
    if (count === 0) return NOTHING;
    const spans: number[] = [];
    for (let k = -count; k < count; k++) {
      const index = rings.length - 2 * (k < 0 ? count + k + 1 : count - k);
      const half = Math.sqrt(rings[index]! ** 2 - offset ** 2);
      spans.push(k < 0 ? middle - half : middle + half, rings[index + 1]!);
    }
    return spans;
  };
}

/** Makes the cast function of each solid. It caches the slices of each profile, because many prisms share one. */
export class Casters {
  private readonly casts = new Map<Solid, Cast>();
  private readonly bounds = new Map<Solid, readonly [Vec3, Vec3]>();
  private readonly slices = new Map<readonly Trace[], Slice>();

  constructor(private readonly surfaces: Surfaces) {}

  of(solid: Solid): Cast {
    if (!this.casts.has(solid)) this.casts.set(solid, this.create(solid));
    return this.casts.get(solid)!;
  }

  boundsOf(solid: Solid): readonly [Vec3, Vec3] {
    if (!this.bounds.has(solid)) this.bounds.set(solid, boundsOfSolid(solid));
    return this.bounds.get(solid)!;
  }

  private create(solid: Solid): Cast {
    const slice = this.slices.get(solid.profile) ?? slicer(solid.profile, this.surfaces.sweptBy(solid));
    this.slices.set(solid.profile, slice);
    const cast = solid.kind === 'prism' ? prismCast(solid, slice, this.surfaces) : turnCast(solid, slice);
    const [min, max] = this.boundsOf(solid);
    return (ray) => {
      const { through } = ray;
      const u = ACROSS[ray.axis][0];
      const v = ACROSS[ray.axis][1];
      const misses = through[u] < min[u] || through[u] > max[u] || through[v] < min[v] || through[v] > max[v];
      return misses ? NOTHING : cast(ray);
    };
  }
}
