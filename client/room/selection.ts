/** What this user has selected, and what their pointer is over. */
import { computed, signal } from '@preact/signals-core';
import * as z from 'zod';
import { featureIdSchema, idSchema, type FeatureId } from '../../shared/history/ids.ts';
import { makerOf } from '../../shared/history/names.ts';
import { regionRefSchema, topoRefSchema, type TopoRef } from '../../shared/history/references.ts';

/** This is a schema because peers send their selections. Faces, edges and vertices are plain `TopoRef`s. */
export const selectableSchema = z.union([
  topoRefSchema,
  z.object({ kind: z.literal('feature'), id: featureIdSchema }),
  z.object({ kind: z.literal('body'), id: featureIdSchema }),
  z.object({
    kind: z.literal('curve'),
    sketch: featureIdSchema,
    curve: idSchema,
    point: z.enum(['start', 'end', 'center']).optional(),
  }),
  z.object({ kind: z.literal('region'), sketch: featureIdSchema, key: z.string(), ref: regionRefSchema }),
]);

export type Selectable = z.output<typeof selectableSchema>;
export type SelectableOf<K extends Selectable['kind']> = Extract<Selectable, { kind: K }>;

/** Two picks of the same item have the same key, wherever on it they were made. */
export function keyOf(item: Selectable): string {
  if (item.kind === 'curve') return `curve ${item.sketch} ${item.curve} ${item.point ?? ''}`;
  if (item.kind === 'region') return `region ${item.sketch} ${item.key}`;
  return `${item.kind} ${'name' in item ? item.name : item.id}`;
}

export const isTopo = (item: Selectable): item is TopoRef => 'name' in item;

/** Returns the feature that an item is, that it belongs to, or that made it. */
export function featureOf(item: Selectable): FeatureId | undefined {
  if (isTopo(item)) return makerOf(item.name);
  return 'sketch' in item ? item.sketch : item.id;
}

export class Selection {
  /** In the order they were picked. */
  readonly items = signal<readonly Selectable[]>([]);
  readonly hovered = signal<Selectable | undefined>(undefined);
  private readonly keys = computed(() => new Set(this.items.value.map(keyOf)));

  ofKind<K extends Selectable['kind']>(kind: K): SelectableOf<K>[] {
    return this.items.value.filter((item): item is SelectableOf<K> => item.kind === kind);
  }

  has(item: Selectable): boolean {
    return this.keys.value.has(keyOf(item));
  }

  set(items: readonly Selectable[]): void {
    if (items.length > 0 || this.items.peek().length > 0) this.items.value = items;
  }

  toggle(item: Selectable): void {
    const others = this.items.peek().filter((each) => keyOf(each) !== keyOf(item));
    this.set(others.length < this.items.peek().length ? others : [...others, item]);
  }

  clear(): void {
    this.set([]);
  }

  hover(item: Selectable | undefined): void {
    const current = this.hovered.peek();
    if ((item && keyOf(item)) !== (current && keyOf(current))) this.hovered.value = item;
  }
}
