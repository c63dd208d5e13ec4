/** Loads the code of a module when it is first wanted. */
import { effect } from '@preact/signals-core';
import { toastError } from './toasts.ts';

/**
 * Returns a function that loads the code on its first call. It is also called when `isNeeded`, which may read signals,
 * is true.
 */
export function onDemand<T>(isNeeded: () => boolean, load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  const loaded = () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
  effect(() => void (isNeeded() && loaded().catch(toastError)));
  return loaded;
}
