/** The paths along which handles move. */
import { toRadians } from '../../../shared/geometry/angles.ts';
import { boundsAround, centreOf } from '../../../shared/geometry/bounds.ts';
import type { Axis } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import { coordinatesOf, shapesOf } from '../../scene/shapes.ts';
import type { Workspace } from '../../workspace/workspace.ts';

/** Where a handle is for each value of its field. */
export type Track = (value: number) => Vec3;
/** By the key of the field. A track is undefined while the geometry that it needs is missing from the model. */
export type Tracks = Readonly<Record<string, Track | undefined>>;

/** `step` is how far the handle moves for each unit of the value. */
export const straight = (origin: Vec3 | undefined, step: Vec3 | undefined): Track | undefined =>
  origin && step && ((value) => v3.addScaled(origin, step, value));

/** `turn` is the degrees that the handle turns for each unit of the value. */
export function circular(axis: Axis | undefined, start: Vec3 | undefined, turn = 1): Track | undefined {
  if (!axis || !start) return undefined;
  const arm = v3.sub(start, axis.origin);
  return (value) => v3.add(axis.origin, v3.rotate(arm, axis.direction, toRadians(turn * value)));
}

/** The middle of the features that a pattern repeats. Undefined when it repeats the whole body. */
export function centreOfOriginals(
  pattern: { readonly features: Readonly<Record<string, FeatureId>> },
  { feed, sketches }: Workspace,
): Vec3 | undefined {
  const shapes = Object.values(pattern.features).map((id) =>
    shapesOf({ kind: 'feature', id }, feed.undrafted.value, sketches),
  );
  const bounds = boundsAround(shapes.flatMap(coordinatesOf));
  return bounds && centreOf(bounds);
}
