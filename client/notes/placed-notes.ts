/** The notes that show on the canvas, each with the frame where it lies on the current model. */
import { project, type Camera } from '../../shared/geometry/camera.ts';
import { toWorld, type Frame } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { notesOfKind, type Note, type NoteOf } from '../../shared/history/note.ts';
import { frameOfNote, pointsOfNote } from '../../shared/ink/notes/placement.ts';
import type { Model } from '../../shared/protocol/model.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface PlacedNote<N extends Note = Note> {
  readonly note: N;
  readonly frame: Frame;
  readonly points: readonly Vec3[];
}

const lastPlaces = new WeakMap<Note, PlacedNote & { readonly model: WeakRef<Model> }>();

function place<N extends Note>(note: N, model: Model): PlacedNote<N> {
  if (lastPlaces.get(note)?.model.deref() !== model) {
    const frame = frameOfNote(note, model);
    const points = pointsOfNote(note).map((point) => toWorld(frame, point));
    lastPlaces.set(note, { note, frame, points, model: new WeakRef(model) });
  }
  return { ...lastPlaces.get(note)!, note };
}

/** It reads signals. The notes belong to the present part, so none shows with a version. */
export function placedNotes<K extends Note['kind']>(
  { document, model, feed }: Workspace,
  kind: K,
): PlacedNote<NoteOf<K>>[] {
  return feed.version.value
    ? []
    : notesOfKind(document.notes.value, kind).map((note) => place(note, model.value));
}

export const pixelsOfNote = ({ points }: PlacedNote, camera: Camera): Vec2[] =>
  points.map((point) => project(camera, point));
