/**
 * Searches for the steps that explain a drawing. It takes the best move from each start, and backtracks if that fails.
 */
import { leastBy, sortedBy, sum } from '../../../shared/collections.ts';
import { candidatesOf, type Candidates } from './candidates.ts';
import type { Multiview } from './multiview.ts';
import { Probes } from './probes.ts';
import { areCoaxial, type Solid, type SolidStep } from './solids.ts';
import { Trial, type Move } from './trial.ts';

/**
 * The budgets of the two passes, in evaluated probes. Counting work, not time, gives the same answer on every machine.
 */
const FIRST_PASS_PROBES = 2e7;
const SECOND_PASS_PROBES = 1e7;
/** After one start has given no fault, the others may use this budget to find a shorter or a different answer. */
const ALTERNATIVE_PROBES = 3e6;
/** The fraction of the remaining budget that one start may use. */
const START_SHARE = 0.6;
const MOST_STEPS = 60;
/** The number of moves that the search follows although they make the result worse at first. */
const WORSE_MOVES_FOLLOWED = 6;
const WORSE_MOVES_EVALUATED = 10 * WORSE_MOVES_FOLLOWED;
const LEAST_IMPROVEMENT = 1e-6;

const PRICES = { slice: 0.2, turn: 0.4, prism: 0.5, intersection: 0.9, line: 0.005, circle: 0.01, arc: 0.02 };

/** A step must repair more than this number of probes to be taken. This makes short, simple histories win. */
function priceOf({ operation, solid }: SolidStep, others: readonly SolidStep[]): number {
  if (solid.kind === 'prism')
    return (
      (operation === 'intersect' ? PRICES.intersection : PRICES.prism) +
      sum(solid.profile, ({ kind }) => PRICES[kind])
    );
  const joinsAnother = others.some((other) => other.solid !== solid && areCoaxial(other.solid, solid));
  return joinsAnother ? PRICES.slice : PRICES.turn;
}

const totalOf = ({ cost, steps }: Trial): number => cost + sum(steps, (step) => priceOf(step, steps));

/** Removes the steps that later steps have made unnecessary. */
function pruned(trial: Trial): Trial {
  for (let index = trial.steps.length - 1; index >= 0; index--) {
    const shorter = trial.withSteps(trial.steps.toSpliced(index, 1));
    if (totalOf(shorter) < totalOf(trial)) trial = shorter;
  }
  return trial;
}

export class Search {
  /** The result of each start that was tried. */
  readonly trials: Trial[] = [];
  private readonly probes: Probes;
  private readonly candidates: Candidates;
  private moves: readonly Move[];
  private budget = FIRST_PASS_PROBES;

  /** `onWork` receives the fraction of the budget that is spent. */
  constructor(
    drawing: Multiview,
    private readonly onWork: (share: number) => void,
  ) {
    this.probes = new Probes(drawing);
    this.candidates = candidatesOf(drawing);
    this.moves = this.candidates.moves;
  }

  get best(): Trial {
    return leastBy(this.trials, totalOf)!;
  }

  explore(): void {
    const { starts } = this.candidates;
    let limit = FIRST_PASS_PROBES;
    for (const [index, start] of starts.entries()) {
      // A start that fails must leave some budget for the later ones.
      const share = index === starts.length - 1 ? 1 : START_SHARE;
      this.budget = this.probes.work + share * (limit - this.probes.work);
      this.trials.push(this.descend(new Trial(this.probes, start)));
      if (this.best.faults === 0) limit = Math.min(limit, this.probes.work + ALTERNATIVE_PROBES);
    }
  }

  /** The second pass, which has more moves and backtracks. It stops at the first trial that has no fault. */
  retryWithMoreMoves(): void {
    if (this.best.faults === 0) return;
    this.budget = this.probes.work + SECOND_PASS_PROBES;
    this.moves = [...this.moves, ...this.candidates.furtherMoves()];
    for (const trial of sortedBy(this.trials, totalOf)) {
      let current = this.descend(trial);
      for (let better; current.faults > 0 && (better = this.backtrack(current));) current = better;
      this.trials[this.trials.indexOf(trial)] = current;
      if (current.faults === 0) return;
    }
  }

  private get isSpent(): boolean {
    return this.probes.work > this.budget;
  }

  /** Returns the moves that can repair more than their price, with the largest possible gain first. */
  private promising(trial: Trial, excluded?: Solid): { move: Move; price: number; maxGain: number }[] {
    this.onWork(Math.min(1, this.probes.work / (FIRST_PASS_PROBES + SECOND_PASS_PROBES)));
    return this.moves
      .filter(({ operation, solid }) => solid !== excluded && (operation === 'add' || trial.steps.length > 0))
      .map((move) => ({
        move,
        price: priceOf(move, trial.steps),
        maxGain: this.isSpent ? 0 : trial.maxGainOf(move),
      }))
      .filter(({ maxGain, price }) => maxGain > price)
      .sort((a, b) => b.maxGain - b.price - (a.maxGain - a.price));
  }

  private bestMove(trial: Trial, excluded?: Solid): Move | undefined {
    let best: { move?: Move; net: number } = { net: 0 };
    for (const { move, price, maxGain } of this.promising(trial, excluded)) {
      if (maxGain - price <= best.net || this.isSpent) break;
      const net = trial.gainOf(move, maxGain, best.net + price) - price;
      if (net > best.net + LEAST_IMPROVEMENT) best = { move, net };
    }
    return best.move;
  }

  private descend(start: Trial, excluded?: Solid): Trial {
    let trial = start;
    while (trial.cost > 0 && trial.steps.length < MOST_STEPS && !this.isSpent) {
      const move = this.bestMove(trial, excluded);
      const next = move && trial.after(move);
      const onward = next && totalOf(next) < totalOf(trial) ? next : pruned(trial);
      if (onward === trial) return trial;
      trial = onward;
    }
    return pruned(trial);
  }

  /** Searches for a better trial that no single move reaches. */
  private backtrack(trial: Trial): Trial | undefined {
    if (this.isSpent) return undefined;
    const worseMoves = this.promising(trial)
      .slice(0, WORSE_MOVES_EVALUATED)
      .map(({ move, maxGain }) => ({ move, gain: trial.gainOf(move, maxGain, -Infinity) }));
    const likeliest = sortedBy(worseMoves, ({ gain }) => -gain).slice(0, WORSE_MOVES_FOLLOWED);
    for (const reached of this.detours(trial, likeliest)) {
      if (totalOf(reached) < totalOf(trial) - LEAST_IMPROVEMENT) return this.descend(reached);
    }
    return undefined;
  }

  /** Yields the result of the search after each of the worse moves, and then after removing each step. */
  private *detours(trial: Trial, worseMoves: readonly { move: Move }[]): Generator<Trial> {
    for (const { move } of worseMoves) if (!this.isSpent) yield this.descend(trial.after(move));
    for (const [index, { solid }] of trial.steps.entries())
      if (!this.isSpent) yield this.descend(trial.withSteps(trial.steps.toSpliced(index, 1)), solid);
  }
}
