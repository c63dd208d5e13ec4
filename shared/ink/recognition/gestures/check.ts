/** Finds check marks: two legs of clearly unequal length that both rise from, or both fall from, one corner. */
import { toDegrees } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { clamp } from '../../../numbers.ts';
import { SURE_HOOK, withoutHooks } from '../ends.ts';
import { indexOfLargest, ramp } from '../numeric.ts';
import type { CheckReading } from '../reading.ts';
import { lengthOf, positions, toInk, type Trace } from '../trace.ts';
import { smoothnessOf, type Gesture } from './gesture.ts';

/** The ratios of the legs over which a V becomes a check mark. The rarer poses need a clearer difference. */
const UNEQUAL = { upright: [1.1, 1.55], mirrored: [1.1, 2], inverted: [1.1, 2.2] } as const;

/** The number of samples on each side of the corner that may belong to its rounding. */
const CORNER_REACH = 3;
/** The turn at the corner is measured between chords of this many samples, so that a shaky pen does not affect it. */
const CORNER_CHORD = 5;
/** The fraction of the stroke at each end that may curl. */
const CURL_SHARE = 0.06;
/** Degrees by which the inner half of a straight leg may seem steeper than the whole. */
const CURL_ALLOWANCE = 10;

/** `twoLinesOdds` are the odds of the fit with two lines. That fit tolerates more tremor than the rules here. */
export function check(trace: Trace, twoLinesOdds: number): Gesture<CheckReading> {
  const samples = withoutHooks(trace.samples, SURE_HOOK);
  const points = positions(samples);
  const ends = [points[0]!, points.at(-1)!];
  const detours = points.map((point) => v2.distance(point, ends[0]!) + v2.distance(point, ends[1]!));
  const apex = indexOfLargest(detours);
  const corner = points[apex]!;
  const legs = ends.map((end) => v2.sub(end, corner)).sort((a, b) => v2.length(a) - v2.length(b));
  const [short, long] = legs as [Vec2, Vec2];

  const pose = long[1] > 0 ? 'inverted' : v2.cross(short, long) > 0 ? 'upright' : 'mirrored';
  const rise = ([x, y]: Vec2) => toDegrees(Math.atan2(pose === 'inverted' ? y : -y, Math.abs(x)));
  const [equal, unequal] = UNEQUAL[pose];
  const ratio = v2.length(long) / v2.length(short);
  const opening = toDegrees(Math.abs(v2.angleBetween(short, long)));
  const [sideways, upwards] = v2.add(v2.normalize(short), v2.normalize(long));
  const lean = toDegrees(Math.atan2(Math.abs(sideways), Math.abs(upwards)));
  const fromCorner = (index: number) => v2.sub(points[clamp(index, 0, points.length - 1)]!, corner);
  // A leg may curl outwards and even go down, so its direction near the corner also counts.
  const rises = [0, points.length - 1].map((end) =>
    Math.max(rise(fromCorner(end)), rise(fromCorner((apex + end) >> 1)) - CURL_ALLOWANCE),
  );
  const cornerTurn = v2.angleBetween(
    v2.sub(fromCorner(apex - 1), fromCorner(apex - CORNER_CHORD)),
    v2.sub(fromCorner(apex + CORNER_CHORD), fromCorner(apex + 1)),
  );
  const lead = Math.round(CURL_SHARE * samples.length);
  const legsAreSmooth = Math.min(
    smoothnessOf(samples.slice(lead, Math.max(0, apex - CORNER_REACH + 1))),
    smoothnessOf(samples.slice(apex + CORNER_REACH, -lead)),
  );
  const belief = Math.min(
    ramp(ratio, equal, unequal),
    ramp(ratio, 9, 5.5),
    ramp(Math.min(...rises), 5, 16),
    ramp(lean, 48, 32),
    ramp(opening, 140, 115),
    ramp(opening, 14, 32),
    ramp(toDegrees(Math.abs(cornerTurn)) / (180 - opening), 0.62, 0.86),
    ramp(lengthOf(samples) / detours[apex]!, 1.34, 1.22),
    Math.max(legsAreSmooth, twoLinesOdds),
  );
  return { reading: { kind: 'check', label: 'check', pose, corner: toInk(trace, corner) }, belief };
}
