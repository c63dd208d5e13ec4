/** A beam search for the shortest list of prisms whose projection matches the ink. */
import * as v2 from '../../geometry/vec2.ts';
import type { Match, Matcher } from './match.ts';
import { INK_STEP } from './pieces.ts';
import { isSimple } from './profiles.ts';
import { clueFrom, firstPrisms, nextPrisms, type Clue } from './proposals.ts';
import { isRectangle, levelsOf, withLevels, type Profile, type Solid } from './solid.ts';
import { AXES, inPlane } from './view.ts';

/** What each part of a guess must save, as a length of unexplained ink. */
const PRICE = { prism: 30, corner: 2, slope: 6, accident: 60, level: 5, freeEnd: 25 };
const BEAM = 3;
/** The length of undrawn edges that one prism may bring. A later prism may hide or remove them. */
const NEW_UNDRAWN = 250;
const MOST_PRISMS = 10;
const MOST_PROFILES = 150;
/** The number of span tests after which the search narrows to one guess, and the number after which it ends. */
const WORK = { wide: 400_000, most: 750_000 };

const SLICE_MS = 10;
let resumed = 0;

/** Lets other tasks run, so that a search holds up neither the pen in a page nor the rooms of a server. */
async function pause(): Promise<void> {
  if (Date.now() - resumed < SLICE_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  resumed = Date.now();
}

export interface Guess extends Match {
  readonly solid: Solid;
  readonly cost: number;
}

function guessOf(matcher: Matcher, solid: Solid, limit?: number): Guess {
  const match = matcher.match(solid, limit);
  let cost = match.error;
  for (const { axis, corners, sweeps } of solid) {
    const sight = v2.normalize(inPlane(axis, matcher.view.toViewer));
    cost += PRICE.prism + PRICE.corner * corners.length;
    corners.forEach((corner, i) => {
      const side = v2.normalize(v2.sub(corner, corners.at(i - 1)!));
      if (sweeps.at(i - 1) || side[0] * side[1] === 0) return;
      // A sloping side seldom looks parallel to the prism's own axis.
      cost += Math.abs(v2.cross(side, sight)) < 0.12 ? PRICE.accident : PRICE.slope;
    });
  }
  // With its hidden edges drawn, a through hole looks the same as a boss. The hole is more likely.
  solid.forEach(({ radius, axis, low, high }, index) => {
    if (!radius || index === 0) return;
    const earlier = levelsOf(solid.slice(0, index), axis);
    if (!earlier.includes(low) || !earlier.includes(high)) cost += PRICE.freeEnd;
  });
  for (const axis of AXES) cost += PRICE.level * levelsOf(solid, axis).length;
  return { ...match, solid, cost };
}

/** Moves each level and radius while that improves the match. Flush faces move together, and levels keep their order. */
async function refined(matcher: Matcher, start: Guess, steps: readonly number[]): Promise<Guess> {
  let best = start;
  const improves = (solid: Solid) => {
    const guess = guessOf(matcher, solid);
    if (guess.cost >= best.cost || !solid.every(isSimple)) return false;
    best = guess;
    return true;
  };
  const slide = (step: number, move: (by: number) => boolean) => {
    for (const by of [step, -step]) {
      let moves = 0;
      while (moves < 4 && move(by)) moves++;
      if (moves > 0) return;
    }
  };
  for (const step of steps) {
    for (const axis of AXES) {
      await pause();
      for (const index of levelsOf(best.solid, axis).keys()) {
        slide(step, (by) => {
          const levels = levelsOf(best.solid, axis);
          const from = levels[index]!;
          if (Math.abs((levels[index + Math.sign(by)] ?? Infinity) - from) < step + 2) return false;
          const move = (level: number, along: number) =>
            along === axis && level === from ? from + by : level;
          return improves(
            best.solid.map((prism) =>
              levelsOf([prism], axis).includes(from) ? withLevels(prism, move) : prism,
            ),
          );
        });
      }
    }
    for (const [index, { radius }] of best.solid.entries()) {
      const grown = (by: number) => ({ ...best.solid[index]!, radius: best.solid[index]!.radius! + by });
      if (radius) slide(step, (by) => improves(best.solid.with(index, grown(by))));
    }
  }
  return best;
}

/** Returns the best guesses that explain different ink. */
function distinct(guesses: readonly Guess[], count: number): Guess[] {
  const kept: Guess[] = [];
  const isLike = (a: Guess, b: Guess) =>
    Math.abs(a.undrawn - b.undrawn) < 40 &&
    a.misses.filter((miss, i) => Math.abs(miss - b.misses[i]!) > 0.7).length * INK_STEP < 20;
  for (const guess of guesses.toSorted((a, b) => a.cost - b.cost)) {
    if (kept.length === count) break;
    if (!kept.some((other) => isLike(guess, other))) kept.push(guess);
  }
  return kept;
}

const isComplete = ({ misses, undrawn }: Guess): boolean =>
  misses.filter((miss) => miss > 0.8).length * INK_STEP + undrawn / 4 < PRICE.prism;

/** Returns the guesses that are better for having one more prism. */
async function extended(matcher: Matcher, clues: readonly Clue[], from: Guess): Promise<Guess[]> {
  const better: Guess[] = [];
  let least = from.cost;
  for (const prism of nextPrisms(matcher, clues, from.solid, from.misses)) {
    if (matcher.work > WORK.most) break;
    await pause();
    if (!matcher.fits(from.solid, prism)) continue;
    const guess = guessOf(matcher, [...from.solid, prism], Math.min(least, from.undrawn + NEW_UNDRAWN));
    if (guess.cost < from.cost) better.push(guess);
    least = Math.min(least, guess.cost);
  }
  return better;
}

export async function bestGuess(matcher: Matcher, profiles: readonly Profile[]): Promise<Guess | undefined> {
  const clues: Clue[] = [];
  let guesses: Guess[] = [];
  for (const profile of profiles.slice(0, MOST_PROFILES)) {
    await pause();
    const clue = clueFrom(matcher, profile);
    if (!clue) continue;
    clues.push(clue);
    guesses.push(...firstPrisms(clue).map((prism) => guessOf(matcher, [prism])));
  }
  let best: Guess | undefined;
  for (let count = 1; guesses.length > 0; count++) {
    const beam: Guess[] = [];
    const starts = distinct(guesses, matcher.work < WORK.wide ? BEAM : 1);
    // A box may explain little by itself, and still be the stock for notches and bosses.
    const boxes =
      count === 1
        ? distinct(
            guesses.filter(({ solid }) => solid.every(isRectangle)),
            2,
          )
        : [];
    for (const start of new Set([
      ...starts.slice(0, 1),
      ...boxes,
      ...starts.slice(1, count === 1 ? 2 : BEAM),
    ])) {
      const guess = await refined(matcher, start, [3]);
      beam.push(guess);
      if (!best || guess.cost < best.cost) best = guess;
      if (isComplete(best)) break;
    }
    if (isComplete(best!) || count === MOST_PRISMS || count > best!.solid.length + 1) break;
    guesses = [];
    for (const guess of beam) {
      if (matcher.work < WORK.wide || !guesses.some(isComplete))
        guesses.push(...(await extended(matcher, clues, guess)));
    }
  }
  if (!best) return undefined;
  // A later prism can make an earlier one unnecessary.
  for (let i = best.solid.length - 2; i > 0; i--) {
    const without = guessOf(matcher, best.solid.toSpliced(i, 1));
    if (without.cost < best.cost) best = without;
  }
  return refined(matcher, best, [1]);
}
