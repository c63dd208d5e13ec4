/**
 * After a quick finger drag, Chromium starts a fling even where nothing can scroll. The next tap only stops the fling,
 * so the tapped button gets no click. Cancelling the move events of the drag prevents the fling.
 */

/** A tap may move this many pixels. Its move events are not cancelled, because that could prevent its click. */
const TAP_SLOP = 10;

const takesDrags = (target: EventTarget) =>
  target instanceof Element && getComputedStyle(target).touchAction === 'none';

export function preventUnseenFlings(): void {
  let start: Touch | undefined;
  let isDrag = false;
  const begin = (event: TouchEvent) => {
    start = event.composedPath().some(takesDrags) ? event.touches[0] : undefined;
    isDrag = event.touches.length > 1;
  };
  const move = (event: TouchEvent) => {
    const [touch] = event.touches;
    if (!start || !touch || !event.cancelable) return;
    isDrag ||= Math.hypot(touch.clientX - start.clientX, touch.clientY - start.clientY) > TAP_SLOP;
    if (isDrag) event.preventDefault();
  };
  addEventListener('touchstart', begin, { capture: true, passive: true });
  addEventListener('touchmove', move, { capture: true, passive: false });
}
