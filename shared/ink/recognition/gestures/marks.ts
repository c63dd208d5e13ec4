/** Finds the gestures that have no geometry of their own: a tap, a double loop and a scribble. */
import * as v2 from '../../../geometry/vec2.ts';
import { ramp } from '../numeric.ts';
import type { MarkReading } from '../reading.ts';
import type { Fit } from '../shapes/fit.ts';
import { positions, toInk, type Trace } from '../trace.ts';
import type { Gesture } from './gesture.ts';
import { scribbleBelief } from './scribble.ts';
import { angularity, crossings, roundness, turning } from './traits.ts';

/** A stroke is certainly a tap up to the first size in pixels, and certainly not a tap from the second. */
export const SURE_TAP = 6;
const LARGEST_TAP = 12;

/** `fits` are the shapes of the stroke, best first. A stroke that is clearly a shape is not a mark. */
export function marks(trace: Trace, fits: readonly Fit[]): Gesture<MarkReading>[] {
  const center = toInk(trace, v2.centroid(positions(trace.samples)));
  const mark = (label: MarkReading['label'], belief: number): Gesture<MarkReading> => ({
    reading: { kind: 'mark', label, center },
    belief,
  });
  const tap = ramp(trace.size, LARGEST_TAP, SURE_TAP);
  if (tap === 1) return [mark('tap', 1)];
  const scribble = scribbleBelief(trace.samples, fits);
  return [
    mark('tap', tap),
    mark('cancel', (1 - tap) * cancelBelief(trace, fits)),
    mark('scribble', (1 - tap) * scribble),
  ];
}

/** Two loops at one place are a gesture below this range of pixels, and an overtraced circle above it. */
const SMALL_LOOP = [30, 50] as const;

function cancelBelief({ samples, size }: Trace, fits: readonly Fit[]): number {
  const { net, total } = turning(samples);
  const twiceRound = Math.min(ramp(net, 1.25, 1.5), ramp(net, 2.9, 2.5), ramp(net / total, 0.55, 0.75));
  if (twiceRound === 0) return 0;
  const isSmall = Math.min(ramp(size, SMALL_LOOP[1], SMALL_LOOP[0]), ramp(net, 1.6, 1.9));
  const loopsApart = crossings(samples) >= 2 ? 1 - roundness(fits) : 0;
  const runnerUp = 0.3 * ramp(net, 1.6, 1.9);
  return Math.min(twiceRound, 1 - angularity(fits), Math.max(isSmall, loopsApart, runnerUp));
}
