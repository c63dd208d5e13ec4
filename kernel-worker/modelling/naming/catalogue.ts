/**
 * A catalogue holds the faces, edges or vertices of one shape. It gives the name of an item, and the items that match a
 * name. A name depends only on the shape's basic names and topology, and not on the cache or the order of edits.
 */
import { append, sortedBy, sum, unique } from '../../../shared/collections.ts';
import { formatName, type NamePart } from '../../../shared/history/names.ts';
import type { TopoKind } from '../../../shared/history/references.ts';
import { type Element } from '../../occt/elements.ts';
import { memoize } from '../../occt/memoize.ts';
import { itemsOf, POINT, type Item, type Part } from './items.ts';
import type { NamedShape } from './named-shape.ts';
import { aliasesOf, instanceOf, MOST_ORIGINS, type Origins } from './origins.ts';
import { recognisePiece, type IsBuilt, type Verdict } from './recognise.ts';
import { describePiece, formatSplit, parseSplit, Sibling } from './split.ts';

const matchesPart = (part: Part, wanted: NamePart) =>
  aliasesOf(part.origins).some((origin) => wanted.origins.includes(origin));

/** Yields every way to pair each part of a name with a different part of an item. */
function* pairings(wanted: readonly NamePart[], parts: readonly Part[]): Generator<Part[]> {
  const [first, ...rest] = wanted;
  if (!first) return yield [];
  for (const part of parts.filter((candidate) => matchesPart(candidate, first))) {
    const unpaired = parts.filter((other) => other !== part);
    for (const others of pairings(rest, unpaired)) yield [part, ...others];
  }
}

/**
 * Suppose that an edge lies between two faces that were each merged from features A and B. It was once an edge of A and
 * an edge of B. So it must not match an edge that lies between a face of A and a face of B.
 */
function mixesFeatures(wanted: readonly NamePart[], paired: readonly Part[]): boolean {
  if (wanted.length !== 2) return false;
  const makers = (parts: readonly NamePart[], side: number) => parts[side]!.origins.map(instanceOf);
  const common = makers(wanted, 0).filter((maker) => makers(wanted, 1).includes(maker));
  const [left, right] = [makers(paired, 0), makers(paired, 1)];
  return (
    [...left, ...right].every((maker) => common.includes(maker)) &&
    !left.some((maker) => right.includes(maker))
  );
}

interface Match {
  readonly item: Item;
  /** The item's part that the name lists first. It is undefined if the parts can be paired in more than one way. */
  readonly firstPart: Part | undefined;
}

const siblingsOf = (matches: readonly Match[]) =>
  matches.map(({ item, firstPart }) => new Sibling(item, item.neighbours(firstPart)));

export class Catalogue {
  readonly items: readonly Item[];
  private readonly byOrigin = new Map<string, Item[]>();
  private readonly byElement = new Map<Element, Item>();
  private readonly names = new Map<Item, string>();
  private readonly families = new Map<string, Sibling[]>();

  constructor(items: readonly Item[]) {
    this.items = items;
    for (const item of items) {
      for (const { origins } of item.parts)
        for (const origin of aliasesOf(origins)) append(this.byOrigin, origin, item);
      for (const element of item.elements) this.byElement.set(element, item);
    }
  }

  itemOf(element: Element): Item | undefined {
    return this.byElement.get(element);
  }

  nameOf(item: Item): string {
    let name = this.names.get(item);
    if (name === undefined) this.names.set(item, (name = this.compose(item)));
    return name;
  }

  /** Sorts items by name, which gives the same order in every process. */
  sorted(items = this.items): Item[] {
    return sortedBy(items, (item) => this.nameOf(item));
  }

  /** A name without a split matches every piece. */
  lookUp(wanted: readonly NamePart[], splitText: string | undefined, isBuilt: IsBuilt): Verdict {
    const matches = this.matching(wanted);
    if (matches.length === 0) return 'lost';
    if (splitText === undefined) return matches.map(({ item }) => item);
    const split = parseSplit(splitText);
    return split ? recognisePiece(split, siblingsOf(matches), isBuilt) : 'lost';
  }

  private matching(parts: readonly NamePart[]): Match[] {
    const wanted = parts.filter(({ origins }) => origins[0] !== POINT);
    const indexLists = wanted.map(({ origins }) => origins.map((origin) => this.byOrigin.get(origin) ?? []));
    const [shortest = []] = sortedBy(indexLists, (lists) => sum(lists, (list) => list.length));
    return unique(shortest.flat()).flatMap((item) => {
      const [paired, another] = pairings(wanted, item.parts);
      if (!paired || mixesFeatures(wanted, paired)) return [];
      return [{ item, firstPart: another ? undefined : paired[0] }];
    });
  }

  private compose(item: Item): string {
    const parts = item.parts.map(({ origins }) => ({ origins: origins.slice(0, MOST_ORIGINS) }));
    const bare = formatName({ parts });
    let family = this.families.get(bare);
    if (!family) {
      const matches = this.matching(parts);
      if (matches.length === 1) return bare;
      this.families.set(bare, (family = siblingsOf(matches)));
    }
    const piece = family.find((sibling) => sibling.item === item)!;
    const split = formatSplit(describePiece(piece, family));
    const isFace = item.kind === 'face' || item.kind === 'cell';
    return formatName(isFace ? { parts: [{ ...parts[0]!, split }] } : { parts, split });
  }
}

const catalogues = {
  face: memoize((named: NamedShape) => new Catalogue(itemsOf(named, 'face'))),
  edge: memoize((named: NamedShape) => new Catalogue(itemsOf(named, 'edge'))),
  vertex: memoize((named: NamedShape) => new Catalogue(itemsOf(named, 'vertex'))),
};

export const catalogueOf = (named: NamedShape, kind: TopoKind): Catalogue => catalogues[kind](named);

/** Returns the basic names of the faces at an edge or a vertex, for use in `derive`. A seam has none. */
export const originsAt = (named: NamedShape, kind: TopoKind, element: Element): Origins[] =>
  catalogueOf(named, kind)
    .itemOf(element)
    ?.parts.map(({ origins }) => origins) ?? [];
