/** Describes the position and form of an item, and suggests replacements for a reference that no longer resolves. */
import { leastBy, sortedBy, unique } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { parseName } from '../../../shared/history/names.ts';
import { MOST_NEIGHBOURS, type TopoRef } from '../../../shared/history/references.ts';
import type { EdgeCurve } from '../../../shared/protocol/model.ts';
import type { Edge, Vertex } from '../../occt/elements.ts';
import { curveOf, normalAlong, pointAlong } from '../../occt/geometry.ts';
import { interiorOf } from '../../occt/interior.ts';
import { edgeMass } from '../../occt/measure.ts';
import { edgesOf, faceOf, type Item } from './items.ts';
import type { NamedShape } from './named-shape.ts';
import { everything, nameOf, type Found } from './resolve.ts';
import { spanOf } from './span.ts';

const meanOf = (normals: readonly Vec3[]) => v3.normalize(normals.reduce(v3.add, v3.ZERO));

/** Returns a point that is on this item and on no other of its kind, and the outward normal there. */
export function placeOf({ body: { shape }, item }: Found): { point: Vec3; normal: Vec3 } {
  if (item.kind === 'face') {
    const { origin, normal } = interiorOf(faceOf(item));
    return { point: origin, normal };
  }
  const normalsAt = (edge: Edge, fraction: number) =>
    shape.facesAt(edge).map((face) => normalAlong(face, edge, fraction));
  if (item.kind === 'edge') {
    const longest = leastBy(edgesOf(item), (edge) => -edgeMass(edge).size)!;
    return { point: pointAlong(longest, 0.5), normal: meanOf(normalsAt(longest, 0.5)) };
  }
  const vertex = item.elements[0] as Vertex;
  const edges = shape.edgesAt(vertex).filter((edge) => !edge.degenerate);
  return {
    point: vertex.at,
    normal: meanOf(edges.flatMap((edge) => normalsAt(edge, Number(edge.ends[1] === vertex)))),
  };
}

export function curveOfRun(item: Item): EdgeCurve {
  const [first, ...rest] = edgesOf(item).map(curveOf);
  return first && rest.every(({ kind }) => kind === first.kind) ? first : { kind: 'other' };
}

export function referenceTo(found: Found): TopoRef {
  const { kind, item } = found;
  const ref = { kind, name: nameOf(found), at: placeOf(found).point };
  if (kind === 'vertex') return ref;
  const beside = unique(item.surroundings().map(([basic = '']) => basic)).sort();
  return { ...ref, beside: beside.slice(0, MOST_NEIGHBOURS), span: spanOf([item]) };
}

const MOST_CANDIDATES = 5;

/** The candidates that share the most faces with the reference come first. Ties go to the nearest to the picked point. */
export function candidatesFor(bodies: Iterable<NamedShape>, ref: TopoRef): TopoRef[] {
  const wanted = parseName(ref.name).parts.flatMap(({ origins }) => origins);
  const shared = ({ item }: Found) =>
    item.parts.filter(({ origins }) => origins.some((origin) => wanted.includes(origin))).length;
  const distance = ({ item }: Found) => (ref.at ? v3.distance(item.mass().center, ref.at) : 0);
  const nearestFirst = sortedBy(sortedBy(everything(bodies, ref.kind), nameOf), distance);
  return sortedBy(nearestFirst, (found) => -shared(found))
    .slice(0, MOST_CANDIDATES)
    .map(referenceTo);
}
