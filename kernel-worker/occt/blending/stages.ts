/** Blends some of the edges first and the rest after, and presents the two steps as one blend. */
import { leastBy, unique } from '../../../shared/collections.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { ok } from '../../../shared/result.ts';
import type { Edge, Element, Vertex } from '../elements.ts';
import { pointAlong } from '../geometry.ts';
import { distanceTo } from '../measure.ts';
import type { Shape } from '../shape.ts';
import { failAt, type Blend, type Blended } from './blend.ts';
import { isConvexEdge } from './section.ts';

type Stages = readonly [first: readonly Edge[], second: readonly Edge[]];

const endsOf = (edges: readonly Edge[]): Vertex[] => unique(edges.flatMap(({ ends }) => ends));

const divided = (edges: readonly Edge[], isFirst: (edge: Edge) => boolean): Stages | undefined => {
  const stages = [edges.filter(isFirst), edges.filter((edge) => !isFirst(edge))] as const;
  return stages.every(({ length }) => length > 0) ? stages : undefined;
};

/** Where one edge bends the other way from two that it meets, it comes first, and their blend then runs round its own. */
export function byConvexity(shape: Shape, edges: readonly Edge[]): Stages | undefined {
  const convex = new Set(edges.filter((edge) => isConvexEdge(shape, edge)));
  const hasLoneConvex = endsOf(edges).some((vertex) => {
    const meeting = shape.edgesAt(vertex).filter((edge) => edges.includes(edge));
    return meeting.length > 2 && meeting.filter((edge) => convex.has(edge)).length === 1;
  });
  return divided(edges, (edge) => convex.has(edge) === hasLoneConvex);
}

/** The chosen edges come first, with all that are connected to them. */
export function byConnection(edges: readonly Edge[], chosen: readonly Edge[]): Stages | undefined {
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

export function blendInStages(
  shape: Shape,
  [early, late]: Stages,
  blendOn: (shape: Shape, edges: readonly Edge[]) => Blended,
): Blended {
  const first = blendOn(shape, early);
  if (!first.ok) return first;
  const sources = new Map<Element, Edge[]>(late.map((edge) => [edge, remainsOf(shape, first.value, edge)]));
  const lost = late.filter((edge) => sources.get(edge)!.length === 0);
  if (lost.length > 0) return failAt(lost);
  const remains = [...sources.values()].flat();
  const second = blendOn(first.value.shape, remains);
  if (!second.ok) return second;

  // An edge that the first step made stands for the vertex that it replaced, so its blend is that vertex's corner.
  for (const edge of second.value.edges.filter((each) => !remains.includes(each))) {
    const vertex = leastBy(endsOf(early), ({ at }) => distanceTo(edge, at));
    if (vertex) sources.set(vertex, [...(sources.get(vertex) ?? []), edge]);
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
