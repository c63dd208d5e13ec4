/** Facts about elements and shapes, each worked out in a scope of its own and kept for as long as its subject lives. */
import { Scope } from './scope.ts';

export interface Memoized<S, T> {
  (subject: S): T;
  /** For a fact that follows from how the subject was made. */
  learn(subject: S, fact: T): void;
}

export function memoize<S extends object, T>(compute: (subject: S) => T): Memoized<S, T> {
  const known = new WeakMap<S, T>();
  const workOut = (subject: S) => {
    using _scope = new Scope();
    const fact = compute(subject);
    known.set(subject, fact);
    return fact;
  };
  const factOf = (subject: S) =>
    known.get(subject) ?? (known.has(subject) ? (undefined as T) : workOut(subject));
  return Object.assign(factOf, { learn: (subject: S, fact: T) => void known.set(subject, fact) });
}
