/** Changes to a part, as data. Gestures, panels and the API all change a part with these edits. */
import type { Quantity } from '../geometry/expression.ts';
import type { StoredFeature } from './feature.ts';
import type { BodyStyle, DisplayUnit, Part } from './history.ts';
import type { BodyId, FeatureId } from './ids.ts';
import type { Note } from './note.ts';
import type { Stroke } from './stroke.ts';

/** An undefined value removes the field or entry. An edit of a deleted feature does nothing. */
export type Edit =
  /** Without `before`, a feature goes last. */
  | { readonly op: 'add'; readonly feature: StoredFeature; readonly before?: FeatureId }
  | { readonly op: 'remove'; readonly id: FeatureId }
  | { readonly op: 'move'; readonly id: FeatureId; readonly before?: FeatureId }
  /** Setting a keyed field makes it hold exactly the given entries. */
  | { readonly op: 'set'; readonly id: FeatureId; readonly fields: Readonly<Record<string, unknown>> }
  /** One curve, constraint or pick of a keyed field. */
  | {
      readonly op: 'put';
      readonly id: FeatureId;
      readonly field: string;
      readonly key: string;
      readonly value: unknown;
    }
  | { readonly op: 'variable'; readonly name: string; readonly value: Quantity | undefined }
  | { readonly op: 'style'; readonly body: BodyId; readonly style: BodyStyle }
  | { readonly op: 'stroke'; readonly id: string; readonly stroke: Stroke | undefined }
  | { readonly op: 'note'; readonly id: string; readonly note: Note | undefined }
  | { readonly op: 'settings'; readonly name?: string; readonly units?: DisplayUnit };

/** Adds a note, or replaces the note with its id. */
export const puttingNote = (note: Note): Edit => ({ op: 'note', id: note.id, note });

/** The edits that add a part's history, ink and notes to a document. */
export function editsAdding({
  history,
  strokes,
  notes = [],
}: Pick<Part, 'history' | 'strokes' | 'notes'>): Edit[] {
  return [
    ...Object.entries(history.variables).map(([name, value]): Edit => ({ op: 'variable', name, value })),
    ...history.features.map((feature): Edit => ({ op: 'add', feature })),
    ...Object.entries(history.bodies).map(([body, style]): Edit => ({
      op: 'style',
      body: body as BodyId,
      style,
    })),
    ...strokes.map((stroke): Edit => ({ op: 'stroke', id: stroke.id, stroke })),
    ...notes.map(puttingNote),
  ];
}
