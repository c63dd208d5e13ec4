/** Collects the candidate fits of a stroke. */
import {
  loopOf,
  POSSIBLE_HOOK,
  sharpestTurn,
  startingAt,
  strayOf,
  SURE_HOOK,
  withoutFlicks,
  withoutHooks,
} from '../ends.ts';
import { lengthOf, type Sample } from '../trace.ts';
import type { Course } from './chain.ts';
import { fitArc, fitMixed } from './curved.ts';
import type { Fit } from './fit.ts';
import { fitRound } from './round.ts';
import { fitSpline } from './spline.ts';
import { fitLine, fitSides } from './straight.ts';

/** A stroke with a wider gap than this is not offered as a closed profile. */
const WIDEST_GAP = 0.45;
/** A free-form curve fits equally well open or closed, so only the gap decides. */
const WIDEST_FREE_GAP = 0.17;
/** Long flicks occur only in quick strokes, which have at most this many sides and this length. */
const MOST_HASTY_SIDES = 5;
const MOST_HASTY_INK = 4;

/** A fit, with the ink that it discarded as hooks although the user may have meant it. */
export interface Candidate {
  readonly fit: Fit;
  /** The length of the discarded ink, and its distance from the rest. */
  readonly dropped: number;
  readonly stray: number;
}

export function candidateFits(inked: readonly Sample[]): Candidate[] {
  const whole = withoutHooks(inked, SURE_HOOK);
  const unhooked = withoutHooks(whole, POSSIBLE_HOOK);
  const isBrief = lengthOf(whole) < MOST_HASTY_INK;
  const unflicked = isBrief ? withoutFlicks(unhooked) : unhooked;
  const courses = coursesOf(whole);
  const free = courses.open.gap < WIDEST_FREE_GAP ? courses.closed : courses.open;
  const candidates = withDiscardedInk(whole, whole, [
    ...plainFits(courses),
    ...fitMixed(free),
    fitSpline(free),
  ]);
  // For a long closed stroke, choosing the lap has already removed the hooks.
  if (unhooked.length < whole.length && (isBrief || !free.closed)) {
    candidates.push(...withDiscardedInk(whole, unhooked, plainFits(coursesOf(unhooked))));
  }
  if (unflicked.length < unhooked.length) {
    candidates.push(...withDiscardedInk(whole, unflicked, plainFits(coursesOf(unflicked), MOST_HASTY_SIDES)));
  }
  return candidates;
}

function withDiscardedInk(
  whole: readonly Sample[],
  kept: readonly Sample[],
  fits: readonly Fit[],
): Candidate[] {
  const ends = whole.filter(({ along }) => along < kept[0]!.along || along > kept.at(-1)!.along);
  const dropped = lengthOf(whole) - lengthOf(kept);
  const stray = strayOf(ends, kept);
  return fits.map((fit) => ({ fit, dropped, stray }));
}

type Courses = Record<'open' | 'closed', Course>;

function coursesOf(samples: readonly Sample[]): Courses {
  const { samples: lap, gap } = loopOf(samples);
  return {
    open: { samples, closed: false, gap, penDown: samples[0]! },
    closed: { samples: startingAt(lap, sharpestTurn(lap)), closed: true, gap, penDown: lap[0]! },
  };
}

function plainFits({ open, closed }: Courses, mostSides?: number): Fit[] {
  return [
    fitLine(open),
    ...fitArc(open),
    ...fitRound(open.samples),
    ...fitSides(open, mostSides),
    ...(closed.gap < WIDEST_GAP ? fitSides(closed, mostSides) : []),
  ];
}
