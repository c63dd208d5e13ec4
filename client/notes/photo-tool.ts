/** The tool for a photo. It sets the scale from two points and a length, and it moves, fades and removes the photo. */
import { batch, effect, signal } from '@preact/signals-core';
import { html, nothing, svg } from 'lit';
import { live } from 'lit/directives/live.js';
import { Ruler, Trash2 } from 'lucide';
import { basisOf } from '../../shared/geometry/camera.ts';
import { Scope } from '../../shared/geometry/expression.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import { puttingNote } from '../../shared/history/edits.ts';
import { evaluateField } from '../../shared/history/evaluate.ts';
import type { QuantityField } from '../../shared/history/fields.ts';
import { noteSchema, type NoteOf } from '../../shared/history/note.ts';
import { toScreen, unproject } from '../../shared/ink/grammar/surfaces.ts';
import { roundToDigits } from '../../shared/numbers.ts';
import { fail } from '../../shared/result.ts';
import { pathThrough } from '../ink/paths.ts';
import { indexOf } from '../room/model-index.ts';
import { button } from '../ui/button.ts';
import { quantityText, readQuantity, unitLabel } from '../ui/quantity-text.ts';
import { textInput } from '../ui/text-input.ts';
import { anglesFrom } from '../viewport/camera-rig.ts';
import type { Drag, PointerInput } from '../viewport/pointer.ts';
import type { Tool } from '../workspace/tools.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { pixelsOfNote, placedNotes, type PlacedNote } from './placed-notes.ts';

type Photo = NoteOf<'photo'>;

/** Two points that are closer than this many pixels cannot set a scale. */
const LEAST_SPAN_PIXELS = 8;
const LEAST_OPACITY = 0.1;
const DISTANCE: QuantityField = {
  control: 'quantity',
  label: 'Distance',
  measure: 'length',
  range: 'positive',
};
/** The hint for each number of points that are marked. */
const SCALING_HINTS = [
  'Tap two points on the photo whose distance you know',
  'Tap the second point',
  'Type the real distance between the two points',
];

const photoWithId = (workspace: Workspace, id: string) =>
  placedNotes(workspace, 'photo').find(({ note }) => note.id === id);

/** Turns the view to face the photo, so that tracing is not foreshortened. */
export function lookAtPhoto(workspace: Workspace, id: string): void {
  const { camera, rig } = workspace.viewport;
  const photo = photoWithId(workspace, id);
  if (!photo) return;
  const { normal } = photo.frame;
  const isBehind = v3.dot(normal, basisOf(camera.peek()).forward) > 0 && photo.note.support.kind !== 'face';
  rig.glideTo(rig.fitting(photo.points, anglesFrom(isBehind ? v3.negate(normal) : normal)));
}

