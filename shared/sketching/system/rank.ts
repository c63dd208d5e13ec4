/** Tells whether an equation says anything that those before it did not, by elimination of their gradients. */
import { Elimination, type Row } from './elimination.ts';
import { slopeOf, unknownsIn, type Equation } from './equations.ts';

/** As a share of a gradient's size: what is left of a dependent one. */
const DEPENDENT = 1e-6;
/** A smaller slope is rounding. */
const LEAST_SLOPE = 1e-10;

/** Over the unknowns that are not fixed. `values` is nudged, and put back. */
export function gradientOf(equation: Equation, values: number[], fixed: readonly boolean[]): Row {
  const row: Row = new Map();
  for (const index of unknownsIn(equation)) {
    if (fixed[index]) continue;
    const slope = slopeOf(equation, values, index);
    if (Math.abs(slope) > LEAST_SLOPE) row.set(index, slope);
  }
  return row;
}

export class Rank {
  private readonly elimination = new Elimination(DEPENDENT);
  private readonly values: number[];

  constructor(
    values: readonly number[],
    private readonly fixed: readonly boolean[],
  ) {
    this.values = [...values];
  }

  get size(): number {
    return this.elimination.size;
  }

  /** Takes the equation in, and says whether it was independent. */
  add(equation: Equation): boolean {
    return this.elimination.add(gradientOf(equation, this.values, this.fixed));
  }
}
