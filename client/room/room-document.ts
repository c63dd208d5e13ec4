/** The room's document as signals, and this author's edits of it. */
import { batch, computed, signal, type ReadonlySignal } from '@preact/signals-core';
import { AuthorUndo } from '../../shared/history/document/author-undo.ts';
import { HistoryDocument } from '../../shared/history/document/history-document.ts';
import type { Edit } from '../../shared/history/edits.ts';
import type { StoredFeature } from '../../shared/history/feature.ts';
import type { History } from '../../shared/history/history.ts';
import type { FeatureId } from '../../shared/history/ids.ts';

export const featuresById = ({ features }: History): ReadonlyMap<string | undefined, StoredFeature> =>
  new Map(features.map((feature) => [feature.id, feature]));

export class RoomDocument {
  /** Use this for strokes and `onChange`. Make all edits with `apply`, not with this object. */
  readonly source = new HistoryDocument();
  readonly history = signal(this.source.history);
  readonly name = signal(this.source.name);
  readonly units = signal(this.source.units);
  readonly notes = signal(this.source.notes);
  readonly canUndo = signal(false);
  readonly canRedo = signal(false);
  /** The first feature that this user has rolled back. Other users do not see the rollback. */
  readonly rollback = signal<FeatureId | undefined>(undefined);
  /** The features that this user has not rolled back. */
  readonly beforeRollback = computed(() => {
    const { features } = this.history.value;
    const end = features.findIndex(({ id }) => id === this.rollback.value);
    return end < 0 ? features : features.slice(0, end);
  });
  private readonly byId = computed(() => featuresById(this.history.value));
  private readonly steps = new AuthorUndo(this.source);

  constructor(readonly editable: ReadonlySignal<boolean>) {
    this.source.onChange(() => this.refresh());
  }

  feature(id: string | undefined): StoredFeature | undefined {
    return this.byId.value.get(id);
  }

  /**
   * Applies edits as one undo step, or with `amend` as part of the last step. New features are inserted at the rollback
   * point. It returns the edits that reverse these. For a user who may not edit, it does nothing.
   */
  apply(edits: readonly Edit[], options?: { amend?: boolean }): Edit[] {
    if (!this.editable.peek()) return [];
    const before = this.rollback.peek();
    const placed = edits.map((edit) => (edit.op === 'add' && !edit.before ? { ...edit, before } : edit));
    return this.change(() => this.steps.apply(placed, options));
  }

  undo(): void {
    if (this.editable.peek()) this.change(() => this.steps.undo());
  }

  redo(): void {
    if (this.editable.peek()) this.change(() => this.steps.redo());
  }

  /** Effects wait until the Yjs transaction ends, so they can safely make edits of their own. */
  private change<T>(act: () => T): T {
    return batch(() => {
      const result = act();
      this.canUndo.value = this.steps.canUndo;
      this.canRedo.value = this.steps.canRedo;
      return result;
    });
  }

  private refresh(): void {
    const { history, name, units, notes } = this.source;
    batch(() => {
      this.history.value = history;
      this.name.value = name;
      this.units.value = units;
      this.notes.value = notes;
      // A rollback point lies between two features.
      if (history.features.findIndex(({ id }) => id === this.rollback.peek()) < 1)
        this.rollback.value = undefined;
    });
  }
}
