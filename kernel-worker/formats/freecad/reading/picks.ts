/**
 * Converts a name such as `Edge7` into a persistent name. The stored B-rep gives its position, and the built body gives
 * the element there.
 */
import type { BodyId } from '../../../../shared/history/ids.ts';
import { keyedByName, type TopoKind, type TopoRef } from '../../../../shared/history/references.ts';
import { storedElements, type StoredElement } from '../../../occt/exchange/stored-shape.ts';
import type { Stage } from '../../../modelling/regeneration/stage.ts';
import type { Link } from './document.ts';
import { Unreadable } from './document-history.ts';
import type { Conversion, Reading } from './reading.ts';
import { boundBy } from './structure.ts';

const ELEMENT = /^\??(Face|Edge|Vertex)(\d+)$/;
const KINDS = ['face', 'edge', 'vertex'] as const;

type Ref<K extends TopoKind> = Extract<TopoRef, { kind: K }>;

export function elementsOf({ object, elements }: Link): StoredElement[] {
  const bytes = object.shape();
  const parsed = elements.flatMap((element) => [ELEMENT.exec(element) ?? []]);
  return KINDS.flatMap((kind) => {
    const numbers = parsed.flatMap(([, word, number]) =>
      word?.toLowerCase() === kind ? Number(number) : [],
    );
    return bytes && numbers.length > 0 ? storedElements(bytes, kind, numbers) : [];
  });
}

function locate(stage: Stage, body: BodyId, { kind, point }: StoredElement): TopoRef | undefined {
  const found = stage.locate(kind, point).find((element) => element.body === body);
  return found && { kind, name: found.name, at: found.point };
}

/** Returns a pick on the object as it was made. Later features keep the element's name. */
export function pickOf(
  { builder, made }: Conversion,
  link: Link,
  element: StoredElement,
): TopoRef | undefined {
  const source = made.get(link.object) ?? made.get(boundBy(link.object)?.object ?? link.object);
  return (
    source &&
    locate(builder.buildFeatures(builder.features.slice(0, source.length)).final, source.body, element)
  );
}

/**
 * Returns picks on the body that the object will change. An element that Inksolid does not have, such as a seam, is
 * left out.
 */
export function picksOnBody<K extends TopoKind>(
  reading: Reading,
  kind: K,
  elements: readonly StoredElement[],
): Record<string, Ref<K>> {
  const stage = reading.builder.build().final;
  const refs = elements.flatMap(
    (element) => (element.kind === kind && locate(stage, reading.body, element)) || [],
  );
  if (refs.length === 0) throw new Unreadable(`The ${kind}s that it picks cannot be found.`);
  return keyedByName(refs as Ref<K>[]);
}
