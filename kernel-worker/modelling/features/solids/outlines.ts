/** Outlines that features draw for themselves, such as the section of a hole, in the form that a sketch gives. */
import { wholePiece, type Piece } from '../../../../shared/geometry/regions/region.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import { COINCIDENT } from '../placement.ts';
import type { Outline } from './profile.ts';

export const circlePiece = (id: string, center: Vec2, radius: number): Piece =>
  wholePiece(id, { kind: 'circle', center, radius });

/** A corner, and the id of the side that leaves it. */
export type Corner = readonly [at: Vec2, side: string];

/** The corners run counter-clockwise. A side without length is left out. */
export function polygonOutline(corners: readonly Corner[]): Outline {
  const outer = corners.flatMap(([start, id], index) => {
    const [end] = corners[(index + 1) % corners.length]!;
    return v2.distance(start, end) < COINCIDENT ? [] : [wholePiece(id, { kind: 'line', start, end })];
  });
  return { outer, holes: [] };
}

export const rectangleOutline = (length: number, width: number): Outline =>
  polygonOutline([
    [[-length / 2, -width / 2], 'front'],
    [[length / 2, -width / 2], 'right'],
    [[length / 2, width / 2], 'back'],
    [[-length / 2, width / 2], 'left'],
  ]);
