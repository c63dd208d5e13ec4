/** Follows a press on an element, also outside the element. Other pointers, such as a resting palm, are ignored. */
import type { Vec2 } from '../../shared/geometry/vec2.ts';

interface PressListener {
  move(event: PointerEvent): void;
  /** `isLifted` is false if the browser cancelled the press. */
  end?(isLifted: boolean): void;
}

export const pixelOf = ({ clientX, clientY }: PointerEvent): Vec2 => [clientX, clientY];

/** Returns a function that stops following early, without an `end`. */
export function followPress(down: PointerEvent, listener: PressListener): () => void {
  const following = new AbortController();
  const onMove = (event: PointerEvent) => {
    if (event.pointerId === down.pointerId) listener.move(event);
  };
  const onEnd = ({ pointerId, type }: PointerEvent) => {
    if (pointerId !== down.pointerId) return;
    following.abort();
    listener.end?.(type === 'pointerup');
  };
  addEventListener('pointermove', onMove, following);
  addEventListener('pointerup', onEnd, following);
  addEventListener('pointercancel', onEnd, following);
  return () => following.abort();
}
