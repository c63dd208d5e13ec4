/**
 * Fields that a newer version of Inksolid has stored. A schema drops the fields that it does not know, so these
 * functions compare its output with its input, at every depth.
 */
import type * as z from 'zod';

type Container = Readonly<Record<string, unknown>>;

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** The dotted path of each field that `stored` has and `known` lacks. */
export function unknownPaths(known: unknown, stored: unknown): string[] {
  if (known === stored || !isContainer(known) || !isContainer(stored)) return [];
  return Object.entries(stored).flatMap(([key, value]) => {
    if (Object.hasOwn(known, key)) return unknownPaths(known[key], value).map((path) => `${key}.${path}`);
    return value === undefined ? [] : [key];
  });
}

/** Returns `known` with the fields that only `stored` has. Parts that gain no field are not copied. */
export function withUnknownFields<T>(known: T, stored: unknown): T {
  if (known === stored || !isContainer(known) || !isContainer(stored)) return known;
  const changes = Object.entries(stored).flatMap(([key, value]) => {
    if (!Object.hasOwn(known, key)) return value === undefined ? [] : [[key, value] as const];
    const whole = withUnknownFields(known[key], value);
    return whole === known[key] ? [] : [[key, whole] as const];
  });
  if (changes.length === 0) return known;
  const changed = Object.fromEntries(changes);
  return (Array.isArray(known) ? Object.assign([...known], changed) : { ...known, ...changed }) as T;
}

/** The validated value with its unknown fields, or undefined if it is not valid. */
export const readWhole = <T>(schema: z.ZodType<T>, stored: unknown): T | undefined =>
  withUnknownFields(schema.safeParse(stored).data, stored);

const MOST_FIELDS_NAMED = 3;
const LONGEST_PATH_SHOWN = 60;

/** The warning for a feature that has these unknown fields, or undefined if it has none. */
export function unknownFieldsWarning(paths: readonly string[]): string | undefined {
  if (paths.length === 0) return undefined;
  const named = paths.slice(0, MOST_FIELDS_NAMED).map((path) => `"${path.slice(0, LONGEST_PATH_SHOWN)}"`);
  const others = paths.length > named.length ? ` and ${paths.length - named.length} more` : '';
  const [fields, them] = paths.length === 1 ? ['field', 'it'] : ['fields', 'them'];
  return (
    `This version of Inksolid does not know the ${fields} ${named.join(', ')}${others}. ` +
    `The feature keeps ${them} but is built without ${them}, so its shape may be wrong. Update Inksolid.`
  );
}
