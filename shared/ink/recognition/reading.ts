/** The readings of a stroke. Their geometry is in the same coordinates as the stroke's points. */
import type { Curve } from '../../geometry/curves.ts';
import type { Vec2 } from '../../geometry/vec2.ts';

/** Screen pixels with y down, and optionally milliseconds. */
export type InkPoint = readonly [x: number, y: number, time?: number];

export type ShapeLabel =
  'line' | 'arc' | 'circle' | 'ellipse' | 'spline' | 'mixed' | `polyline:${number}` | `polygon:${number}`;

/** One curve of a shape. */
export interface Piece {
  readonly curve: Curve;
  /**
   * True if the pen ran from the curve's end to its start. This is needed because an arc always turns from +x towards
   * +y.
   */
  readonly reversed: boolean;
  /** True if it is tangent to the previous piece. In a closed shape, the last piece comes before the first. */
  readonly smooth: boolean;
}

export interface ShapeReading {
  readonly kind: 'shape';
  readonly label: ShapeLabel;
  /** In drawing order, each starting exactly where the one before it ends. */
  readonly pieces: readonly Piece[];
  readonly closed: boolean;
}

export interface ArrowReading {
  readonly kind: 'arrow';
  readonly label: 'arrow';
  readonly tail: Vec2;
  readonly tip: Vec2;
  /** The signed turn of the shaft from tail to tip in radians, from +x towards +y; 0 when it is straight. */
  readonly turn: number;
}

export interface CheckReading {
  readonly kind: 'check';
  readonly label: 'check';
  /** Upright is ✓. Mirrored has its long leg on the left. Inverted has its corner at the top. */
  readonly pose: 'upright' | 'mirrored' | 'inverted';
  readonly corner: Vec2;
}

export interface MarkReading {
  readonly kind: 'mark';
  readonly label: 'cancel' | 'scribble' | 'tap';
  readonly center: Vec2;
}

export type Reading = (ShapeReading | ArrowReading | CheckReading | MarkReading) & {
  /** A score from 0 to 1. The scores of one stroke can be compared, so the context can decide between close readings. */
  readonly score: number;
};
