/** A region of a sketch, and what can be asked of one. */
import { sum } from '../../collections.ts';
import { boxAround } from '../box.ts';
import { derivativeAt, pointAt, radiusOf, rangeOf } from '../curve-points.ts';
import { isRound, type Curve } from '../curves.ts';
import { integrate, sampleCurve, stepsAlong } from '../sampling.ts';
import * as v2 from '../vec2.ts';
import type { Vec2 } from '../vec2.ts';

/** A stretch of a sketch curve. It runs backwards when `from > to`, and on a closed curve may pass the range's end. */
export interface Piece {
  readonly id: string;
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  /** Exactly shared with the neighbouring pieces, and within `TOUCHING` of the curve. */
  readonly start: Vec2;
  readonly end: Vec2;
}

export type Loop = readonly Piece[];

/** The region lies to the left of each loop: the outer one runs counter-clockwise, and the holes clockwise. */
export interface Region {
  readonly outer: Loop;
  readonly holes: readonly Loop[];
  readonly area: number;
  /** The points at which two of its loops touch, if there are any. */
  readonly contacts?: readonly Vec2[];
}

export function wholePiece(id: string, curve: Curve): Piece {
  const [from, to] = rangeOf(curve);
  return { id, curve, from, to, start: pointAt(curve, from), end: pointAt(curve, to) };
}

export const reversed = (piece: Piece): Piece => ({
  ...piece,
  from: piece.to,
  to: piece.from,
  start: piece.end,
  end: piece.start,
});

/** Positive for a counter-clockwise loop. */
export function signedArea(loop: Loop): number {
  const pivot = loop[0]!.start;
  const swept = ({ curve, from, to }: Piece) => {
    if (isRound(curve)) {
      const chord = v2.sub(pointAt(curve, to), pointAt(curve, from));
      return radiusOf(curve) ** 2 * (to - from) + v2.cross(v2.sub(curve.center, pivot), chord);
    }
    return integrate(stepsAlong(curve, from, to), (t) =>
      v2.cross(v2.sub(pointAt(curve, t), pivot), derivativeAt(curve, t)),
    );
  };
  return sum(loop, swept) / 2;
}

const MAX_REFINEMENT = 24;

/** The angle that a stretch covers as seen from a point. Near the point, its chord is no stand-in for it. */
function angleSeen(curve: Curve, from: number, to: number, eye: Vec2, depth = 0): number {
  const [a, b] = [v2.sub(pointAt(curve, from), eye), v2.sub(pointAt(curve, to), eye)];
  const isFar = v2.length(a) > 2 * v2.distance(a, b);
  if (curve.kind === 'line' || isFar || depth === MAX_REFINEMENT) return v2.angleBetween(a, b);
  const middle = (from + to) / 2;
  return angleSeen(curve, from, middle, eye, depth + 1) + angleSeen(curve, middle, to, eye, depth + 1);
}

export function encloses(loop: Loop, point: Vec2): boolean {
  let winding = 0;
  for (const { curve, from, to } of loop) {
    const steps = stepsAlong(curve, from, to);
    for (let i = 1; i < steps.length; i++) winding += angleSeen(curve, steps[i - 1]!, steps[i]!, point);
  }
  return Math.abs(winding) > Math.PI;
}

export const contains = (region: Region, point: Vec2): boolean =>
  encloses(region.outer, point) && !region.holes.some((hole) => encloses(hole, point));

export const regionAt = (regions: readonly Region[], point: Vec2): Region | undefined =>
  regions.find((region) => contains(region, point));

/** The first point is not repeated at the end. */
export const polygonOf = (loop: Loop): Vec2[] =>
  loop.flatMap(({ curve, from, to, start }) => [start, ...sampleCurve(curve, from, to).slice(1, -1)]);

export const outlineOf = (region: Region): { outer: Vec2[]; holes: Vec2[][] } => ({
  outer: polygonOf(region.outer),
  holes: region.holes.map(polygonOf),
});

/** Shares of the height, uneven so that they seldom pass through a corner. */
const SCAN_LEVELS = [0.493, 0.271, 0.737];

/** A point well inside: the middle of the widest stretch that a few level lines cut from the region. */
export function pointInside(region: Region): Vec2 {
  const { outer, holes } = outlineOf(region);
  const [[, bottom], [, top]] = boxAround(outer);
  let best = { width: 0, at: outer[0]! };
  for (const y of SCAN_LEVELS.map((share) => bottom + share * (top - bottom))) {
    const crossings = [outer, ...holes]
      .flatMap((polygon) => levelCrossings(polygon, y))
      .sort((a, b) => a - b);
    for (let i = 1; i < crossings.length; i += 2) {
      const width = crossings[i]! - crossings[i - 1]!;
      if (width > best.width) best = { width, at: [crossings[i]! - width / 2, y] };
    }
  }
  return best.at;
}

function levelCrossings(polygon: readonly Vec2[], y: number): number[] {
  return polygon.flatMap((a, i) => {
    const b = polygon[(i + 1) % polygon.length]!;
    return a[1] > y === b[1] > y ? [] : [v2.lerp(a, b, (y - a[1]) / (b[1] - a[1]))[0]];
  });
}

/** Of their outlines and their holes alike. */
export const piecesOf = (regions: readonly Region[]): Piece[] =>
  regions.flatMap(({ outer, holes }) => [outer, ...holes].flat());

/** A stored reference to a region of a sketch. The curves around the region identify it. */
export interface RegionRef {
  /** For each curve of the outer boundary, which side of it the region lies on. */
  sides: Record<string, 'left' | 'right' | 'both'>;
  /** The curves around its holes, which stay out of it even if they come to cross its boundary. */
  holes?: string[];
  /** A point that was inside when it was picked, to tell apart regions with the same boundary curves. */
  at: Vec2;
}
