/**
 * Separates the pieces of a picked face or edge from other elements that have got the same name since it was picked. For
 * example, a slot may now also run through a new boss, which gives it a second wall. The stored neighbours of the pick
 * can narrow a match. Its stored bounding box can only make a match ambiguous, because any resize changes the box.
 */
import type { Bounds } from '../../../shared/geometry/vec3.ts';
import { parseName } from '../../../shared/history/names.ts';
import { MOST_NEIGHBOURS, type TopoRef } from '../../../shared/history/references.ts';
import { chainBetween, withPiecesCutFrom } from './cuts.ts';
import type { Item } from './items.ts';
import { instanceOf, isCopy, type Origins } from './origins.ts';
import { isAlongFaceAxis } from './position.ts';
import { liesWithin, type Verdict } from './recognise.ts';
import { fillsSpan, hasSizeOf, isCurved, placeAgainst } from './span.ts';
import { parseSplit, withoutEndSign, type Split } from './split.ts';

interface Piece {
  readonly item: Item;
  readonly neighbours: readonly Origins[];
}

/** What a reference has stored about the element that was picked. */
interface StoredPick {
  /** The basic names of the faces in its name. */
  readonly origins: readonly string[];
  readonly beside: readonly string[];
  readonly split?: Split;
}

const pieceOf = (item: Item): Piece => ({ item, neighbours: item.surroundings() });
const itemsOf = (pieces: readonly Piece[]) => pieces.map(({ item }) => item);

const touches = ({ neighbours }: Piece, neighbour: string) =>
  neighbours.some((origins) => origins.includes(neighbour));

const keepsNeighbours = (pieces: readonly Piece[], beside: readonly string[]) =>
  beside.every((neighbour) => pieces.some((piece) => touches(piece, neighbour)));

/**
 * For pieces of which none is alone in touching an old neighbour. They were cut from each other, as the halves of a ring
 * are, unless one of them has exactly the old neighbours.
 */
function amongSimilarPieces(pieces: readonly Piece[], beside: readonly string[]): Verdict {
  const isUncut = (piece: Piece) =>
    keepsNeighbours([piece], beside) &&
    piece.neighbours.every((origins) => origins.some((origin) => beside.includes(origin)));
  const uncut = pieces.filter(isUncut);
  if (uncut.length > 1) return 'ambiguous';
  return itemsOf(uncut.length > 0 ? uncut : pieces);
}

/**
 * A piece certainly belongs to the pick if it is the only one that touches an old neighbour, or the only one that comes
 * from one of the faces of a merged face. The pieces between such pieces belong to the pick too.
 */
function narrowByNeighbours(pieces: readonly Piece[], { origins, beside }: StoredPick): Verdict {
  const items = itemsOf(pieces);
  const byNeighbour = beside.map((neighbour) => itemsOf(pieces.filter((piece) => touches(piece, neighbour))));
  const byOrigin = origins.map((origin) =>
    items.filter(({ parts }) => parts.some((part) => part.origins.includes(origin))),
  );
  const certain = [...new Set([...byNeighbour, ...byOrigin].filter(({ length }) => length === 1).flat())];
  if (certain.length === 0) return amongSimilarPieces(pieces, beside);
  const others = items.filter((item) => !certain.includes(item));
  const chain = chainBetween(certain, others, items, beside);
  const kept = items.filter(
    (item) => certain.includes(item) || chain.includes(item) || liesWithin(certain, item.mass().center),
  );
  // A piece inside the box of a single certain piece may be an island that was cut from it, or may be unrelated.
  if (kept.length > 1 && certain.length === 1) return 'ambiguous';
  const hasEveryNeighbour = byNeighbour.every((touching) => touching.some((item) => kept.includes(item)));
  return kept.length === items.length || hasEveryNeighbour ? kept : 'ambiguous';
}

/** A piece outside the old box is accepted only if the whole pick has moved, together with its neighbours. */
function isOutOfPlace(kept: readonly Piece[], { beside }: StoredPick, span: Bounds): boolean {
  const items = itemsOf(kept);
  const places = items.map((item) => placeAgainst(item, span));
  if (!places.includes('outside')) return false;
  const movedAsOne = places.every((place) => place === 'outside') || hasSizeOf(items, span);
  return !movedAsOne || !keepsNeighbours(kept, beside);
}

