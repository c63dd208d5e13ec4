/** Resolves a stored reference to the faces, edges or vertices that it means in the present bodies. */
import { sortedBy, unique } from '../../../shared/collections.ts';
import { parseName, type ParsedName } from '../../../shared/history/names.ts';
import type { TopoKind, TopoRef } from '../../../shared/history/references.ts';
import type { Face } from '../../occt/elements.ts';
import { catalogueOf } from './catalogue.ts';
import { faceOf, type Item } from './items.ts';
import type { NamedShape } from './named-shape.ts';
import type { IsBuilt, Verdict } from './recognise.ts';
import { narrowToPick } from './same-name.ts';
import { fillsSpan } from './span.ts';

export interface Found<B extends NamedShape = NamedShape> {
  readonly body: B;
  readonly kind: TopoKind;
  readonly item: Item;
}

/** One item if the reference is found whole, and several if it has been split. */
export type Resolution<B extends NamedShape> = Found<B>[] | 'lost' | 'ambiguous';

export const nameOf = ({ body, kind, item }: Found): string => catalogueOf(body, kind).nameOf(item);
export const facesAt = ({ parts }: Item): Face[] => parts.flatMap(({ face }) => face ?? []);

export const everything = <B extends NamedShape>(bodies: Iterable<B>, kind: TopoKind): Found<B>[] =>
  [...bodies].flatMap((body) => catalogueOf(body, kind).items.map((item) => ({ body, kind, item })));

/** Tells whether a name lists enough faces. The name of one face must not match all the edges or vertices of that face. */
function isComplete({ parts }: ParsedName, { kind, parts: own }: Item): boolean {
  if (kind === 'face') return parts.length === 1;
  const namesWire = own.some(({ face, origins }) => !face && origins[0] === parts[0]?.origins[0]);
  return kind === 'edge' ? parts.length > 1 || namesWire : parts.length >= Math.min(3, own.length);
}

function resolveIn(body: NamedShape, kind: TopoKind, name: ParsedName, isBuilt: IsBuilt): Verdict {
  const split = kind === 'face' ? name.parts[0]?.split : name.split;
  const verdict = catalogueOf(body, kind).lookUp(name.parts, split, isBuilt);
  if (typeof verdict === 'string') return verdict;
  let items = verdict.filter((item) => isComplete(name, item));
  // The name of an edge or a vertex may contain the full names of its faces, with their splits.
  for (const part of kind === 'face' ? [] : name.parts.filter((face) => face.split)) {
    const pieces = catalogueOf(body, 'face').lookUp([part], part.split, isBuilt);
    if (typeof pieces === 'string') return pieces;
    items = items.filter((item) => pieces.some((piece) => facesAt(item).includes(faceOf(piece))));
  }
  return items.length > 0 ? items : 'lost';
}

const siblingsOf = (found: readonly Found[], { parts }: ParsedName, isBuilt: IsBuilt): Item[] =>
  unique(found.map(({ body, kind }) => catalogueOf(body, kind))).flatMap((catalogue) => {
    const family = catalogue.lookUp(parts, undefined, isBuilt);
    return typeof family === 'string' ? [] : family;
  });

/** An edge that has exactly the stored name and the stored box is the picked edge, whatever its neighbours are. */
const isUnchangedEdge = ([first, another]: readonly Found[], { kind, name, span }: TopoRef): boolean =>
  kind === 'edge' && !another && !!span && nameOf(first!) === name && fillsSpan(first!.item, span);

export function resolve<B extends NamedShape>(
  bodies: Iterable<B>,
  ref: TopoRef,
  isBuilt: IsBuilt,
): Resolution<B> {
  const { kind, name } = ref;
  const parsed = parseName(name);
  const found: Found<B>[] = [];
  for (const body of bodies) {
    const verdict = resolveIn(body, kind, parsed, isBuilt);
    if (verdict === 'ambiguous') return verdict;
    if (verdict !== 'lost') found.push(...verdict.map((item) => ({ body, kind, item })));
  }
  if (found.length === 0) return 'lost';
  if (isUnchangedEdge(found, ref)) return found;
  const items = found.map(({ item }) => item);
  const siblings = ref.beside
    ? siblingsOf(found, parsed, isBuilt).filter((item) => !items.includes(item))
    : [];
  const meant = narrowToPick(items, siblings, ref);
  if (typeof meant === 'string') return meant;
  const pieces = found.filter(({ item }) => meant.includes(item));
  return pieces.length === 1 ? pieces : sortedBy(pieces, nameOf);
}
