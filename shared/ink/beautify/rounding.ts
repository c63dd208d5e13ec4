/** Spends the freedom that the constraints leave on round sizes and positions. None of this is stored as a constraint. */
import { toDegrees } from '../../geometry/angles.ts';
import { chordOf, radiusOf } from '../../geometry/curve-points.ts';
import { isRound, type Curve } from '../../geometry/curves.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { ORIGIN, X_AXIS, type Operand } from '../../history/features/sketch.ts';
import { positionOf } from '../../history/sketch-operands.ts';
import { roundCoordinate, roundSize, type Precision } from '../round-size.ts';
import {
  cornersOf,
  linesAmong,
  listed,
  looseEnds,
  nearest,
  slant,
  spotOn,
  tipsOf,
  type Drawing,
  type Spot,
} from './drawing.ts';
import type { Fit } from './fit.ts';

const ALIGN_PIXELS = 7;
/** In degrees. */
const ANGLE = { step: 15, tolerance: 2.5, ellipseTolerance: 10 };
export const AXES = [0, 1] as const;
const AXIS_DIRECTIONS: readonly Vec2[] = [
  [1, 0],
  [0, 1],
];

export const fixCoordinate = (fit: Fit, point: Operand, axis: 0 | 1, value: number): boolean =>
  fit.attempt({ kind: axis === 0 ? 'distanceX' : 'distanceY', a: { curve: ORIGIN }, b: point, value });

/** No constraint acts on an ellipse's axes, so they are rounded before anything else is done. */
export function roundEllipse(curve: Curve, precision: Precision): Curve {
  if (curve.kind !== 'ellipse') return curve;
  const square = AXIS_DIRECTIONS.find((axis) => slant(axis, curve.major) <= ANGLE.ellipseTolerance);
  const major = v2.scale(
    square ?? v2.normalize(curve.major),
    roundSize(2 * v2.length(curve.major), precision) / 2,
  );
  return {
    ...curve,
    major,
    minorRadius: Math.min(roundSize(2 * curve.minorRadius, precision) / 2, v2.length(major)),
  };
}

const centresOf = (curves: Readonly<ReturnType<typeof listed>>): Spot[] =>
  curves.flatMap(({ id, curve }) =>
    curve.kind === 'circle' || curve.kind === 'ellipse' ? [spotOn(id, curve, 'center')] : [],
  );

/** Lines up ends with loose ends, and centres with other centres and with the middles of the face's edges. */
function align(fit: Fit, drawing: Drawing): void {
  const { curves, landmarks, pixel } = drawing.around;
  const middles = linesAmong(listed(landmarks)).map(({ line }) => v2.midpoint(line.start, line.end));
  const pairings = [
    { spots: tipsOf(drawing), guides: looseEnds(curves).map(({ at }) => at) },
    {
      spots: centresOf(drawing.pieces),
      guides: [...middles, ...centresOf(listed({ ...curves, ...landmarks })).map(({ at }) => at)],
    },
  ];
  for (const { spots, guides } of pairings) {
    for (const spot of spots) {
      for (const axis of AXES) {
        const guide = nearest(guides, (at) => Math.abs(at[axis] - spot.at[axis]), ALIGN_PIXELS * pixel);
        if (guide) fixCoordinate(fit, spot.operand, axis, guide[axis]);
      }
    }
  }
}

function roundSizes(fit: Fit, { pieces, around }: Drawing, levelled: ReadonlySet<string>): void {
  for (const { id } of pieces) {
    const curve = fit.curves[id]!;
    if (isRound(curve))
      fit.attempt({ kind: 'diameter', a: { curve: id }, value: roundSize(2 * radiusOf(curve), around) });
  }
  const spanNow = (id: string) =>
    v2.sub(
      positionOf(fit.curves, { curve: id, point: 'end' })!,
      positionOf(fit.curves, { curve: id, point: 'start' })!,
    );
  const levelledAndLongFirst = linesAmong(pieces).sort(
    (a, b) =>
      Number(levelled.has(b.id)) - Number(levelled.has(a.id)) ||
      v2.length(chordOf(b.line)) - v2.length(chordOf(a.line)),
  );
  for (const { id } of levelledAndLongFirst) {
    const angle = toDegrees(v2.angleOf(spanNow(id)));
    const even = Math.round(angle / ANGLE.step) * ANGLE.step;
    if (!levelled.has(id) && Math.abs(angle - even) < ANGLE.tolerance)
      fit.attempt({ kind: 'angle', a: { curve: X_AXIS }, b: { curve: id }, value: even });
    fit.attempt({ kind: 'length', a: { curve: id }, value: roundSize(v2.length(spanNow(id)), around) });
  }
}

export function roundOff(fit: Fit, drawing: Drawing, levelled: ReadonlySet<string>): void {
  align(fit, drawing);
  roundSizes(fit, drawing, levelled);
  const [anchor] = [...centresOf(drawing.pieces), ...tipsOf(drawing), ...cornersOf(drawing)];
  if (!anchor) return;
  for (const axis of AXES) {
    const now = positionOf(fit.curves, anchor.operand)![axis];
    fixCoordinate(fit, anchor.operand, axis, roundCoordinate(now, drawing.size / 2, drawing.around));
  }
}
