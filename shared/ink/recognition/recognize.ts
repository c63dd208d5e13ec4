/** Reads a stroke as geometry or as a gesture. See docs/recognition.md for the method. */
import { oneBarbArrow, oneStrokeArrow, twoStrokeArrow } from './gestures/arrow.ts';
import { check } from './gestures/check.ts';
import { likeliest, type Gesture } from './gestures/gesture.ts';
import { marks, SURE_TAP } from './gestures/marks.ts';
import { ramp } from './numeric.ts';
import type { ArrowReading, InkPoint, Reading, ShapeLabel, ShapeReading } from './reading.ts';
import { rankedFits, shapeReading, type RankedFit } from './shapes/rank.ts';
import { traceOf, type Trace } from './trace.ts';

type Scored<Kind> = Kind & { readonly score: number };

/** The best shape always has this score. A gesture with a higher score is more likely than any shape. */
export const BEST_SHAPE_SCORE = Math.SQRT1_2;
/** This exponent flattens the odds, so that a shape at odds of 1 to 20 still scores half as much as the best. */
const ODDS_POWER = 0.23;
/** A spline is given besides these, because it is the one shape that suits any ink. */
const MOST_SHAPES = 5;
/** The head of an arrow is small even on a long shaft, so it is also searched for in a finer trace. */
const SMALL_HEAD_DETAIL = 2;
/** A check mark may also be two lines, which get at least these odds. */
const TWO_LINES_ODDS = 0.9;
/** A scribble or a double loop may also be a free-form curve, which gets at least these odds. */
const FREE_FORM_ODDS = 0.9;

/** Returns the readings, best first. Each label occurs once, and the list is never empty. */
export function recognize(points: readonly InkPoint[]): Reading[] {
  const trace = traceOf(points);
  if (trace.size <= SURE_TAP) return marks(trace, []).flatMap(scored);

  const fits = rankedFits(trace);
  const twoLines = fits.find(({ label }) => label === 'polyline:2');
  const tick = check(trace, twoLines?.odds ?? 0);
  const arrow = likeliest([
    oneStrokeArrow(trace),
    oneStrokeArrow(traceOf(points, SMALL_HEAD_DETAIL)),
    oneBarbArrow(twoLines, trace),
  ]);
  // The head of an arrow goes back and forth like a scribble, so a likely arrow makes a scribble less likely.
  const doubted = marks(trace, fits).map((mark) =>
    mark.reading.label === 'scribble'
      ? { ...mark, belief: mark.belief * (1 - (arrow?.belief ?? 0) / 3) }
      : mark,
  );
  const leastOdds: Partial<Record<ShapeLabel, number>> = {
    'polyline:2': TWO_LINES_ODDS * tick.belief,
    spline: FREE_FORM_ODDS * ramp(likeliest(doubted)?.belief ?? 0, 0.5, 1),
  };
  const shapes = fits.map((fit) => ({ ...fit, odds: Math.max(fit.odds, leastOdds[fit.label] ?? 0) }));
  const gestures = [...doubted.flatMap(scored), ...scored(arrow), ...scored(tick)];
  return [...gestures, ...shapeReadings(shapes, trace)].sort((a, b) => b.score - a.score);
}

/** Returns only the shapes, with the same scores as `recognize`. The list is empty if the pen never moved. */
export function recognizeShapes(points: readonly InkPoint[]): Scored<ShapeReading>[] {
  const trace = traceOf(points);
  return shapeReadings(rankedFits(trace), trace);
}

/** Reads an arrow in two strokes: a shaft in either direction, and then a V or a triangle at one of its ends. */
export function recognizeArrow(
  shaft: readonly InkPoint[],
  head: readonly InkPoint[],
): Scored<ArrowReading> | undefined {
  return scored(twoStrokeArrow(traceOf(shaft), traceOf(head)))[0];
}

function scored<Kind>(gesture: Gesture<Kind> | undefined): Scored<Kind>[] {
  return gesture && gesture.belief > 0 ? [{ ...gesture.reading, score: Math.sqrt(gesture.belief) }] : [];
}

function shapeReadings(fits: readonly RankedFit[], trace: Trace): Scored<ShapeReading>[] {
  return fits
    .toSorted((a, b) => b.odds - a.odds)
    .filter(({ label }, index) => index < MOST_SHAPES || label === 'spline')
    .map((fit) => ({ ...shapeReading(fit, trace), score: BEST_SHAPE_SCORE * fit.odds ** ODDS_POWER }));
}
