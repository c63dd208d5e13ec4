/** For dress-up features, which change picked faces or edges, which may lie on several bodies. */
import { append } from '../../../../shared/collections.ts';
import type { TopoRef } from '../../../../shared/history/references.ts';
import { allOk, fail, ok } from '../../../../shared/result.ts';
import type { Item } from '../../naming/items.ts';
import type { NamedShape } from '../../naming/named-shape.ts';
import { isNonManifold, reshaped, type Body, type Built, type Outcome } from '../builder.ts';
import type { Context } from '../context.ts';

export const PLAIN_SOLIDS_ONLY =
  'It works on plain solids only. Thicken a sheet first, or move it before the join or partition.';

/** Applies the change to each body that has picks on it. */
export function reworkPicked(
  context: Context,
  field: 'edges' | 'faces',
  refs: Readonly<Record<string, TopoRef>>,
  change: (body: Body, items: readonly Item[]) => Outcome<NamedShape>,
): Built {
  const picked = context.pickAll(field, refs);
  if (!picked.ok) return picked;
  if (picked.value.length === 0) return fail(`Pick one or more ${field}.`);
  const byBody = new Map<Body, Item[]>();
  for (const { body, item } of picked.value) append(byBody, body, item);
  if ([...byBody.keys()].some((body) => isNonManifold(body) || body.shape.solids.length === 0))
    return fail(PLAIN_SOLIDS_ONLY);
  const bodies = allOk(
    [...byBody].map(([body, items]): Outcome<Body> => {
      const named = change(body, items);
      return named.ok ? ok(reshaped(body, named.value)) : named;
    }),
  );
  return bodies.ok ? ok({ bodies: bodies.value }) : bodies;
}
