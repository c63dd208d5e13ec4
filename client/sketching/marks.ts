/** A small mark for each constraint of the sketch in hand. Tap one to see what it constrains, and to remove it. */
import { effect } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { Unlink } from 'lucide';
import { pointAt, rangeOf, tangentAt } from '../../shared/geometry/curve-points.ts';
import { lengthOf } from '../../shared/geometry/sampling.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Operand } from '../../shared/history/features/sketch.ts';
import { isDimension, operandsOf, positionOf, type Curves } from '../../shared/history/sketch-operands.ts';
import { without } from '../../shared/sketching/erase.ts';
import type { Relation } from '../../shared/sketching/offers.ts';
import { keyOf } from '../../shared/sketching/system/joints.ts';
import { constraintLabels } from '../../shared/sketching/wording.ts';
import { icon } from '../ui/icon.ts';
import { pinnedAt } from '../ui/styled.ts';
import type { SketchEditor } from './editor.ts';
import { relationIcons } from './icons.ts';
import { outerSide } from './outer-side.ts';
import { dot, trace } from './overlay-shapes.ts';
import type { Projection } from './projection.ts';

/** Pixels. */
const ASIDE = 13;
const PITCH = 20;
const SHORTEST_MARKED = 36;
/** Beyond this many constraints, only those of the picked curves are marked. */
const MOST_UNASKED = 60;

/** These show plainly in the drawing itself, so they are marked only on a picked curve. */
const EVIDENT = new Set<Relation['kind']>(['coincident', 'onCurve', 'symmetric']);

/** Hands out places beside curves and points, so that several marks of one stand in a row. */
function markPlacer(curves: Curves, projection: Projection) {
  const taken = new Map<string, number>();
  const nextInRow = (key: string) => taken.set(key, (taken.get(key) ?? -1) + 1).get(key)!;
  return (operand: Operand, isWanted: boolean): Vec2 | undefined => {
    const point = positionOf(curves, operand);
    if (point) {
      const pixel = projection.pixelOf(point);
      return v2.add(pixel, [ASIDE + PITCH * nextInRow(pixel.map(Math.round).join()), -ASIDE]);
    }
    const curve = curves[operand.curve];
    if (
      !curve ||
      curve.kind === 'point' ||
      (!isWanted && lengthOf(curve) < SHORTEST_MARKED * projection.pixel)
    )
      return undefined;
    const [from, to] = rangeOf(curve);
    const [middle, along] = [pointAt(curve, (from + to) / 2), tangentAt(curve, (from + to) / 2)];
    const aside = projection.step(v2.perpendicular(along), ASIDE);
    const side = -outerSide(curves, operand.curve);
    return projection.pixelOf(
      v2.add(v2.addScaled(middle, aside, side), projection.step(along, PITCH * nextInRow(keyOf(operand)))),
    );
  };
}

function markedOperands(relation: Relation): Operand[] {
  return ['coincident', 'onCurve', 'midpoint', 'concentric', 'tangent'].includes(relation.kind)
    ? [relation.a]
    : operandsOf(relation).slice(0, 2);
}

export function showMarks(editor: SketchEditor): void {
  const { viewport, selection, tools, commands, document } = editor.workspace;
  const { picked } = editor;
  effect(() => {
    if (selection.items.value.length > 0 || !editor.inHand.value?.figure.constraints[picked.value ?? ''])
      picked.value = undefined;
  });
  const pick = (id: string) => {
    selection.clear();
    picked.value = picked.peek() === id ? undefined : id;
  };

  viewport.overlay(() => {
    const [working, projection] = [editor.inHand.value, editor.projection.value];
    if (!working || !projection) return nothing;
    const { curves, constraints } = working.figure;
    const selected = new Set(selection.ofKind('curve').map(({ curve }) => curve));
    const isBusy = Object.keys(constraints).length > MOST_UNASKED;
    const placeFor = markPlacer(curves, projection);
    const marks = Object.entries(constraints).flatMap(([id, relation]) => {
      if (isDimension(relation)) return [];
      const conflicts = relation.kind !== 'coincident' && working.solved?.conflicting.includes(id) === true;
      const isWanted =
        conflicts || id === picked.value || operandsOf(relation).some(({ curve }) => selected.has(curve));
      if (!isWanted && (isBusy || EVIDENT.has(relation.kind))) return [];
      // A mark that nobody asked for must not catch the start of a stroke.
      const isLive = document.editable.value && (isWanted || tools.active.value?.id === 'select');
      return markedOperands(relation).map((operand) => {
        const pixel = placeFor(operand, isWanted);
        if (!pixel) return nothing;
        return html`<button
          type="button"
          class="pinned sketch-mark ${conflicts ? 'conflicting' : ''} ${isWanted ? 'wanted' : ''}"
          aria-label="${constraintLabels[relation.kind]} constraint"
          data-tip=${constraintLabels[relation.kind]}
          aria-pressed=${id === picked.value}
          ?disabled=${!isLive}
          ${pinnedAt(pixel)}
          @click=${() => pick(id)}
        >
          ${icon(relationIcons[relation.kind])}
        </button>`;
      });
    });
    const shown = constraints[picked.value ?? ''];
    const held = (shown ? operandsOf(shown) : []).map((operand) => {
      const [point, curve] = [positionOf(curves, operand), curves[operand.curve]];
      return point ? dot('held', projection.pixelOf(point)) : curve && trace('held', projection, curve);
    });
    return html`<svg class="sketching">${held}</svg>${marks}`;
  });

  const removal = {
    label: 'Remove constraint',
    edits: true,
    enabled: () => picked.value !== undefined,
    run() {
      const [sketch, id] = [editor.inHand.peek()?.feature.id, picked.peek()];
      if (sketch && id) editor.change(sketch, (figure) => without(figure, [id]));
    },
  };
  commands.add(
    { id: 'remove-constraint', icon: Unlink, key: 'Delete', place: 'context', ...removal },
    { id: 'remove-constraint-by-backspace', key: 'Backspace', ...removal },
    {
      id: 'drop-constraint',
      label: 'Cancel',
      key: 'Escape',
      enabled: removal.enabled,
      run: () => (picked.value = undefined),
    },
  );
}
