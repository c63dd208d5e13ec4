/** Where a mirror, pattern or move puts its copies. */
import { range } from '../../../../shared/collections.ts';
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { heightAbove, yAxisOf, type Axis, type Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { Command } from './command.ts';
import { directedAxisOf } from './directions.ts';
import type { Formula } from './sizes.ts';

/** A rigid motion or a reflection. */
export type Motion = (point: Vec3) => Vec3;

export type Repetition = Command<'mirror' | 'linearPattern' | 'circularPattern' | 'move'>;

/** Degrees. */
export const FULL_TURN = 360;

export const turnVector = (motion: Motion, vector: Vec3): Vec3 => v3.sub(motion(vector), motion(v3.ZERO));

export const reflects = (motion: Motion): boolean =>
  v3.dot(v3.cross(turnVector(motion, v3.X), turnVector(motion, v3.Y)), turnVector(motion, v3.Z)) < 0;

/** Returns the moved frame. Sketch coordinates keep their meaning, so a reflection reverses the normal. */
export function movedFrame(motion: Motion, frame: Frame): Frame {
  const x = v3.normalize(turnVector(motion, frame.x));
  return {
    origin: motion(frame.origin),
    x,
    normal: v3.normalize(v3.cross(x, turnVector(motion, yAxisOf(frame)))),
  };
}

export const movedAxis = (motion: Motion, { origin, direction }: Axis): Axis => ({
  origin: motion(origin),
  direction: v3.normalize(turnVector(motion, direction)),
});

export const rotation =
  ({ origin, direction }: Axis, degrees: number): Motion =>
  (point) =>
    v3.add(origin, v3.rotate(v3.sub(point, origin), direction, toRadians(degrees)));

/** Degrees from one copy to the next. */
export const stepFormulaOf = ({ angle, count }: Command<'circularPattern'>): Formula =>
  angle >= FULL_TURN || count < 2 ? '{angle} / {count}' : '{angle} / ({count} - 1)';

export const stepAngleOf = (pattern: Command<'circularPattern'>): number =>
  pattern.sizes.value(stepFormulaOf(pattern));

/** Returns the motion of a helix's profile after a number of turns. */
export function screwOf(helix: Command<'helix'>, turns: number): Motion {
  const axis = directedAxisOf(helix);
  const turn = rotation(axis, FULL_TURN * (helix.leftHanded ? -turns : turns));
  return (point) => v3.addScaled(turn(point), axis.direction, turns * helix.pitch);
}

export interface Row {
  readonly direction: Vec3;
  readonly count: number;
  /** Never negative: the direction carries the sign. */
  readonly spacing: number;
}

/** Without a second direction, the second row has one instance and runs across the first. */
export function rowsOf({
  trace,
  count,
  distance,
  secondCount,
  secondDistance,
}: Command<'linearPattern'>): [Row, Row] {
  const row = (direction: Vec3, instances: number, step: number): Row => ({
    direction: step < 0 ? v3.negate(direction) : direction,
    count: instances,
    spacing: Math.abs(step),
  });
  const first = trace.axes.direction!.direction;
  const second = trace.axes.secondDirection?.direction;
  const across = v3.normalize(v3.cross(Math.abs(first[2]) < 0.9 ? v3.Z : v3.Y, first));
  return [
    row(first, count, distance),
    second ? row(second, secondCount, secondDistance) : row(across, 1, distance),
  ];
}

/** Returns one motion for each copy, without the original. */
export function motionsOf(repetition: Repetition): Motion[] {
  const { planes, axes } = repetition.trace;
  switch (repetition.type) {
    case 'mirror': {
      const plane = planes.plane!;
      return [(point) => v3.addScaled(point, plane.normal, -2 * heightAbove(plane, point))];
    }
    case 'linearPattern': {
      const [across, down] = rowsOf(repetition).map(({ direction, count, spacing }) =>
        range(count).map((index) => v3.scale(direction, index * spacing)),
      );
      const shifts = down!.flatMap((row) => across!.map((column) => v3.add(row, column)));
      return shifts.slice(1).map((shift) => (point) => v3.add(point, shift));
    }
    case 'circularPattern':
      return range(repetition.count)
        .slice(1)
        .map((index) => rotation(directedAxisOf(repetition), index * stepAngleOf(repetition)));
    case 'move': {
      const turn = axes.axis ? rotation(axes.axis, repetition.angle) : (point: Vec3) => point;
      return [(point) => v3.add(turn(point), [repetition.x, repetition.y, repetition.z])];
    }
  }
}
