/** A shape whose faces know what made them, and how they keep that knowledge through an operation. */
import { append, sortedBy, unique } from '../../../shared/collections.ts';
import { originFrames, type Frame } from '../../../shared/geometry/frame.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import { faceName } from '../../../shared/history/names.ts';
import { ok } from '../../../shared/result.ts';
import { selection, type Change } from '../../occt/change.ts';
import type { Edge, Element, Face } from '../../occt/elements.ts';
import { recall } from '../../occt/recall.ts';
import { Shape, type Solid } from '../../occt/shape.ts';
import { moveFrame, moveShape, type Motion } from '../../occt/transforms.ts';
import { NO_MERGES, originsReaching, traceMerges, type Merges, type Source } from './merges.ts';
import { derive, type Origins } from './origins.ts';

export interface NamedShape {
  readonly shape: Shape;
  readonly origins: ReadonlyMap<Face, Origins>;
  /** Basic names for edges that have too few faces to be named by: wires, and the rims of sheets. */
  readonly marks: ReadonlyMap<Edge, Origins>;
  readonly merges: Merges;
  /** The frame that it was made in, which turns with it. Pieces that only their places tell apart are ordered in it. */
  readonly frame?: Frame;
}

export type Naming<E> = readonly (readonly [element: E, origins: Origins])[];

/** Each is given the same names. */
export const called = <E>(elements: readonly E[], origins: Origins): Naming<E> =>
  elements.map((element) => [element, origins]);

/** Earlier claims keep the leading name; among equals it is the first in the alphabet, never the first found. */
function settle<E>(ranks: readonly Naming<E>[]): Map<E, Origins> {
  const settled = new Map<E, Origins>();
  for (const claims of ranks) {
    const byElement = new Map<E, Origins[]>();
    for (const [element, origins] of claims) append(byElement, element, origins);
    for (const [element, claimed] of byElement) {
      const earlier = settled.get(element);
      if (!earlier && claimed.length === 1) {
        settled.set(element, claimed[0]!);
        continue;
      }
      const [first = '', ...others] = unique([...(earlier ?? []), ...sortedBy(claimed, String).flat()]);
      settled.set(element, [first, ...others.sort()]);
    }
  }
  return settled;
}

function complete(maker: FeatureId, shape: Shape, faces: Naming<Face>[], edges: Naming<Edge>[]) {
  const [origins, marks] = [settle(faces), settle(edges)];
  const unaccounted = [faceName(maker, 'extra')];
  for (const face of shape.faces) if (!origins.has(face)) origins.set(face, unaccounted);
  for (const wire of shape.wires) if (!marks.has(wire)) marks.set(wire, unaccounted);
  return { shape, origins, marks };
}

/** Names a new shape. Whatever is left out becomes `maker.extra`. */
export const nameShape = (
  maker: FeatureId,
  shape: Shape,
  faces: Naming<Face>,
  edges: Naming<Edge> = [],
): NamedShape => ({
  ...complete(maker, shape, [faces], [edges]),
  merges: NO_MERGES,
});

/** Carries names through an operation. Where faces merge, that of the earliest input leads; `born` names new faces. */
export function inherit(
  maker: FeatureId,
  change: Change,
  inputs: readonly NamedShape[],
  born: Naming<Face> = [],
): NamedShape {
  const sources = new Map<Face, Source[]>();
  const faces = inputs.map(({ origins: names, merges }) =>
    [...names].flatMap(([face, origins]) =>
      change.imagesOf(face).map((image) => {
        const source = { face, origins, merges };
        append(sources, image, source);
        return [image, originsReaching(source, image, change)] as const;
      }),
    ),
  );
  const edges = inputs.map(({ marks }) =>
    [...marks].flatMap(([edge, mark]) => called(change.imagesOf(edge), mark)),
  );
  const named = complete(maker, change.shape, [...faces, born], edges);
  const merged = new Map([...sources].filter(([image]) => named.origins.get(image)!.length > 1));
  return { ...named, merges: traceMerges(change, merged), frame: inputs[0]?.frame };
}

/** The same shape under other names, as a copy must be. */
export function renamed(named: NamedShape, rename: (origins: Origins) => Origins): NamedShape {
  const apply = <E>(names: ReadonlyMap<E, Origins>) =>
    new Map([...names].map(([element, origins]) => [element, rename(origins)]));
  return {
    shape: named.shape,
    frame: named.frame,
    origins: apply(named.origins),
    marks: apply(named.marks),
    merges: { ...NO_MERGES, lineage: apply(named.merges.lineage) },
  };
}

/** Several shapes side by side as one, under the names that they have. */
export const gathered = (maker: FeatureId, parts: readonly NamedShape[]): NamedShape =>
  parts.length === 1
    ? parts[0]!
    : inherit(maker, selection(Shape.compound(parts.map(({ shape }) => shape))), parts);

/** Some of a shape's solids, faces or edges, under the names that they have. */
export const portion = (
  maker: FeatureId,
  named: NamedShape,
  members: readonly (Solid | Element)[],
): NamedShape => inherit(maker, selection(Shape.compound(members)), [named]);

export const moved = (maker: FeatureId, named: NamedShape, motion: Motion): NamedShape => ({
  ...inherit(maker, moveShape(named.shape, motion), [named]),
  frame: moveFrame(named.frame ?? originFrames.XY, motion),
});

/** A copy's names say which copy it is, and of what. */
export function copyOf(maker: FeatureId, label: string, named: NamedShape, motion: Motion): NamedShape {
  const rename = (origins: Origins) => derive(maker, `copy${label}`, origins);
  return recall(named, [maker, label, motion], () => ok(renamed(moved(maker, named, motion), rename))).value;
}
