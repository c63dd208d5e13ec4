/**
 * The split is the part of a name that says which piece is meant: `(beside!apart@position)`. `beside` lists neighbours of
 * the piece, and `apart` lists neighbours that only its siblings have. After an edit they identify the piece, or show
 * that it is gone. Siblings are the elements whose names differ only in the split. Together they are a family.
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

/** One member of a family, with its neighbours. */
export class Sibling {
  readonly item: Item;
  /** The first basic name of each neighbour, sorted. */
  readonly neighbours: readonly string[];
  /** Every basic name of every neighbour. A merged face has several. */
  private readonly allNames: ReadonlySet<string>;

  constructor(item: Item, neighbours: readonly Origins[]) {
    this.item = item;
    this.neighbours = unique(neighbours.map(([first = '']) => first)).sort();
    this.allNames = new Set(neighbours.flat());
  }

  touches = (neighbour: string): boolean => this.allNames.has(neighbour);

  /** Tells whether it touches any face of the feature that made this neighbour. */
  touchesMakerOf = (neighbour: string): boolean =>
    [...this.allNames].some((other) => makerOfNeighbour(other) === makerOfNeighbour(neighbour));
}

/** The neighbours of an edge begin with `<` at its start, and with `>` at its end. */
export const withoutEndSign = (neighbour: string): string => neighbour.replace(/^[<>]/, '');

export const makerOfNeighbour = (neighbour: string): string => instanceOf(withoutEndSign(neighbour));

const MOST_BESIDE = 6;
const MOST_APART = 8;

/** Tells whether the lists of a split were short enough to be stored in full. */
export const listsEveryNeighbour = ({ beside, apart }: Split): boolean =>
  beside.length < MOST_BESIDE && apart.length < MOST_APART;

/** The family includes the piece. */
export function describePiece(piece: Sibling, family: readonly Sibling[]): Split {
  const others = family.filter((sibling) => sibling !== piece);
  const siblingsAt = (neighbour: string) => others.filter((other) => other.touches(neighbour)).length;
  const distinctive = piece.neighbours.filter((neighbour) => siblingsAt(neighbour) < others.length);
  const beside = sortedBy(distinctive, siblingsAt).slice(0, MOST_BESIDE).sort();

  // `apart` first gets one neighbour of each sibling that also matches `beside`. Then it gets the faces on the far side
  // of the features that cut the piece off, and then any others.
  const onlyOf = (other: Sibling) => other.neighbours.filter((neighbour) => !piece.touches(neighbour));
  const similar = others.filter((other) => beside.length === 0 || beside.some(other.touches));
  const makers = new Set(beside.map(makerOfNeighbour));
  const onlyOfOthers = unique(others.flatMap(onlyOf)).sort();
  const apart = unique([
    ...similar.flatMap((other) => onlyOf(other).slice(0, 1)).sort(),
    ...sortedBy(onlyOfOthers, (neighbour) => Number(!makers.has(makerOfNeighbour(neighbour)))),
  ])
    .slice(0, MOST_APART)
    .sort();

  if (similar.every((other) => apart.some(other.touches)) && beside.length > 0) return { beside, apart };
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
