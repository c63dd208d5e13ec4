/** Reads the mirrors and patterns that a recorded macro makes. */
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import { projectOnto, toWorld } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { bracketed } from '../../common/commands/formulas.ts';
import { addRingPattern, addShiftedCopies } from '../../common/reading/patterns.ts';
import { constantOf, flagOf, type CatiaObject } from './catia-object.ts';
import { originalsOf, signOf } from './pattern-arguments.ts';
import type { FeatureReader, Reading } from './reading.ts';
import { readRectangularPattern } from './rectangular-pattern.ts';
import { axisOf, planeOf, pointOf } from './wireframe.ts';

const CIRCULAR_MODES = [
  'catInstancesandAngularSpacing',
  'catCompleteCrown',
  'catUnequalAngularSpacing',
] as const;

/** Returns the formula for the total angle. CATIA gives the angle between neighbours. */
function drivenAngle(
  call: CatiaObject,
  count: number,
  step: number,
  { formulas }: Reading,
): Quantity | undefined {
  const spacing = formulas.take(call.get('AngularRepartition.AngularSpacing'), 'angle');
  const instances = formulas.take(call.get('AngularRepartition.InstancesCount'), 'number');
  if (!spacing && !instances) return undefined;
  return `${bracketed(`${spacing ?? Math.abs(step)}`)} * (${instances ?? count} - 1)` as Quantity;
}

const circular: FeatureReader = (call, name, reading) => {
  const count = call.size('AngularRepartition.InstancesCount', 2);
  const isCrown = constantOf(call.get('CircularPatternParameters'), CIRCULAR_MODES) === 'catCompleteCrown';
  const step = isCrown ? 360 / count : call.size('AngularRepartition.AngularSpacing', 4);
  const axis = axisOf(call.lastGiven('SetRotationAxis', 8), `${name} axis`, reading);
  if (call.args[5] !== 1 || call.args[6] !== 1 || call.size('RotationAngle', 10) !== 0)
    reading.builder.remark(
      'unsupported',
      'The original is taken as its first instance, and the pattern is not rotated.',
    );
  const made = addRingPattern(reading.builder, name, originalsOf(call, reading), {
    axis,
    count,
    step: signOf(call, 'RotationOrientation', 9) * step,
    rings: call.size('RadialRepartition.InstancesCount', 1),
    ringSpacing: call.size('RadialRepartition.Spacing', 3),
    turnsCopies: flagOf(call.get('RadialAlignment') ?? call.args[11]) !== false,
  });
  const ring = made.at(-1)?.feature;
  if (isCrown || ring?.type !== 'circularPattern' || ring.angle === 360) return made;
  const angle = drivenAngle(call, count, step, reading);
  if (angle) reading.builder.amend(ring.id, { angle });
  return made;
};

/**
 * Reads a user pattern: one copy at each point of a sketch, measured from the anchor or else from the original's
 * centre.
 */
const user: FeatureReader = (call, name, reading) => {
  const { builder } = reading;
  const originals = originalsOf(call, reading);
  const sketch = reading.sketch(call.lastCall('AddFeatureToLocatePositions')?.args[0]);
  const solved = sketch && builder.traceOf(sketch.id)?.sketch;
  const anchor = pointOf(call.get('AnchorPoint'), reading) ?? builder.centerOf(originals.features);
  if (!solved || !anchor) {
    builder.leaveOut(name, 'The positions of its copies cannot be determined.');
    return [];
  }
  const points = Object.values(solved.curves).flatMap((curve) =>
    curve.kind === 'point' && !curve.role ? [curve.at] : [],
  );
  const shifts = points.map((at, index) => ({
    shift: v3.sub(toWorld(solved.frame, at), projectOnto(solved.frame, anchor)),
    instance: [index + 1, 0] as const,
  }));
  return addShiftedCopies(builder, name, originals, shifts);
};

const mirror: FeatureReader = (call, name, reading) => {
  const plane = planeOf(call.get('MirroringPlane') ?? call.args[0], reading);
  return [{ feature: reading.builder.add('mirror', name, { plane, ...reading.bodies.target(call) }) }];
};

export const patternReaders: Readonly<Record<string, FeatureReader>> = {
  mirror,
  rectpattern: readRectangularPattern,
  circpattern: circular,
  userpattern: user,
};
