/** Rounds or bevels the picked edges. An edge that an earlier edit split is blended along every piece. */
import { unique } from '../../../../shared/collections.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { fail, ok } from '../../../../shared/result.ts';
import { catalogueOf, originsAt } from '../../naming/catalogue.ts';
import { edgesOf, type Item } from '../../naming/items.ts';
import { called, inherit, type NamedShape, type Naming } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import type { Blend, BlendForm } from '../../../occt/blending/blend.ts';
import { breakthroughsOf } from '../../../occt/blending/breakthrough.ts';
import { blendEdges } from '../../../occt/blends.ts';
import type { Edge, Element, Face } from '../../../occt/elements.ts';
import { isSmooth, pointAlong } from '../../../occt/geometry.ts';
import type { BlendRecipe, Body, BuildFailure, Built, Effect, Given, Outcome } from '../builder.ts';
import type { Context } from '../context.ts';
import { reworkPicked } from './picked-bodies.ts';
import { tooLarge } from './smaller-size.ts';

export interface BlendedBody {
  readonly named: NamedShape;
  /** Whether OpenCascade's own blend failed, so that it was built in another way. */
  readonly isFallback: boolean;
  /** Whether it is built `REDUCTION` smaller than was asked. */
  readonly isReduced: boolean;
  /** Where it has cut through a wall. */
  readonly breakthroughs: readonly Vec3[];
}

/** The page marks no more places than this for one feature. */
const MOST_PLACES = 8;
/** Millimetres. A full round along a free-form edge builds only if it leaves a strip of the face. */
const REDUCTION = 0.001;
const SMALLEST_REDUCED = 100 * REDUCTION;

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

/** Offers a smaller size that OpenCascade builds itself, or else one that the slower fallback builds. */
function refusal({ type, size }: BlendForm, body: NamedShape, edges: readonly Edge[]): BuildFailure {
  const hopeless = `These edges take no ${type} of any size. Try fewer at a time, or in another order.`;
  const search = (fallback: boolean) => {
    const builds = (smaller: number) =>
      blendEdges({ type, size: smaller }, body.shape, edges, { kernel: !fallback, fallback }).ok;
    return tooLarge(type === 'fillet' ? 'radius' : 'length', size, builds, hopeless);
  };
  const quick = search(false);
  return quick.remedy?.values ? quick : search(true);
}

const creasesOf = (body: NamedShape, items: readonly Item[]): Edge[] =>
  items.flatMap(edgesOf).filter((edge) => !hasNoCrease(body, edge));

const middlesOf = (edges: readonly Edge[]): Vec3[] => edges.map((edge) => pointAlong(edge, 0.5));

const marked = (failure: BuildFailure, places: readonly Vec3[]): BuildFailure => ({
  ...failure,
  remedy: { ...failure.remedy, places: places.slice(0, MOST_PLACES) },
});

/** A failure marks its place, but does not search for a size that fits. */
export function blendItems(
  maker: FeatureId,
  form: BlendForm,
  body: NamedShape,
  items: readonly Item[],
): Outcome<BlendedBody> {
  const edges = creasesOf(body, items);
  if (edges.length === 0) {
    const message = `The faces already meet smoothly there, so there is nothing to ${form.type}.`;
    return marked(fail(message), middlesOf(items.flatMap(edgesOf)));
  }
  const exact = blendEdges(form, body.shape, edges);
  const mayReduce = !exact.ok && form.size >= SMALLEST_REDUCED;
  const blend = mayReduce
    ? blendEdges({ ...form, size: form.size - REDUCTION }, body.shape, edges, { fallback: false })
    : exact;
  if (!blend.ok)
    return marked(fail(blend.message), (exact.ok ? undefined : exact.places) ?? middlesOf(edges));
  return ok({
    named: inherit(maker, blend.value, [body], blendNames(maker, body, blend.value)),
    isFallback: mayReduce || (blend.value.isFallback ?? false),
    isReduced: mayReduce,
    breakthroughs: breakthroughsOf(body.shape, blend.value),
  });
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

type Caution = Pick<Effect, 'warning' | 'remedy'>;

function cautionOf(
  { type }: BlendForm,
  { breakthroughs, isReduced }: BlendedBody,
  items: readonly Item[],
): Caution | undefined {
  const at = (places: readonly Vec3[], warning: string) => ({
    warning,
    remedy: { places: places.slice(0, MOST_PLACES) },
  });
  if (breakthroughs.length > 0)
    return at(
      breakthroughs,
      `The ${type} cuts through a wall. Make it smaller, or ${type} the inside edge first.`,
    );
  if (!isReduced) return undefined;
  const warning = `The ${type} cannot be built at exactly this size, so it is ${REDUCTION} mm smaller and may leave a very narrow face.`;
  return at(middlesOf(items.flatMap(edgesOf)), warning);
}

export function buildBlend(feature: Given<'fillet' | 'chamfer'>, context: Context): Built {
  const form = { type: feature.type, size: feature.type === 'fillet' ? feature.radius : feature.length };
  const blends: BlendRecipe[] = [];
  const unblended: Body[] = [];
  let caution: Caution | undefined;
  const built = reworkPicked(context, 'edges', feature.edges, (body, items) => {
    const blended = blendItems(feature.id, form, body, items);
    if (!blended.ok) {
      const edges = creasesOf(body, items);
      return edges.length > 0 ? marked(refusal(form, body, edges), blended.remedy?.places ?? []) : blended;
    }
    blends.push({ ...recipeOf(feature.id, form, body, items), isFallback: blended.value.isFallback });
    unblended.push(body);
    caution ??= cautionOf(form, blended.value, items);
    return ok(blended.value.named);
  });
  return built.ok ? ok({ ...built.value, ...caution, blends, unblended }) : built;
}
