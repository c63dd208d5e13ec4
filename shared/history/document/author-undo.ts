/** The undo and redo of one author. They do not change the work of other authors. */
import * as Y from 'yjs';
import type { Edit } from '../edits.ts';
import type { HistoryDocument } from './history-document.ts';

type UndoItem = Y.UndoManager['undoStack'][number];

/** Tells whether an item is a curve, a constraint or a pick, and not a plain field. */
const isEntry = (item: Y.Item): boolean => item.parentSub?.includes('/') ?? false;

/** Returns the current copy of an item. Undoing a deletion inserts a copy, not the original. */
const latestCopyOf = (item: Y.Item, doc: Y.Doc): Y.Item =>
  item.redone ? latestCopyOf(Y.getItem(doc.store, item.redone), doc) : item;

function insertedBy({ insertions }: UndoItem, doc: Y.Doc): Set<Y.Item> {
  const items = new Set<Y.Item>();
  doc.transact((transaction) =>
    Y.iterateDeletedStructs(transaction, insertions, (struct) => {
      if (struct instanceof Y.Item) items.add(latestCopyOf(struct, doc));
    }),
  );
  return items;
}

/** Pass an instance as the origin of an edit, or call its `apply`, to make that edit undoable. */
export class AuthorUndo {
  private readonly manager: Y.UndoManager;
  /** During an undo, this holds the earlier undo stack, with the items that each undone step had inserted. */
  private undoing: { readonly step: UndoItem; inserted?: Set<Y.Item> }[] = [];

  constructor(private readonly document: HistoryDocument) {
    this.manager = new Y.UndoManager(Object.values(document.layout), {
      trackedOrigins: new Set([this]),
      // `apply` decides where a step ends, and time does not.
      captureTimeout: Infinity,
      deleteFilter: (item) => !this.isNeededByOthers(item),
    });
  }

  /** With `amend`, the edits join the previous step, as the moves of one drag do. */
  apply(edits: readonly Edit[], { amend = false } = {}): Edit[] {
    if (!amend) this.manager.stopCapturing();
    return this.document.apply(edits, this);
  }

  get canUndo(): boolean {
    return this.manager.canUndo();
  }

  get canRedo(): boolean {
    return this.manager.canRedo();
  }

  undo(): void {
    this.undoing = this.manager.undoStack.map((step) => ({ step }));
    this.manager.undo();
    this.undoing = [];
  }

  redo(): void {
    this.manager.redo();
  }

  destroy(): void {
    this.manager.destroy();
  }

  /** Undoing the stroke that began a sketch must not delete the curves that others have drawn in it since. */
  private isNeededByOthers(item: Y.Item): boolean {
    const { features } = this.document.layout;
    const isFeature = item.parent === features;
    const map: unknown = isFeature ? item.content.getContent()[0] : item.parent;
    if (!(map instanceof Y.Map) || map.parent !== features) return false;
    // The curves of others need the feature's map and its plain fields. An entry of this author can be deleted.
    if (!isFeature && isEntry(item)) return false;
    const inserted = this.beingUndone();
    if (!map._item || !inserted.has(map._item)) return false;
    return [...map._map.values()].some((entry) => isEntry(entry) && !entry.deleted && !inserted.has(entry));
  }

  /**
   * Returns the items that the step being undone had inserted. One undo skips empty steps, so this uses the last step
   * popped.
   */
  private beingUndone(): ReadonlySet<Y.Item> {
    const current = this.undoing[this.manager.undoStack.length];
    return current ? (current.inserted ??= insertedBy(current.step, this.document.doc)) : new Set();
  }
}
