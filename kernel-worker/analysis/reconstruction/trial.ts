/** A list of steps that is tested against the probes of a drawing. It tells quickly what one more step would gain. */
import { sum } from '../../../shared/collections.ts';
import { bundlesOf, misses, type Bundle } from './bundles.ts';
import type { Cast } from './casting.ts';
import { FAULT_COST } from './edge-test.ts';
import type { Probes } from './probes.ts';
import type { SolidStep } from './solids.ts';
import { combineSpans, NOTHING, thicknessOf, type Spans } from './spans.ts';

/** A step to try. An `early` addition is inserted before the cuts, so that it does not fill them. */
export interface Move extends SolidStep {
  readonly early?: boolean;
}

const EVERYWHERE: Spans = [-1e12, 0, 1e12, 0];

export class Trial {
  readonly cost: number;
  /** The number of probes that clearly disagree with the drawing. */
  readonly faults: number;
  /** The indices of the probes whose cost is above zero. */
  private readonly failing: number[] = [];
  private readonly spans: Spans[];
  private readonly costs: number[];
  private bundles: Bundle[] | undefined;
  private uncutSpans: Spans[] | undefined;
  /** For each ray, the last move that was tried on it, and the resulting spans. Several probes share a ray. */
  private readonly lastMoves: (Move | undefined)[];
  private readonly lastSpans: Spans[];

  constructor(
    private readonly probes: Probes,
    readonly steps: readonly SolidStep[],
  ) {
    this.spans = this.castAll(steps, NOTHING);
    this.lastMoves = this.spans.map(() => undefined);
    this.lastSpans = [...this.spans];
    this.costs = probes.all.map(({ a, b, test }) => test(this.spans[a]!, this.spans[b]!));
    for (const [index, cost] of this.costs.entries()) if (cost > 0) this.failing.push(index);
    this.cost = sum(this.failing, (index) => this.costs[index]!);
    this.faults = this.failing.filter((index) => this.costs[index]! > FAULT_COST).length;
  }

  withSteps(steps: readonly SolidStep[]): Trial {
    return new Trial(this.probes, steps);
  }

  after({ operation, solid, early }: Move): Trial {
    const firstCut = early ? this.steps.findIndex((step) => step.operation !== 'add') : -1;
    return this.withSteps(
      this.steps.toSpliced(firstCut < 0 ? this.steps.length : firstCut, 0, { operation, solid }),
    );
  }

  /**
   * Returns the gain of a move on the failing probes. This is an upper limit, because the move may break other probes.
   */
  maxGainOf(move: Move): number {
    const cast = this.probes.casters.of(move.solid);
    let gain = 0;
    const [low, high] = this.probes.casters.boundsOf(move.solid);
    this.bundles ??= bundlesOf(this.probes, this.failing);
    for (const bundle of this.bundles) {
      if (move.operation !== 'intersect' && misses(bundle, low, high)) continue;
      for (const index of bundle.indices) gain += this.savingAt(index, move, cast);
    }
    return gain;
  }

  /**
   * Returns `maxGain` minus the cost of the probes that the move breaks. It stops early when the gain falls to `floor`.
   */
  gainOf(move: Move, maxGain: number, floor: number): number {
    const cast = this.probes.casters.of(move.solid);
    let gain = maxGain;
    for (const index of this.probes.near(move)) {
      if (this.costs[index] === 0) gain += this.savingAt(index, move, cast);
      if (gain <= floor) break;
    }
    return gain;
  }

  /** Estimates the volume by which another solid differs from this one, as a fraction of this one's volume. */
  differenceFrom(other: Trial): number {
    const beyond = (a: Spans, b: Spans) => thicknessOf(combineSpans('cut', a, b));
    const differences = this.spans.map(
      (own, ray) => beyond(own, other.spans[ray]!) + beyond(other.spans[ray]!, own),
    );
    return sum(differences, (length) => length) / sum(this.spans, thicknessOf);
  }

  private savingAt(index: number, move: Move, cast: Cast): number {
    const { a, b, test } = this.probes.all[index]!;
    const first = this.moved(a, move, cast);
    const second = this.moved(b, move, cast);
    this.probes.work++;
    return first === this.spans[a] && second === this.spans[b] ? 0 : this.costs[index]! - test(first, second);
  }

  private moved(ray: number, move: Move, cast: Cast): Spans {
    if (this.lastMoves[ray] === move) return this.lastSpans[ray]!;
    const whole = cast(this.probes.rays[ray]!);
    const tool = move.early && whole.length > 0 ? combineSpans('intersect', whole, this.uncut[ray]!) : whole;
    this.lastMoves[ray] = move;
    return (this.lastSpans[ray] = combineSpans(move.operation, this.spans[ray]!, tool));
  }

  private get uncut(): Spans[] {
    return (this.uncutSpans ??= this.castAll(
      this.steps.filter(({ operation }) => operation !== 'add'),
      EVERYWHERE,
    ));
  }

  private castAll(steps: readonly SolidStep[], start: Spans): Spans[] {
    const { rays, casters } = this.probes;
    const all = rays.map(() => start);
    for (const { operation, solid } of steps) {
      const cast = casters.of(solid);
      for (let ray = 0; ray < rays.length; ray++)
        all[ray] = combineSpans(operation, all[ray]!, cast(rays[ray]!));
    }
    this.probes.work += (steps.length + 2) * rays.length;
    return all;
  }
}
