/**
 * Finds the pieces that a new cut has made from one face or edge. The pieces on the two sides of a cut both touch the
 * feature that made the cut. This holds on curved faces too, where a bounding box says little about what lies between.
 */
import { append, unique } from '../../../shared/collections.ts';
import type { Item } from './items.ts';
import { instanceOf } from './origins.ts';

const neighboursOf = (item: Item): string[] => unique(item.surroundings().flat());

/** Returns the items that can be reached from `start` through `areLinked`, with those of `start` first. */
function reachable(
  start: readonly Item[],
  others: readonly Item[],
  areLinked: (a: Item, b: Item) => boolean,
) {
  const reached = new Set(start);
  for (const item of reached) for (const other of others) if (areLinked(item, other)) reached.add(other);
  return [...reached];
}

/**
 * Returns the `candidates` that form a chain from one of the `ends` to another. Each link of the chain is a feature that
 * touches exactly two pieces of the `family` and made none of the `oldNeighbours`.
 */
export function chainBetween(
  ends: readonly Item[],
  candidates: readonly Item[],
  family: readonly Item[],
  oldNeighbours: readonly string[],
): Item[] {
  if (ends.length < 2 || candidates.length === 0) return [];
  const touchedBy = new Map<string, Item[]>();
  for (const item of family)
    for (const feature of unique(neighboursOf(item).map(instanceOf))) append(touchedBy, feature, item);
  for (const neighbour of oldNeighbours) touchedBy.delete(instanceOf(neighbour));
  const links = new Map<Item, Item[]>();
  for (const [a, b, third] of touchedBy.values()) {
    if (!a || !b || third) continue;
    append(links, a, b);
    append(links, b, a);
  }
  const areLinked = (a: Item, b: Item) => links.get(a)?.includes(b) ?? false;
  const chains = ends.map((end) => reachable([end], candidates, areLinked));
  return candidates.filter((item) => chains.filter((chain) => chain.includes(item)).length > 1);
}

/**
 * Returns `start` and the `candidates` that a cut may have separated from it. A face that is one of the `oldNeighbours`,
 * or that the whole `family` touches, is no sign of a cut.
 */
export function withPiecesCutFrom(
  start: readonly Item[],
  candidates: readonly Item[],
  family: readonly Item[],
  oldNeighbours: readonly string[],
): Item[] {
  const neighbours = new Map(family.map((item) => [item, neighboursOf(item)]));
  const isNew = (neighbour: string) =>
    !oldNeighbours.includes(neighbour) && [...neighbours.values()].some((all) => !all.includes(neighbour));
  const cutters = new Map(
    [...start, ...candidates].map((item) => [item, neighbours.get(item)!.filter(isNew).map(instanceOf)]),
  );
  return reachable(start, candidates, (a, b) =>
    cutters.get(a)!.some((feature) => cutters.get(b)!.includes(feature)),
  );
}
