/**
 * Reuses a solid that is requested again with the same inputs, such as the tool of a later feature that an edit did not
 * move. The same object is returned, so the cached data of its faces stays valid. This cache keeps nothing alive: a
 * solid can be reused only while a cached build step holds it.
 */
import { ok, type Result } from '../../shared/result.ts';
import { own } from './scope.ts';
import type { Shape } from './shape.ts';

interface Made {
  readonly shape: Shape;
}

const madeFrom = new WeakMap<object, Map<string, Made>>();

/** `make` may depend only on the source, which is compared by identity, and on the recipe, which is plain data. */
export function recall<R extends Result<Made>>(source: object, recipe: unknown, make: () => R): R {
  const living = madeFrom.get(source) ?? new Map<string, Made>();
  madeFrom.set(source, living);
  const key = JSON.stringify(recipe);
  const known = living.get(key);
  if (known) {
    own(known.shape.retain());
    return ok(known) as R;
  }
  const made = make();
  if (made.ok) {
    living.set(key, made.value);
    made.value.shape.whenFreed(() => living.delete(key));
  }
  return made;
}
