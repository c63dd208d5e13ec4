/** Validates data from the network against a schema, and reports which part is wrong. */
import type * as z from 'zod';
import { limits } from '../../shared/limits.ts';
import { InputError, messageOf } from '../../shared/result.ts';

const FAULTS_SHOWN = 3;

export function parseWith<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues
    .slice(0, FAULTS_SHOWN)
    .map(({ path, message }) => (path.length > 0 ? `"${path.join('.')}": ${message}` : message));
  throw new InputError(`${faults.join('; ')}.`);
}

/** Tells whether a value holds only JSON values and bytes, and is nested no deeper than the limit. */
export function isPlain(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint';
  if (ArrayBuffer.isView(value)) return true;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return depth < limits.nesting && parts.every((part) => isPlain(part, depth + 1));
}

export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`This is not JSON: ${messageOf(error)}.`);
  }
  if (!isPlain(value)) throw new InputError(`JSON may be nested ${limits.nesting} deep at most.`);
  return value;
}
