/**
 * Resamples a stroke evenly and scales it to a size of 1. Later steps then do not depend on its size, speed or sampling
 * rate. Times are ignored, because a reading must be the same without them.
 */
import { signedAngle } from '../../geometry/angles.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { clamp } from '../../numbers.ts';
import { indexOfLargest, median, sum } from './numeric.ts';
import type { InkPoint } from './reading.ts';

export interface Sample {
  readonly at: Vec2;
  /**
   * The direction in radians. It is continuous along the stroke, so a difference is the whole turn between two samples.
   */
  readonly heading: number;
  /** The length of the stroke up to this sample. */
  readonly along: number;
}

/** The position and scale of the normalised stroke in the coordinates of the ink. */
export interface Placement {
  readonly origin: Vec2;
  readonly size: number;
}

export interface Trace extends Placement {
  /** Empty if the pen never moved. */
  readonly samples: readonly Sample[];
}

/**
 * The smoothing radius is this many pixels, or more on a noisy device. It is limited to a range of fractions of the
 * stroke's size.
 */
const TREMOR_PIXELS = 2.5;
const TREMOR_IN_JITTERS = 6;
const TREMOR_SHARE = [0.015, 0.045] as const;
const SAMPLES_PER_UNIT = 36;
const FEWEST_SAMPLES = 48;
const MOST_SAMPLES = 160;

/** A `detail` of 2 resolves features half the size. */
export function traceOf(ink: readonly InkPoint[], detail = 1): Trace {
  const points = ink
    .filter((point) => Number.isFinite(point[0]) && Number.isFinite(point[1]))
    .map((point): Vec2 => [point[0], point[1]]);
  const placement = placementOf(points);
  if (!(placement.size > 0 && placement.size < Infinity))
    return { origin: points[0] ?? [0, 0], size: 0, samples: [] };
  const raw = points.map((point) => toUnit(placement, point));
  const tremor = Math.max(TREMOR_PIXELS / placement.size, TREMOR_IN_JITTERS * jitterOf(raw));
  const path = steady(raw, clamp(tremor, TREMOR_SHARE[0] / detail, TREMOR_SHARE[1]));
  const count = clamp(Math.round(pathLength(path) * SAMPLES_PER_UNIT), FEWEST_SAMPLES, MOST_SAMPLES);
  return { ...placement, samples: samplesAlong(path, count * detail) };
}

export const toInk = ({ origin, size }: Placement, point: Vec2): Vec2 => v2.addScaled(origin, point, size);

export const toUnit = ({ origin, size }: Placement, point: Vec2): Vec2 => [
  (point[0] - origin[0]) / size,
  (point[1] - origin[1]) / size,
];

export const positions = (samples: readonly Sample[]): Vec2[] => samples.map(({ at }) => at);
export const lengthOf = (samples: readonly Sample[]): number => samples.at(-1)!.along - samples[0]!.along;

/** Returns the signed turn between the samples that are `reach` before and after `index`. */
export function turnAround(samples: readonly Sample[], index: number, reach: number): number {
  const before = samples[Math.max(0, index - reach)]!;
  const after = samples[Math.min(samples.length - 1, index + reach)]!;
  return after.heading - before.heading;
}

/** The size is the distance between two far points, because a bounding box would change with the stroke's rotation. */
function placementOf(points: readonly Vec2[]): Placement {
  if (points.length === 0) return { origin: [0, 0], size: 0 };
  // Unlike a sum of squares, hypot neither overflows nor underflows.
  const span = (a: Vec2, b: Vec2) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const farthestFrom = (from: Vec2) => points[indexOfLargest(points.map((point) => span(point, from)))]!;
  const one = farthestFrom(farthestFrom(points[0]!));
  const other = farthestFrom(one);
  return { origin: v2.midpoint(one, other), size: span(one, other) };
}

/** A bend between points that are farther apart than this is part of the shape, and not noise. */
const JITTER_SPAN = 0.15;

/** The median distance of a point from the line through its neighbours. */
function jitterOf(points: readonly Vec2[]): number {
  const asides: number[] = [];
  for (let index = 1; index < points.length - 1; index++) {
    const chord = v2.sub(points[index + 1]!, points[index - 1]!);
    const span = v2.length(chord);
    if (span === 0 || span > JITTER_SPAN) continue;
    asides.push(Math.abs(v2.cross(chord, v2.sub(points[index]!, points[index - 1]!))) / span);
  }
  return median(asides);
}

/**
 * Averages each cluster of close points. Otherwise a slow, shaky pen would give a longer and rougher line than a quick
 * one.
 */
function steady(points: readonly Vec2[], radius: number): Vec2[] {
  const path: Vec2[] = [];
  let clustered = 0;
  for (const point of points) {
    const last = path.at(-1);
    if (last && v2.distance(last, point) < radius) {
      path[path.length - 1] = v2.lerp(last, point, 1 / ++clustered);
    } else {
      path.push(point);
      clustered = 1;
    }
  }
  return path.with(0, points[0]!).with(-1, points.at(-1)!);
}

export function pathLength(path: readonly Vec2[]): number {
  return sum(path.slice(1).map((point, index) => v2.distance(path[index]!, point)));
}

function samplesAlong(path: readonly Vec2[], count: number): Sample[] {
  const step = pathLength(path) / (count - 1);
  const points = [path[0]!];
  let travelled = 0;
  for (let index = 1; index < path.length; index++) {
    const length = v2.distance(path[index - 1]!, path[index]!);
    while (points.length < count - 1 && points.length * step < travelled + length) {
      points.push(v2.lerp(path[index - 1]!, path[index]!, (points.length * step - travelled) / length));
    }
    travelled += length;
  }
  points.push(path.at(-1)!);

  let heading = 0;
  return points.map((at, index) => {
    const direction = v2.sub(points[index + 1] ?? at, points[index - 1] ?? at);
    heading += signedAngle(v2.angleOf(direction) - heading);
    return { at, heading, along: index * step };
  });
}
