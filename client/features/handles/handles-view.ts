/** Handles on the canvas that drag a length, an angle or a count of the panel's feature, with a live preview. */
import { html, nothing } from 'lit';
import { range } from '../../../shared/collections.ts';
import { pixelSize, project } from '../../../shared/geometry/camera.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { pathThrough } from '../../ink/paths.ts';
import { followPress, pixelOf } from '../../ui/follow-press.ts';
import { sizeText } from '../../ui/quantity-text.ts';
import { pinnedAt, styled } from '../../ui/styled.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { FeatureEditor } from '../feature-editor.ts';
import { precisionOf } from '../precision.ts';
import { draggedLength, draggedSteps, handlesOf, pixelsPerUnit, type Handle } from './handle.ts';

/** A handle is hidden if its path points nearly at the camera, where a small drag would make a large change. */
const LEAST_FORESHORTENING = 0.15;
const TRAIL_SEGMENTS = 48;

function startDrag(workspace: Workspace, editor: FeatureEditor, handle: Handle, down: PointerEvent): void {
  const camera = workspace.viewport.camera.peek();
  let latest = handle.value;
  (down.currentTarget as HTMLElement).setPointerCapture(down.pointerId);
  followPress(down, {
    move(event) {
      const drag = v2.sub(pixelOf(event), pixelOf(down));
      latest =
        handle.field.measure === 'length'
          ? draggedLength(handle, camera, drag, precisionOf(workspace))
          : draggedSteps(handle, camera, drag, latest);
      if (editor.trial.peek()?.[handle.key] !== latest) editor.trial.value = { [handle.key]: latest };
    },
    end: (isLifted) => editor.endTrial(isLifted),
  });
}

function handleView(workspace: Workspace, editor: FeatureEditor, handle: Handle) {
  const { key, field, value, at } = handle;
  const [camera, unit] = [workspace.viewport.camera.value, workspace.document.units.value];
  const perUnit = pixelsPerUnit(handle, camera);
  const isEndOn = v2.length(perUnit) * pixelSize(camera) <= LEAST_FORESHORTENING * v3.distance(at(0), at(1));
  if (isEndOn && field.measure === 'length') return nothing;
  const trail = range(TRAIL_SEGMENTS + 1).map((i) => project(camera, at((value * i) / TRAIL_SEGMENTS)));
  const arrows = html`<svg viewBox="-10 -10 20 20" ${styled({ rotate: `${v2.angleOf(perUnit)}rad` })}>
    <path d="M-2.5-3-5.5 0l3 3m5-6 3 3-3 3" />
  </svg>`;
  // Hidden from assistive technology, for which the panel has the same fields.
  return html`<svg class="handle-trail" aria-hidden="true"><path d=${pathThrough(trail)} /></svg>
    <div
      class="pinned drag-handle ${editor.trial.value?.[key] === undefined ? '' : 'changing'}"
      aria-hidden="true"
      data-size=${key}
      ${pinnedAt(project(camera, at(value)))}
      @pointerdown=${(event: PointerEvent) => startDrag(workspace, editor, handle, event)}
    >
      <span class="knob">${field.range === 'count' ? `×${value}` : arrows}</span>
      <span class="chip"
        ><span class="muted">${field.label}</span> ${sizeText(value, field.measure, unit)}</span
      >
    </div>`;
}

export function handlesView(workspace: Workspace, editor: FeatureEditor) {
  const feature = editor.feature.value;
  const isPickingStored = editor.picking.value && !editor.subject.value?.isNew;
  if (!feature || isPickingStored || !workspace.document.editable.value) return nothing;
  if (workspace.model.value.remedies[feature.id]?.picks?.length) return nothing;
  return handlesOf(feature, workspace).map((handle) => handleView(workspace, editor, handle));
}
