/** Finds the piece that the split in a name describes. If the present pieces do not show which it is, it says so. */
import { unique } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { chainBetween, withPiecesCutFrom } from './cuts.ts';
import type { Item } from './items.ts';
import { isCopy } from './origins.ts';
import { isAlongFaceAxis, itemAt, type Position } from './position.ts';
import { spanOf } from './span.ts';
import {
  fitsExactly,
  listsEveryNeighbour,
  makerOfNeighbour,
  withoutEndSign,
  type Sibling,
  type Split,
} from './split.ts';

export type Verdict = readonly Item[] | 'lost' | 'ambiguous';

/** Tells whether the feature with this id has been built at this point of the history. */
export type IsBuilt = (feature: string) => boolean;

/** Tells whether a point is in the bounding box of some pieces. */
export const liesWithin = (pieces: readonly Item[], point: Vec3): boolean =>
  boundsMeet(spanOf(pieces), [point, point], LENGTH_TOLERANCE.computed);

const itemsOf = (siblings: readonly Sibling[]) => siblings.map(({ item }) => item);

const haveSameNeighbours = (siblings: readonly Sibling[]) =>
  siblings.every(({ neighbours }) => String(neighbours) === String(siblings[0]!.neighbours));

function byPosition(split: Split, position: Position, family: readonly Sibling[]): Verdict {
  const peers = family.filter((sibling) => fitsExactly(split, sibling));
  const item = itemAt(position, itemsOf(peers));
  if (!item) return 'ambiguous';
  // A change of a circular pattern turns its copies, so their order along x, y or z can no longer be trusted.
  const isOnCopy = item.parts.some(({ origins }) => origins.some(isCopy));
  return isOnCopy && !isAlongFaceAxis(position) && !haveSameNeighbours(peers) ? 'ambiguous' : [item];
}

/** Tells whether several matches may be siblings of each other, and not pieces of the pick. */
function mayBeSiblings({ beside }: Split, matches: readonly Sibling[], family: readonly Sibling[]): boolean {
  const remaining = beside.filter((neighbour) => family.some(({ touches }) => touches(neighbour)));
  if (matches.filter(({ touches }) => remaining.every(touches)).length < 2) return false;
  // The pick lay between two copies in a pattern. One is gone, and the other has a piece on each side.
  if (remaining.length < beside.length && beside.some((name) => isCopy(withoutEndSign(name)))) return true;
  // A vertex cannot be cut. Nor is there any sign of a cut if all pieces have the same neighbours.
  return matches[0]!.item.kind === 'vertex' || haveSameNeighbours(family);
}

/**
 * Tells whether the only match may continue beyond a new cut. The split does not list a neighbour that all siblings had,
 * so it cannot show to whom the pieces at that end belong.
 */
function mayContinue(split: Split, match: Sibling, unknown: readonly Sibling[], family: readonly Sibling[]) {
  if (split.beside.every(match.touches) && !listsEveryNeighbour(split)) return false;
  const isNew = (neighbour: string) =>
    !split.beside.includes(neighbour) && !family.every(({ touches }) => touches(neighbour));
  return match.neighbours.filter(isNew).some((name) => unknown.some((other) => other.touchesMakerOf(name)));
}

/**
 * Returns the pieces into which the picked piece has been cut. `matches` touch some of its old neighbours, and `unknown`
 * touch none of them. Neither touch a neighbour that only its siblings had.
 */
function piecesOfPick(
  split: Split,
  matches: readonly Sibling[],
  unknown: readonly Sibling[],
  family: readonly Sibling[],
): Verdict {
  let ends = itemsOf(matches);
  if (ends.length === 1) return mayContinue(split, matches[0]!, unknown, family) ? 'ambiguous' : ends;
  if (mayBeSiblings(split, matches, family)) return 'ambiguous';

  const [all, middles] = [itemsOf(family), itemsOf(unknown)];
  const oldNeighbours = [...split.beside, ...split.apart].map(withoutEndSign);
  const complete = itemsOf(matches.filter(({ touches }) => split.beside.every(touches)));
  if (complete.length > 0) {
    // A sibling can touch an old neighbour of the pick too, as the faces on both sides of a flute do.
    const cutOff = withPiecesCutFrom(complete, [...ends, ...middles], all, oldNeighbours);
    ends = ends.filter((item) => cutOff.includes(item) || liesWithin(complete, item.mass().center));
    if (ends.length === 1) return ends;
  }
  const inBox = middles.filter((item) => liesWithin(ends, item.mass().center));
  return unique([...ends, ...inBox, ...chainBetween(ends, middles, all, oldNeighbours)]);
}

/**
 * Every candidate touches a neighbour that only a sibling had. Either the pick has grown into that sibling, or the
 * candidate is that sibling. In the second case it touches the far side of a feature whose near side the pick touched.
 */
function grownPieces({ beside }: Split, candidates: readonly Sibling[]): Sibling[] {
  const grown = candidates.filter((sibling) =>
    beside.every((neighbour) => sibling.touches(neighbour) || !sibling.touchesMakerOf(neighbour)),
  );
  const keptBy = (sibling: Sibling) => beside.filter(sibling.touches);
  const keepsMoreThan = (sibling: Sibling, other: Sibling) =>
    keptBy(sibling).length > keptBy(other).length && keptBy(other).every(sibling.touches);
  return grown.filter((sibling) => !grown.some((other) => keepsMoreThan(other, sibling)));
}

/** `family` is everything that matches the name without its split. */
export function recognisePiece(split: Split, family: readonly Sibling[], isBuilt: IsBuilt): Verdict {
  const { beside, apart, position } = split;
  if (position) return byPosition(split, position, family);

  const touching = family.filter((sibling) => beside.some(sibling.touches));
  const avoidsSiblings = (sibling: Sibling) => !apart.some(sibling.touches);
  const matches = touching.filter(avoidsSiblings);
  const unknown = family.filter((sibling) => !touching.includes(sibling) && avoidsSiblings(sibling));
  if (matches.length > 0) return piecesOfPick(split, matches, unknown, family);

  const grown = grownPieces(split, touching);
  if (grown.length > 0) return grown.length === 1 ? itemsOf(grown) : 'ambiguous';

  const cutsAreGone = beside.every((neighbour) => !isBuilt(makerOfNeighbour(neighbour).split('.')[0]!));
  if (!cutsAreGone) return 'lost';
  return family.length === 1 ? itemsOf(family) : 'ambiguous';
}
