/**
 * Rebuilds a body without its small fillets. A wall thicker than a fillet's radius has a sharp corner on its inside.
 * The kernel cannot find that corner by offsetting the fillet, but it can from the body without the fillet.
 */
import { unique } from '../../../../shared/collections.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { resolve } from '../../naming/resolve.ts';
import { reshaped, type BlendRecipe, type Body, type Effect, type Tool } from '../builder.ts';
import { combineNamed } from '../tools.ts';
import { blendItems } from './blend.ts';

function reapply(maker: FeatureId, body: Body, change: Tool | BlendRecipe): Body | undefined {
  if ('solid' in change) {
    const operation = change.operation === 'new' ? 'add' : change.operation;
    const combined = combineNamed(maker, operation, body, [change.solid]);
    return combined.ok ? reshaped(body, combined.value) : undefined;
  }
  // An edge that lay on a small fillet has no match without that fillet.
  const items = change.edges.flatMap(({ name }) => {
    const found = resolve([body], { kind: 'edge', name }, () => true);
    return typeof found === 'string' ? [] : found.map(({ item }) => item);
  });
  const blended = blendItems(change.maker, change, body, unique(items));
  return blended.ok ? reshaped(body, blended.value.named) : undefined;
}

/** Undefined if the body has no fillet up to this radius, or if a later feature was neither a boolean nor a blend. */
export function withoutSmallFillets(
  maker: FeatureId,
  body: Body,
  effects: readonly Effect[],
  radius: number,
): Body | undefined {
  const isSmall = (change: Tool | BlendRecipe) =>
    'size' in change && change.type === 'fillet' && change.size <= radius;
  const changesIn = (some: readonly Effect[]) =>
    unique(some.flatMap(({ tools = [], blends = [] }) => [...tools, ...blends])).filter(
      (change) => change.body === body.id,
    );
  const first = effects.findIndex((effect) => changesIn([effect]).some(isSmall));
  const cannotReapply = (effect: Effect) =>
    effect.bodies?.some(({ id }) => id === body.id) && changesIn([effect]).length === 0;
  if (first < 0 || effects.slice(first).some(cannotReapply)) return undefined;

  // A pattern lists its originals again, so the later changes are those that the whole list has beyond the earlier.
  const later = changesIn(effects).slice(changesIn(effects.slice(0, first)).length);
  let rebuilt = effects[first]!.unblended?.find(({ id }) => id === body.id);
  for (const change of later.filter((each) => !isSmall(each))) rebuilt &&= reapply(maker, rebuilt, change);
  return rebuilt;
}
