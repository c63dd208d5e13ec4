/** Which line of a sketch a profile is most likely meant to turn about. */
import { sortedBy } from '../collections.ts';
import { directionOf } from '../geometry/curve-points.ts';
import type { Line } from '../geometry/curves.ts';
import { sampleCurve } from '../geometry/sampling.ts';
import { LENGTH_TOLERANCE } from '../geometry/tolerances.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import { X_AXIS, Y_AXIS } from '../history/features/sketch.ts';
import type { Curves } from '../history/sketch-operands.ts';

interface Candidate {
  readonly id: string;
  readonly start: Vec2;
  readonly end: Vec2;
}

const SKETCH_AXES: readonly Candidate[] = [
  { id: Y_AXIS, start: [0, 0], end: [0, 1] },
  { id: X_AXIS, start: [0, 0], end: [1, 0] },
];
/** Half of a turned part is usually drawn standing up, so a side's height counts this much more than its width. */
const UPRIGHT_BIAS = 4;

/** Whether no two of the points are on opposite sides of the endless line. */
export function leavesOnOneSide(line: Pick<Line, 'start' | 'end'>, points: readonly Vec2[]): boolean {
  const across = v2.perpendicular(directionOf(line));
  const offsets = points.map((point) => v2.dot(v2.sub(point, line.start), across));
  return (
    offsets.every((offset) => offset > -LENGTH_TOLERANCE.computed) ||
    offsets.every((offset) => offset < LENGTH_TOLERANCE.computed)
  );
}

/**
 * A centre line if there is one, and otherwise a line that the profile does not cross. `prefer` says whether its own
 * sides come first, as for half of a knob, or the sketch's axes, as for a groove or a coil.
 */
export function turningAxis(curves: Curves, prefer: 'sides' | 'axes'): string {
  const entries = Object.entries(curves);
  const centreLine = entries.find(([, { role }]) => role === 'centerline');
  if (centreLine) return centreLine[0];
  const drawn = entries.filter(([, { role, source }]) => !role && !source);
  const points = drawn.flatMap(([, curve]) => (curve.kind === 'point' ? [] : sampleCurve(curve)));
  const sides = sortedBy(
    drawn.flatMap(([id, curve]) =>
      curve.kind === 'line' ? [{ id, start: curve.start, end: curve.end }] : [],
    ),
    ({ start, end }) => -Math.hypot(end[0] - start[0], UPRIGHT_BIAS * (end[1] - start[1])),
  );
  const candidates = prefer === 'sides' ? [...sides, ...SKETCH_AXES] : [...SKETCH_AXES, ...sides];
  return candidates.find((line) => leavesOnOneSide(line, points))?.id ?? Y_AXIS;
}
