/**
 * Settles plain equalities before planegcs sees them. They are most of a sketch's equations, and planegcs works on
 * dense matrices in a heap that cannot grow.
 */
import { unknownsIn, type Equation } from '../../../shared/sketching/system/equations.ts';

export interface Reduction {
  /** The unknown that stands for all those equal to this one: a fixed one, if there is any. */
  readonly standIn: (index: number) => number;
  /** The other equations in terms of the stand-ins, less those that have nothing left to move. */
  readonly rewrite: (equations: readonly Equation[]) => Equation[];
}

export function reduce(fixed: readonly boolean[], equalities: readonly Equation[]): Reduction {
  const parents = new Map<number, number>();
  const standIn = (index: number): number => {
    let root = index;
    while (parents.has(root)) root = parents.get(root)!;
    return root;
  };
  for (const { scalars } of equalities) {
    const [a, b] = scalars.map(standIn) as [number, number];
    const [kept, merged] = fixed[b] && !fixed[a] ? [b, a] : [a, b];
    if (kept !== merged && !fixed[merged]) parents.set(merged, kept);
  }
  const rewritten = (equation: Equation): Equation => ({
    ...equation,
    spots: equation.spots.map(([x, y]) => [standIn(x), standIn(y)]),
    scalars: equation.scalars.map(standIn),
  });
  const canMove = (equation: Equation) => unknownsIn(equation).some((index) => !fixed[index]);
  return { standIn, rewrite: (equations) => equations.map(rewritten).filter(canMove) };
}
