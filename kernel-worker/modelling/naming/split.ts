/**
 * The part of a name that says which piece is meant: `(beside!apart@position)`. It lists neighbours that the piece has
 * and neighbours that only its siblings have, so that it can be recognised, or known to be gone, after an edit.
 */
import { sortedBy, unique } from '../../../shared/collections.ts';
import type { Item } from './items.ts';
import { instanceOf, type Origins } from './origins.ts';
import { positionAmong, type Position } from './position.ts';

export interface Split {
  readonly beside: readonly string[];
  readonly apart: readonly string[];
  readonly position?: Position;
}

/** An item that answers to a name, and what lies next to it. */
export class Sibling {
  readonly item: Item;
  /** The leading name of each neighbour, and every name of every neighbour. */
  readonly leading: readonly string[];
  private readonly all: ReadonlySet<string>;

  constructor(item: Item, neighbours: readonly Origins[]) {
    this.item = item;
    this.leading = unique(neighbours.map(([first = '']) => first)).sort();
    this.all = new Set(neighbours.flat());
  }

  touches = (neighbour: string): boolean => this.all.has(neighbour);

  /** Whether it touches any face of the feature that made this neighbour. */
  touchesMakerOf = (neighbour: string): boolean =>
    [...this.all].some((other) => makerOfNeighbour(other) === makerOfNeighbour(neighbour));
}

export const makerOfNeighbour = (neighbour: string): string => instanceOf(neighbour.replace(/^[<>]/, ''));

const MOST_BESIDE = 6;
const MOST_APART = 8;

/** The family is everything that answers to the piece's name without a split, the piece included. */
export function describePiece(piece: Sibling, family: readonly Sibling[]): Split {
  const others = family.filter((sibling) => sibling !== piece);
  const sharers = (neighbour: string) => others.filter((other) => other.touches(neighbour)).length;
  const telling = piece.leading.filter((neighbour) => sharers(neighbour) < others.length);
  const beside = sortedBy(telling, sharers).slice(0, MOST_BESIDE).sort();

  // First one neighbour for each sibling that might be mistaken for the piece, then the far sides of what split it.
  const foreignTo = (other: Sibling) => other.leading.filter((neighbour) => !piece.touches(neighbour));
  const lookalikes = others.filter((other) => beside.length === 0 || beside.some(other.touches));
  const makers = new Set(beside.map(makerOfNeighbour));
  const foreign = unique(others.flatMap(foreignTo)).sort();
  const apart = unique([
    ...lookalikes.flatMap((other) => foreignTo(other).slice(0, 1)).sort(),
    ...sortedBy(foreign, (neighbour) => Number(!makers.has(makerOfNeighbour(neighbour)))),
  ])
    .slice(0, MOST_APART)
    .sort();

  if (lookalikes.every((other) => apart.some(other.touches)) && beside.length > 0) return { beside, apart };
  const peers = family.filter((sibling) => fitsExactly({ beside, apart }, sibling)).map(({ item }) => item);
  return { beside, apart, position: positionAmong(piece.item, peers) };
}

export const fitsExactly = ({ beside, apart }: Split, sibling: Sibling): boolean =>
  beside.every(sibling.touches) && !apart.some(sibling.touches);

export function formatSplit({ beside, apart, position }: Split): string {
  const place = position ? `@${position.measure}${position.rank}of${position.count}` : '';
  return `(${beside.join(',')}${apart.length > 0 ? '!' : ''}${apart.join(',')}${place})`;
}

export function parseSplit(text: string): Split | undefined {
  const match = /^\(([^!@]*)(?:!([^@]*))?(?:@([a-z])(\d+)of(\d+))?\)$/.exec(text);
  if (!match) return undefined;
  const [, beside = '', apart = '', measure, rank, count] = match;
  const list = (names: string) => (names ? names.split(',') : []);
  const position = measure ? { measure, rank: Number(rank), count: Number(count) } : undefined;
  return { beside: list(beside), apart: list(apart), position };
}
