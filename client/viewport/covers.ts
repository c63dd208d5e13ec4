/** Tracks the areas of the canvas that bars and panels cover, so that labels can avoid them. */
import type { Signal } from '@preact/signals-core';
import { leastBy } from '../../shared/collections.ts';
import type { Box } from '../../shared/geometry/box.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { clamp } from '../../shared/numbers.ts';

/** Keeps `covers` equal to the boxes of the surfaces inside `frame`. */
export function measureCovers(frame: HTMLElement, covers: Signal<readonly Box[]>): void {
  const measure = () => {
    const boxes = [...frame.querySelectorAll('.surface, .view-cube')].map((surface): Box => {
      const { left, top, right, bottom } = surface.getBoundingClientRect();
      return [
        [left, top],
        [right, bottom],
      ];
    });
    if (JSON.stringify(boxes) !== JSON.stringify(covers.peek())) covers.value = boxes;
  };
  let nextFrame = 0;
  const measureSoon = () => {
    cancelAnimationFrame(nextFrame);
    nextFrame = requestAnimationFrame(measure);
  };
  new MutationObserver(measureSoon).observe(frame, { childList: true, subtree: true });
  new ResizeObserver(measureSoon).observe(frame);
}

/** Returns the nearest pixel at which a label is fully visible. `half` is half of the label's size. */
export function uncovered(pixel: Vec2, half: Vec2, covers: readonly Box[], canvas: Vec2): Vec2 {
  const grown = covers.map(([low, high]): Box => [v2.sub(low, half), v2.add(high, half)]);
  const isCovered = ([x, y]: Vec2) =>
    grown.some(([low, high]) => x > low[0] && x < high[0] && y > low[1] && y < high[1]);
  const stops = (axis: 0 | 1) =>
    [pixel[axis], ...grown.flatMap(([low, high]) => [low[axis], high[axis]])].map((stop) =>
      clamp(stop, half[axis], canvas[axis] - half[axis]),
    );
  const [xs, ys] = [stops(0), stops(1)];
  const onCanvas: Vec2 = [xs[0]!, ys[0]!];
  if (!isCovered(onCanvas)) return onCanvas;
  const free = xs.flatMap((x) => ys.map((y): Vec2 => [x, y])).filter((place) => !isCovered(place));
  return leastBy(free, (place) => v2.distance(place, pixel)) ?? onCanvas;
}
