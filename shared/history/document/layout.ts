/**
 * The layout of the Yjs document. All six maps are top-level. Only the peer that generates a feature's id creates its
 * map, so two peers never create the same nested type.
 */
import * as Y from 'yjs';
import { append, compareText } from '../../collections.ts';
import { fieldsOf, isFeatureType } from '../feature.ts';

export interface Layout {
  /** `formatVersion`, `name`, `units`, and the `unknownFields` of the file that the room was made from. */
  readonly meta: Y.Map<unknown>;
  /**
   * For each feature id, a map with one key for each field, one for each entry of a keyed field (`curves/ID`), and
   * `order`.
   */
  readonly features: Y.Map<unknown>;
  /** The value of each variable, by name. */
  readonly variables: Y.Map<unknown>;
  /** `ID/name`, `ID/color` and `ID/material`. */
  readonly bodies: Y.Map<unknown>;
  /** Each stroke by id, as one value that never changes. */
  readonly strokes: Y.Map<unknown>;
  /** Each note by id, as one value. */
  readonly notes: Y.Map<unknown>;
}

export const layoutOf = (doc: Y.Doc): Layout => ({
  meta: doc.getMap('meta'),
  features: doc.getMap('features'),
  variables: doc.getMap('variables'),
  bodies: doc.getMap('bodies'),
  strokes: doc.getMap('strokes'),
  notes: doc.getMap('notes'),
});

export const ORDER = 'order';

export const entryKey = (field: string, key: string): string => `${field}/${key}`;

export const isKeyed = (type: unknown, field: string): boolean =>
  isFeatureType(type) && fieldsOf(type).get(field)?.keyed === true;

/** Replicas hold the same keys in different orders, so everything is read in sorted order. */
export const sortedEntries = (map: Y.Map<unknown>): [string, unknown][] =>
  [...map.entries()]
    .map(([key, value]): [string, unknown] => [
      key,
      value instanceof Y.AbstractType || value instanceof Y.Doc ? null : value,
    ])
    .sort(([a], [b]) => compareText(a, b));

/** Gathers each `field/key` into a record under its field. */
export function gather(entries: readonly (readonly [string, unknown])[]): Record<string, unknown> {
  const fields = new Map<string, unknown>();
  const groups = new Map<string, [string, unknown][]>();
  for (const [path, value] of entries) {
    const slash = path.indexOf('/');
    if (slash < 0) fields.set(path, value);
    else append(groups, path.slice(0, slash), [path.slice(slash + 1), value]);
  }
  for (const [field, group] of groups) fields.set(field, Object.fromEntries(group));
  return Object.fromEntries(fields);
}

/** The inverse of `gather`, for the fields of a feature of this type. */
export function scatter(type: unknown, fields: Readonly<Record<string, unknown>>): [string, unknown][] {
  return Object.entries(fields).flatMap(([field, value]): [string, unknown][] =>
    isKeyed(type, field) && typeof value === 'object' && value !== null
      ? Object.entries(value).map(([key, entry]) => [entryKey(field, key), entry])
      : [[field, value]],
  );
}
