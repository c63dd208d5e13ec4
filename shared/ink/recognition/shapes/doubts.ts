/** Measures the signs that a piece or a corner of a chain was drawn by accident. */
import { signedAngle, toRadians } from '../../../geometry/angles.ts';
import { mean, ramp, rootMeanSquare, sum } from '../numeric.ts';
import type { Corner, Doubts } from './fit.ts';
import type { Link, Misses } from './link.ts';

/** A piece is clearly intended at this length. A shorter piece is too, if it is this many times the hand's tremor. */
const CLEAR_LENGTH = 0.22;
const CLEAR_LENGTH_IN_OFFSETS = 25;
/** The same two limits for the turn of a corner. */
const CLEAR_CORNER = toRadians(65);
const CLEAR_CORNER_IN_SKEWS = 9;
const CLEAR_ARC = toRadians(80);
/** Sides that meet at such a narrow angle are probably parallel, with a short side between them. */
const PINCH = [toRadians(155), toRadians(172)] as const;

export function doubtsAbout(
  links: readonly Link[],
  corners: readonly Corner[],
  { offsets, skews }: Misses,
  closed: boolean,
): Doubts {
  const turns = corners.map(({ turn }) => turn);
  const clearTurn = CLEAR_CORNER_IN_SKEWS * mean(skews.map(Math.abs));
  return {
    slightness: slightnessOf(links, turns),
    stubs: closed ? 0 : stubsOf(links),
    slivers: shortness(links, Math.min(CLEAR_LENGTH, CLEAR_LENGTH_IN_OFFSETS * rootMeanSquare(offsets))),
    shortestPiece: Math.max(...links.map((link) => shortness([link], CLEAR_LENGTH))),
    faintness: sum(turns.map((turn) => ramp(Math.abs(turn), clearTurn, 0))),
    pinches: sum(turns.map((turn) => ramp(Math.abs(turn), ...PINCH))),
    snaking: snakingOf(links),
    jogs: jogsOf(turns),
    obliqueness: mean(turns.map((turn) => Math.sin(2 * turn) ** 2)),
    bulge: links.length < 2 ? 0 : bulgeOf(links, skews, closed),
  };
}

function slightnessOf(links: readonly Link[], turns: readonly number[]): number {
  const arcs = links.map(({ turn, smooth }, index) => {
    // An arc that is tangent to another arc suggests a free-form curve that was cut into arcs.
    const flowsFromArc = smooth && links.at(index - 1)!.turn !== 0;
    return turn === 0 ? 0 : ramp(Math.abs(turn), CLEAR_ARC, 0) + Number(flowsFromArc);
  });
  return sum(arcs) + sum(turns.map((turn) => 2 * ramp(Math.abs(turn), CLEAR_CORNER, 0) ** 2));
}

const shortness = (links: readonly Link[], clearLength: number): number =>
  sum(links.map(({ length }) => Math.max(0, 1 - length / clearLength)));

/** A short end piece is probably a hook, especially if it turns back. */
function stubsOf(links: readonly Link[]): number {
  if (links.length < 2) return 0;
  return stubOf(links[0]!, links[1]!) + stubOf(links.at(-1)!, links.at(-2)!);
}

function stubOf(end: Link, neighbour: Link): number {
  const doublesBack = Math.max(0, -Math.cos(end.heading - neighbour.heading));
  return shortness([end], CLEAR_LENGTH * (1 + doublesBack / 2)) * (1 + doublesBack);
}

/** A wave that is cut into pieces gives arcs that turn in alternate directions, without any corner. */
function snakingOf(links: readonly Link[]): number {
  if (links.slice(1).some(({ smooth }) => !smooth)) return 0;
  const ways = links.map(({ turn }) => Math.sign(turn)).filter((way) => way !== 0);
  return ways.slice(1).filter((way, index) => way !== ways[index]).length;
}

const CLEAR_JOG = [toRadians(80), toRadians(40)] as const;

/** When a hand drifts off a side, it makes a small turn in the direction opposite to the next corner. */
function jogsOf(turns: readonly number[]): number {
  const isContrary = (turn: number, index: number) =>
    turn * (turns[index - 1] ?? 0) < 0 || turn * (turns[index + 1] ?? 0) < 0;
  return sum(turns.filter(isContrary).map((turn) => ramp(Math.abs(turn), ...CLEAR_JOG)));
}

const FULL_BULGE = toRadians(10);
const BULGE_SHARE = 0.35;

/**
 * Measures how much the ink of the lines already turns towards the next join, as it does when a curve is cut into
 * lines. Sides that bend the other way only make the corners clearer.
 */
function bulgeOf(links: readonly Link[], skews: readonly number[], closed: boolean): number {
  const ways = links.map((link, index) => {
    const before = links.at(index - 1)!;
    return Math.sign(
      link.smooth ? before.turn + link.turn : signedAngle(link.heading - before.heading - before.turn),
    );
  });
  // At a free end, the direction is taken from the join at the other end of the line.
  ways.push(closed ? ways[0]! : ways.at(-1)!);
  if (!closed) ways[0] = ways[1]!;
  let bulge = 0;
  links.forEach(({ first, last, turn }, index) => {
    if (turn !== 0) return;
    // The two samples at each end belong to the join.
    for (let inset = 2; inset < (last - first) * BULGE_SHARE; inset++) {
      bulge += ways[index + 1]! * skews[last - inset]! - ways[index]! * skews[first + inset]!;
    }
  });
  return ramp(bulge / skews.length, 0, FULL_BULGE);
}
