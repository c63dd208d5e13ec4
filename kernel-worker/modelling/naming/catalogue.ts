/**
 * The items of one kind in one shape, from item to name and from name to items. A name depends on the shape's origins
 * and topology alone, so the route by which the shape was reached cannot show in it.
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

const answers = (part: Part, wanted: NamePart) =>
  aliasesOf(part.origins).some((origin) => wanted.origins.includes(origin));

/** Every way to give each wanted part a different one of the item's. */
function* pairings(wanted: readonly NamePart[], parts: readonly Part[]): Generator<Part[]> {
  const [first, ...rest] = wanted;
  if (!first) return yield [];
  for (const part of parts.filter((candidate) => answers(candidate, first))) {
    const unpaired = parts.filter((other) => other !== part);
    for (const others of pairings(rest, unpaired)) yield [part, ...others];
  }
}

/** An edge between two merged faces was once an edge of each feature, never one between a face of each. */
function isCrossed(wanted: readonly NamePart[], paired: readonly Part[]): boolean {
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
  /** The item's part that the name lists first, unless either could be. */
  readonly lead: Part | undefined;
}

const siblingsOf = (matches: readonly Match[]) =>
  matches.map(({ item, lead }) => new Sibling(item, item.neighbours(lead)));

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

  /** In the order of their names, which is the same in every process. */
  sorted(items = this.items): Item[] {
    return sortedBy(items, (item) => this.nameOf(item));
  }

  /** Without a split, a name means every piece. */
  lookUp(wanted: readonly NamePart[], splitText: string | undefined, isBuilt: IsBuilt): Verdict {
    const matches = this.matching(wanted);
    if (matches.length === 0) return 'lost';
    if (splitText === undefined) return matches.map(({ item }) => item);
    const split = parseSplit(splitText);
    return split ? recognisePiece(split, siblingsOf(matches), isBuilt) : 'lost';
  }

  private matching(parts: readonly NamePart[]): Match[] {
    const wanted = parts.filter(({ origins }) => origins[0] !== POINT);
    const listings = wanted.map(({ origins }) => origins.map((origin) => this.byOrigin.get(origin) ?? []));
    const [shortest = []] = sortedBy(listings, (lists) => sum(lists, (list) => list.length));
    return unique(shortest.flat()).flatMap((item) => {
      const [paired, another] = pairings(wanted, item.parts);
      if (!paired || isCrossed(wanted, paired)) return [];
      return [{ item, lead: another ? undefined : paired[0] }];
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

/** The faces in the name of an edge or a vertex, to derive other names from. None for a seam. */
export const originsAt = (named: NamedShape, kind: TopoKind, element: Element): Origins[] =>
  catalogueOf(named, kind)
    .itemOf(element)
    ?.parts.map(({ origins }) => origins) ?? [];
