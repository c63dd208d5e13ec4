/** Reads a rectangular pattern. */
import { gridCopy, type Made } from '../../common/reading/made.ts';
import { repeating, withCopies, type Originals } from '../../common/reading/patterns.ts';
import { isEmptyReference } from './brep-names.ts';
import type { CatiaObject } from './catia-object.ts';
import { originalsOf, signOf } from './pattern-arguments.ts';
import { directionFor, mostLikelyPattern, type Direction } from './pattern-directions.ts';
import type { FeatureReader, Reading } from './reading.ts';

interface Row extends Direction {
  readonly count: number;
  readonly distance: number;
  /** The position of the original in the row, counted from 1. */
  readonly position: number;
}

/** Reads one row. A row with one instance needs no direction, so the macro may leave that empty. */
function rowOf(call: CatiaObject, index: 0 | 1, name: string, reading: Reading): Row | undefined {
  const ordinal = index === 0 ? 'First' : 'Second';
  const count = call.size(`${ordinal}DirectionRepartition.InstancesCount`, 1 + index);
  const reference = call.lastGiven(`Set${ordinal}Direction`, 7 + index);
  const isDriven = reading.formulas.drives(call.get(`${ordinal}DirectionRepartition.InstancesCount`));
  if (count <= 1 && !isDriven && (index === 1 || isEmptyReference(reference))) return undefined;
  return {
    ...directionFor(reference, index, `${name} direction ${index + 1}`, reading),
    count,
    distance:
      signOf(call, `${ordinal}Orientation`, 9 + index) *
      call.size(`${ordinal}DirectionRepartition.Spacing`, 3 + index),
    position: call.size(`${ordinal}DirectionRow`, 5 + index),
  };
}

/** Adds a pattern whose original is in the middle of a row, as one linear pattern for each side. */
function addCentredRows(
  name: string,
  originals: Originals,
  rows: readonly Row[],
  { builder }: Reading,
): Made[] {
  builder.remark('editable', 'Its original is not in a corner, so each side is a separate feature.');
  const made: Made[] = [];
  for (const { axis, count, distance, position } of rows) {
    const repeated = repeating(withCopies(originals, made));
    for (const side of [
      { count: count - position + 1, distance },
      { count: position, distance: -distance },
    ]) {
      const title = made.length === 0 ? name : `${name} (${made.length + 1})`;
      if (side.count > 1)
        made.push({
          feature: builder.add('linearPattern', title, { ...repeated, direction: axis, ...side }),
          isResized: true,
        });
    }
  }
  return made;
}

export const readRectangularPattern: FeatureReader = (call, name, reading) => {
  const { builder } = reading;
  const rows = ([0, 1] as const).map((index) => rowOf(call, index, name, reading));
  const originals = originalsOf(call, reading);
  if (call.size('RotationAngle', 11) !== 0)
    builder.remark('unsupported', 'The rotation of its grid is not read.');
  const used = rows.filter((row) => row !== undefined);
  if (used.some(({ position }) => position > 1)) return addCentredRows(name, originals, used, reading);

  const [first, second] = rows;
  const distances = (row: Row | undefined) =>
    !row || row.isSenseKnown ? [row?.distance] : [row.distance, -row.distance];
  const fields = {
    ...repeating(originals),
    direction: first?.axis ?? ({ kind: 'origin', axis: 'X' } as const),
    count: first?.count ?? 1,
    ...(second && { secondDirection: second.axis, secondCount: second.count }),
  };
  const ways = distances(first).flatMap((distance = call.numberArgument(3)) =>
    distances(second).map((secondDistance) => ({ ...fields, distance, ...(second && { secondDistance }) })),
  );
  return [
    { feature: builder.add('linearPattern', name, mostLikelyPattern(ways, builder)), copyFor: gridCopy },
  ];
};
