/** Looks for the steps that explain a drawing: greedily from each start, then by undoing choices that led nowhere. */
import { leastBy, sortedBy, sum } from '../../../shared/collections.ts';
import { candidatesOf, type Candidates } from './candidates.ts';
import type { Multiview } from './multiview.ts';
import { Probes } from './probes.ts';
import { areCoaxial, type Solid, type Step } from './solids.ts';
import { Trial, type Move } from './trial.ts';

/** Probes looked at. Counting work, not time, gives the same answer on every machine. */
const EXPLORING = 2e7;
const PERSEVERING = 1e7;
/** What the other starts may spend on a shorter answer or a rival, once one has left no fault. */
const RIVALRY = 3e6;
/** Of the work that is left. */
const START_SHARE = 0.6;
const MOST_STEPS = 60;
/** How many moves that spoil more than they mend are followed up all the same. */
const GAMBLES = 6;
const GAMBLES_WEIGHED = 10 * GAMBLES;
const BETTER = 1e-6;

const PRICES = { slice: 0.2, turn: 0.4, prism: 0.5, intersection: 0.9, line: 0.005, circle: 0.01, arc: 0.02 };

/** What a step must gain to be worth having, in failed probes. It makes short, plain histories win. */
function priceOf({ operation, solid }: Step, others: readonly Step[]): number {
  if (solid.kind === 'prism')
    return (
      (operation === 'intersect' ? PRICES.intersection : PRICES.prism) +
      sum(solid.profile, ({ kind }) => PRICES[kind])
    );
  const joinsAnother = others.some((other) => other.solid !== solid && areCoaxial(other.solid, solid));
  return joinsAnother ? PRICES.slice : PRICES.turn;
}

const totalOf = ({ cost, steps }: Trial): number => cost + sum(steps, (step) => priceOf(step, steps));

/** Without the steps that later ones have made needless. */
function pruned(trial: Trial): Trial {
  for (let index = trial.steps.length - 1; index >= 0; index--) {
    const shorter = trial.withSteps(trial.steps.toSpliced(index, 1));
    if (totalOf(shorter) < totalOf(trial)) trial = shorter;
  }
  return trial;
}

export class Search {
  /** One for each start that was tried. */
  readonly trials: Trial[] = [];
  private readonly probes: Probes;
  private readonly candidates: Candidates;
  private moves: readonly Move[];
  private budget = EXPLORING;

  /** `onWork` is told what share of the budget is spent. */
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
    let limit = EXPLORING;
    for (const [index, start] of starts.entries()) {
      // A start that leads nowhere must leave the later ones something to spend.
      const share = index === starts.length - 1 ? 1 : START_SHARE;
      this.budget = this.probes.work + share * (limit - this.probes.work);
      this.trials.push(this.descend(new Trial(this.probes, start)));
      if (this.best.faults === 0) limit = Math.min(limit, this.probes.work + RIVALRY);
    }
  }

  /** Stops at the first trial that has no fault. */
  persevere(): void {
    if (this.best.faults === 0) return;
    this.budget = this.probes.work + PERSEVERING;
    this.moves = [...this.moves, ...this.candidates.furtherMoves()];
    for (const trial of sortedBy(this.trials, totalOf)) {
      let current = this.descend(trial);
      for (let better; current.faults > 0 && (better = this.escape(current));) current = better;
      this.trials[this.trials.indexOf(trial)] = current;
      if (current.faults === 0) return;
    }
  }

  private get isSpent(): boolean {
    return this.probes.work > this.budget;
  }

  /** The moves that would mend anything, those that promise most first. */
  private promising(trial: Trial, barred?: Solid): { move: Move; price: number; promise: number }[] {
    this.onWork(Math.min(1, this.probes.work / (EXPLORING + PERSEVERING)));
    return this.moves
      .filter(({ operation, solid }) => solid !== barred && (operation === 'add' || trial.steps.length > 0))
      .map((move) => ({
        move,
        price: priceOf(move, trial.steps),
        promise: this.isSpent ? 0 : trial.promiseOf(move),
      }))
      .filter(({ promise, price }) => promise > price)
      .sort((a, b) => b.promise - b.price - (a.promise - a.price));
  }

  private bestMove(trial: Trial, barred?: Solid): Move | undefined {
    let best: { move?: Move; net: number } = { net: 0 };
    for (const { move, price, promise } of this.promising(trial, barred)) {
      if (promise - price <= best.net || this.isSpent) break;
      const net = trial.gainOf(move, promise, best.net + price) - price;
      if (net > best.net + BETTER) best = { move, net };
    }
    return best.move;
  }

  private descend(start: Trial, barred?: Solid): Trial {
    let trial = start;
    while (trial.cost > 0 && trial.steps.length < MOST_STEPS && !this.isSpent) {
      const move = this.bestMove(trial, barred);
      const next = move && trial.after(move);
      const onward = next && totalOf(next) < totalOf(trial) ? next : pruned(trial);
      if (onward === trial) return trial;
      trial = onward;
    }
    return pruned(trial);
  }

  /** A better trial that no single move leads to, if one can be found. */
  private escape(trial: Trial): Trial | undefined {
    if (this.isSpent) return undefined;
    const gambles = this.promising(trial)
      .slice(0, GAMBLES_WEIGHED)
      .map(({ move, promise }) => ({ move, gain: trial.gainOf(move, promise, -Infinity) }));
    const likeliest = sortedBy(gambles, ({ gain }) => -gain).slice(0, GAMBLES);
    for (const reached of this.detours(trial, likeliest)) {
      if (totalOf(reached) < totalOf(trial) - BETTER) return this.descend(reached);
    }
    return undefined;
  }

  /** Where each gamble leads, and then where doing without each step does. */
  private *detours(trial: Trial, gambles: readonly { move: Move }[]): Generator<Trial> {
    for (const { move } of gambles) if (!this.isSpent) yield this.descend(trial.after(move));
    for (const [index, { solid }] of trial.steps.entries())
      if (!this.isSpent) yield this.descend(trial.withSteps(trial.steps.toSpliced(index, 1)), solid);
  }
}
