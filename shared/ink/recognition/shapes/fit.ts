/** A fit is one way to read a stroke as geometry, before it is ranked against the others. */
import type { Piece, ShapeLabel } from '../reading.ts';
import type { Sample } from '../trace.ts';
import type { Misses } from './link.ts';

export type Family = 'line' | 'arc' | 'circle' | 'ellipse' | 'polyline' | 'polygon' | 'mixed' | 'spline';

export interface Corner {
  readonly sample: number;
  /** The turn between the fitted pieces, in radians. */
  readonly turn: number;
  /** The fraction of that turn which the ink makes close to the corner. */
  readonly sharpness: number;
}

export interface Fit extends Misses {
  readonly family: Family;
  readonly label: ShapeLabel;
  readonly pieces: readonly Piece[];
  readonly closed: boolean;
  readonly samples: readonly Sample[];
  readonly corners: readonly Corner[];
  /** The number of parts that it has beyond the simplest shape of its family. */
  readonly parts: number;
  readonly doubts: Doubts;
  /** How far the stroke is from closing. */
  readonly gap: number;
}

/** Signs that a fit has more detail than the user intended. Each family has only the signs that apply to it. */
export interface Doubts {
  /** How close the fit is to a simpler shape. Each detail that is too small to be intended adds 1. */
  readonly slightness?: number;
  /** The shortness of the end pieces, of the pieces within the hand's tremor, and of the shortest piece. */
  readonly stubs?: number;
  readonly slivers?: number;
  readonly shortestPiece?: number;
  /**
   * Corners that are within the hand's tremor, that turn slightly against their neighbours, and that are not right
   * angles.
   */
  readonly faintness?: number;
  readonly jogs?: number;
  readonly obliqueness?: number;
  /** Corners that are so narrow that their sides are almost parallel. */
  readonly pinches?: number;
  /** Changes of direction in a chain that has no corner. */
  readonly snaking?: number;
  /** Lines whose ink bows outwards. */
  readonly bulge?: number;
  /** A spline that is only a lopsided arc or oval. */
  readonly plainness?: number;
}

/** The evidence against a fit. Each value except `rarity` is zero for a perfect stroke. */
export interface Evidence extends Doubts {
  /** This is always 1. Its weight expresses how rare the family is. */
  readonly rarity: number;
  /** The distance of the ink from the curve. The logarithm separates close fits, and the square rejects distant ones. */
  readonly offset: number;
  readonly squaredOffset: number;
  /** The angle between the ink and the curve, on a log scale. */
  readonly skew: number;
  /** The sharpest corner of the ink that the fit does not have. */
  readonly kink: number;
  /** How much the ink lacks the corners of the fit: the worst corner, and the sum of all. */
  readonly bluntest: number;
  readonly bluntness: number;
  readonly parts: number;
  /** For a closed shape, the size of the gap. For an open shape, how nearly it closes. */
  readonly closure: number;
  /** The length of the ink that is discarded at the ends, and its distance from the rest. */
  readonly hooks: number;
  readonly strays: number;
}
