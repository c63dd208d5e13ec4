/** Repeats a fillet or a chamfer, by finding each copy's own edges: by name, or else where the pattern puts them. */
import { unique } from '../../../../shared/collections.ts';
import { boundsMeet } from '../../../../shared/geometry/bounds.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { formatName, parseName } from '../../../../shared/history/names.ts';
import { catalogueOf } from '../../naming/catalogue.ts';
import type { Item } from '../../naming/items.ts';
import { derive } from '../../naming/origins.ts';
import { resolve } from '../../naming/resolve.ts';
import { elementBounds } from '../../../occt/bounds.ts';
import { distanceTo } from '../../../occt/measure.ts';
import { movePoint, type Motion } from '../../../occt/transforms.ts';
import { reshaped, type BlendRecipe, type Body } from '../builder.ts';
import { blendItems, recipeOf } from '../dress-up/blend.ts';

interface Copies {
  /** The basic names of the faces that the pattern copied. */
  readonly repeated: ReadonlySet<string>;
  readonly places: ReadonlyMap<string, Motion>;
}

const edgesThrough = (body: Body, point: Vec3): Item[] =>
  catalogueOf(body, 'edge').items.filter(({ elements }) =>
    elements.some(
      (edge) =>
        boundsMeet(elementBounds(edge), [point, point], LENGTH_TOLERANCE.touching) &&
        distanceTo(edge, point) < LENGTH_TOLERANCE.touching,
    ),
  );

/** The pieces of a split edge may be named differently in a mirrored or rotated copy, so they are not found by name. */
function edgesNamedLike(body: Body, name: string, rename: (origin: string) => string): Item[] {
  const { parts, split } = parseName(name);
  const inCopy = formatName({ parts: parts.map(({ origins }) => ({ origins: origins.map(rename) })) });
  const found = split ? 'lost' : resolve([body], { kind: 'edge', name: inCopy }, () => true);
  return typeof found === 'string' ? [] : found.map(({ item }) => item);
}

/** Returns undefined if a copy lacks an edge that lay on a copied face. Other edges are blended only where they have a match. */
function edgesOfCopies(maker: FeatureId, blend: BlendRecipe, body: Body, { repeated, places }: Copies) {
  const items: Item[] = [];
  for (const { name, at } of blend.edges) {
    const isCopied = parseName(name).parts.some(({ origins }) =>
      origins.some((origin) => repeated.has(origin)),
    );
    for (const [label, motion] of places) {
      const rename = (origin: string) =>
        repeated.has(origin) ? derive(maker, `copy${label}`, [origin])[0]! : origin;
      const named = isCopied ? edgesNamedLike(body, name, rename) : [];
      const found = named.length > 0 ? named : edgesThrough(body, movePoint(at, motion));
      if (isCopied && found.length === 0) return undefined;
      items.push(...found);
    }
  }
  return unique(items);
}

export function repeatBlend(
  maker: FeatureId,
  blend: BlendRecipe,
  body: Body,
  copies: Copies,
): { body: Body; blend: BlendRecipe } | undefined {
  const items = edgesOfCopies(maker, blend, body, copies);
  const blended = items && blendItems(maker, blend, body, items);
  return items && blended?.ok
    ? {
        body: reshaped(body, blended.value.named),
        blend: { ...recipeOf(maker, blend, body, items), isFallback: blended.value.isFallback },
      }
    : undefined;
}
