/** One step of Newton's method on a sketch's equations. */
import { append } from '../../../shared/collections.ts';
import { InputError } from '../../../shared/result.ts';
import { Elimination, type Row } from '../../../shared/sketching/system/elimination.ts';

export interface NewtonStep {
  /** What to add to each unknown. */
  readonly change: Row;
  /**
   * The sign of the Jacobian's determinant, or 0 where the equations leave freedom. Two solutions that are each other's
   * mirror image, such as the two triangles with the same sides, have opposite signs.
   */
  readonly orientation: number;
}

/** The equations were chosen to be independent, so only one that rounding has wiped out is left aside. */
const DEPENDENT = 1e-10;

/** A few seconds' worth. Operations are counted, not time, so that every machine reaches the same result. */
const MOST_OPERATIONS = 2e7;
/** Making and storing a row costs about as much as this many operations on its coefficients. */
const OPERATIONS_A_ROW = 25;

/** Limits the work that goes into one cluster. */
export class Budget {
  private spent = 0;

  spend(operations: number): void {
    this.spent += operations;
    if (this.spent <= MOST_OPERATIONS) return;
    throw new InputError(
      'This change moves too many curves that depend on each other, and no solution was found in time. Make a smaller change, or split the sketch.',
    );
  }
}

function eliminated(rows: readonly Row[], errors: readonly number[], budget?: Budget): Elimination {
  const elimination = new Elimination(DEPENDENT);
  rows.forEach((row, i) => elimination.add(row, -errors[i]!));
  budget?.spend(elimination.operations + OPERATIONS_A_ROW * rows.length);
  return elimination;
}

/** The shortest change that cancels the errors is a combination of the gradients. Returns the weight of each in it. */
export function weightsOfShortestChange(
  gradients: readonly Row[],
  errors: readonly number[],
  budget?: Budget,
): Row {
  const columns = new Map<number, [equation: number, slope: number][]>();
  gradients.forEach((row, i) => row.forEach((slope, index) => append(columns, index, [i, slope])));
  const products = gradients.map((): Row => new Map());
  for (const column of columns.values()) {
    for (const [i, a] of column) {
      for (const [j, b] of column) products[i]!.set(j, (products[i]!.get(j) ?? 0) + a * b);
    }
  }
  return eliminated(products, errors, budget).solution();
}

function shortestChange(gradients: readonly Row[], errors: readonly number[], budget?: Budget): Row {
  const change: Row = new Map();
  for (const [i, weight] of weightsOfShortestChange(gradients, errors, budget)) {
    for (const [index, slope] of gradients[i]!) change.set(index, (change.get(index) ?? 0) + weight * slope);
  }
  return change;
}

/** The change that cancels the errors to first order. With `leavesFreedom`, it is the shortest of those that do. */
export function newtonStep(
  gradients: readonly Row[],
  errors: readonly number[],
  leavesFreedom: boolean,
  budget: Budget,
): NewtonStep {
  if (leavesFreedom) return { change: shortestChange(gradients, errors, budget), orientation: 0 };
  const elimination = eliminated(gradients, errors, budget);
  const isRegular = elimination.size === gradients.length;
  return { change: elimination.solution(), orientation: isRegular ? elimination.signOfDeterminant() : 0 };
}
