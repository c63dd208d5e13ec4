/** A press that is a tap if it does not move, and otherwise orbits the view. */
import * as v2 from '../../shared/geometry/vec2.ts';
import { navigationDrag } from './navigation.ts';
import type { Drag, PointerInput } from './pointer.ts';
import type { Viewport } from './viewport.ts';

const TAP_PIXELS = 6;

export function tapOrOrbit(
  viewport: Viewport,
  start: PointerInput,
  tap: (input: PointerInput) => unknown,
): Drag {
  let orbit: Drag | undefined;
  return {
    move(samples) {
      const last = samples.at(-1)!;
      if (!orbit && v2.distance(start.at, last.at) > TAP_PIXELS)
        orbit = navigationDrag(viewport.rig, start, viewport.pointer.pivotAt(start.at));
      orbit?.move?.(samples);
    },
    up: () => orbit ?? tap(start),
  };
}
