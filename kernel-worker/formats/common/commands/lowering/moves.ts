/** Rewrites a move as separate rotations and translations of the body, as targets need them. */
import { toDegrees } from '../../../../../shared/geometry/angles.ts';
import { originAxes } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../../shared/history/feature.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import type { Command } from '../command.ts';
import { coordinateOf } from '../directions.ts';
import { motionsOf, turnVector } from '../motions.ts';
import { bodyFor, movedBody } from './bodies.ts';
import { carriedAxis, fixedAxis } from './datums.ts';
import type { Rewrite } from './rewrite.ts';

type Move = Command<'move'>;
type MoveFields = FeatureInput<'move'>;

/** Splits a rotation into three: about X, then Y, then Z, all through a point on its axis. */
function rotationsAboutAxes(move: Move, rewrite: Rewrite): MoveFields[] {
  const [motion] = motionsOf(move);
  const [x, y, z] = [v3.X, v3.Y, v3.Z].map((direction) => turnVector(motion!, direction));
  const level = Math.hypot(x![0], x![1]);
  const radians =
    level > COINCIDENT
      ? [Math.atan2(y![2], z![2]), Math.atan2(-x![2], level), Math.atan2(x![1], x![0])]
      : [Math.atan2(-z![1], y![1]), Math.atan2(-x![2], level), 0];
  const { origin } = move.trace.axes.axis!;
  rewrite.remark('approximated', 'Its rotation becomes rotations about X, Y and Z.');
  return Object.values(originAxes).flatMap(({ direction }, index) =>
    Math.abs(radians[index]!) > COINCIDENT
      ? { axis: fixedAxis({ origin, direction }, rewrite), angle: toDegrees(radians[index]!) }
      : [],
  );
}

function rotationsOf(move: Move, rewrite: Rewrite): MoveFields[] {
  const { axis, angle, trace, sizes } = move;
  if (angle === 0) return [];
  if (coordinateOf(trace.axes.axis!.direction) === undefined && !rewrite.has('slantedTurns'))
    return rotationsAboutAxes(move, rewrite);
  return [{ axis: carriedAxis(axis, trace, 'axis', 'matters', rewrite), angle: sizes.quantity('{angle}') }];
}

/** A translation has one distance, so each coordinate that has a formula needs its own translation. */
function translationsOf(move: Move): MoveFields[] {
  const { x, y, z, sizes } = move;
  const coordinates = (['x', 'y', 'z'] as const).filter((key) => move[key] !== 0);
  if (coordinates.length > 0 && !sizes.vary('{x} + {y} + {z}')) return [{ x, y, z }];
  return coordinates.map((key) => ({ [key]: sizes.quantity(`{${key}}`) }));
}

export function lowerMove(move: Move, rewrite: Rewrite): void {
  const { id, copy } = move;
  const body = bodyFor(movedBody(move, rewrite), rewrite);
  const [first, ...others] = [...rotationsOf(move, rewrite), ...translationsOf(move)];
  if (!first && !copy) return rewrite.remark('approximated', 'It moves nothing, so it has no command.');
  rewrite.emit('move', { ...first, body, copy });
  for (const [index, fields] of others.entries())
    rewrite.emitExtra('move', `(${index + 2})`, { ...fields, body: copy ? id : body });
  if (others.length > 0) rewrite.remark('editable', 'It becomes one move for each rotation and translation.');
  if (copy) rewrite.bodies.set(id, id);
}
