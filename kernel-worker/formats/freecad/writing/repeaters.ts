/** Where each kind of pattern puts its copies, in the terms of PartDesign and of the Part and Draft workbenches. */
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { UNBOUND_FORMULAS } from '../../common/remarks.ts';
import { axisLink, axisVectors } from './axes.ts';
import { datumOn, planeLink } from './links.ts';
import { call, onlyIf, text, tuple, vector, type Code, type Keywords } from './python.ts';
import { code, magnitude, plain, sum, times, type Size } from './size.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

export type Copy = Step<'mirror' | 'linearPattern' | 'circularPattern'>;

export interface Repeater {
  /** The PartDesign transformations, to be applied one after another. */
  transformations(home: Code): { readonly kind: string; readonly properties: Keywords }[];
  /** Copies of an object that is outside any body. */
  copies(source: Code, label: string): Item;
  /** True for a mirror, whose result lacks the original. An array includes the original. */
  readonly leavesOutOriginal?: boolean;
}

function mirroring(step: Step<'mirror'>): Repeater {
  const { plane } = step.feature;
  return {
    transformations: (home) => [
      { kind: 'PartDesign::Mirrored', properties: { MirrorPlane: planeLink(step, home, 'plane', plane) } },
    ],
    leavesOutOriginal: true,
    copies(Source, label) {
      const { tree, trace, feature } = step;
      const datum =
        plane.kind !== 'origin' && datumOn(step, LOOSE, 'plane', plane, `Plane of ${feature.name}`).name;
      const place = datum
        ? { Base: call('origin_of', [datum]), Normal: call('normal_of', [datum]) }
        : { Normal: vector(trace.planes.plane!.normal) };
      return tree.add(LOOSE, 'Part::Mirroring', label, { Source, ...place });
    },
  };
}

const interval = (direction: Vec3, distance: Size): Code =>
  tuple(direction.map((part) => code(times(distance, part))));

function grid(step: Step<'linearPattern'>): Repeater {
  const { direction, secondDirection } = step.feature;
  const first = {
    field: 'direction',
    axis: direction,
    count: step.size('count'),
    distance: step.size('distance'),
  };
  const second = secondDirection && {
    field: 'secondDirection',
    axis: secondDirection,
    count: step.size('secondCount'),
    distance: step.size('secondDistance'),
  };
  const all = [first, second ?? []].flat();
  const repeating = all.filter(({ count }) => count.value > 1);
  // A row of one instance is not written as a row, so it cannot grow with its formula.
  if (all.some(({ count }) => count.value === 1 && count.formula))
    step.remark('approximated', UNBOUND_FORMULAS);
  const rows = repeating.length > 0 ? repeating : [first];
  return {
    transformations: (home) =>
      rows.map(({ field, axis, count, distance }) => ({
        kind: 'PartDesign::LinearPattern',
        properties: {
          Direction: axisLink(step, home, field, axis),
          Occurrences: code(count),
          // The length is measured from the first copy to the last, and must not be zero.
          Length: code(times(magnitude(distance), count.value > 1 ? sum(count, plain(-1)) : 1)),
          Reversed: onlyIf(distance.value < 0),
        },
      })),
    copies(source, label) {
      if (rows.some(({ axis }) => axis.kind !== 'origin'))
        step.remark('approximated', 'Its direction is fixed, and no longer follows the picked geometry.');
      const properties = rows.flatMap(({ field, count, distance }, index) => [
        [`Number${'XY'[index]}`, code(count)],
        [`Interval${'XY'[index]}`, interval(step.trace.axes[field]!.direction, distance)],
      ]);
      return step.tree.make('array', 'array', label, [source], Object.fromEntries(properties));
    },
  };
}

function ring(step: Step<'circularPattern'>): Repeater {
  const { axis, reversed } = step.feature;
  const [count, Angle] = [code(step.size('count')), code(step.size('angle'))];
  return {
    transformations: (home) => [
      {
        kind: 'PartDesign::PolarPattern',
        properties: {
          Axis: axisLink(step, home, 'axis', axis),
          Occurrences: count,
          Angle,
          Reversed: onlyIf(reversed),
        },
      },
    ],
    copies(source, label) {
      const { origin, direction } = axisVectors(step, 'axis', axis);
      return step.tree.make('array', 'array', label, [source], {
        ArrayType: text('polar'),
        Center: origin,
        Axis: direction(reversed),
        NumberPolar: count,
        Angle,
      });
    },
  };
}

const repeatersByType = { mirror: mirroring, linearPattern: grid, circularPattern: ring };

export const isCopy = (step: Step): step is Copy => Object.hasOwn(repeatersByType, step.feature.type);
export const repeaterOf = (step: Copy): Repeater =>
  (repeatersByType[step.feature.type] as (step: Copy) => Repeater)(step);
