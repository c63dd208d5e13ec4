/** Writes patterns. The recorder passes True for one that runs along its reference, whatever the argument's name says. */
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Command } from '../../common/commands/command.ts';
import { FULL_TURN, rowsOf, stepAngleOf, stepFormulaOf } from '../../common/commands/motions.ts';
import { axisReference, guideLine } from './datums.ts';
import { NO_REFERENCE, UNUSED_SIZE, type Script } from './script.ts';

/** The original is the first instance in both directions. */
const ORIGINAL_AT = [1, 1];

/** Returns the feature to copy. With `Nothing`, a pattern repeats the current solid. */
function originalOf({ features }: Command<'linearPattern' | 'circularPattern'>, script: Script): string {
  const [id] = Object.values(features);
  return id ? script.object(id) : 'Nothing';
}

export function writeLinearPattern(pattern: Command<'linearPattern'>, script: Script): string {
  const { direction, secondDirection, distance, secondDistance, trace } = pattern;
  const [first, second] = rowsOf(pattern);
  const directions = [
    axisReference(direction, trace, 'direction', script),
    secondDirection
      ? axisReference(secondDirection, trace, 'secondDirection', script)
      : guideLine({ origin: v3.ZERO, direction: second.direction }, script),
  ];
  const sizes = [first.count, second.count, first.spacing, second.spacing];
  const senses = [distance >= 0, secondDistance >= 0];
  return script.shape(
    'RectPattern',
    originalOf(pattern, script),
    ...sizes,
    ...ORIGINAL_AT,
    ...directions,
    ...senses,
    0,
  );
}

export function writeCircularPattern(command: Command<'circularPattern'>, script: Script): string {
  const { axis, count, angle, reversed, trace, sizes } = command;
  const about = [NO_REFERENCE, axisReference(axis, trace, 'axis', script), !reversed];
  const spread = [1, count, UNUSED_SIZE, stepAngleOf(command)];
  const pattern = script.shape(
    'CircPattern',
    originalOf(command, script),
    ...spread,
    ...ORIGINAL_AT,
    ...about,
    0,
    true,
  );
  if (angle >= FULL_TURN) script.assign(pattern, { CircularPatternParameters: 'catCompleteCrown' });
  else
    script.drive(
      `${pattern}.AngularRepartition.AngularSpacing`,
      script.formula(sizes, stepFormulaOf(command), 'angle'),
    );
  return pattern;
}
