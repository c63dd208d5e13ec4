/** Prepares loops for the kernel at the points where their curves touch. */
import { least, range } from '../../collections.ts';
import { bisect, closestPoint } from '../closest.ts';
import { isClosed, pointAt, rangeOf, tangentAt, touch, TOUCHING } from '../curve-points.ts';
import { isRound } from '../curves.ts';
import * as v2 from '../vec2.ts';
import type { Vec2 } from '../vec2.ts';
import { reversed, type Loop, type Piece } from './region.ts';

/** The parameter of a point that lies on a piece, or undefined. */
function parameterOn({ curve, from, to }: Piece, point: Vec2): number | undefined {
  const { t, distance } = closestPoint(curve, point);
  const period = isClosed(curve) ? rangeOf(curve)[1] : 0;
  const isWithin = (place: number) => (place - from) * (place - to) <= 0;
  return distance <= 2 * TOUCHING ? [t, t + period, t - period].find(isWithin) : undefined;
}

function splitAt(loop: Loop, point: Vec2): Loop {
  if (loop.some(({ start }) => touch(start, point))) return loop;
  return loop.flatMap((piece) => {
    const t = parameterOn(piece, point);
    if (t === undefined) return [piece];
    return [
      { ...piece, to: t, end: point },
      { ...piece, from: t, start: point },
    ];
  });
}

/** The same loop with a corner at each of the points that it passes through. A whole circle starts at the first. */
export function withCornersAt(loop: Loop, points: readonly Vec2[]): Loop {
  const pieces = points.reduce(splitAt, loop);
  const [first, last] = [pieces[0]!, pieces.at(-1)!];
  const isSeamNeeded = points.some((point) => touch(point, first.start));
  if (loop.length > 1 || pieces.length === 1 || !isRound(first.curve) || isSeamNeeded) return pieces;
  return [...pieces.slice(1, -1), { ...last, to: last.to + first.to - first.from, end: first.end }];
}

/** A round hole that reaches over the other loops, by less than the tolerance, is made small enough to be tangent. */
export function withinOthers(hole: Loop, others: readonly Loop[]): Loop {
  const [piece] = hole;
  if (hole.length > 1 || piece?.curve.kind !== 'circle') return hole;
  const { center, radius } = piece.curve;
  const room = others.flat().map(({ curve }) => closestPoint(curve, center).distance);
  const fitting = least([radius, ...room.filter((distance) => distance >= radius - TOUCHING)]);
  return [{ ...piece, curve: { ...piece.curve, radius: fitting } }];
}

/** Radians. Curves that leave a corner within this angle of each other form a cusp. */
const CUSP_ANGLE = 0.02;
/** The share of a piece, from its cusp, within which a crossing is looked for. */
const SEARCHED_SHARE = 0.25;
const HALVINGS = 24;

const headingOf = ({ curve, from, to }: Piece): Vec2 =>
  v2.scale(tangentAt(curve, from), Math.sign(to - from));

const isCusp = (before: Piece, after: Piece): boolean =>
  Math.abs(v2.angleBetween(headingOf(reversed(before)), headingOf(after))) < CUSP_ANGLE;

export const hasCusp = (loop: Loop): boolean =>
  loop.some((piece, index) => isCusp(loop.at(index - 1)!, piece));

/** The parameter at which `after` has crossed `before` for the last time on its way out of their cusp, if it crosses. */
function crossingNearCusp(before: Piece, after: Piece): number | undefined {
  const sideAt = (t: number) => {
    const point = pointAt(after.curve, t);
    const foot = closestPoint(before.curve, point);
    return Math.sign(v2.cross(tangentAt(before.curve, foot.t), v2.sub(point, foot.at)));
  };
  const places = range(HALVINGS).map(
    (step) => after.from + ((after.to - after.from) * SEARCHED_SHARE) / 2 ** step,
  );
  const near = places.filter((t) => parameterOn(before, pointAt(after.curve, t)) !== undefined);
  const outside = places[places.indexOf(near[0]!) - 1];
  if (outside === undefined) return undefined;
  const crossed = near.find((t) => sideAt(t) === -sideAt(outside));
  return crossed === undefined ? undefined : bisect(crossed, outside, (t) => sideAt(t) !== sideAt(outside));
}

/** Rounded coordinates can make the curves of a cusp cross just before its tip. This ends them where they cross. */
export function withCuspsTrimmed(loop: Loop): Loop {
  const pieces = [...loop];
  for (const [index, after] of pieces.entries()) {
    const previous = (index || pieces.length) - 1;
    const before = pieces[previous]!;
    const from = previous !== index && isCusp(before, after) ? crossingNearCusp(before, after) : undefined;
    if (from === undefined) continue;
    const tip = pointAt(after.curve, from);
    pieces[previous] = { ...before, to: parameterOn(before, tip) ?? before.to, end: tip };
    pieces[index] = { ...after, from, start: tip };
  }
  return pieces;
}
