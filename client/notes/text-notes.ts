/** Typed notes: their labels on the canvas, and the box in which one is written. */
import { signal, type ReadonlySignal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { project } from '../../shared/geometry/camera.ts';
import { toWorld } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { noteSchema, type NoteOf } from '../../shared/history/note.ts';
import { unproject } from '../../shared/ink/grammar/surfaces.ts';
import { newNoteOn, OFF_THE_PLANE } from '../../shared/ink/notes/ink-notes.ts';
import { frameOfNote, planeOfNote } from '../../shared/ink/notes/placement.ts';
import { isVisible } from '../../shared/ink/picking.ts';
import { limits } from '../../shared/limits.ts';
import { sceneOf } from '../ink/stroke-scene.ts';
import { pinnedAt, styled } from '../ui/styled.ts';
import { textInput } from '../ui/text-input.ts';
import { toast } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { placedNotes, type PlacedNote } from './placed-notes.ts';

type TextNote = NoteOf<'text'>;

export class TextNotes {
  /** The note that is being written. A new one is not stored until it has text. */
  private readonly edited = signal<TextNote | undefined>(undefined);

  /** `left` holds the ids of the notes to leave out. */
  constructor(
    private readonly workspace: Workspace,
    left: ReadonlySignal<ReadonlySet<string>>,
  ) {
    workspace.viewport.overlay(() =>
      placedNotes(workspace, 'text')
        .filter(({ note }) => !left.value.has(note.id) && note.id !== this.edited.value?.id)
        .map((placed) => this.label(placed)),
    );
    workspace.viewport.overlay(() => (this.edited.value ? this.editor(this.edited.value) : nothing));
  }

  /** Returns the note whose label covers the pixel. */
  at([x, y]: Vec2): TextNote | undefined {
    const { element } = this.workspace.viewport;
    const canvas = element.getBoundingClientRect();
    const label = [...element.querySelectorAll<HTMLElement>('.text-note')].findLast((each) => {
      const { left, right, top, bottom } = each.getBoundingClientRect();
      const [pageX, pageY] = [x + canvas.left, y + canvas.top];
      return pageX >= left && pageX <= right && pageY >= top && pageY <= bottom;
    });
    return placedNotes(this.workspace, 'text').find(({ note }) => note.id === label?.dataset.note)?.note;
  }

  /** Opens the note at the pixel for editing, or begins a new one there. */
  write(pixel: Vec2, color: string): void {
    const { viewport, author } = this.workspace;
    const camera = viewport.camera.peek();
    const plane = planeOfNote(camera, [pixel], sceneOf(this.workspace));
    const at = unproject(camera, plane.frame, pixel);
    const fresh = at && { ...newNoteOn(plane, author.peek()), kind: 'text' as const, color, at, text: '' };
    this.edited.value = this.at(pixel) ?? fresh;
  }

  private label({ note, points: [point] }: PlacedNote<TextNote>) {
    const { viewport, bodies } = this.workspace;
    const camera = viewport.camera.value;
    return html`<p
      class="pinned text-note ${isVisible(bodies.value, camera, point!) ? '' : 'behind'}"
      role="note"
      dir="auto"
      data-note=${note.id}
      ${pinnedAt(project(camera, point!))}
      ${styled({ '--note': note.color })}
    >
      ${note.text}<small>${note.author.name}</small>
    </p>`;
  }

  private editor(note: TextNote) {
    const { viewport, model, document } = this.workspace;
    const commit = (text: string) => {
      const written = text ? { ...note, text } : undefined;
      if (written && !noteSchema.safeParse(written).success) return toast(OFF_THE_PLANE);
      document.apply([{ op: 'note', id: note.id, note: written }]);
    };
    const done = () => void (this.edited.peek() === note && (this.edited.value = undefined));
    const pixel = project(viewport.camera.value, toWorld(frameOfNote(note, model.value), note.at));
    return keyed(
      note,
      html`<div class="pinned note-editor" ${pinnedAt(pixel)}>
        ${textInput({ label: 'Note', placeholder: 'Type a note', value: note.text, maxLength: limits.noteLength, autofocus: true, commit, done })}
      </div>`,
    );
  }
}
