/** The extruded and revolved solids from which a part is made, and the steps that combine them. */
import type { Box } from '../../../shared/geometry/box.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { boxOf, rectangleOf, type Trace } from '../drawing/traces.ts';
import { isAxisAligned, pointAtHeight, type AxisIndex } from './space.ts';

/** A profile in the plane normal to the axis, extruded between two heights. */
export interface Prism {
  readonly kind: 'prism';
  readonly axis: AxisIndex;
  readonly profile: readonly Trace[];
  readonly from: number;
  readonly to: number;
}

/** A profile that is revolved about the axis through `center`. Its coordinates are the radius and the height. */
export interface Revolution {
  readonly kind: 'turn';
  readonly axis: AxisIndex;
  readonly center: Vec2;
  readonly profile: readonly Trace[];
}

export type Solid = Prism | Revolution;

export interface SolidStep<S extends Solid = Solid> {
  readonly operation: 'add' | 'cut' | 'intersect';
  readonly solid: S;
}

export function boundsOfSolid(solid: Solid): Bounds {
  const { axis } = solid;
  const [min, max] = boxOf(solid.profile);
  if (solid.kind === 'prism')
    return [pointAtHeight(axis, min, solid.from), pointAtHeight(axis, max, solid.to)];
  const [[x, y], radius] = [solid.center, max[0]];
  return [
    pointAtHeight(axis, [x - radius, y - radius], min[1]),
    pointAtHeight(axis, [x + radius, y + radius], max[1]),
  ];
}

export const areCoaxial = (a: Solid, b: Solid): boolean =>
  a.kind === 'turn' &&
  b.kind === 'turn' &&
  a.axis === b.axis &&
  a.center.every((at, i) => at === b.center[i]);

/** Converts a round prism to a revolution, so that it can join others on its axis. Other prisms are not changed. */
export function asRevolution(prism: Prism): Solid {
  const [circle] = prism.profile;
  if (prism.profile.length > 1 || circle?.kind !== 'circle') return prism;
  const section: Box = [
    [0, prism.from],
    [circle.radius, prism.to],
  ];
  return { kind: 'turn', axis: prism.axis, center: circle.center, profile: rectangleOf(section) };
}

/** The inverse of `asRevolution`. */
export function asPrism(solid: Solid): Solid {
  const { axis, profile } = solid;
  const [[inner, from], [radius, to]] = boxOf(profile);
  const isBlock =
    profile.length === 4 && profile.every((side) => isAxisAligned(side, 0) || isAxisAligned(side, 1));
  if (solid.kind === 'prism' || !isBlock || inner > 1e-6) return solid;
  return { kind: 'prism', axis, profile: [{ kind: 'circle', center: solid.center, radius }], from, to };
}
