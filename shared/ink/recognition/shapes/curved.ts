/** Fits arcs, and profiles of lines and arcs. */
import { TURN } from '../../../geometry/angles.ts';
import { startingAt } from '../ends.ts';
import { LeastSquares } from '../least-squares.ts';
import { indexOfLargest } from '../numeric.ts';
import { lengthOf, type Sample } from '../trace.ts';
import { bendsOf, joinsSmoothly, withoutRoundings, type Bend } from './bends.ts';
import { chainFit, type Course } from './chain.ts';
import type { Fit } from './fit.ts';
import type { Link } from './link.ts';
import { settle, type ChainPiece } from './walk.ts';

/** The arc that best follows all the samples, if there is one. */
export function arcThrough(samples: readonly Sample[]): Link | undefined {
  const length = lengthOf(samples);
  const headings = new LeastSquares(2);
  for (const { along, heading } of samples) headings.add([1, (along - samples[0]!.along) / length], heading);
  const [heading = 0, turn = 0] = headings.solve();
  const step = { first: 0, last: samples.length - 1, heading, turn: turn || FLATTEST_TURN, smooth: false };
  return settle([step], samples, false)?.[0];
}

const FLATTEST_TURN = 0.01;

export function fitArc(course: Course): Fit[] {
  const arc = arcThrough(course.samples);
  if (!arc || Math.abs(arc.turn) < FLATTEST_TURN) return [];
  const gap = Math.min(course.gap, (TURN - Math.abs(arc.turn)) / 2);
  return [chainFit('arc', [arc], { ...course, gap })];
}

/** A coarse split suits a rough drawing, and a fine split finds small rounded corners. */
const SPLITS = [
  { pieceCost: 0.025, shortestArc: 0.2 },
  { pieceCost: 0.01, shortestArc: 0.16 },
  { pieceCost: 0.004, shortestArc: 0.125 },
] as const;
const MOST_PIECES = 12;

export function fitMixed(course: Course): Fit[] {
  const seen = new Set<string>();
  const samples = course.closed ? startingAtJoin(course.samples) : course.samples;
  return SPLITS.flatMap(({ pieceCost, shortestArc }) => {
    const bends = withoutRoundings(bendsOf(samples, pieceCost), samples, shortestArc);
    const pattern = bends.map(({ turn }) => Math.sign(turn)).join();
    if (seen.has(pattern) || bends.length < 2 || bends.length > MOST_PIECES) return [];
    seen.add(pattern);
    if (bends.every(({ turn }) => turn === 0)) return [];
    const links = settle(stepsOf(bends, course.closed), samples, course.closed);
    return links ? [chainFit('mixed', links, { ...course, samples })] : [];
  });
}

/** A lap may have been opened in the middle of a piece. This restarts it at a join that is far from that place. */
function startingAtJoin(lap: readonly Sample[]): Sample[] {
  const { pieceCost, shortestArc } = SPLITS[1];
  const joins = withoutRoundings(bendsOf(lap, pieceCost), lap, shortestArc).map(({ first }) => first);
  const clearances = joins.map((join) => Math.min(join, lap.length - join));
  return startingAt(lap.slice(0, -1), joins[indexOfLargest(clearances)] ?? 0);
}

function stepsOf(bends: readonly Bend[], closed: boolean): ChainPiece[] {
  return bends.map((bend, index) => ({
    ...bend,
    smooth: (index > 0 || closed) && joinsSmoothly(bends.at(index - 1)!, bend),
  }));
}