/** Returns the features that touch the kept pieces now, and did not touch the pick. */
function newFeaturesAt(kept: readonly Piece[], { origins, beside }: StoredPick): string[] {
  // A full list may have left out some old neighbours, which would then look new.
  if (beside.length >= MOST_NEIGHBOURS) return [];
  const oldFeatures = beside.map(instanceOf);
  // The page does not list a neighbour that has one of the pick's own basic names.
  const isOld = (name: string) => origins.includes(name) || oldFeatures.includes(instanceOf(name));
  return kept
    .flatMap(({ neighbours }) => neighbours)
    .filter((names) => !names.some(isOld))
    .flatMap((names) => names.map(instanceOf));
}

/**
 * Tells whether a sibling in the old box may have been cut from the pick. One sign is that the pick has lost a neighbour
 * while the sibling touches one of its old neighbours. The other is that both touch a feature that is new to the pick.
 */
function mayLackPiece(kept: readonly Piece[], siblings: readonly Piece[], pick: StoredPick, span: Bounds) {
  const touchesAny = (names: readonly string[]) => (piece: Piece) =>
    names.some((name) => touches(piece, name));
  const placed = (place: string) => (piece: Piece) => placeAgainst(piece.item, span) === place;
  const lost = pick.beside.filter((neighbour) => !keepsNeighbours(kept, [neighbour]));
  if (siblings.filter(touchesAny(lost)).some(placed('across'))) return true;
  if (lost.length > 0 && siblings.filter(touchesAny(pick.beside)).some(placed('inside'))) return true;
  const newFeatures = newFeaturesAt(kept, pick);
  return siblings
    .filter(({ neighbours }) => neighbours.flat().some((name) => newFeatures.includes(instanceOf(name))))
    .some(placed('inside'));
}

/**
 * The box of an arc or a round face does not show which siblings are in its place. So if the pick still ends at the same
 * neighbours, this leaves out the siblings that no new cut connects to it.
 */
function withoutOldSiblings(
  kept: readonly Piece[],
  siblings: readonly Piece[],
  { beside, split }: StoredPick,
) {
  if (!split || split.position || !itemsOf(kept).every(isCurved)) return siblings;
  const family = [...kept, ...siblings];
  const isDroppedCopy = (name: string) => isCopy(name) && !keepsNeighbours(family, [name]);
  const ends = split.beside.map(withoutEndSign).filter((name) => !isDroppedCopy(name));
  if (!keepsNeighbours(kept, ends)) return siblings;
  const apart = split.apart.map(withoutEndSign).filter((name) => !beside.includes(name));
  const unlisted = siblings.filter((piece) => !apart.some((name) => touches(piece, name)));
  const cutOff = withPiecesCutFrom(itemsOf(kept), itemsOf(unlisted), itemsOf(family), [...beside, ...apart]);
  return unlisted.filter(({ item }) => cutOff.includes(item));
}

/**
 * The axis of a cylinder points one way or the other, depending on how the boolean operation was computed. An order along
 * that axis has probably been reversed if a sibling is now exactly where the pick was, and the body has not been moved.
 */
function mayBeReversed(
  kept: readonly Item[],
  siblings: readonly Item[],
  { split }: StoredPick,
  span: Bounds,
) {
  if (!split?.position || !isAlongFaceAxis(split.position) || kept[0]!.frame?.isMoved) return false;
  const isInPlace = (item: Item) => fillsSpan(item, span);
  return !kept.some(isInPlace) && siblings.some(isInPlace);
}

/** `items` match the full name of the pick. `siblings` match its name only when the split is left out. */
export function narrowToPick(items: readonly Item[], siblings: readonly Item[], ref: TopoRef): Verdict {
  const { beside, span } = ref;
  if (!beside) return items;
  const { parts, split = parts[0]?.split } = parseName(ref.name);
  const pick = { origins: parts.flatMap(({ origins }) => origins), beside, split: parseSplit(split ?? '') };
  const pieces = items.map(pieceOf);
  const meant = items.length === 1 ? items : narrowByNeighbours(pieces, pick);
  if (typeof meant === 'string' || !span) return meant;
  const kept = pieces.filter(({ item }) => meant.includes(item));
  const isInDoubt =
    isOutOfPlace(kept, pick, span) ||
    mayBeReversed(meant, siblings, pick, span) ||
    mayLackPiece(kept, withoutOldSiblings(kept, siblings.map(pieceOf), pick), pick, span);
  return isInDoubt ? 'ambiguous' : meant;
}
