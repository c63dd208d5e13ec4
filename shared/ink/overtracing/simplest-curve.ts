/** Fits the simplest curve that stays on a path. An open curve ends exactly where the path does. */
import { greatest } from '../../collections.ts';
import { arcThrough } from '../../geometry/arc-through.ts';
import { closestPoint } from '../../geometry/closest.ts';
import type { Curve } from '../../geometry/curves.ts';
import * as v2 from '../../geometry/vec2.ts';
import { clamp } from '../../numbers.ts';
import { mean } from '../recognition/numeric.ts';
import type { Piece } from '../recognition/reading.ts';
import { shapeReading } from '../recognition/shapes/rank.ts';
import { fitRound } from '../recognition/shapes/round.ts';
import { fitSpline } from '../recognition/shapes/spline.ts';
import { pathLength, traceOf } from '../recognition/trace.ts';
import type { Guide } from './overlap.ts';
import type { Path } from './paths.ts';

/** How far a line, an arc or a circle may miss the path: this share of its length, within these pixels. */
const MISS_SHARE = 0.015;
const MISS_PIXELS = [2.5, 4] as const;
/** A curve keeps its kind although it misses by this many times as much. */
const SAME_KIND = 1.6;
/** A hand cannot draw a true circle, so one that was read as round may miss by this share of its length. */
const ROUND_MISS_SHARE = 0.02;
/** The root mean square distance of a spline from the path. */
const SPLINE_PIXELS = 0.8;

const pieceOf = (curve: Curve, reversed = false): Piece => ({ curve, reversed, smooth: false });

function arcAlong(path: Path): Piece[] {
  const [start, end] = [path[0]!, path.at(-1)!];
  const via = path[path.length >> 1]!;
  const rough = arcThrough(start, via, end);
  if (!rough) return [];
  const radius = v2.distance(rough.center, start);
  // The ends stay, so only the middle can move. It moves by 3/2 of the mean miss, as that of a parabola would.
  const miss = mean(path.map((point) => v2.distance(point, rough.center) - radius));
  const arc = arcThrough(start, v2.addScaled(via, v2.normalize(v2.sub(via, rough.center)), 1.5 * miss), end);
  return arc ? [pieceOf(arc, arc.start !== start)] : [];
}

export function splineAlong({ path, closed }: Guide): Piece {
  const trace = traceOf(path, 2);
  const course = { samples: trace.samples, closed, gap: 0, penDown: trace.samples[0]! };
  return shapeReading(fitSpline(course, SPLINE_PIXELS / trace.size), trace).pieces[0]!;
}

/** `before` is the kind that the curve has now. `stretch` is how much the view shortens the path's pixels. */
export function simplestCurve(guide: Guide, before: Curve['kind'], stretch: number): Piece {
  const { path, closed } = guide;
  const trace = traceOf(path);
  const simple = closed
    ? fitRound(trace.samples).map((fit) => shapeReading(fit, trace).pieces[0]!)
    : [pieceOf({ kind: 'line', start: path[0]!, end: path.at(-1)! }), ...arcAlong(path)];
  const length = pathLength(path);
  const allowed = ({ kind }: Curve) => {
    const miss = stretch * clamp(MISS_SHARE * length, ...MISS_PIXELS);
    if (closed && before !== 'spline')
      return Math.max(miss, ROUND_MISS_SHARE * length * (kind === before ? 1 : 0.6));
    return kind === before ? SAME_KIND * miss : miss;
  };
  const fits = ({ curve }: Piece) =>
    greatest(path.map((point) => closestPoint(curve, point).distance)) <= allowed(curve);
  return simple.find(fits) ?? splineAlong(guide);
}
