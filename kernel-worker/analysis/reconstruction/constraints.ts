/** Adds constraints and dimensions to plain curves, so that the sketch can be edited. */
import { endsOf, radiusOf, TOUCHING } from '../../../shared/geometry/curve-points.ts';
import { isRound } from '../../../shared/geometry/curves.ts';
import { PointIndex } from '../../../shared/geometry/point-index.ts';
import { ANGLE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  type Constraint,
  type Operand,
} from '../../../shared/history/features/sketch.ts';
import { roundToDecimals } from '../../../shared/numbers.ts';
import type { Curves } from '../../../shared/history/sketch-operands.ts';
import { independentOf } from '../../../shared/sketching/system/system.ts';
import { isTrace } from '../drawing/traces.ts';
import { solveSketch } from '../../modelling/sketch/solver.ts';
import { meetSmoothly } from './surfaces.ts';

type NumericConstraint = Evaluated<Constraint>;

/** Above the first count of curves, dimensions would hide the sketch. Above the second, constraints would be slow. */
const MOST_DIMENSIONED = 40;
const MOST_CONSTRAINED = 1500;

interface Corner {
  readonly at: Vec2;
  readonly ends: Operand[];
}

const tidy = (value: number): number => roundToDecimals(value, 8);

function cornersOf(curves: Curves): Corner[] {
  const corners = new PointIndex<Corner>((at) => ({ at, ends: [] }));
  for (const [id, curve] of Object.entries(curves)) {
    if (curve.kind === 'point') continue;
    for (const [i, at] of endsOf(curve).entries())
      corners.near(at).ends.push({ curve: id, point: i ? 'end' : 'start' });
  }
  return corners.all;
}

/** Ends that meet become coincident. Ends that meet smoothly become tangent. */
function joints(
  curves: Curves,
  corners: readonly Corner[],
): { joins: NumericConstraint[]; tangents: NumericConstraint[] } {
  const pairs = corners.flatMap(({ ends: [a, ...others] }) => others.map((b) => ({ a: a!, b })));
  const isSmooth = ({ a, b }: (typeof pairs)[number]) => {
    const both = [curves[a.curve]!, curves[b.curve]!]
      .filter((curve) => curve.kind !== 'point')
      .filter(isTrace);
    return both.length === 2 && both.some(isRound) && meetSmoothly(both[0]!, both[1]!, ANGLE_TOLERANCE.file);
  };
  return {
    joins: pairs.filter((pair) => !isSmooth(pair)).map((pair) => ({ kind: 'coincident', ...pair })),
    tangents: pairs.filter(isSmooth).map((pair) => ({ kind: 'tangent', ...pair })),
  };
}

function alignments(curves: Curves): NumericConstraint[] {
  return Object.entries(curves).flatMap(([id, curve]): NumericConstraint[] => {
    if (curve.kind !== 'line') return [];
    const [dx, dy] = [0, 1].map((side) => Math.abs(curve.end[side]! - curve.start[side]!));
    if (Math.min(dx!, dy!) > TOUCHING) return [];
    return [{ kind: dy! < dx! ? 'horizontal' : 'vertical', a: { curve: id } }];
  });
}

/** Arcs and circles with the same radius share one dimension. */
function radii(curves: Curves): NumericConstraint[] {
  const sized: { id: string; radius: number }[] = [];
  return Object.entries(curves).flatMap(([id, curve]): NumericConstraint[] => {
    if (!isRound(curve)) return [];
    const [a, radius] = [{ curve: id }, radiusOf(curve)];
    const sameSize = sized.find((known) => Math.abs(known.radius - radius) < TOUCHING);
    if (sameSize) return [{ kind: 'equal', a, b: { curve: sameSize.id } }];
    sized.push({ id, radius });
    return [
      curve.kind === 'circle'
        ? { kind: 'diameter', a, value: tidy(2 * radius) }
        : { kind: 'radius', a, value: tidy(radius) },
    ];
  });
}

/** Dimensions a point from the origin, so that changing one dimension moves nothing else. */
function position(point: Operand, [x, y]: Vec2): NumericConstraint[] {
  const from = { curve: ORIGIN };
  const along = (kind: 'distanceX' | 'distanceY', value: number, axis: string): NumericConstraint => {
    if (Math.abs(value) < TOUCHING) return { kind: 'onCurve', a: point, b: { curve: axis } };
    return value > 0
      ? { kind, a: from, b: point, value: tidy(value) }
      : { kind, a: point, b: from, value: tidy(-value) };
  };
  return [along('distanceX', x, Y_AXIS), along('distanceY', y, X_AXIS)];
}

function dimensions(curves: Curves, corners: readonly Corner[]): NumericConstraint[] {
  const centres = Object.entries(curves).flatMap(([id, curve]) =>
    isRound(curve) ? position({ curve: id, point: 'center' }, curve.center) : [],
  );
  return [...radii(curves), ...centres, ...corners.flatMap(({ at, ends }) => position(ends[0]!, at))];
}

const keyed = (constraints: readonly NumericConstraint[]): Record<string, NumericConstraint> =>
  Object.fromEntries(constraints.map((constraint, index) => [`k${index + 1}`, constraint]));

/** Returns as many constraints as the solver accepts without a conflict or a redundancy. */
export function constraintsFor(curves: Curves): Record<string, NumericConstraint> {
  const count = Object.keys(curves).length;
  if (count > MOST_CONSTRAINED) return {};
  const corners = cornersOf(curves);
  const { joins, tangents } = joints(curves, corners);
  const shape = [...tangents, ...alignments(curves)];
  const tiers = [...(count <= MOST_DIMENSIONED ? [[...shape, ...dimensions(curves, corners)]] : []), shape];
  for (const further of tiers) {
    const constraints = keyed([...joins, ...independentOf(curves, keyed(joins), further)]);
    const { conflicting, redundant } = solveSketch(curves, constraints);
    if (conflicting.length + redundant.length === 0) return constraints;
  }
  return keyed(joins);
}
