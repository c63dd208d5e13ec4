/** The handles of a feature, and the value that a drag gives each. */
import { leastBy, range } from '../../../shared/collections.ts';
import { project, type Camera } from '../../../shared/geometry/camera.ts';
import { Scope } from '../../../shared/geometry/expression.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { evaluateFeature } from '../../../shared/history/evaluate.ts';
import { fieldsOf, fieldValue, isInUse, type Feature } from '../../../shared/history/feature.ts';
import { coordinatesFor, isAnchored } from '../../../shared/history/features/position.ts';
import type { QuantityField } from '../../../shared/history/fields.ts';
import { roundCoordinate, roundSize, type Precision } from '../../../shared/ink/round-size.ts';
import { roundToStep } from '../../../shared/numbers.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { angleTracksOf } from './angle-tracks.ts';
import { lengthTracksOf } from './length-tracks.ts';
import type { Track } from './track.ts';

export interface Handle {
  readonly key: string;
  readonly field: QuantityField;
  readonly value: number;
  readonly at: Track;
}

const FULL_TURN = 360;
const RIGHT_ANGLE = 90;
/** Degrees. An angle that must stay acute, as a draft does, uses the finer step. */
const ANGLE_STEPS = { coarse: 5, fine: 1 };
/** The most steps for one move of the pointer, so that an angle cannot jump from 360° to 0°. */
const MOST_STEPS = 11;

/** A size that is an expression gets no handle, since a drag would overwrite it. */
export function handlesOf(feature: Feature, workspace: Workspace): Handle[] {
  const evaluated = evaluateFeature(feature, new Scope(workspace.document.history.value.variables));
  if (!evaluated.ok) return [];
  const placement = workspace.model.value.placements?.[feature.id];
  if (isAnchored(feature) && !placement) return [];
  const coordinates =
    placement && isAnchored(feature) && coordinatesFor(feature.type, placement.normal, placement.origin);
  const placed = { ...evaluated.value, ...coordinates };
  const tracks = { ...lengthTracksOf(placed, workspace), ...angleTracksOf(placed, workspace) };
  return Object.entries(tracks).flatMap(([key, at]) => {
    const [field, value] = [fieldsOf(feature.type).get(key), fieldValue(feature, key)];
    return at && field?.control === 'quantity' && isInUse(feature, field) && typeof value === 'number'
      ? [{ key, field, value, at }]
      : [];
  });
}

/** The pixels that the handle moves for one more millimetre, degree or copy. */
export const pixelsPerUnit = ({ at, value }: Handle, camera: Camera): Vec2 =>
  v2.sub(project(camera, at(value + 1)), project(camera, at(value)));

export function draggedLength(handle: Handle, camera: Camera, drag: Vec2, precision: Precision): number {
  const perUnit = pixelsPerUnit(handle, camera);
  const moved = v2.dot(drag, perUnit) / v2.dot(perUnit, perUnit);
  const least = { any: -Infinity, nonNegative: 0, positive: roundSize(0, precision), count: 1 };
  return Math.max(least[handle.field.range], roundCoordinate(handle.value + moved, 0, precision));
}

function stepOf({ measure, max = FULL_TURN }: QuantityField): number {
  if (measure !== 'angle') return 1;
  return max < RIGHT_ANGLE ? ANGLE_STEPS.fine : ANGLE_STEPS.coarse;
}

/** Drags an angle or a count. Of the whole steps around the latest value, it returns the one nearest to the pointer. */
export function draggedSteps(
  { at, value, field }: Handle,
  camera: Camera,
  drag: Vec2,
  latest: number,
): number {
  const pointer = v2.add(project(camera, at(value)), drag);
  const step = stepOf(field);
  const most = field.max ?? FULL_TURN;
  const least = { any: -most, nonNegative: 0, positive: step, count: 1 }[field.range];
  const nearby = range(2 * MOST_STEPS + 1)
    .map((index) => roundToStep(latest, step) + (index - MOST_STEPS) * step)
    .filter((candidate) => candidate >= least && candidate <= most);
  return leastBy(nearby, (candidate) => v2.distance(pointer, project(camera, at(candidate)))) ?? latest;
}
