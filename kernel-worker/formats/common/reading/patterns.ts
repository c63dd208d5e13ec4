/** Adds the patterns of other systems. A pattern becomes several features if one cannot give the same result. */
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { offsetFrom, type Axis } from '../../../../shared/geometry/frame.ts';
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import { keyedById, type AxisRef } from '../../../../shared/history/references.ts';
import { limits } from '../../../../shared/limits.ts';
import { InputError } from '../../../../shared/result.ts';
import { type HistoryBuilder } from './history-builder.ts';
import { gridCopy, type Instance, type Made } from './made.ts';
import { outlineOf } from './sketches.ts';

/** With no features, the whole body is repeated. */
export interface Originals {
  readonly features: readonly FeatureId[];
  readonly body?: BodyId;
}

/** A circular pattern with one or more concentric rings. */
export interface RingPattern {
  readonly axis: AxisRef;
  readonly count: number;
  /** Degrees from one copy to the next. */
  readonly step: number;
  readonly rings: number;
  readonly ringSpacing: number;
  /** False if every copy keeps the orientation of the original. */
  readonly turnsCopies: boolean;
}

/** The tolerance for a full turn, in degrees. A file may give a seventh of a turn to only six decimals. */
const FULL_TURN_TOLERANCE = 1e-4;

export const repeating = ({ features, body }: Originals) => ({
  features: keyedById(features),
  ...(body && { body }),
});

/** Returns the originals together with their copies. A whole body already contains its copies. */
export const withCopies = (originals: Originals, copies: readonly Made[]): Originals =>
  originals.features.length > 0
    ? { ...originals, features: [...originals.features, ...copies.map(({ feature }) => feature.id)] }
    : originals;

/** Returns a circular pattern's count and total angle, from the angle between neighbours. */
function spreadOf(count: number, step: number): { count: number; angle: number; reversed: boolean } {
  const size = Math.abs(step);
  const fillsTurn = (instances: number) => Math.abs(instances * size - 360) < FULL_TURN_TOLERANCE;
  const reversed = step < 0;
  if (fillsTurn(count)) return { count, angle: 360, reversed };
  // The last copy would land on the original.
  if (fillsTurn(count - 1)) return { count: count - 1, angle: 360, reversed };
  return { count, angle: size * Math.max(1, count - 1), reversed };
}

/** Adds a linear pattern of two instances for each translation. */
export function addShiftedCopies(
  builder: HistoryBuilder,
  name: string,
  originals: Originals,
  shifts: readonly { readonly shift: Vec3; readonly instance: Instance }[],
): Made[] {
  builder.remark('approximated', 'Each of its copies is a separate feature, so it has no count to change.');
  const moving = shifts.filter(({ shift }) => v3.length(shift) > LENGTH_TOLERANCE.file);
  return moving.map(({ shift, instance: [along, across] }, index) => {
    const title = index === 0 ? name : `${name} (${index + 1})`;
    const direction = builder.axisAt(v3.ZERO, v3.normalize(shift), `${title} direction`);
    const fields = { ...repeating(originals), direction, count: 2, distance: v3.length(shift) };
    return {
      feature: builder.add('linearPattern', title, fields),
      copyFor: (instance) => (instance[0] === along && instance[1] === across ? '1' : undefined),
    };
  });
}

/** Tells whether a feature is rotationally symmetric about a line parallel to the axis. */
function isRound(id: FeatureId, axis: Axis, builder: HistoryBuilder): boolean {
  const feature = builder.feature(id);
  const isAlongAxis = (normal: Vec3) => v3.sineBetween(normal, axis.direction) < ANGLE_TOLERANCE.file;
  if (feature?.type === 'hole') return isAlongAxis(builder.frameOf(feature.face).normal);
  const sketch = feature?.type === 'extrude' ? builder.feature(feature.sketch) : undefined;
  if (sketch?.type !== 'sketch') return false;
  const outline = Object.values(outlineOf(sketch.curves));
  return outline.length === 1 && outline[0]!.kind === 'circle' && isAlongAxis(sketch.frame.normal);
}

function shiftsRound({ count, step, rings, ringSpacing }: RingPattern, axis: Axis, outward: Vec3) {
  if (!(count * rings <= limits.patternInstances))
    throw new InputError(`A pattern has more than ${limits.patternInstances} copies, which is the limit.`);
  return Array.from({ length: count * rings }, (_, index) => {
    const instance: Instance = [index % count, Math.floor(index / count)];
    const onRing = v3.addScaled(outward, v3.normalize(outward), instance[1] * ringSpacing);
    const place = v3.rotate(onRing, axis.direction, toRadians(instance[0] * step));
    return { instance, shift: v3.sub(place, outward) };
  });
}

/** Adds a circular pattern. Extra rings become a radial linear pattern, which the circular pattern also repeats. */
export function addRingPattern(
  builder: HistoryBuilder,
  name: string,
  originals: Originals,
  pattern: RingPattern,
): Made[] {
  const addRing = (repeated: Originals) =>
    builder.add('circularPattern', name, {
      ...repeating(repeated),
      axis: pattern.axis,
      ...spreadOf(pattern.count, pattern.step),
    });
  const oneRing = () => [{ feature: addRing(originals), copyFor: gridCopy }];
  if (pattern.rings <= 1 && pattern.turnsCopies) return oneRing();

  const axis = builder.lineOf(pattern.axis);
  const center = builder.centerOf(originals.features);
  const outward = axis && center ? offsetFrom(axis, center) : v3.ZERO;
  if (!axis || v3.length(outward) < LENGTH_TOLERANCE.file) {
    builder.remark(
      'unsupported',
      'It is read as one ring of rotated copies, because its radius cannot be determined.',
    );
    return oneRing();
  }
  if (!pattern.turnsCopies && !originals.features.every((id) => isRound(id, axis, builder)))
    return addShiftedCopies(builder, name, originals, shiftsRound(pattern, axis, outward));
  if (pattern.rings <= 1) return oneRing();

  const feature = builder.add('linearPattern', `${name} rings`, {
    ...repeating(originals),
    direction: builder.axisAt(v3.ZERO, v3.normalize(outward), `${name} radius`),
    count: pattern.rings,
    distance: pattern.ringSpacing,
  });
  const row: Made = { feature, copyFor: ([, ring]) => gridCopy([ring, 0]) };
  return [
    row,
    { feature: addRing(withCopies(originals, [row])), copyFor: ([along]) => gridCopy([along, 0]) },
  ];
}
