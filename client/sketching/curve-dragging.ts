/** Picking and dragging the points and curves of a sketch, as far as its constraints allow. */
import { html, nothing } from 'lit';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { dragged, gripsOf, type Grip } from '../../shared/sketching/drag.ts';
import type { Curves } from '../../shared/history/sketch-operands.ts';
import { curveNear, nearestOf, pointNear } from '../../shared/sketching/snap.ts';
import type { Drag, PointerInput } from '../viewport/pointer.ts';
import { pickAt, selectAt } from '../workspace/picker.ts';
import type { SketchEditor } from './editor.ts';
import { dot } from './overlay-shapes.ts';
import type { StoredSketch } from './working-sketch.ts';

/** Pixels. */
const GRIP_REACH = 10;
const DRAG_THRESHOLD = 5;
const MOST_CURVES_WITH_GRIPS = 100;

/** With the select tool, every curve. While drawing only those that are selected, so that a stroke may start anywhere. */
function liveCurves({ inHand, workspace: { tools, selection, document } }: SketchEditor): Curves {
  const curves = document.editable.value ? (inHand.value?.figure.curves ?? {}) : {};
  const tool = tools.active.value?.id;
  if (tool === 'select') return curves;
  const ids = tool === 'draw' ? selection.ofKind('curve').map(({ curve }) => curve) : [];
  return Object.fromEntries(ids.flatMap((id) => (curves[id] ? [[id, curves[id]]] : [])));
}

/** Selects the point of the sketch in hand at a pixel, or else whatever a tap there selects. */
export function selectPointAt(editor: SketchEditor, pixel: Vec2, additive: boolean): void {
  const { selection, document } = editor.workspace;
  const working = editor.inHand.peek();
  const aim = editor.projection.peek()?.aim(pixel, document.units.peek());
  const point = working && aim && pointNear(working.figure.curves, aim);
  if (!point) return void selectAt(editor.workspace, pixel, { additive });
  const item = { kind: 'curve', sketch: working.feature.id, ...point.operand } as const;
  if (additive) selection.toggle(item);
  else selection.set([item]);
}

/** Asks the solver about one position at a time, always the newest, and stores the last answer as one undo step. */
function follow(editor: SketchEditor, working: StoredSketch, draggedTo: (pixel: Vec2) => Curves | undefined) {
  const { preview } = editor.workspace.sketches;
  const { feature, figure } = working;
  let curves = figure.curves;
  let wanted: Vec2 | undefined;
  let solving: Promise<void> | undefined;
  let isCancelled = false;

  async function catchUp(): Promise<void> {
    while (wanted && !isCancelled) {
      const drag = draggedTo(wanted);
      wanted = undefined;
      const solution = await editor.solve(feature, figure, { drag });
      // Without the server the curves go where they are put, and it settles them on return.
      curves = solution?.curves ?? { ...figure.curves, ...drag };
      if (!isCancelled) preview.value = { sketch: feature.id, curves };
    }
    solving = undefined;
  }
  return {
    to(pixel: Vec2) {
      wanted = pixel;
      solving ??= catchUp();
    },
    async finish() {
      await solving;
      editor.store(working, { ...figure, curves });
      preview.value = undefined;
    },
    cancel() {
      isCancelled = true;
      preview.value = undefined;
    },
  };
}

function grab(editor: SketchEditor, start: PointerInput): Drag | undefined {
  const { sketches, selection, tools, document } = editor.workspace;
  const tool = tools.active.peek()?.id;
  if (tool === 'select') {
    const item = pickAt(editor.workspace, start.at);
    if (item?.kind === 'curve') sketches.active.value = item.sketch;
  }
  const [working, projection, live] = [editor.inHand.peek(), editor.projection.peek(), liveCurves(editor)];
  const aimAt = (pixel: Vec2) => projection?.aim(pixel, document.units.peek());
  const aim = aimAt(start.at);
  if (!working || !aim || Object.keys(live).length === 0) return undefined;
  const isAdditive = start.extend || (start.device !== 'mouse' && tool === 'draw');
  const tap = () => selectPointAt(editor, start.at, isAdditive);
  const curve = curveNear(live, aim);
  const grip: Grip | undefined =
    nearestOf(gripsOf(live), aim, GRIP_REACH) ?? (curve && { curve: curve.id, at: aim.at });
  if (!grip) return start.extend && pointNear(working.figure.curves, aim) ? { up: tap } : undefined;

  const selected = selection.ofKind('curve').flatMap(({ curve: id, point }) => (point ? [] : [id]));
  const following = follow(editor, working, (pixel) => {
    const now = aimAt(pixel);
    return now && dragged(working.figure, grip, selected, v2.sub(now.at, aim.at), now.step);
  });
  let hasMoved = false;
  return {
    move(samples) {
      const { at } = samples.at(-1)!;
      hasMoved ||= v2.distance(at, start.at) > DRAG_THRESHOLD;
      if (hasMoved) following.to(at);
    },
    up: () => (hasMoved ? void following.finish() : tap()),
    cancel: following.cancel,
  };
}

export function enableCurveDragging(editor: SketchEditor): void {
  const { viewport } = editor.workspace;
  viewport.pointer.addHandle({ down: (start) => grab(editor, start) });
  viewport.overlay(() => {
    const [projection, live] = [editor.projection.value, liveCurves(editor)];
    const count = Object.keys(live).length;
    if (!projection || count === 0 || count > MOST_CURVES_WITH_GRIPS) return nothing;
    const grips = gripsOf(live).map(({ at }) => dot('grip', projection.pixelOf(at)));
    return html`<svg class="sketching">${dot('origin', projection.pixelOf([0, 0]))}${grips}</svg>`;
  });
}
