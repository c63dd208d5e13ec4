/** Sweeps picks into a new body one dimension up: a vertex to a wire, an edge to a sheet, a face to a solid. */
import { groupBy } from '../../../../shared/collections.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { allOk, fail, ok, type Result } from '../../../../shared/result.ts';
import { originsAt } from '../../naming/catalogue.ts';
import { called, nameShape, type NamedShape } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import type { Edge, Element, Face, Vertex } from '../../../occt/elements.ts';
import { areaOf, volumeOf } from '../../../occt/measure.ts';
import { Shape } from '../../../occt/shape.ts';
import { extrudeShape } from '../../../occt/sweeps.ts';
import { moveShape } from '../../../occt/transforms.ts';
import type { Built, Given } from '../builder.ts';
import type { Context, Picked } from '../context.ts';
import { axisOf, COINCIDENT } from '../placement.ts';
import { joined } from './join.ts';

/** The picks are all of one kind, and on one body. */
function sweepPicks(maker: FeatureId, picks: readonly Picked[], offset: v3.Vec3): Result<NamedShape> {
  const { body, kind } = picks[0]!;
  const elements = picks.flatMap(({ item }) => item.elements);
  const source = Shape.compound(elements);
  const copy = moveShape(source, {});
  const prism = extrudeShape(copy.shape, offset);
  if (!prism.ok) return prism;
  const { shape, sides, trailOf } = prism.value;
  const size = { face: volumeOf, edge: areaOf, vertex: () => 1 }[kind](shape);
  if (size < COINCIDENT)
    return fail(`The ${kind} lies along the direction, so it sweeps out nothing. Pick another direction.`);

  const trail = <E extends Element>(element: Element, of: Picked['kind'], role: 'start' | 'end' | 'side') => {
    const made = trailOf(copy.imagesOf(element)[0]!)[role] as E | undefined;
    return called(made ? [made] : [], derive(maker, role, ...originsAt(body, of, element)));
  };
  const caps = source.faces.flatMap((face) => [
    ...trail<Face>(face, 'face', 'start'),
    ...trail<Face>(face, 'face', 'end'),
  ]);
  const walls = source.edges.flatMap((edge) =>
    called(sides.get(copy.imagesOf(edge)[0]!) ?? [], derive(maker, 'side', ...originsAt(body, 'edge', edge))),
  );
  const vertices = kind === 'vertex' ? (elements as Vertex[]) : source.vertices;
  const marks = [
    ...source.wires.flatMap((edge) => [
      ...trail<Edge>(edge, 'edge', 'start'),
      ...trail<Edge>(edge, 'edge', 'end'),
    ]),
    ...vertices.flatMap((vertex) => trail<Edge>(vertex, 'vertex', 'side')),
  ];
  return ok(
    nameShape(
      maker,
      shape,
      [...caps, ...walls],
      marks.filter(([edge]) => shape.facesAt(edge).length < 2),
    ),
  );
}

export function buildExtend(extend: Given<'extend'>, context: Context): Built {
  const picks = context.pickAll('elements', extend.elements);
  if (!picks.ok) return picks;
  const axis = axisOf(context, 'direction', extend.direction);
  if (!axis.ok) return axis;
  if (Math.abs(extend.distance) < COINCIDENT) return fail('Give it a distance.');
  const groups = groupBy(picks.value, ({ body, kind }) => `${body.id} ${kind}`);
  const offset = v3.scale(axis.value.direction, extend.distance);
  const swept = allOk([...groups.values()].map((group) => sweepPicks(extend.id, group, offset)));
  if (!swept.ok) return swept;
  const [first, ...others] = swept.value;
  if (!first) return fail('Pick one or more vertices, edges or faces.');
  const body = joined(extend.id, { ...first, id: extend.id }, others);
  return body.ok ? ok({ bodies: [body.value] }) : body;
}
