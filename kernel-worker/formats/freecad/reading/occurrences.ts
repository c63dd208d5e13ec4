/** Finds where each finished shape is shown: alone, inside parts, and any number of times through links. */
import { flood } from '../../../../shared/graph.ts';
import { limits } from '../../../../shared/limits.ts';
import { InputError } from '../../../../shared/result.ts';
import type { DocumentObject } from './document.ts';
import { isScaled, undoPlacement, type Move } from './moves.ts';
import { readPlacementList } from './placement.ts';
import { isArray, isLink, objectsAt, originalOf } from './structure.ts';
import { isShape, unusedAmong } from './usage.ts';

/** The limit on nesting, for parts within parts and links to links. */
const MAX_DEPTH = 64;

export interface Occurrence {
  readonly result: DocumentObject;
  readonly label: string;
  /** The moves that take the result from where it was made to this occurrence, in order. */
  readonly moves: readonly Move[];
}

const isFolder = (object: DocumentObject): boolean => object.has('Group') && !object.has('Shape');
const isPart = (object: DocumentObject): boolean =>
  (isFolder(object) && object.has('Placement')) || object.type === 'App::LinkGroup';

/** An element of a link is shown by that link. */
const standsAlone = (object: DocumentObject): boolean =>
  (isShape(object) || isPart(object)) && object.type !== 'App::LinkElement';

/**
 * Tells whether an object is read as placed copies. Draft's rectangular and polar arrays are read as patterns instead.
 */
function showsCopies(object: DocumentObject): boolean {
  if (isLink(object)) return !isScaled(object);
  const isPattern = isArray(object) && object.choice('ArrayType', ['ortho', 'polar']) !== undefined;
  return object.has('PlacementList') && !object.has('Shape') && !isPattern;
}

/** Returns the members of a part, including those inside folders, which have no placement. */
function membersOf(part: DocumentObject): DocumentObject[] {
  const held = objectsAt(part, 'Group', 'ElementList');
  return [
    ...flood(held, (member) => (isFolder(member) && !isPart(member) ? objectsAt(member, 'Group') : [])),
  ];
}

const moved = (occurrences: readonly Occurrence[], ...moves: readonly Move[]): Occurrence[] =>
  occurrences.map((each) => ({ ...each, moves: [...each.moves, ...moves] }));

class Assembly {
  private readonly unused: Set<DocumentObject>;
  private readonly known = new Map<DocumentObject, Occurrence[]>();
  private depth = 0;

  constructor(private readonly objects: readonly DocumentObject[]) {
    this.unused = unusedAmong(objects);
  }

  occurrences(): Occurrence[] {
    const held = new Set(this.objects.filter(isPart).flatMap(membersOf));
    return this.within(this.objects.filter((object) => !held.has(object)));
  }

  private within(members: readonly DocumentObject[]): Occurrence[] {
    const shown = members.filter((member) => this.unused.has(member) && standsAlone(member));
    return gathered(shown, (member) => this.of(member));
  }

  private of(object: DocumentObject): Occurrence[] {
    if (!this.known.has(object) && this.depth < MAX_DEPTH) {
      // An empty entry until the result is known stops a cycle.
      this.known.set(object, []);
      this.depth++;
      this.known.set(object, this.find(object));
      this.depth--;
    }
    return this.known.get(object) ?? [];
  }

  private find(object: DocumentObject): Occurrence[] {
    if (isPart(object) || isFolder(object)) return moved(this.within(membersOf(object)), object);
    const original = showsCopies(object) ? originalOf(object) : undefined;
    if (!original || !(isShape(original) || isFolder(original) || isPart(original)))
      return [{ result: object, label: object.label, moves: [] }];
    const elements = isLink(object) ? objectsAt(object, 'ElementList') : [];
    if (elements.length > 0)
      return moved(
        gathered(elements, (element) => this.of(element)),
        object,
      );

    const shown = this.of(original);
    const copies = moved(shown, ...undoPlacement(object, original)).map((each) => ({
      ...each,
      label: shown.length === 1 ? object.label : `${each.label} in ${object.label}`,
    }));
    const places = readPlacementList(object.file('PlacementList'));
    if (places.length === 0) return moved(copies, object);
    return gathered(places, (placement) => moved(copies, placement, object));
  }
}

/** Collects occurrences. Links to links multiply them, so the count is checked as it grows. */
function gathered<T>(items: readonly T[], occurrencesOf: (item: T) => Occurrence[]): Occurrence[] {
  const all: Occurrence[] = [];
  for (const item of items) {
    if (all.push(...occurrencesOf(item)) > limits.features)
      throw new InputError(`The document shows more than ${limits.features} shapes, which is the limit.`);
  }
  return all;
}

export const occurrencesIn = (objects: readonly DocumentObject[]): Occurrence[] =>
  new Assembly(objects).occurrences();
