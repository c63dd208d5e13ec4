/** Mirrors, patterns and moves. A copy is named by its place in the pattern, so adding more renames none. */
import { range } from '../../../../shared/collections.ts';
import { toRadians } from '../../../../shared/geometry/angles.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { limits } from '../../../../shared/limits.ts';
import { fail, ok } from '../../../../shared/result.ts';
import { copyOf, moved } from '../../naming/named-shape.ts';
import type { Motion } from '../../../occt/transforms.ts';
import { reshaped, type Built, type Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { axisOf, COINCIDENT, directed, planeOf } from '../placement.ts';
import { repeat } from './repeat.ts';

export function buildMirror(mirror: Given<'mirror'>, context: Context): Built {
  const plane = planeOf(context, 'plane', mirror.plane);
  return plane.ok ? repeat(mirror, context, new Map([['1', { mirror: plane.value }]])) : plane;
}

export function buildLinearPattern(pattern: Given<'linearPattern'>, context: Context): Built {
  const first = axisOf(context, 'direction', pattern.direction);
  if (!first.ok) return first;
  const second = pattern.secondDirection && axisOf(context, 'secondDirection', pattern.secondDirection);
  if (second && !second.ok) return second;
  const rows = second ? pattern.secondCount : 1;
  if (pattern.count * rows > limits.patternInstances)
    return fail(`A pattern may have ${limits.patternInstances} copies at most.`);
  const along = v3.scale(first.value.direction, pattern.distance);
  const across = v3.scale(second?.value.direction ?? v3.ZERO, pattern.secondDistance);
  if ((pattern.count > 1 && v3.length(along) < COINCIDENT) || (rows > 1 && v3.length(across) < COINCIDENT)) {
    return fail('With no spacing, the copies would lie on each other.');
  }
  const places = range(rows).flatMap((row) =>
    range(pattern.count).map((column): [string, Motion] => [
      row === 0 ? `${column}` : `${column}x${row}`,
      { shift: v3.addScaled(v3.scale(along, column), across, row) },
    ]),
  );
  return repeat(pattern, context, new Map(places.slice(1)));
}

export function buildCircularPattern(pattern: Given<'circularPattern'>, context: Context): Built {
  const picked = axisOf(context, 'axis', pattern.axis);
  if (!picked.ok) return picked;
  const axis = directed(picked.value, pattern.reversed);
  const step = toRadians(pattern.angle) / (pattern.angle === 360 ? pattern.count : pattern.count - 1);
  const places = range(pattern.count).map((index): [string, Motion] => [
    `${index}`,
    { turn: { axis, radians: index * step } },
  ]);
  return repeat(pattern, context, new Map(places.slice(1)));
}

export function buildMove(move: Given<'move'>, context: Context): Built {
  const body = context.target(move.body);
  if (!body.ok) return body;
  const axis = axisOf(context, 'axis', move.axis);
  if (!axis.ok) return axis;
  const motion: Motion = {
    turn: { axis: axis.value, radians: toRadians(move.angle) },
    shift: [move.x, move.y, move.z],
  };
  const placed = move.copy
    ? { ...copyOf(move.id, '1', body.value, motion), id: move.id }
    : reshaped(body.value, moved(move.id, body.value, motion));
  return ok({ bodies: [placed] });
}
