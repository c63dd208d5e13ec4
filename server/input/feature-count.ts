/** Checks the limit on features. Edits through a socket can exceed it; the history is then stored but not built. */
import { limits } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';

export function checkFeatureCount(count: number): void {
  if (count > limits.features)
    throw new Refusal(413, `A part may have ${limits.features} features at most. Undo or delete some.`);
}
