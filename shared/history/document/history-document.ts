/** A part as a Yjs document. It is read as plain data, and changed with edits. */
import * as Y from 'yjs';
import * as z from 'zod';
import { compareText } from '../../collections.ts';
import { editsAdding, type Edit } from '../edits.ts';
import type { StoredFeature } from '../feature.ts';
import { nameSchema } from '../fields.ts';
import { FORMAT_VERSION } from '../format-version.ts';
import { displayUnitSchema, type DisplayUnit, type History, type Part } from '../history.ts';
import { noteSchema, type Note } from '../note.ts';
import { strokeSchema, type Stroke } from '../stroke.ts';
import { readWhole } from '../unknown-fields.ts';
import { layoutOf, type Layout } from './layout.ts';
import { placesOf } from './order.ts';
import { readBodies, readStoredFeature, readVariables } from './read.ts';
import { EditWriter } from './write.ts';

/** What a transaction changed. */
export interface Change {
  readonly history: boolean;
  readonly settings: boolean;
  /** The ids of the strokes that were added or removed. */
  readonly strokes: readonly string[];
  readonly notes: boolean;
  readonly origin: unknown;
}

const inOrderOfTime = (a: Stroke | Note, b: Stroke | Note): number =>
  a.time - b.time || compareText(a.id, b.id);

export class HistoryDocument {
  readonly layout: Layout;
  private readonly parsed = new Map<string, StoredFeature>();
  private current: History | undefined;
  private readonly parsedNotes = new Map<string, Note>();
  private currentNotes: readonly Note[] | undefined;
  private readonly listeners = new Set<(change: Change) => void>();

  constructor(readonly doc: Y.Doc = new Y.Doc()) {
    this.layout = layoutOf(doc);
    doc.on('afterTransaction', (transaction) => this.noteChanges(transaction));
  }

  static fromPart(part: Omit<Part, 'files'>): HistoryDocument {
    const document = new HistoryDocument();
    document.layout.meta.set('formatVersion', FORMAT_VERSION);
    if (part.unknownFields) document.layout.meta.set('unknownFields', part.unknownFields);
    document.apply([{ op: 'settings', name: part.name, units: part.units }, ...editsAdding(part)]);
    return document;
  }

  /** Returns the same object until the history changes. An unchanged feature also stays the same object. */
  get history(): History {
    return (this.current ??= {
      features: placesOf(this.layout.features).map(({ id }) => {
        const feature = this.parsed.get(id) ?? readStoredFeature(id, this.layout.features.get(id));
        this.parsed.set(id, feature);
        return feature;
      }),
      variables: readVariables(this.layout.variables),
      bodies: readBodies(this.layout.bodies),
    });
  }

  get name(): string {
    return nameSchema.safeParse(this.layout.meta.get('name')).data ?? 'Untitled part';
  }

  get units(): DisplayUnit {
    return displayUnitSchema.safeParse(this.layout.meta.get('units')).data ?? 'mm';
  }

  stroke(id: string): Stroke | undefined {
    return readWhole(strokeSchema, this.layout.strokes.get(id));
  }

  /** Returns all strokes, oldest first. This is slow in a large room, so use `Change.strokes` to follow changes. */
  strokes(): Stroke[] {
    return [...this.layout.strokes.keys()].flatMap((id) => this.stroke(id) ?? []).sort(inOrderOfTime);
  }

  /** The valid notes, oldest first. The list and each note stay the same object until they change. */
  get notes(): readonly Note[] {
    return (this.currentNotes ??= [...this.layout.notes.keys()]
      .flatMap((id) => {
        const note = this.parsedNotes.get(id) ?? readWhole(noteSchema, this.layout.notes.get(id));
        if (note?.id !== id) return [];
        this.parsedNotes.set(id, note);
        return [note];
      })
      .sort(inOrderOfTime));
  }

  toPart(): Omit<Part, 'files'> {
    const { name, units, history, notes } = this;
    const unknownFields = z.looseObject({}).safeParse(this.layout.meta.get('unknownFields')).data;
    return {
      name,
      units,
      history,
      strokes: this.strokes(),
      ...(notes.length > 0 && { notes }),
      ...(unknownFields && { unknownFields }),
    };
  }

  /** Applies the edits as one update and one undo step. It returns the edits that reverse them. */
  apply(edits: readonly Edit[], origin?: unknown): Edit[] {
    const writer = new EditWriter(this.layout);
    return this.doc.transact(() => edits.flatMap((edit) => writer.apply(edit) ?? []).reverse(), origin);
  }

  /** Returns a function that stops listening. */
  onChange(listener: (change: Change) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private noteChanges({ changed, changedParentTypes, origin }: Y.Transaction): void {
    const { features, variables, bodies, strokes, notes, meta } = this.layout;
    const keysOf = (map: Y.Map<unknown>) =>
      [...(changed.get(map as never) ?? [])].filter((key) => key !== null);
    const touched = (map: Y.Map<unknown>) => changedParentTypes.has(map as never);
    for (const id of keysOf(features)) this.parsed.delete(id);
    for (const id of keysOf(notes)) this.parsedNotes.delete(id);
    // A feature's map knows its own id only as the key that it is stored under.
    for (const type of changed.keys())
      if (type.parent === features) this.parsed.delete(type._item?.parentSub ?? '');

    const change = {
      history: [features, variables, bodies].some(touched),
      settings: touched(meta),
      strokes: keysOf(strokes),
      notes: touched(notes),
      origin,
    };
    if (change.history) this.current = undefined;
    if (change.notes) this.currentNotes = undefined;
    if (change.history || change.settings || change.notes || change.strokes.length > 0) {
      for (const listener of this.listeners) listener(change);
    }
  }
}
