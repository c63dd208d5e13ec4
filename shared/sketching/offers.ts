/** The constraints and sizes that make sense for what is picked, and the sizes worth showing unasked. */
import { compareText } from '../collections.ts';
import { boxAround } from '../geometry/box.ts';
import { directionOf, TOUCHING } from '../geometry/curve-points.ts';
import { isRound, type Line } from '../geometry/curves.ts';
import { meetingOfLines } from '../geometry/intersections.ts';
import { boundsOf, lengthOf } from '../geometry/sampling.ts';
import { ANGLE_TOLERANCE } from '../geometry/tolerances.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Constraint, Operand, SketchCurve } from '../history/features/sketch.ts';
import { asMeasured, lineOf, measured, type Measured } from './dimensions.ts';
import {
  curveNamed,
  isBuiltIn,
  operandsOf,
  positionOf,
  type Curves,
  type Dimension,
  type Figure,
} from '../history/sketch-operands.ts';
import { keyOf } from './system/joints.ts';
import { independentOf } from './system/system.ts';

export type Relation = Exclude<Constraint, Dimension>;

function byKind(curves: Curves, picks: readonly Operand[]) {
  const wholes = picks.filter((pick) => !positionOf(curves, pick) && curveNamed(curves, pick.curve));
  const ofKinds = (...kinds: SketchCurve['kind'][]) =>
    wholes.filter(({ curve }) => kinds.includes(curveNamed(curves, curve)!.kind));
  return {
    points: picks.filter((pick) => positionOf(curves, pick)),
    wholes,
    lines: ofKinds('line'),
    rounds: ofKinds('arc', 'circle'),
    centred: ofKinds('arc', 'circle', 'ellipse'),
  };
}

type PairKind =
  | 'coincident'
  | 'onCurve'
  | 'midpoint'
  | 'parallel'
  | 'perpendicular'
  | 'tangent'
  | 'concentric'
  | 'equal'
  | 'horizontal'
  | 'vertical';

/** Ties each of the others to the first. */
const chained = (kind: PairKind, [a, ...others]: readonly Operand[]): Relation[] =>
  a ? others.map((b) => ({ kind, a, b })) : [];

/** Several of one kind belong together, such as `equal` for three lines. */
export function relationsFor(curves: Curves, picks: readonly Operand[]): Relation[] {
  const { points, wholes, lines, rounds, centred } = byKind(curves, picks);
  const all = (some: readonly Operand[]) => some.length === picks.length;
  const own = picks.filter(({ curve }) => !isBuiltIn(curve) && !curves[curve]?.source);
  const relations: Relation[] = [];
  for (const kind of ['horizontal', 'vertical'] as const) {
    if (all(lines)) relations.push(...own.map((a) => ({ kind, a })));
    if (all(points)) relations.push(...chained(kind, points));
  }
  if (all(points)) relations.push(...chained('coincident', points));
  if (all(lines)) relations.push(...chained('parallel', lines));
  if (all(lines) || all(rounds)) relations.push(...chained('equal', picks));
  if (all(centred)) relations.push(...chained('concentric', centred));
  if (picks.length === 2) {
    if (all(lines)) relations.push(...chained('perpendicular', lines));
    else if (all(wholes)) relations.push(...chained('tangent', wholes));
    else if (points.length === 1) {
      relations.push(
        ...chained('onCurve', [...points, ...wholes]),
        ...chained('midpoint', [...points, ...lines]),
      );
    }
  }
  if (picks.length === 3 && points.length === 2 && lines[0]) {
    relations.push({ kind: 'symmetric', a: points[0]!, b: points[1]!, about: lines[0] });
  }
  return own.length > 0 ? [...relations, ...own.map((a) => ({ kind: 'fixed', a }) as const)] : [];
}

function sizesOfOne(curve: SketchCurve | undefined, a: Operand): Dimension[] {
  if (!curve || curve.source || a.point) return [];
  if (curve.kind === 'line') return [{ kind: 'length', a, value: 0 }];
  const kinds =
    curve.kind === 'circle' ? (['diameter', 'radius'] as const) : (['radius', 'diameter'] as const);
  return isRound(curve) ? kinds.map((kind) => ({ kind, a, value: 0 })) : [];
}

