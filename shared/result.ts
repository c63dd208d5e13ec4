/** An expected failure is returned as a value. Only input that cannot be used at all throws an error. */

export interface Failure {
  readonly ok: false;
  /** A sentence for the user. It names the cause and, where possible, what to do. */
  readonly message: string;
}
export type Result<T, F extends Failure = Failure> = { readonly ok: true; readonly value: T } | F;

export const ok = <T>(value: T): { readonly ok: true; readonly value: T } => ({ ok: true, value });
export const fail = (message: string): Failure => ({ ok: false, message });

/** Returns all the values, or the first failure. */
export function allOk<T, F extends Failure>(results: Iterable<Result<T, F>>): Result<T[], F> {
  const values: T[] = [];
  for (const result of results) {
    if (!result.ok) return result;
    values.push(result.value);
  }
  return ok(values);
}

/** A file, argument or request that cannot be used. Its message is shown to the user as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
