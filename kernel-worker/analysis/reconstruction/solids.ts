/** The two kinds of solid that a part is put together from, and the steps that do so. */
import type { Box } from '../../../shared/geometry/box.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { boxOf, rectangleOf, type Trace } from '../drawing/traces.ts';
import { isLevel, lift, type AxisIndex } from './space.ts';

/** The closed loops of a profile in the plane across the axis, swept between two heights. */
export interface Prism {
  readonly kind: 'prism';
  readonly axis: AxisIndex;
  readonly profile: readonly Trace[];
  readonly from: number;
  readonly to: number;
}

/** A profile, in distance from the axis and height along it, turned about the axis through `center`. */
export interface Turn {
  readonly kind: 'turn';
  readonly axis: AxisIndex;
  readonly center: Vec2;
  readonly profile: readonly Trace[];
}

export type Solid = Prism | Turn;

export interface Step<S extends Solid = Solid> {
  readonly operation: 'add' | 'cut' | 'intersect';
  readonly solid: S;
}

export function boundsOfSolid(solid: Solid): Bounds {
  const { axis } = solid;
  const [min, max] = boxOf(solid.profile);
  if (solid.kind === 'prism') return [lift(axis, min, solid.from), lift(axis, max, solid.to)];
  const [[x, y], radius] = [solid.center, max[0]];
  return [lift(axis, [x - radius, y - radius], min[1]), lift(axis, [x + radius, y + radius], max[1])];
}

export const areCoaxial = (a: Solid, b: Solid): boolean =>
  a.kind === 'turn' &&
  b.kind === 'turn' &&
  a.axis === b.axis &&
  a.center.every((at, i) => at === b.center[i]);

/** A round prism as a turn, so that it can join others on its axis. Any other prism stays as it is. */
export function asTurn(prism: Prism): Solid {
  const [circle] = prism.profile;
  if (prism.profile.length > 1 || circle?.kind !== 'circle') return prism;
  const section: Box = [
    [0, prism.from],
    [circle.radius, prism.to],
  ];
  return { kind: 'turn', axis: prism.axis, center: circle.center, profile: rectangleOf(section) };
}

/** The inverse of `asTurn`. */
export function asPrism(solid: Solid): Solid {
  const { axis, profile } = solid;
  const [[inner, from], [radius, to]] = boxOf(profile);
  const isBlock = profile.length === 4 && profile.every((side) => isLevel(side, 0) || isLevel(side, 1));
  if (solid.kind === 'prism' || !isBlock || inner > 1e-6) return solid;
  return { kind: 'prism', axis, profile: [{ kind: 'circle', center: solid.center, radius }], from, to };
}
