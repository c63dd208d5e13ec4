/** Converts pieces of any curve into curves that a target can draw. */
import { closestPoint } from '../../../../../shared/geometry/closest.ts';
import { pointAt, rangeOf, tangentAt, touch } from '../../../../../shared/geometry/curve-points.ts';
import type { Curve, SketchGeometry } from '../../../../../shared/geometry/curves.ts';
import type { Piece } from '../../../../../shared/geometry/regions/region.ts';
import * as v2 from '../../../../../shared/geometry/vec2.ts';
import { arcBetween, arcLeaving } from '../figures.ts';
import type { Rewrite } from './rewrite.ts';

/** The largest distance of the arcs from the spline or ellipse that they replace, in millimetres. */
const ARC_TOLERANCE = 0.01;
const MAX_HALVINGS = 8;
const CHECKED_FRACTIONS = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875];
/** A piece is a whole curve if their parameter ranges differ by less than this. */
const WHOLE_RANGE_TOLERANCE = 1e-4;

export const canDraw = ({ kind }: SketchGeometry, rewrite: Rewrite): boolean =>
  (kind !== 'spline' || rewrite.has('splines')) && (kind !== 'ellipse' || rewrite.has('ellipses'));

export function isWhole({ curve, from, to }: Piece): boolean {
  const [first, last] = rangeOf(curve);
  return Math.abs(Math.abs(to - from) - (last - first)) < WHOLE_RANGE_TOLERANCE;
}

/** Returns two tangent arcs that match the curve's tangents at both ends, so that a chain of them is smooth. */
function biarc({ curve, from, to, start, end }: Piece): Curve[] {
  const [leaving, arriving] = [from, to].map((t) => v2.scale(tangentAt(curve, t), Math.sign(to - from))) as [
    v2.Vec2,
    v2.Vec2,
  ];
  const chord = v2.sub(end, start);
  const along = v2.dot(chord, v2.add(leaving, arriving));
  const spread = 2 * (1 - v2.dot(leaving, arriving));
  const reach = v2.dot(chord, chord) / (along + Math.sqrt(along ** 2 + spread * v2.dot(chord, chord)));
  const joint = v2.midpoint(v2.addScaled(start, leaving, reach), v2.addScaled(end, arriving, -reach));
  return [arcLeaving(start, leaving, joint), arcLeaving(end, v2.scale(arriving, -1), joint)];
}

function arcsAlong(piece: Piece, halvings = 0): Curve[] {
  const { curve, from, to } = piece;
  const at = (fraction: number) => pointAt(curve, from + fraction * (to - from));
  const arcs = touch(piece.start, piece.end) ? [] : biarc(piece);
  const isFollowed = (fraction: number) =>
    arcs.some((arc) => closestPoint(arc, at(fraction)).distance <= ARC_TOLERANCE);
  if (halvings === MAX_HALVINGS || CHECKED_FRACTIONS.every(isFollowed)) return arcs;
  const [middle, joint] = [(from + to) / 2, at(0.5)];
  return [
    ...arcsAlong({ ...piece, to: middle, end: joint }, halvings + 1),
    ...arcsAlong({ ...piece, from: middle, start: joint }, halvings + 1),
  ];
}

/** Returns the piece as a sketch curve, or undefined for part of a spline or an ellipse, which a sketch cannot store. */
export function exactCurve(piece: Piece, rewrite: Rewrite): Curve | undefined {
  const { curve, from, to, start, end } = piece;
  if (curve.kind === 'line') return { kind: 'line', start, end };
  if (curve.kind === 'arc' || (curve.kind === 'circle' && !isWhole(piece)))
    return arcBetween(curve.center, start, end, from < to);
  const shape = { ...curve, source: undefined, name: undefined };
  return isWhole(piece) && canDraw(curve, rewrite) ? shape : undefined;
}

export function drawn(pieces: readonly Piece[], rewrite: Rewrite): Curve[] {
  return pieces.flatMap((piece) => {
    const exact = exactCurve(piece, rewrite);
    if (exact) return exact;
    rewrite.remark(
      'approximated',
      `Its splines or ellipses are replaced by arcs, within ${ARC_TOLERANCE} mm.`,
    );
    rewrite.namesMatch = false;
    return arcsAlong(piece);
  });
}
