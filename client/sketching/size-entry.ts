/** Typing a size on the canvas, which makes it drive the sketch. */
import { effect, signal } from '@preact/signals-core';
import { html } from 'lit';
import { X } from 'lucide';
import { Scope, type Quantity } from '../../shared/geometry/expression.ts';
import { dimensionField } from '../../shared/history/evaluate.ts';
import { newId } from '../../shared/history/ids.ts';
import { withCurves } from '../../shared/sketching/constrain.ts';
import type { Dimension, Curves } from '../../shared/history/sketch-operands.ts';
import { without } from '../../shared/sketching/erase.ts';
import { hasNoScale, scaledToSize, setDimension } from '../../shared/sketching/set-size.ts';
import { constraintLabels } from '../../shared/sketching/wording.ts';
import { button } from '../ui/button.ts';
import { quantityInput } from '../workspace/quantity-input.ts';
import type { SketchEditor } from './editor.ts';
import { keepInView } from './framing.ts';

export interface Entry {
  readonly id: string;
  readonly dimension: Dimension;
  /** Edges and corners of the model that it measures from, which are not in the sketch yet. */
  readonly landmarks: Curves;
}

export class SizeEntry {
  readonly open = signal<Entry | undefined>(undefined);

  constructor(private readonly editor: SketchEditor) {
    effect(() => {
      void editor.workspace.sketches.active.value;
      this.open.value = undefined;
    });
  }

  /** Without an id it is a new dimension, which is stored only once it is confirmed. */
  begin(dimension: Dimension, { id = newId(), landmarks = {} }: Partial<Entry> = {}): void {
    this.open.value = { id, dimension, landmarks };
  }

  view(entry: Entry) {
    const { id, dimension } = entry;
    const sketch = this.editor.inHand.value?.feature;
    if (!sketch) return undefined;
    const isDriving = id in sketch.constraints;
    const close = () => this.open.peek() === entry && (this.open.value = undefined);
    let wasTyped = false;
    const input = quantityInput({
      document: this.editor.workspace.document,
      field: { ...dimensionField(dimension.kind), label: constraintLabels[dimension.kind] },
      value: dimension.value,
      autofocus: true,
      commit: (value) => {
        wasTyped = true;
        this.commit(entry, value);
      },
      done: close,
    });
    // Enter on a size that does not drive yet takes it as it is.
    const confirm = ({ key, target }: KeyboardEvent) => {
      const isAccepted = key === 'Enter' && !(target as HTMLElement).ariaInvalid;
      if (isAccepted && !wasTyped && !isDriving) this.commit(entry, dimension.value);
    };
    const remove = () => {
      close();
      this.editor.change(sketch.id, (figure) => without(figure, [id]));
    };
    // The press must not take the focus, which would close the box before the click arrives.
    const removal = html`<span class="chip" @pointerdown=${(event: Event) => event.preventDefault()}>
      ${button({ label: 'Remove this dimension', icon: X, compact: true, run: remove })}
    </span>`;
    return html`<span class="size-entry" @keydown=${confirm}
      >${input}${isDriving ? removal : undefined}</span
    >`;
  }

  private commit({ id, dimension, landmarks }: Entry, value: Quantity): void {
    const { workspace, inHand } = this.editor;
    const sketchId = inHand.peek()?.feature.id;
    if (!sketchId) return;
    workspace.selection.clear();
    this.editor.change(sketchId, (figure, sketch) => {
      const scope = new Scope(workspace.document.history.peek().variables);
      const size = scope.evaluate(value, dimensionField(dimension.kind).measure);
      const isFirst =
        hasNoScale(sketch) && !this.editor.isConsumed(sketchId) && Object.keys(landmarks).length === 0;
      const scaled = isFirst && size.ok ? scaledToSize(figure, dimension, size.value) : figure;
      if (scaled !== figure) keepInView(workspace, sketchId, scaled.curves);
      return setDimension(withCurves(scaled, landmarks), id, { ...dimension, value });
    });
  }
}
