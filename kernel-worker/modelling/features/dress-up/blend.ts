/** Rounds or bevels the picked edges. An edge that an earlier edit split is blended along every piece. */
import { unique } from '../../../../shared/collections.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { fail, ok } from '../../../../shared/result.ts';
import { catalogueOf, originsAt } from '../../naming/catalogue.ts';
import { edgesOf, type Item } from '../../naming/items.ts';
import { called, inherit, type NamedShape, type Naming } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import { blendEdges, type Blend } from '../../../occt/blends.ts';
import type { Edge, Element, Face } from '../../../occt/elements.ts';
import { isSmooth, pointAlong } from '../../../occt/geometry.ts';
import type { BlendRecipe, Body, Built, Given, Outcome } from '../builder.ts';
import type { Context } from '../context.ts';
import { reworkPicked } from './picked-bodies.ts';
import { tooLarge } from './smaller-size.ts';

type BlendForm = Pick<BlendRecipe, 'type' | 'size'>;

function blendNames(maker: FeatureId, body: NamedShape, blend: Blend): Naming<Face> {
  const grownFrom = (kind: 'edge' | 'vertex', role: string, elements: readonly Element[]) =>
    elements.flatMap((element) => {
      const parts = originsAt(body, kind, element);
      return parts.length > 0 ? called(blend.facesFrom(element), derive(maker, role, ...parts)) : [];
    });
  const blends = grownFrom('edge', 'blend', blend.edges);
  const corners = grownFrom('vertex', 'corner', unique(blend.edges.flatMap(({ ends }) => ends)));
  return [...blends, ...corners.filter(([corner]) => !blends.some(([face]) => face === corner))];
}

function hasNoCrease({ shape }: NamedShape, edge: Edge): boolean {
  const [a, b] = shape.facesAt(edge);
  return !a || !b || isSmooth(edge, a, b);
}

export function blendItems(
  maker: FeatureId,
  { type, size }: BlendForm,
  body: NamedShape,
  items: readonly Item[],
): Outcome<NamedShape> {
  const edges = items.flatMap(edgesOf).filter((edge) => !hasNoCrease(body, edge));
  if (edges.length === 0)
    return fail(`The faces already meet smoothly there, so there is nothing to ${type}.`);
  const blendBy = (amount: number) => blendEdges(type, body.shape, edges, amount);
  const blend = blendBy(size);
  if (blend.ok) return ok(inherit(maker, blend.value, [body], blendNames(maker, body, blend.value)));
  const hopeless = `These edges take no ${type} of any size. Try fewer at a time, or in another order.`;
  return tooLarge(type === 'fillet' ? 'radius' : 'length', size, (amount) => blendBy(amount).ok, hopeless);
}

export function recipeOf(
  maker: FeatureId,
  { type, size }: BlendForm,
  body: Body,
  items: readonly Item[],
): BlendRecipe {
  const edges = items.map((item) => ({
    name: catalogueOf(body, 'edge').nameOf(item),
    at: pointAlong(edgesOf(item)[0]!, 0.5),
  }));
  return { type, size, maker, body: body.id, edges };
}

export function buildBlend(feature: Given<'fillet' | 'chamfer'>, context: Context): Built {
  const form = { type: feature.type, size: feature.type === 'fillet' ? feature.radius : feature.length };
  const blends: BlendRecipe[] = [];
  const unblended: Body[] = [];
  const built = reworkPicked(context, 'edges', feature.edges, (body, items) => {
    blends.push(recipeOf(feature.id, form, body, items));
    unblended.push(body);
    return blendItems(feature.id, form, body, items);
  });
  return built.ok ? ok({ ...built.value, blends, unblended }) : built;
}
