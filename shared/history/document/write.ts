/** Applies edits to the document, and computes the edits that reverse them. */
import { equalityDeep } from 'lib0/function';
import * as Y from 'yjs';
import type { Quantity } from '../../geometry/expression.ts';
import type { Edit } from '../edits.ts';
import { storedFields } from '../feature.ts';
import type { DisplayUnit } from '../history.ts';
import type { FeatureId } from '../ids.ts';
import type { Note } from '../note.ts';
import type { Stroke } from '../stroke.ts';
import { entryKey, gather, isKeyed, ORDER, scatter, sortedEntries, type Layout } from './layout.ts';
import { insertPlace, placesOf, type Place } from './order.ts';
import { readStoredFeature } from './read.ts';

/** Returns the previous value. An equal value is not written again, because that could override a peer's change. */
function write(map: Y.Map<unknown>, key: string, value: unknown): unknown {
  const previous = map.get(key);
  if (value === undefined) map.delete(key);
  else if (!equalityDeep(previous, value)) map.set(key, value);
  return previous;
}

function writeAll(
  map: Y.Map<unknown>,
  values: object,
  keyOf = (key: string) => key,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, write(map, keyOf(key), value)]),
  );
}

function setFields(map: Y.Map<unknown>, fields: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const type = fields.type ?? map.get('type');
  const entries = sortedEntries(map);
  const previous = gather(entries);
  const next = new Map(scatter(type, fields));
  for (const [path] of entries) {
    const [field = ''] = path.split('/', 1);
    if (field in fields && isKeyed(type, field) && !next.has(path)) map.delete(path);
  }
  for (const [path, value] of next) write(map, path, value);
  return Object.fromEntries(Object.keys(fields).map((field) => [field, previous[field]]));
}

/** A writer serves one transaction, so the order is sorted only once however many features are added. */
export class EditWriter {
  private sorted: Place[] | undefined;

  constructor(private readonly layout: Layout) {}

  /** Returns the inverse, or nothing if the edit had no effect. */
  apply(edit: Edit): Edit | undefined {
    const { features, variables, bodies, strokes, notes, meta } = this.layout;
    switch (edit.op) {
      case 'add': {
        const { id } = edit.feature;
        if (features.has(id)) return undefined;
        const places = this.places();
        setFields(features.set(id, new Y.Map<unknown>()), storedFields(edit.feature));
        this.writeOrder(insertPlace(places, id, edit.before));
        return { op: 'remove', id };
      }
      case 'remove': {
        if (!features.has(edit.id)) return undefined;
        const feature = readStoredFeature(edit.id, features.get(edit.id));
        const before = this.unplace(edit.id);
        features.delete(edit.id);
        return { op: 'add', feature, before };
      }
      case 'move': {
        if (!features.has(edit.id) || edit.before === edit.id) return undefined;
        const before = this.unplace(edit.id);
        this.writeOrder(insertPlace(this.places(), edit.id, edit.before));
        return { ...edit, before };
      }
      case 'set': {
        const map = this.mapOf(edit.id);
        return map && { ...edit, fields: setFields(map, edit.fields) };
      }
      case 'put': {
        const map = this.mapOf(edit.id);
        return map && { ...edit, value: write(map, entryKey(edit.field, edit.key), edit.value) };
      }
      case 'variable':
        return { ...edit, value: write(variables, edit.name, edit.value) as Quantity | undefined };
      case 'style':
        return { ...edit, style: writeAll(bodies, edit.style, (key) => entryKey(edit.body, key)) };
      case 'stroke':
        return { ...edit, stroke: write(strokes, edit.id, edit.stroke) as Stroke | undefined };
      case 'note':
        return { ...edit, note: write(notes, edit.id, edit.note) as Note | undefined };
      case 'settings': {
        const { op, ...settings } = edit;
        return { op, ...(writeAll(meta, settings) as { name?: string; units?: DisplayUnit }) };
      }
    }
  }

  private mapOf(id: FeatureId): Y.Map<unknown> | undefined {
    const map = this.layout.features.get(id);
    return map instanceof Y.Map ? map : undefined;
  }

  private places(): Place[] {
    return (this.sorted ??= placesOf(this.layout.features));
  }

  /** Takes a feature out of the order, and returns the one that followed it. */
  private unplace(id: FeatureId): FeatureId | undefined {
    const places = this.places();
    const index = places.findIndex((place) => place.id === id);
    places.splice(index, 1);
    return places[index]?.id;
  }

  private writeOrder(places: readonly Place[]): void {
    for (const { id, key } of places) this.mapOf(id)?.set(ORDER, key);
  }
}
