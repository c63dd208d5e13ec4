/** A shape about to join a sketch: what every step of beautifying looks at. */
import { leastBy } from '../../collections.ts';
import { toDegrees } from '../../geometry/angles.ts';
import { isClosed, touch } from '../../geometry/curve-points.ts';
import type { Line } from '../../geometry/curves.ts';
import { openEnds } from '../../geometry/regions/chains.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Constraint, Operand, SketchCurve } from '../../history/features/sketch.ts';
import { positionOf } from '../../history/sketch-operands.ts';
import type { Piece } from '../recognition/reading.ts';
import type { Precision } from '../round-size.ts';

/** The sketch that is drawn into. */
export interface Surroundings extends Precision {
  readonly curves: Readonly<Record<string, SketchCurve>>;
  readonly constraints: Readonly<Record<string, Constraint>>;
  /** The model's edges and corners in this plane. One joins the sketch when something snaps to it. */
  readonly landmarks: Readonly<Record<string, SketchCurve>>;
  /** How a direction in the sketch looks on the screen, which is where the hand erred. */
  readonly onScreen: (direction: Vec2) => Vec2;
  /** How far a coordinate may move from where it was drawn. By default it depends on the size of the shape. */
  readonly mostDrift?: number;
}

/** Ink implies relations, never dimensions. */
export type Inferred = Exclude<Constraint, { value: unknown }>;

export interface DrawnPiece extends Piece {
  readonly id: string;
}

export interface Drawing {
  readonly pieces: readonly DrawnPiece[];
  readonly closed: boolean;
  /** The diagonal of its bounding box. */
  readonly size: number;
  readonly around: Surroundings;
}

/** A point of a curve, and where it is. */
export interface Spot {
  readonly operand: Operand;
  readonly at: Vec2;
}

export interface NamedLine {
  readonly id: string;
  readonly line: Line;
}

export const spotOn = (id: string, curve: SketchCurve, point: Operand['point']): Spot => ({
  operand: point ? { curve: id, point } : { curve: id },
  at: positionOf({ [id]: curve }, { curve: id, point })!,
});

export const hasEnds = (curve: SketchCurve): boolean => curve.kind !== 'point' && !isClosed(curve);

/** Between two undirected lines, from 0 to 90 degrees. */
export function slant(a: Vec2, b: Vec2): number {
  const degrees = Math.abs(toDegrees(v2.angleBetween(a, b)));
  return Math.min(degrees, 180 - degrees);
}

export const entryOf = ({ id, curve, reversed }: DrawnPiece): Spot =>
  spotOn(id, curve, reversed ? 'end' : 'start');
export const exitOf = ({ id, curve, reversed }: DrawnPiece): Spot =>
  spotOn(id, curve, reversed ? 'start' : 'end');

/** Each two pieces that meet, in drawing order. */
export function jointsOf({ pieces, closed }: Drawing): (readonly [before: DrawnPiece, after: DrawnPiece])[] {
  return pieces.flatMap((piece, i) =>
    i > 0 || (closed && pieces.length > 1) ? [[pieces.at(i - 1)!, piece] as const] : [],
  );
}

/** Where the pen came down and where it lifted, unless the shape is closed. */
export const tipsOf = ({ pieces, closed }: Drawing): Spot[] =>
  closed ? [] : [entryOf(pieces[0]!), exitOf(pieces.at(-1)!)];

export const cornersOf = (drawing: Drawing): Spot[] => jointsOf(drawing).map(([, after]) => entryOf(after));

export const linesAmong = (curves: readonly { id: string; curve: SketchCurve }[]): NamedLine[] =>
  curves.flatMap(({ id, curve }) => (curve.kind === 'line' ? [{ id, line: curve }] : []));

export const listed = (curves: Readonly<Record<string, SketchCurve>>) =>
  Object.entries(curves).map(([id, curve]) => ({ id, curve }));

/** The candidate with the least measure, if that is within reach. Of equals, the last is taken. */
export const nearest = <T>(
  candidates: readonly T[],
  measure: (candidate: T) => number,
  reach: number,
): T | undefined => leastBy(candidates.toReversed(), measure, reach);

/** The ends of a sketch's profile curves that nothing joins. */
export function looseEnds(curves: Readonly<Record<string, SketchCurve>>): Spot[] {
  const open = openEnds(curves);
  return listed(curves)
    .filter(({ curve }) => hasEnds(curve) && !curve.role)
    .flatMap(({ id, curve }) => [spotOn(id, curve, 'start'), spotOn(id, curve, 'end')])
    .filter(({ at }) => open.some((end) => touch(at, end)));
}
