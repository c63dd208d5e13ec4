/** The limit on features. A socket can take a history past it, which is then kept but not built. */
import { limits } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';

export function checkFeatureCount(count: number): void {
  if (count > limits.features)
    throw new Refusal(413, `A part may have ${limits.features} features at most. Undo or delete some.`);
}
