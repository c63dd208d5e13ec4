/** Shows the dimensions of the selected or newest feature beside it on the canvas. A tap on one edits it. */
import { computed, signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { greatest, sum } from '../../shared/collections.ts';
import { project } from '../../shared/geometry/camera.ts';
import type { Quantity } from '../../shared/geometry/expression.ts';
import { pointOf } from '../../shared/geometry/triangles.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import { makerOf } from '../../shared/history/names.ts';
import { coordinatesOf, shapesOf } from '../scene/shapes.ts';
import { quantityInput } from '../workspace/quantity-input.ts';
import { sizeText } from '../ui/quantity-text.ts';
import { pinnedAt } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FeatureEditor } from './feature-editor.ts';
import { handlesOf } from './handles/handle.ts';
import { positionLabelEnds } from './handles/position-view.ts';
import { mainSizesOf, type Size } from './main-sizes.ts';

const MOST_SAMPLES = 2000;
const MARGIN_PIXELS = 18;
/** The width and height of one label in pixels. They must match `.sizes` in editing.css. */
const CHIP: Vec2 = [132, 34];

function samplesOf(runs: readonly ArrayLike<number>[]): Vec3[] {
  const stride = Math.ceil(sum(runs, (run) => run.length / 3) / MOST_SAMPLES);
  return runs.flatMap((run) =>
    Array.from({ length: Math.ceil(run.length / 3 / stride) }, (_, i) =>
      pointOf(run as Float32Array, i * stride),
    ),
  );
}

/** Returns a place to the right of the feature and its handles, where the labels cover nothing that the user is about to draw on. */
function beside(pixels: readonly Vec2[]): Vec2 {
  const right = greatest(pixels.map(([x]) => x));
  const heights = pixels.filter(([x]) => x > right - 1).map(([, y]) => y);
  return [right + MARGIN_PIXELS + CHIP[0] / 2, (Math.min(...heights) + Math.max(...heights)) / 2];
}

export function showSizeChips(workspace: Workspace, editor: FeatureEditor): void {
  const { document, selection, justMade, model, sketches, viewport } = workspace;
  const typing = signal<string | undefined>(undefined);
  const feature = computed(() => {
    const [only, ...others] = selection.items.value;
    if (others.length > 0 || editor.picking.value || editor.trial.value) return undefined;
    if (!only) return document.feature(justMade.value);
    if (only.kind === 'feature') return document.feature(only.id);
    return only.kind === 'face' ? document.feature(makerOf(only.name)) : undefined;
  });
  const samples = computed(() => {
    const shown = feature.value;
    if (!shown || mainSizesOf(shown).length === 0) return [];
    const shapes = shapesOf({ kind: 'feature', id: shown.id }, model.value, sketches);
    const handles = editor.feature.value ? handlesOf(editor.feature.value, workspace) : [];
    return [...samplesOf(coordinatesOf(shapes)), ...handles.map(({ at, value }) => at(value))];
  });

  const chip = (id: FeatureId, { key, field, value }: Size) => {
    const unit = document.units.value;
    if (typing.value === `${id} ${key}`) {
      const commit = (typed: Quantity) => void document.apply([{ op: 'set', id, fields: { [key]: typed } }]);
      return quantityInput({
        document,
        field,
        value,
        commit,
        autofocus: true,
        done: () => (typing.value = undefined),
      });
    }
    return html`<button
      type="button"
      class="chip"
      ?disabled=${!document.editable.value}
      @click=${() => (typing.value = `${id} ${key}`)}
    >
      <span class="muted">${field.label}</span> ${sizeText(value, field.measure, unit)}
    </button>`;
  };
  viewport.overlay(() => {
    const shown = feature.value;
    if (!shown || samples.value.length === 0 || viewport.pointer.pressed.value) return nothing;
    const camera = viewport.camera.value;
    const sizes = mainSizesOf(shown);
    const wanted = beside([
      ...samples.value.map((point) => project(camera, point)),
      ...positionLabelEnds(workspace, editor),
    ]);
    const at = viewport.placeFor(wanted, [CHIP[0] / 2, (sizes.length * CHIP[1]) / 2]);
    return html`<div class="pinned sizes" ${pinnedAt(at)}>${sizes.map((size) => chip(shown.id, size))}</div>`;
  });
}
