/** Lets a stroke begin on a label. A press on a label that then moves goes to the canvas, and is not a click. */
import * as v2 from '../../shared/geometry/vec2.ts';
import { followPress, pixelOf } from '../ui/follow-press.ts';

const SLIDE_PIXELS = 5;

/** A button that drags itself opts out by `preventDefault` on its `pointerdown`, or with a `data-drags` attribute. */
export function watchSlides(
  layers: HTMLElement,
  take: (down: PointerEvent, move: PointerEvent) => void,
): void {
  layers.addEventListener('pointerdown', (down) => {
    const label = (down.target as Element).closest('.overlay button');
    if (!label || down.defaultPrevented || label.closest('[data-drags]')) return;
    const stop = followPress(down, {
      move(event) {
        if (v2.distance(pixelOf(down), pixelOf(event)) < SLIDE_PIXELS) return;
        stop();
        take(down, event);
      },
    });
  });
}
