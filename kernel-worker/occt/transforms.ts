/** Moved and mirrored copies. */
import type { Axis, Frame, Plane } from '../../shared/geometry/frame.ts';
import { heightAbove, uprightFrame } from '../../shared/geometry/frame.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { changeBy, type Change } from './change.ts';
import { oc } from './kernel.ts';
import { own } from './scope.ts';
import { Shape } from './shape.ts';
import { toAxis, toFrame, toVector } from './values.ts';

/** The motions that are given are applied in this order. */
export interface Motion {
  readonly mirror?: Plane;
  readonly turn?: { readonly axis: Axis; readonly radians: number };
  readonly shift?: Vec3;
}

/** The copy shares nothing with the original. */
export function moveShape(shape: Shape, { mirror, turn, shift }: Motion): Change {
  const whole = own(new oc.gp_Trsf());
  const then = (set: (step: typeof whole) => void) => {
    const step = own(new oc.gp_Trsf());
    set(step);
    whole.PreMultiply(step);
  };
  if (mirror) then((step) => step.SetMirror(toFrame(uprightFrame(mirror))));
  if (turn) then((step) => step.SetRotation(toAxis(turn.axis), turn.radians));
  if (shift) then((step) => step.SetTranslation(toVector(shift)));
  const builder = own(new oc.BRepBuilderAPI_Transform(shape.handle, whole, true, false));
  const change = changeBy(builder, Shape.of(own(builder.Shape())), (handle) => [
    own(builder.ModifiedShape(handle)),
  ]);
  return { ...change, displaces: true };
}

export function movePoint(point: Vec3, { mirror, turn, shift = v3.ZERO }: Motion): Vec3 {
  const mirrored = mirror ? v3.addScaled(point, mirror.normal, -2 * heightAbove(mirror, point)) : point;
  if (!turn) return v3.add(mirrored, shift);
  const { origin, direction } = turn.axis;
  return v3.add(v3.add(origin, v3.rotate(v3.sub(mirrored, origin), direction, turn.radians)), shift);
}

export function moveFrame({ origin, normal, x }: Frame, motion: Motion): Frame {
  const moved = movePoint(origin, motion);
  const turned = (direction: Vec3) => v3.sub(movePoint(v3.add(origin, direction), motion), moved);
  return { origin: moved, normal: turned(normal), x: turned(x) };
}
