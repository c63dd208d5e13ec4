/** A shape with a basic name for each face, and the functions that carry those names through an operation. */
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

/** The frame that a body was made in. It moves and turns with the body. */
export interface BodyFrame extends Frame {
  readonly isMoved?: boolean;
}

export interface NamedShape {
  readonly shape: Shape;
  readonly origins: ReadonlyMap<Face, Origins>;
  /** The basic names of edges that cannot be named by two faces: wires, and the free edges of sheets. */
  readonly marks: ReadonlyMap<Edge, Origins>;
  readonly merges: Merges;
  /** Pieces that differ only in their position are ordered along the axes of this frame. */
  readonly frame?: BodyFrame;
}

export type Naming<E> = readonly (readonly [element: E, origins: Origins])[];

/** Gives the same basic names to each of the elements. */
export const called = <E>(elements: readonly E[], origins: Origins): Naming<E> =>
  elements.map((element) => [element, origins]);

/**
 * Combines the names that several inputs give to the same elements. The first name of an element comes from the earliest
 * input. Within one input it is the first in the alphabet, so that the kernel's order has no effect.
 */
function combineNames<E>(inputs: readonly Naming<E>[]): Map<E, Origins> {
  const combined = new Map<E, Origins>();
  for (const naming of inputs) {
    const byElement = new Map<E, Origins[]>();
    for (const [element, origins] of naming) append(byElement, element, origins);
    for (const [element, names] of byElement) {
      const earlier = combined.get(element);
      if (!earlier && names.length === 1) {
        combined.set(element, names[0]!);
        continue;
      }
      const [first = '', ...others] = unique([...(earlier ?? []), ...sortedBy(names, String).flat()]);
      combined.set(element, [first, ...others.sort()]);
    }
  }
  return combined;
}

function nameEverything(maker: FeatureId, shape: Shape, faces: Naming<Face>[], edges: Naming<Edge>[]) {
  const [origins, marks] = [combineNames(faces), combineNames(edges)];
  const extra = [faceName(maker, 'extra')];
  for (const face of shape.faces) if (!origins.has(face)) origins.set(face, extra);
  for (const wire of shape.wires) if (!marks.has(wire)) marks.set(wire, extra);
  return { shape, origins, marks };
}

/** Names a new shape. A face or a wire that is given no name is called `maker.extra`. */
export const nameShape = (
  maker: FeatureId,
  shape: Shape,
  faces: Naming<Face>,
  edges: Naming<Edge> = [],
): NamedShape => ({
  ...nameEverything(maker, shape, [faces], [edges]),
  merges: NO_MERGES,
});

/** Carries the names of the inputs through an operation. A merged face is named first after the earliest input. */
export function inherit(
  maker: FeatureId,
  change: Change,
  inputs: readonly NamedShape[],
  newFaces: Naming<Face> = [],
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
  const named = nameEverything(maker, change.shape, [...faces, newFaces], edges);
  const merged = new Map([...sources].filter(([image]) => named.origins.get(image)!.length > 1));
  return { ...named, merges: traceMerges(change, merged), frame: inputs[0]?.frame };
}

/** Returns the same shape with other names. A copy needs this. */
export function renamed(named: NamedShape, rename: (origins: Origins) => Origins): NamedShape {
  const apply = <E>(names: ReadonlyMap<E, Origins>) =>
    new Map([...names].map(([element, origins]) => [element, rename(origins)]));
  return {
    shape: named.shape,
    frame: named.frame,
    origins: apply(named.origins),
    marks: apply(named.marks),
    merges: { ...NO_MERGES, edgeOrigins: apply(named.merges.edgeOrigins) },
  };
}

/** Puts several shapes into one compound. They keep their names. */
export const gathered = (maker: FeatureId, parts: readonly NamedShape[]): NamedShape =>
  parts.length === 1
    ? parts[0]!
    : inherit(maker, selection(Shape.compound(parts.map(({ shape }) => shape))), parts);

/** Returns some of a shape's solids, faces or edges as a new shape. They keep their names. */
export const portion = (
  maker: FeatureId,
  named: NamedShape,
  members: readonly (Solid | Element)[],
): NamedShape => inherit(maker, selection(Shape.compound(members)), [named]);

export const moved = (maker: FeatureId, named: NamedShape, motion: Motion): NamedShape => ({
  ...inherit(maker, moveShape(named.shape, motion), [named]),
  frame: { ...moveFrame(named.frame ?? originFrames.XY, motion), isMoved: true },
});

/** Returns a moved copy. Each of its names contains the label of the copy and the name of the original face. */
export function copyOf(maker: FeatureId, label: string, named: NamedShape, motion: Motion): NamedShape {
  const rename = (origins: Origins) => derive(maker, `copy${label}`, origins);
  return recall(named, [maker, label, motion], () => ok(renamed(moved(maker, named, motion), rename))).value;
}
