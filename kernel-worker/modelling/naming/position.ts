/** Orders pieces by their position in space. This is used only for pieces that have exactly the same neighbours. */
import { originFrames, yAxisOf } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import type { Item } from './items.ts';

export interface Position {
  /** `a` or `b` for the axis of the name's first or second face, `x`, `y` or `z` of the body's frame, or `s` for size. */
  readonly measure: string;
  /** The first piece has rank 1. */
  readonly rank: number;
  readonly count: number;
}

export const isAlongFaceAxis = ({ measure }: Position): boolean => measure === 'a' || measure === 'b';

/** A new name uses the first measure whose range of values is at least this fraction of the largest range. */
const RANGE_TO_CHOOSE = 0.5;
/** After an edit, a stored measure is accepted down to this fraction. */
const RANGE_TO_ACCEPT = 0.15;
/** Millimetres. A change of this value could change stored names. */
const SAME_PLACE = 1e-5;

interface Measure {
  readonly name: string;
  readonly values: readonly number[];
  readonly range: number;
}

/** The axis of a face is preferred, because it turns with the feature that made the face. */
function measuresOf(items: readonly Item[]): Measure[] {
  const masses = items.map((item) => item.mass());
  const axisOf = (item: Item, index: number) => {
    const face = item.parts[index]?.face;
    const surface = face && surfaceOf(face);
    return surface && 'axis' in surface ? surface.axis.direction : v3.ZERO;
  };
  const sharedAxis = (index: number) => {
    const axis = axisOf(items[0]!, index);
    return items.every((item) => v3.distance(axisOf(item, index), axis) < SAME_PLACE) ? axis : v3.ZERO;
  };
  const measure = (name: string, values: number[]) => ({
    name,
    values,
    range: Math.max(...values) - Math.min(...values),
  });
  const frame = items[0]!.frame ?? originFrames.XY;
  const places = Object.entries({
    a: sharedAxis(0),
    b: sharedAxis(1),
    x: frame.x,
    y: yAxisOf(frame),
    z: frame.normal,
  }).map(([name, direction]) =>
    measure(
      name,
      masses.map(({ center }) => v3.dot(center, direction)),
    ),
  );
  const sizes = masses.map(({ size }) => size);
  const areConcentric = places.every(({ range }) => range < SAME_PLACE);
  return areConcentric ? [measure('s', sizes)] : places;
}

const separatesWell = (measure: Measure, all: readonly Measure[], fraction: number) =>
  measure.range >= fraction * Math.max(...all.map(({ range }) => range));

function orderBy(items: readonly Item[], first: Measure, all: readonly Measure[]): Item[] {
  const compare = (a: number, b: number) =>
    [first, ...all].map(({ values }) => values[a]! - values[b]!).find((gap) => Math.abs(gap) > SAME_PLACE) ??
    0;
  return [...items.keys()].sort(compare).map((index) => items[index]!);
}

export function positionAmong(item: Item, peers: readonly Item[]): Position {
  const all = measuresOf(peers);
  const chosen = all.find((measure) => separatesWell(measure, all, RANGE_TO_CHOOSE))!;
  return { measure: chosen.name, rank: orderBy(peers, chosen, all).indexOf(item) + 1, count: peers.length };
}

/** Returns undefined if the number of pieces has changed, or if the stored measure no longer separates them. */
export function itemAt(position: Position, peers: readonly Item[]): Item | undefined {
  if (peers.length !== position.count) return undefined;
  const all = measuresOf(peers);
  const measure = all.find(({ name }) => name === position.measure);
  return measure && separatesWell(measure, all, RANGE_TO_ACCEPT)
    ? orderBy(peers, measure, all)[position.rank - 1]
    : undefined;
}