export function photoTool(workspace: Workspace, firstId: string, { isScaling = false } = {}): Tool {
  const { document, viewport, tools } = workspace;
  const id = signal(firstId);
  /** While the scale is being set, this holds the points so far, as offsets from the centre of the photo. */
  const ends = signal<readonly Vec2[] | undefined>(isScaling ? [] : undefined);
  const current = () => photoWithId(workspace, id.value);
  const offsetAt = ({ note, frame }: PlacedNote<Photo>, pixel: Vec2) => {
    const at = unproject(viewport.camera.peek(), frame, pixel);
    return at && v2.sub(at, note.center);
  };
  const pixelOf = ({ note, frame }: PlacedNote<Photo>, offset: Vec2) =>
    toScreen(viewport.camera.value, frame, v2.add(note.center, offset));

  /** Returns false if the photo is gone, or would be out of range. */
  function change(fields: Partial<Photo>, amend = false): boolean {
    const changed = { ...current()?.note, ...fields } as Photo;
    const isValid = noteSchema.safeParse(changed).success;
    if (isValid) document.apply([puttingNote(changed)], { amend });
    return isValid;
  }

  /** The two points are two taps, or the ends of one drag. */
  function markEnd({ at }: PointerInput): void {
    const [photo, marked] = [current(), ends.peek()];
    const offset = photo && offsetAt(photo, at);
    if (!photo || !offset || !marked) return;
    if (marked.length !== 1) ends.value = [offset];
    else if (v2.distance(pixelOf(photo, marked[0]!), at) >= LEAST_SPAN_PIXELS)
      ends.value = [marked[0]!, offset];
  }

  function move(first: PointerInput): Drag | undefined {
    const photo = placedNotes(workspace, 'photo').findLast((each) =>
      offsetAt(each, first.at)?.every((value, axis) => Math.abs(value) <= each.note.size[axis]! / 2),
    );
    const grip = photo && offsetAt(photo, first.at);
    if (!photo || !grip) return undefined;
    id.value = photo.note.id;
    let hasMoved = false;
    return {
      move(samples) {
        const at = unproject(viewport.camera.peek(), photo.frame, samples.at(-1)!.at);
        if (at && change({ center: v2.sub(at, grip) }, hasMoved)) hasMoved = true;
      },
      cancel: () => void (hasMoved && change({ center: photo.note.center }, true)),
    };
  }

  function lengthInput({ size }: Photo, span: number) {
    const unit = document.units.value;
    const commit = (text: string) => {
      const { variables } = document.history.peek();
      const quantity = readQuantity(text, DISTANCE, unit, variables);
      const length = quantity.ok ? evaluateField(quantity.value, DISTANCE, new Scope(variables)) : quantity;
      if (!length.ok) return length;
      if (!change({ size: v2.scale(size, length.value / span) }))
        return fail('The photo would be too large.');
      ends.value = undefined;
      return lookAtPhoto(workspace, id.peek());
    };
    const placeholder = quantityText(roundToDigits(span, 3), 'length', unit);
    return html`<span class="photo-step">Distance</span>
      ${textInput({ label: DISTANCE.label, value: '', placeholder, autofocus: true, commit }, unitLabel('length', unit))}`;
  }

  /** One slide is one undo step. */
  let isSliding = false;
  const fade = (event: Event) => {
    change({ opacity: 1 - (event.target as HTMLInputElement).valueAsNumber }, isSliding);
    isSliding = true;
  };

  function options() {
    const photo = current()?.note;
    if (!photo) return nothing;
    if (ends.value) {
      const [from, to] = ends.value;
      return html`${from && to ? lengthInput(photo, v2.distance(from, to)) : html`<span class="photo-step">Scale of the photo</span>`}
      ${button({ label: 'Skip', run: () => (ends.value = undefined) })}`;
    }
    return html`<label class="fade">
        Fade
        <input
          type="range"
          min="0"
          max=${1 - LEAST_OPACITY}
          step="0.05"
          .value=${live(String(1 - photo.opacity))}
          @input=${fade}
          @change=${() => (isSliding = false)}
        />
      </label>
      ${button({ label: 'Set the scale', icon: Ruler, compact: true, run: () => (ends.value = []) })}
      ${button({ label: 'Remove the photo', icon: Trash2, compact: true, run: () => document.apply([{ op: 'note', id: photo.id, note: undefined }]) })}
      ${button({ label: 'Trace it', look: 'primary', run: trace })}`;
  }

  /** Sends the next strokes to the plane of the photo, also where the photo reaches beyond its face. */
  function trace(): void {
    const { sketches, selection, plane, model } = workspace;
    const support = current()?.note.support;
    batch(() => {
      lookAtPhoto(workspace, id.peek());
      tools.reset();
      sketches.active.value = undefined;
      selection.set(support?.kind === 'face' && indexOf(model.peek()).has(support) ? [support] : []);
      // An origin plane needs no choice, because the drawing plane follows the view.
      plane.chosen.value = support?.kind === 'datum' ? support : undefined;
    });
  }

  function outline() {
    const photo = current();
    if (!photo) return nothing;
    const corners = pixelsOfNote(photo, viewport.camera.value);
    const pixels = (ends.value ?? []).map((offset) => pixelOf(photo, offset));
    return html`<svg class="photo-marks" aria-hidden="true">
      <path class="border" d="${pathThrough(corners)}Z" />
      <path d=${pathThrough(pixels)} />
      ${pixels.map(([x, y]) => svg`<circle cx=${x} cy=${y} r="5" />`)}
    </svg>`;
  }

  const tool: Tool = {
    id: 'photo',
    label: 'Photo',
    edits: true,
    cursor: 'crosshair',
    hint: () => (ends.value ? SCALING_HINTS[ends.value.length] : 'Drag the photo to move it'),
    options,
    down(input) {
      if (!ends.peek()) return move(input);
      // The second point is marked when the pointer lifts. Otherwise the press would take the focus from the box.
      if (ends.peek()?.length !== 1) markEnd(input);
      return { up: markEnd };
    },
    activate() {
      const removeOutline = viewport.overlay(outline);
      const stop = effect(
        () => void (current() || queueMicrotask(() => tools.active.peek() === tool && tools.reset())),
      );
      return () => {
        removeOutline();
        stop();
      };
    },
  };
  return tool;
}
