/**
 * The prices favour simple shapes, because a quick hand misses them by a share of their size. These rules give the first
 * place to a richer shape when the simple one misses the ink by more pixels than a hand does by accident.
 */
import { arcThrough } from '../../../geometry/arc-through.ts';
import { middleOf } from '../../../geometry/curve-points.ts';
import { rootMeanSquare } from '../numeric.ts';
import type { Piece } from '../reading.ts';
import type { Family, Fit } from './fit.ts';
import { withRoundCorners } from './round-corners.ts';

interface Rule {
  readonly simple: Family;
  readonly richer: Family;
  /** The simple shape misses the ink by at least these pixels, as a root mean square. */
  readonly pixels: number;
  /** The richer shape is at least this many times closer. */
  readonly closer: number;
  /** The hand was steady: the ink's direction is within these radians of the richer shape, as a root mean square. */
  readonly skew?: number;
  /** The stroke is at least this many pixels across, which is too large for a quick flick of the hand. */
  readonly across?: number;
}

/** The pixels of a rule hold up to this size. A hand strays further on a larger stroke, so they then grow with it. */
const LARGEST_SIZE = 340;

const RULES: readonly Rule[] = [
  { simple: 'line', richer: 'arc', pixels: 9, closer: 3 },
  { simple: 'line', richer: 'arc', pixels: 2.5, closer: 30 },
  { simple: 'line', richer: 'spline', pixels: 9, closer: 3 },
  { simple: 'arc', richer: 'spline', pixels: 16, closer: 3 },
  { simple: 'arc', richer: 'spline', pixels: 8, closer: 3, across: 340 },
  { simple: 'arc', richer: 'spline', pixels: 8, closer: 3, skew: 0.045 },
  { simple: 'circle', richer: 'ellipse', pixels: 6, closer: 20 },
  { simple: 'circle', richer: 'spline', pixels: 26, closer: 4 },
  { simple: 'circle', richer: 'spline', pixels: 16, closer: 4, skew: 0.07 },
  { simple: 'ellipse', richer: 'spline', pixels: 9, closer: 3 },
  { simple: 'ellipse', richer: 'spline', pixels: 7, closer: 2.5, skew: 0.1 },
  { simple: 'polygon', richer: 'mixed', pixels: 2, closer: 4 },
  { simple: 'polygon', richer: 'spline', pixels: 7, closer: 4 },
  { simple: 'polyline', richer: 'mixed', pixels: 5.5, closer: 6.5 },
  { simple: 'polyline', richer: 'spline', pixels: 10.5, closer: 4 },
];

/** Returns the fit that should come before the cheapest, if there is one. `size` is that of the stroke in pixels. */
export function deliberateFit(fits: readonly Fit[], size: number): Fit | undefined {
  const [cheapest] = fits;
  if (!cheapest) return undefined;
  const miss = rootMeanSquare(cheapest.offsets);
  const missPixels = miss * Math.min(size, LARGEST_SIZE);
  for (const { simple, richer, pixels, closer, skew = Infinity, across = 0 } of RULES) {
    if (simple !== cheapest.family || missPixels < pixels || size < across) continue;
    const fit = fits.find(
      ({ family, offsets }) => family === richer && closer * rootMeanSquare(offsets) <= miss,
    );
    if (fit && rootMeanSquare(fit.skews) <= skew) return fit;
  }
  return withRoundCorners(cheapest, size);
}

/** A least-squares fit may end beside the ink. This moves the ends of a lone arc or spline to the ends of the ink. */
export function piecesEndingOnInk({ pieces, closed, samples }: Fit): readonly Piece[] {
  const [piece] = pieces;
  if (!piece || closed || pieces.length > 1) return pieces;
  const [first, last] = [samples[0]!.at, samples.at(-1)!.at];
  const { curve } = piece;
  if (curve.kind === 'spline')
    return [{ ...piece, curve: { ...curve, poles: curve.poles.with(0, first).with(-1, last) } }];
  const arc = curve.kind === 'arc' && arcThrough(first, middleOf(curve), last);
  return arc && (arc.start !== first) === piece.reversed ? [{ ...piece, curve: arc }] : pieces;
}
