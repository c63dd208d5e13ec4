/** Reads a history from the document. Any peer can write anything, so every value is validated and nothing throws. */
import * as Y from 'yjs';
import { isVariableName, type Variables } from '../../geometry/expression.ts';
import { limits } from '../../limits.ts';
import { readFeature, type StoredFeature } from '../feature.ts';
import { quantitySchema } from '../fields.ts';
import { bodyStyleSchema, type History } from '../history.ts';
import type { FeatureId } from '../ids.ts';
import { readWhole } from '../unknown-fields.ts';
import { gather, ORDER, sortedEntries } from './layout.ts';

export function readStoredFeature(id: FeatureId, stored: unknown): StoredFeature {
  const entries = stored instanceof Y.Map ? sortedEntries(stored) : [];
  return readFeature(id, gather(entries.filter(([key]) => key !== ORDER)));
}

/** An invalid variable is left out. The features that use it then fail with a message that names it. */
export function readVariables(variables: Y.Map<unknown>): Variables {
  const valid = sortedEntries(variables).flatMap(([name, value]) => {
    const quantity = quantitySchema.safeParse(value).data;
    return quantity !== undefined && isVariableName(name) ? [[name, quantity] as const] : [];
  });
  return Object.fromEntries(valid.slice(0, limits.variables));
}

export function readBodies(bodies: Y.Map<unknown>): History['bodies'] {
  const styles = Object.entries(gather(sortedEntries(bodies)));
  return Object.fromEntries(styles.map(([id, style]) => [id, readWhole(bodyStyleSchema, style) ?? {}]));
}
