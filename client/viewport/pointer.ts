/** What tools and handles are told about the pointer. */
import type { Vec2 } from '../../shared/geometry/vec2.ts';

export interface PointerInput {
  /** Canvas pixels, with y down. */
  readonly at: Vec2;
  /** Milliseconds, on the clock of `performance.now()`. */
  readonly time: number;
  readonly pressure: number;
  readonly device: 'mouse' | 'pen' | 'touch';
  /** True for the eraser end of a pen. */
  readonly eraser: boolean;
  /** Shift, Ctrl or ⌘: add to the selection. */
  readonly extend: boolean;
}

/** One press, followed until it ends in exactly one `up` or `cancel`. */
export interface Drag {
  /** Receives every sample since the last call, oldest first. The list is never empty. */
  move?(samples: readonly PointerInput[]): void;
  up?(input: PointerInput): void;
  cancel?(): void;
}

export interface PointerTarget {
  /** Returns a drag to claim the press. */
  down(input: PointerInput): Drag | undefined;
  /** Undefined when the pointer leaves the canvas. */
  hover?(input: PointerInput | undefined): void;
}

const ERASER_BUTTONS = 32;

export function inputOf(event: PointerEvent, canvas: DOMRect): PointerInput {
  const { pointerType } = event;
  return {
    at: [event.clientX - canvas.left, event.clientY - canvas.top],
    time: event.timeStamp,
    pressure: event.pressure,
    device: pointerType === 'pen' || pointerType === 'touch' ? pointerType : 'mouse',
    eraser: (event.buttons & ERASER_BUTTONS) !== 0,
    extend: event.shiftKey || event.ctrlKey || event.metaKey,
  };
}
