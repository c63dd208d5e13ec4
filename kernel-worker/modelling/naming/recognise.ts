/** Finds the piece that a split describes among today's pieces, or says that it cannot. It never guesses. */
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Item } from './items.ts';
import { itemAt } from './position.ts';
import { spanOf } from './span.ts';
import { fitsExactly, makerOfNeighbour, type Sibling, type Split } from './split.ts';

export type Verdict = readonly Item[] | 'lost' | 'ambiguous';

/** Whether the feature with this id is among those built so far. */
export type IsBuilt = (feature: string) => boolean;

/** Whether a point is in the box around some pieces. */
export const liesWithin = (pieces: readonly Item[], point: Vec3): boolean =>
  boundsMeet(spanOf(pieces), [point, point], 1e-6);

/** A piece that was cut in three or more has middle parts that touch none of its old neighbours. */
function withMiddleParts(ends: readonly Sibling[], strangers: readonly Sibling[]): Item[] {
  const items = ends.map(({ item }) => item);
  const middles = strangers.map(({ item }) => item).filter((item) => liesWithin(items, item.mass().center));
  return ends.length > 1 ? [...items, ...middles] : items;
}

export function recognisePiece(split: Split, family: readonly Sibling[], isBuilt: IsBuilt): Verdict {
  const { beside, apart, position } = split;
  if (position) {
    const peers = family.filter((sibling) => fitsExactly(split, sibling)).map(({ item }) => item);
    const item = itemAt(position, peers);
    return item ? [item] : 'ambiguous';
  }

  const near = family.filter((sibling) => beside.some(sibling.touches));
  const isUnmixed = (sibling: Sibling) => !apart.some(sibling.touches);
  const unmixed = near.filter(isUnmixed);
  const strangers = family.filter((sibling) => !near.includes(sibling) && isUnmixed(sibling));
  if (unmixed.length > 0) return withMiddleParts(unmixed, strangers);

  // What is left touches a sibling's neighbours. Either the piece has grown into that sibling, or it is that sibling:
  // and then it lies on the far side of a feature whose near side the piece touched.
  const hasGrown = (sibling: Sibling) =>
    beside.every((neighbour) => sibling.touches(neighbour) || !sibling.touchesMakerOf(neighbour));
  const grown = near.filter(hasGrown);
  const shared = (sibling: Sibling) => beside.filter(sibling.touches);
  const isOutdone = (sibling: Sibling) =>
    grown.some(
      (other) => shared(other).length > shared(sibling).length && shared(sibling).every(other.touches),
    );
  const best = grown.filter((sibling) => !isOutdone(sibling));
  if (best.length > 0) return best.length === 1 ? [best[0]!.item] : 'ambiguous';

  const cutsAreUndone = beside.every((neighbour) => !isBuilt(makerOfNeighbour(neighbour).split('.')[0]!));
  if (!cutsAreUndone) return 'lost';
  return family.length === 1 ? [family[0]!.item] : 'ambiguous';
}
