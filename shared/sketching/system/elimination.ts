/** Sparse Gaussian elimination, one row at a time. */

/** Coefficients by the index of their unknown. */
export type Row = Map<number, number>;

/** As a share of a row's size: what is not worth carrying along. */
const NEGLIGIBLE = 1e-10;

function largestOf(row: Row): { index: number; value: number } {
  let largest = { index: -1, value: 0 };
  for (const [index, value] of row) {
    if (Math.abs(value) > Math.abs(largest.value)) largest = { index, value };
  }
  return largest;
}

interface ReducedRow {
  readonly order: number;
  readonly pivot: number;
  /** Divided by the pivot's coefficient. It has no pivot of an earlier row. */
  readonly row: Row;
  readonly rightSide: number;
}

export class Elimination {
  /** By pivot, in the order of adding. */
  private readonly rows = new Map<number, ReducedRow>();
  private signOfPivots = 1;
  /** How many coefficients have been visited. */
  operations = 0;

  /** A row depends on the earlier ones if no more than the share `dependent` of its size is left of it. */
  constructor(private readonly dependent: number) {}

  get size(): number {
    return this.rows.size;
  }

  /** Takes the row in and changes it. Returns whether it was independent. */
  add(row: Row, rightSide = 0): boolean {
    const size = Math.abs(largestOf(row).value);
    for (let earlier = this.earliestIn(row); earlier; earlier = this.earliestIn(row)) {
      const factor = row.get(earlier.pivot)!;
      this.operations += row.size + earlier.row.size;
      for (const [index, value] of earlier.row) {
        const rest = (row.get(index) ?? 0) - factor * value;
        if (Math.abs(rest) > NEGLIGIBLE * size) row.set(index, rest);
        else row.delete(index);
      }
      rightSide -= factor * earlier.rightSide;
    }
    const { index: pivot, value: divisor } = largestOf(row);
    if (!(Math.abs(divisor) > this.dependent * size)) return false;
    for (const [index, value] of row) row.set(index, value / divisor);
    this.rows.set(pivot, { order: this.rows.size, pivot, row, rightSide: rightSide / divisor });
    this.signOfPivots *= Math.sign(divisor);
    return true;
  }

  /** Unknowns that no row decides are left out, and count as zero. */
  solution(): Row {
    const solution: Row = new Map();
    for (const { pivot, row, rightSide } of [...this.rows.values()].reverse()) {
      let rest = rightSide;
      for (const [index, value] of row) rest -= value * (solution.get(index) ?? 0);
      solution.set(pivot, rest);
    }
    return solution;
  }

  /** Has a meaning only if there are as many independent rows as unknowns. */
  signOfDeterminant(): number {
    const orders = [...this.rows.values()].sort((a, b) => a.pivot - b.pivot).map(({ order }) => order);
    let sign = this.signOfPivots;
    for (let i = 0; i < orders.length; i++) {
      for (let j = orders[i]!; j !== i; j = orders[i]!) {
        [orders[i], orders[j]] = [orders[j]!, j];
        sign = -sign;
      }
    }
    return sign;
  }

  private earliestIn(row: Row): ReducedRow | undefined {
    let earliest: ReducedRow | undefined;
    for (const index of row.keys()) {
      const other = this.rows.get(index);
      if (other && (!earliest || other.order < earliest.order)) earliest = other;
    }
    return earliest;
  }
}
