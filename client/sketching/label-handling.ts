/** A tap on a label types its size, and a drag moves the label of one that drives. */
import { signal } from '@preact/signals-core';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Dimension } from '../../shared/history/sketch-operands.ts';
import { setDimension } from '../../shared/sketching/set-size.ts';
import { pixelOf } from '../ui/follow-press.ts';
import type { SketchEditor } from './editor.ts';
import type { SizeEntry } from './size-entry.ts';

export interface Size {
  /** The constraint's id, if it drives. */
  readonly id?: string;
  readonly dimension: Dimension;
}

const DRAG_THRESHOLD = 5;

export function labelHandling(editor: SketchEditor, entry: SizeEntry) {
  const moving = signal<{ readonly id: string; readonly labelAt: Vec2 } | undefined>(undefined);
  let pressedAt: Vec2 | undefined;
  let wasDragged = false;
  const handlersFor = ({ id, dimension }: Size) => ({
    down(event: PointerEvent) {
      pressedAt = pixelOf(event);
      wasDragged = false;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    },
    move(event: PointerEvent) {
      if (!id || !pressedAt || event.buttons === 0) return;
      const labelAt = editor.projection.peek()?.pointAt(pixelOf(event));
      const hasLeft = moving.peek() || v2.distance(pressedAt, pixelOf(event)) > DRAG_THRESHOLD;
      if (labelAt && hasLeft) moving.value = { id, labelAt };
    },
    // A finger that has moved sends no click, so the drag ends here.
    up({ type }: PointerEvent) {
      const [moved, working] = [moving.peek(), editor.inHand.peek()];
      pressedAt = moving.value = undefined;
      wasDragged = moved !== undefined;
      if (moved && working && type === 'pointerup')
        editor.store(
          working,
          setDimension(working.figure, moved.id, { ...dimension, labelAt: moved.labelAt }),
        );
    },
    click({ detail }: MouseEvent) {
      const isByKey = detail === 0;
      if (isByKey || !wasDragged) entry.begin(dimension, { id });
    },
  });
  return { moving, handlersFor };
}
