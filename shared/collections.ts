/** The few operations on lists, maps and records that the language lacks on the oldest supported Node. */

export const sum = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((total, item) => total + valueOf(item), 0);

/** Unlike `Math.min(...values)`, these two accept a list of any length. */
export const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
export const greatest = (values: readonly number[]): number =>
  values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Returns the first item with the smallest measure, or undefined if that measure is above `limit`. */
export function leastBy<T>(
  items: Iterable<T>,
  measure: (item: T) => number,
  limit = Infinity,
): T | undefined {
  let best: { item: T; value: number } | undefined;
  for (const item of items) {
    const value = measure(item);
    if (best ? value < best.value : value <= limit) best = { item, value };
  }
  return best?.item;
}

/** Returns the numbers from 0 to `count - 1`. */
export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

const compare = <T extends number | string>(a: T, b: T): number => (a < b ? -1 : Number(a > b));

/** Compares by code unit, so that the order is the same in every locale. */
export const compareText: (a: string, b: string) => number = compare;

/** Returns a sorted copy. Each key is computed once. */
export function sortedBy<T>(items: readonly T[], keyOf: (item: T) => number | string): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ item }) => item);
}

export const filterValues = <T>(
  record: Readonly<Record<string, T>>,
  keep: (value: T, key: string) => boolean,
) => Object.fromEntries(Object.entries(record).filter(([key, value]) => keep(value, key)));

export const mapValues = <T, U>(record: Readonly<Record<string, T>>, change: (value: T, key: string) => U) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
