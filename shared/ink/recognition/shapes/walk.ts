/**
 * Fits a chain of lines and arcs to the ink. Each piece is described by its length and its turn. A smooth join has no
 * angle of its own, so it is always tangent.
 */
import { signedAngle, TURN } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import { LeastSquares } from '../least-squares.ts';
import { zeros } from '../numeric.ts';
import type { Sample } from '../trace.ts';
import type { Bend } from './bends.ts';
import { endOf, offsetOfPower, type Link } from './link.ts';

export type ChainPiece = Bend & { readonly smooth: boolean };

/**
 * The weight that holds a join at its place on the ink, where a sample has the weight 1. It only stops joins from
 * sliding.
 */
const JOIN_PULL = 0.5;
const CLOSING_PULL = 1e4;
const CLOSING_TOLERANCE = 1e-6;
/** The iteration ends at adjustments this small. The remaining gap is about their square. */
const CLOSING_STEP = 3e-4;
const OPEN_STEP = 0.01;
const MOST_ROUNDS = 7;
const SHORTEST_LINK = 0.01;

/** Fits by Gauss-Newton steps. It returns undefined if a piece collapses or the chain does not close. */
export function settle(
  steps: readonly ChainPiece[],
  samples: readonly Sample[],
  closed: boolean,
): Link[] | undefined {
  const unknowns = firstGuess(steps, samples);
  let links = walk(steps, unknowns);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const excess = linearised(links, unknowns.length, samples, closed).solve();
    excess.forEach((change, index) => (unknowns[index]! -= change));
    links = walk(steps, unknowns);
    if (excess.every((change) => Math.abs(change) < (closed ? CLOSING_STEP : OPEN_STEP))) break;
  }
  const isValid = links.every(({ length, turn }) => length > SHORTEST_LINK && Math.abs(turn) < TURN);
  const misclosure = Math.hypot(v2.distance(endOf(links.at(-1)!), links[0]!.start), seamKink(links));
  return isValid && (!closed || misclosure < CLOSING_TOLERANCE) ? links : undefined;
}

/** The unknowns are the starting point, then for each step its heading (after a corner), length and turn (of an arc). */
function firstGuess(steps: readonly ChainPiece[], samples: readonly Sample[]): number[] {
  const guess = [...samples[0]!.at];
  steps.forEach(({ first, last, heading, turn, smooth }, index) => {
    if (index === 0 || !smooth) guess.push(heading);
    guess.push(samples[last]!.along - samples[first]!.along);
    if (turn !== 0) guess.push(turn);
  });
  return guess;
}

const FIRST_HEADING = 2;

function walk(steps: readonly ChainPiece[], unknowns: readonly number[]): Link[] {
  let start: Vec2 = [unknowns[0]!, unknowns[1]!];
  let next = FIRST_HEADING;
  let heading = 0;
  return steps.map((step, index) => {
    const { first, last, smooth } = step;
    if (index === 0 || !smooth) heading = unknowns[next++]!;
    const length = unknowns[next++]!;
    const turn = step.turn === 0 ? 0 : unknowns[next++]!;
    const link = { first, last, start, heading, length, turn, smooth };
    start = endOf(link);
    heading += turn;
    return link;
  });
}

function seamKink(links: readonly Link[]): number {
  const first = links[0]!;
  const last = links.at(-1)!;
  return first.smooth ? signedAngle(last.heading + last.turn - first.heading) : 0;
}

/** The derivatives of the position, direction and curvature with respect to each unknown. */
type Slopes = Record<'x' | 'y' | 'heading' | 'curvature', number[]>;

/** Returns the linearised equations for the error of each unknown. */
function linearised(
  links: readonly Link[],
  count: number,
  samples: readonly Sample[],
  closed: boolean,
): LeastSquares {
  const system = new LeastSquares(count);
  const slopes = { x: zeros(count), y: zeros(count), heading: zeros(count), curvature: zeros(count) };
  slopes.x[0] = slopes.y[1] = 1;
  let next = FIRST_HEADING;
  links.forEach((link, index) => {
    if (index === 0 || !link.smooth) slopes.heading.fill(0)[next++] = 1;
    const lengthAt = next++;
    const turnAt = link.turn === 0 ? undefined : next++;
    slopes.curvature.fill(0)[lengthAt] = -link.turn / link.length ** 2;
    if (turnAt) slopes.curvature[turnAt] = 1 / link.length;
    pullPlace(system, slopes, v2.sub(link.start, samples[link.first]!.at), JOIN_PULL);
    pullToInk(system, slopes, link, samples);
    advance(slopes, link, lengthAt, turnAt);
  });

  const end = endOf(links.at(-1)!);
  if (!closed) {
    pullPlace(system, slopes, v2.sub(end, samples.at(-1)!.at), JOIN_PULL);
    return system;
  }
  // The end must meet the start, which moves too.
  slopes.x[0]!--;
  slopes.y[1]!--;
  slopes.heading[FIRST_HEADING]!--;
  pullPlace(system, slopes, v2.sub(end, links[0]!.start), CLOSING_PULL);
  if (links[0]!.smooth) system.add(slopes.heading, seamKink(links), CLOSING_PULL);
  return system;
}

function pullPlace(system: LeastSquares, slopes: Slopes, miss: Vec2, pull: number): void {
  system.add(slopes.x, miss[0], pull);
  system.add(slopes.y, miss[1], pull);
}

/** Every second sample is used, which fits as well as all of them in half the time. */
function pullToInk(system: LeastSquares, slopes: Slopes, link: Link, samples: readonly Sample[]): void {
  const curvature = link.turn / link.length;
  const cos = Math.cos(link.heading);
  const sin = Math.sin(link.heading);
  const row = zeros(slopes.x.length);
  for (let index = link.first + 1; index < link.last; index += 2) {
    const x = samples[index]!.at[0] - link.start[0];
    const y = samples[index]!.at[1] - link.start[1];
    const offset = offsetOfPower(curvature * (x * x + y * y) - 2 * (y * cos - x * sin), curvature);
    const scale = 1 / (1 + curvature * offset || 1);
    const byX = -(curvature * x + sin) * scale;
    const byY = (cos - curvature * y) * scale;
    const byHeading = (x * cos + y * sin) * scale;
    const byCurvature = ((x * x + y * y - offset * offset) / 2) * scale;
    for (let i = 0; i < row.length; i++) {
      row[i] =
        byX * slopes.x[i]! +
        byY * slopes.y[i]! +
        byHeading * slopes.heading[i]! +
        byCurvature * slopes.curvature[i]!;
    }
    system.add(row, offset);
  }
}

/** Moves the derivatives from the start of a link to its end. */
function advance({ x, y, heading }: Slopes, link: Link, lengthAt: number, turnAt: number | undefined): void {
  const chord = v2.sub(endOf(link), link.start);
  for (let i = 0; i < heading.length; i++) {
    x[i]! -= chord[1] * heading[i]!;
    y[i]! += chord[0] * heading[i]!;
  }
  x[lengthAt] = chord[0] / link.length;
  y[lengthAt] = chord[1] / link.length;
  if (!turnAt) return;
  // A larger turn rotates the chord by half as much, and shortens it.
  const stretch = 0.5 / Math.tan(link.turn / 2) - 1 / link.turn;
  x[turnAt] = chord[0] * stretch - chord[1] / 2;
  y[turnAt] = chord[1] * stretch + chord[0] / 2;
  heading[turnAt] = 1;
}
