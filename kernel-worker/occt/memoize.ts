/**
 * Caches a computed value for each element or shape, for as long as that object lives. Each is computed in its own
 * scope.
 */
import { Scope } from './scope.ts';

export interface Memoized<S, T> {
  (subject: S): T;
  /** Stores a value that is already known from how the subject was made. */
  learn(subject: S, fact: T): void;
}

export function memoize<S extends object, T>(compute: (subject: S) => T): Memoized<S, T> {
  const known = new WeakMap<S, T>();
  const computeAndStore = (subject: S) => {
    using _scope = new Scope();
    const fact = compute(subject);
    known.set(subject, fact);
    return fact;
  };
  const factOf = (subject: S) =>
    known.get(subject) ?? (known.has(subject) ? (undefined as T) : computeAndStore(subject));
  return Object.assign(factOf, { learn: (subject: S, fact: T) => void known.set(subject, fact) });
}
