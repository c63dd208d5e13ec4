/** Finds corners that were rounded on purpose, but whose arcs are too short to be split from the sides. */
import { least } from '../../../collections.ts';
import { toRadians } from '../../../geometry/angles.ts';
import { chordOf, directionOf } from '../../../geometry/curve-points.ts';
import type { Line } from '../../../geometry/curves.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { median } from '../numeric.ts';
import type { Piece } from '../reading.ts';
import type { Fit } from './fit.ts';

/** The ink of a round corner passes the sharp one by at least these pixels, and by this many times the tremor. */
const LEAST_MISS_PIXELS = 5;
const LEAST_MISS_IN_TREMORS = 30;
/** A closed outline with four or more round corners is less likely to be an accident. */
const LEAST_MISS_IN_TREMORS_OF_OUTLINE = 13;
/** A pen cannot follow a sharper corner without rounding it. */
const SHARPEST_TURN = toRadians(105);
/** Smoothing cuts this share of the stroke's size off a sharp corner. */
const SMOOTHING_MISS = 0.016;
/** An arc takes at most this share of each of its sides. */
const MOST_SIDE_SHARE = 0.45;

interface Rounding {
  readonly from: Vec2;
  readonly to: Vec2;
  readonly piece: Piece;
}

function roundingOf(before: Line, after: Line, miss: number): Rounding | undefined {
  const [into, out] = [directionOf(before), directionOf(after)];
  const turn = v2.angleBetween(into, out);
  if (Math.abs(turn) > SHARPEST_TURN) return undefined;
  const radius = miss / (1 / Math.cos(turn / 2) - 1);
  const setback = radius * Math.tan(Math.abs(turn) / 2);
  if (!(setback < MOST_SIDE_SHARE * Math.min(v2.length(chordOf(before)), v2.length(chordOf(after)))))
    return undefined;
  const [from, to] = [v2.addScaled(after.start, into, -setback), v2.addScaled(after.start, out, setback)];
  const center = v2.addScaled(from, v2.perpendicular(into), Math.sign(turn) * radius);
  const [start, end] = turn > 0 ? [from, to] : [to, from];
  return {
    from,
    to,
    piece: { curve: { kind: 'arc', center, start, end }, reversed: turn < 0, smooth: true },
  };
}

/** Returns the polygon or polyline with arcs at its round corners, or undefined if it has none. */
export function withRoundCorners(fit: Fit, size: number): Fit | undefined {
  const { family, pieces, closed, samples, offsets } = fit;
  if (family !== 'polygon' && family !== 'polyline') return undefined;
  // Two lines with one round corner are how a quick hand draws a V.
  if (pieces.length < 3) return undefined;
  const sides = pieces.flatMap(({ curve }) => (curve.kind === 'line' ? [curve] : []));
  const tremor = median(offsets.map(Math.abs));
  const tremors = closed && sides.length >= 4 ? LEAST_MISS_IN_TREMORS_OF_OUTLINE : LEAST_MISS_IN_TREMORS;
  const leastMiss = Math.max(LEAST_MISS_PIXELS / size, SMOOTHING_MISS, tremors * tremor);
  const misses = sides.map(({ start }) =>
    least(
      samples.map(({ at }, i) =>
        v2.distanceToSegment(at, (samples[i + 1] ?? samples[closed ? 0 : i]!).at, start),
      ),
    ),
  );
  const corners = closed ? misses : misses.slice(1);
  // A hand rounds one corner by accident, but not all of them alike.
  if (least(corners) < leastMiss) return undefined;
  const roundings = sides.map((side, i) =>
    i > 0 || closed ? roundingOf(sides.at(i - 1)!, side, misses[i]!) : undefined,
  );
  if (roundings.filter(Boolean).length < corners.length) return undefined;
  const rounded = sides.flatMap((side, i): Piece[] => {
    const [before, after] = [roundings[i], roundings[(i + 1) % sides.length]];
    const curve: Line = { kind: 'line', start: before?.to ?? side.start, end: after?.from ?? side.end };
    return [{ curve, reversed: false, smooth: before !== undefined }, ...(after ? [after.piece] : [])];
  });
  return { ...fit, family: 'mixed', label: 'mixed', pieces: rounded, corners: [] };
}