/** Round curves are measured from their centres. Each is turned the way that gives it a positive value. */
function sizesOfTwo(curves: Curves, picks: readonly Operand[]): Dimension[] {
  const { points, lines, centred } = byKind(curves, picks);
  const [a, b] = [...points, ...centred.map(({ curve }): Operand => ({ curve, point: 'center' })), ...lines];
  if (!a || !b) return [];
  const [lineA, lineB] = [lineOf(curves, a), lineOf(curves, b)];
  const positive = (kind: 'angle' | 'distanceX' | 'distanceY', from = a, to = b): Dimension => {
    const forwards = { kind, a: from, b: to, value: 0 };
    return (measured(curves, forwards)?.value ?? 0) >= 0 ? forwards : { ...forwards, a: to, b: from };
  };
  if (!lineB) return [{ kind: 'distance', a, b, value: 0 }, positive('distanceX'), positive('distanceY')];
  if (lineA && Math.abs(v2.cross(directionOf(lineA), directionOf(lineB))) > ANGLE_TOLERANCE.computed) {
    const corner = meetingOfLines(lineA, lineB)!;
    const outwards = ({ curve }: Operand, { start, end }: Line): Operand =>
      v2.distance(end, corner) < v2.distance(start, corner) && !isBuiltIn(curve)
        ? { curve, point: 'end' }
        : { curve };
    return [positive('angle', outwards(a, lineA), outwards(b, lineB))];
  }
  return [{ kind: 'distance', a: lineA ? { ...a, point: 'start' } : a, b, value: 0 }];
}

/** The likeliest first. */
export function sizesFor(curves: Curves, picks: readonly Operand[]): Measured[] {
  const [first] = picks;
  if (!first || picks.length > 2) return [];
  const sizes = picks.length === 1 ? sizesOfOne(curves[first.curve], first) : sizesOfTwo(curves, picks);
  return sizes.flatMap((size) => measured(curves, size) ?? []);
}

/** In a larger sketch, sizes show only for the curves that are picked. */
const MOST_CURVES_SIZED = 40;

/**
 * The lengths and radii that are still free, none of which follows from the others: those of the picked curves, then
 * of round curves, then of the outermost lines, which give overall sizes and wall thicknesses.
 */
export function freeSizes(figure: Figure, picked: readonly string[]): Measured[] {
  const drawn = Object.entries(figure.curves).filter(([, curve]) => !curve.role && curve.kind !== 'point');
  const [min, max] = boxAround(drawn.flatMap(([, curve]) => boundsOf(curve)));
  const isOutermost = ({ start, end }: Line) =>
    [min, max].some((side) =>
      side.some((edge, axis) => [start, end].every((at) => Math.abs(at[axis]! - edge) < TOUCHING)),
    );
  const prominence = ([, curve]: [string, SketchCurve]) =>
    curve.kind === 'line' ? Number(isOutermost(curve)) - 1 / (1 + lengthOf(curve)) : 2;
  const unasked =
    drawn.length > MOST_CURVES_SIZED
      ? []
      : drawn.sort((a, b) => prominence(b) - prominence(a) || compareText(a[0], b[0]));
  const ids = new Set([...picked.slice(0, MOST_CURVES_SIZED), ...unasked.map(([id]) => id)]);
  const sizes = [...ids].flatMap((curve) => sizesFor(figure.curves, [{ curve }]).slice(0, 1));
  return sizes.length > 0 ? independentOf(figure.curves, asMeasured(figure), sizes) : [];
}

const signatureOf = (constraint: Constraint): string =>
  [constraint.kind, ...operandsOf(constraint).map(keyOf).sort()].join();

/** Whether one of these is of the same kind and on the same operands. */
export const isStated = (constraint: Constraint, stated: readonly Constraint[]): boolean =>
  stated.some((other) => signatureOf(other) === signatureOf(constraint));
