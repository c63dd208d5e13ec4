/** The gap in a profile that was meant to be closed. */
import { boxAround } from '../geometry/box.ts';
import { touch } from '../geometry/curve-points.ts';
import { meetingOfLines } from '../geometry/intersections.ts';
import { boundsOf } from '../geometry/sampling.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import type { Operand } from '../history/features/sketch.ts';
import { withConstraints, withCurves } from './constrain.ts';
import { pointsOf, type Curves, type Figure } from '../history/sketch-operands.ts';

export type Gap = readonly [Vec2, Vec2];

/** As a share of the sketch's size. Ends that are farther apart belong to a shape that is still being drawn. */
const WIDEST_GAP = 0.2;

const endAt = (curves: Curves, place: Vec2): Operand | undefined =>
  Object.entries(curves)
    .flatMap(([id, curve]) => (curve.role || curve.kind === 'point' ? [] : pointsOf(id, curve)))
    .find(({ operand, at }) => operand.point !== 'center' && touch(at, place))?.operand;

export function narrowestGap(curves: Curves, looseEnds: readonly Vec2[]): Gap | undefined {
  if (looseEnds.length < 2) return undefined;
  const widest = WIDEST_GAP * v2.distance(...boxAround(Object.values(curves).flatMap(boundsOf)));
  return looseEnds
    .flatMap((a, i) => looseEnds.slice(i + 1).map((b): Gap => [a, b]))
    .filter((gap) => v2.distance(...gap) < widest)
    .sort((a, b) => v2.distance(...a) - v2.distance(...b))
    .find(([a, b]) => endAt(curves, a)?.curve !== endAt(curves, b)?.curve);
}

/** How far from a gap, in widths of it, two lines may meet and still be drawn on to that corner. */
const CORNER_REACH = 3;

/** Two lines run on to their corner. Other curves are left for the solver to bring together. */
export function closing(figure: Figure, gap: Gap): Figure {
  const [a, b] = gap.map((place) => endAt(figure.curves, place));
  if (!a || !b) return figure;
  const joined = withConstraints(figure, [{ kind: 'coincident', a, b }]);
  const [first, second] = [figure.curves[a.curve], figure.curves[b.curve]];
  if (first?.kind !== 'line' || second?.kind !== 'line') return joined;
  const corner = meetingOfLines(first, second);
  if (!corner || v2.distance(corner, gap[0]) > CORNER_REACH * v2.distance(...gap)) return joined;
  return withCurves(joined, {
    [a.curve]: { ...first, [a.point!]: corner },
    [b.curve]: { ...second, [b.point!]: corner },
  });
}
