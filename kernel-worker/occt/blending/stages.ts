/** Blends some of the edges first and the rest after, and presents the two steps as one blend. */
import { append, least, unique } from '../../../shared/collections.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { fail, ok } from '../../../shared/result.ts';
import type { Edge, Element, Vertex } from '../elements.ts';
import { pointAlong } from '../geometry.ts';
import { distanceTo } from '../measure.ts';
import type { Shape } from '../shape.ts';
import { failAt, NOT_BLENDED, type Blend, type Blended } from './blend.ts';
import { isConvexEdge } from './section.ts';

type Stages = readonly [first: readonly Edge[], second: readonly Edge[]];

const endsOf = (edges: readonly Edge[]): Vertex[] => unique(edges.flatMap(({ ends }) => ends));

/** It is empty if all the edges fall into one stage. */
const divided = (edges: readonly Edge[], isFirst: (edge: Edge) => boolean): Stages[] => {
  const stages = [edges.filter(isFirst), edges.filter((edge) => !isFirst(edge))] as const;
  return stages.every(({ length }) => length > 0) ? [stages] : [];
};

/**
 * The orders to try for a mix of convex and concave edges. Where one edge bends the other way from two that it meets,
 * it must come first, and their blend then runs round its own.
 */
export function byConvexity(shape: Shape, edges: readonly Edge[]): Stages[] {
  const convex = new Set(edges.filter((edge) => isConvexEdge(shape, edge)));
  const oddOnes = endsOf(edges).flatMap((vertex) => {
    const meeting = shape.edgesAt(vertex).filter((edge) => edges.includes(edge));
    const isOdd = (edge: Edge) =>
      meeting.filter((other) => convex.has(other) === convex.has(edge)).length === 1;
    return meeting.length > 2 ? meeting.filter(isOdd) : [];
  });
  const leads = oddOnes.length > 0 ? unique(oddOnes.map((edge) => convex.has(edge))).sort() : [false, true];
  return leads.flatMap((isConvex) => divided(edges, (edge) => convex.has(edge) === isConvex));
}

/** The chosen edges come first, with all that are connected to them. */
export function byConnection(edges: readonly Edge[], chosen: readonly Edge[]): Stages[] {
  const reached = new Set(chosen);
  for (const edge of reached)
    for (const other of edges) if (other.ends.some((end) => edge.ends.includes(end))) reached.add(other);
  return divided(edges, (edge) => reached.has(edge));
}

/** What is left of an edge after a blend that may have shortened it. */
function remainsOf(before: Shape, blend: Blend, edge: Edge): Edge[] {
  const [a = [], b = []] = before
    .facesAt(edge)
    .map((face) => blend.imagesOf(face).flatMap(({ edges }) => edges));
  return unique(
    a.filter(
      (image) => b.includes(image) && distanceTo(edge, pointAlong(image, 0.5)) < LENGTH_TOLERANCE.touching,
    ),
  );
}

/** For an edge that the blends at its ends have used up: where those blends now meet the face that is left. */
function successorsOf(before: Shape, blend: Blend, edge: Edge): Edge[] {
  const neighbours = blend.edges.filter(({ ends }) => ends.some((end) => edge.ends.includes(end)));
  const borders = new Set(neighbours.flatMap(blend.facesFrom).flatMap(({ edges }) => edges));
  const crossed = before
    .facesAt(edge)
    .filter((face) => !neighbours.some((other) => face.edges.includes(other)));
  return crossed.flatMap(blend.imagesOf).flatMap(({ edges }) => edges.filter((image) => borders.has(image)));
}

export function blendInStages(
  shape: Shape,
  [early, late]: Stages,
  blendOn: (shape: Shape, edges: readonly Edge[]) => Blended,
): Blended {
  const first = blendOn(shape, early);
  if (!first.ok) return first;
  const sources = new Map<Element, Edge[]>(late.map((edge) => [edge, remainsOf(shape, first.value, edge)]));
  const usedUp = late.filter((edge) => sources.get(edge)!.length === 0);
  const successors = usedUp.map((edge) => successorsOf(shape, first.value, edge));
  const lost = usedUp.filter((_, index) => successors[index]!.length === 0);
  if (lost.length > 0) return failAt(lost);
  const remains = [...sources.values()].flat();
  const second = blendOn(first.value.shape, unique([...remains, ...successors.flat()]));
  if (!second.ok) return second;

  // The first step can join a picked edge smoothly to one that was not picked, which must stay sharp.
  const added = second.value.edges.filter((edge) => !remains.includes(edge));
  const oldFaces = new Set(shape.faces.flatMap(first.value.imagesOf));
  const unpicked = added.filter((edge) =>
    first.value.shape.facesAt(edge).every((face) => oldFaces.has(face)),
  );
  if (unpicked.length > 0) return fail(NOT_BLENDED);

  const vertices = endsOf(early);
  // An edge that the first step made stands for the vertex that it replaced, so its blend is that vertex's corner.
  for (const edge of added) {
    const distances = vertices.map(({ at }) => distanceTo(edge, at));
    const nearest = least(distances) + LENGTH_TOLERANCE.touching;
    for (const [index, vertex] of vertices.entries())
      if (distances[index]! <= nearest) append(sources, vertex, edge);
  }
  const onward = <E extends Element>(elements: readonly E[]) =>
    elements.flatMap((element) => second.value.imagesOf(element));
  return ok({
    shape: second.value.shape,
    edges: [...first.value.edges, ...late],
    isFallback: true,
    imagesOf: (element) => unique(onward(first.value.imagesOf(element))),
    facesFrom: (element) =>
      unique([
        ...onward(first.value.facesFrom(element)),
        ...(sources.get(element) ?? first.value.imagesOf(element)).flatMap((source) =>
          second.value.facesFrom(source),
        ),
      ]),
  });
}
