/**
 * Tells the pieces of a picked face or edge from namesakes that have appeared since, such as the wall of a slot that
 * now also runs through a new boss. The neighbours that the pick had may narrow a match. Where it was may only put
 * one in doubt, as any resize makes that out of date.
 */
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { parseName } from '../../../shared/history/names.ts';
import { MOST_NEIGHBOURS, type TopoRef } from '../../../shared/history/references.ts';
import type { Item } from './items.ts';
import { instanceOf, type Origins } from './origins.ts';
import { liesWithin, type Verdict } from './recognise.ts';
import { hasSizeOf, placeAgainst } from './span.ts';

interface Piece {
  readonly item: Item;
  readonly around: readonly Origins[];
}

const touches = ({ around }: Piece, neighbour: string) =>
  around.some((origins) => origins.includes(neighbour));

const keepsNeighbours = (pieces: readonly Piece[], beside: readonly string[]) =>
  beside.every((neighbour) => pieces.some((piece) => touches(piece, neighbour)));

/** Pieces that share every old neighbour were cut apart, as a ring is, unless one of them shows no sign of a cut. */
function amongEquals(pieces: readonly Piece[], beside: readonly string[]): Verdict {
  const isIntact = (piece: Piece) =>
    beside.every((neighbour) => touches(piece, neighbour)) &&
    piece.around.every((origins) => origins.some((origin) => beside.includes(origin)));
  const intact = pieces.filter(isIntact);
  if (intact.length > 1) return 'ambiguous';
  return (intact.length > 0 ? intact : pieces).map(({ item }) => item);
}

/** A piece that alone keeps an old neighbour, or one of the merged faces, belongs; so does what lies between such. */
function narrowed(pieces: readonly Piece[], name: string, beside: readonly string[]): Verdict {
  const items = pieces.map(({ item }) => item);
  const holders = beside.map((neighbour) =>
    pieces.filter((piece) => touches(piece, neighbour)).map(({ item }) => item),
  );
  const heirs = parseName(name)
    .parts.flatMap(({ origins }) => origins)
    .map((origin) => items.filter(({ parts }) => parts.some(({ origins }) => origins.includes(origin))));
  const anchors = [...holders, ...heirs].filter(({ length }) => length === 1).flat();
  if (anchors.length === 0) return amongEquals(pieces, beside);
  const kept = items.filter((item) => anchors.includes(item) || liesWithin(anchors, item.mass().center));
  // Nothing lies between one piece and itself: another inside its box may be an island cut off it, or a stranger.
  if (kept.length > 1 && new Set(anchors).size === 1) return 'ambiguous';
  const isAccountedFor = holders.every((holding) => holding.some((item) => kept.includes(item)));
  return kept.length === items.length || isAccountedFor ? kept : 'ambiguous';
}

/** A piece that is clear of the old place is believed if the whole has moved, and taken its neighbours along. */
function hasStrayed(kept: readonly Piece[], beside: readonly string[], span: Bounds): boolean {
  const items = kept.map(({ item }) => item);
  const places = items.map((item) => placeAgainst(item, span));
  if (!places.includes('outside')) return false;
  const movedAsOne = places.every((place) => place === 'outside') || hasSizeOf(items, span);
  return !movedAsOne || !keepsNeighbours(kept, beside);
}

/**
 * Whether a sibling in the old place may have been cut off from the pick: the pick has lost a neighbour and the sibling
 * has one of its old ones, or both border a feature that is new to the pick.
 */
function mayLackPiece(
  kept: readonly Piece[],
  siblings: readonly Item[],
  beside: readonly string[],
  span: Bounds,
): boolean {
  const lost = beside.filter((neighbour) => !keepsNeighbours(kept, [neighbour]));
  const hasLostNeighbour = (item: Item) =>
    item
      .surroundings()
      .flat()
      .some((origin) => lost.includes(origin));
  if (siblings.some((item) => hasLostNeighbour(item) && placeAgainst(item, span) === 'across')) return true;
  const inPlace = siblings.filter((item) => placeAgainst(item, span) === 'inside');
  const bordering = inPlace.flatMap((item) => item.surroundings().flat());
  if (lost.length > 0 && bordering.some((origin) => beside.includes(origin))) return true;
  // A full list may have left out old neighbours, which would pass for new.
  if (beside.length >= MOST_NEIGHBOURS) return false;
  const known = beside.map(instanceOf);
  const newcomers = kept
    .flatMap(({ around }) => around.map((origins) => origins.map(instanceOf)))
    .filter((makers) => !makers.some((maker) => known.includes(maker)))
    .flat();
  return bordering.some((origin) => newcomers.includes(instanceOf(origin)));
}

/** `items` answer to the pick's full name, and `siblings` only to its name without the split. */
export function withoutNamesakes(
  items: readonly Item[],
  siblings: readonly Item[],
  { name, beside, span }: TopoRef,
): Verdict {
  if (!beside) return items;
  const pieces = items.map((item) => ({ item, around: item.surroundings() }));
  const meant = items.length === 1 ? items : narrowed(pieces, name, beside);
  if (typeof meant === 'string' || !span) return meant;
  const kept = pieces.filter(({ item }) => meant.includes(item));
  return hasStrayed(kept, beside, span) || mayLackPiece(kept, siblings, beside, span) ? 'ambiguous' : meant;
}
