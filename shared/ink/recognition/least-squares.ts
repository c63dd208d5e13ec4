/** Linear least squares by the normal equations. Rows are added one at a time and are not stored. */
import { zeros } from './numeric.ts';

/** This term keeps the equations solvable when the rows do not determine an unknown. */
const RIDGE = 1e-10;

export class LeastSquares {
  private readonly size: number;
  /** The upper triangle, row by row, and the right-hand side. */
  private readonly matrix: number[];
  private readonly targets: number[];

  constructor(unknowns: number) {
    this.size = unknowns;
    this.matrix = zeros(unknowns * unknowns);
    this.targets = zeros(unknowns);
  }

  /**
   * Adds the equation `row` · unknowns = `target`. A short row starts at the unknown `first`, and wraps around at the
   * end.
   */
  add(row: readonly number[], target: number, pull = 1, first = 0): void {
    const size = this.size;
    const matrix = this.matrix;
    for (let a = 0; a < row.length; a++) {
      const factor = row[a]! * pull * pull;
      if (factor === 0) continue;
      const i = first + a < size ? first + a : first + a - size;
      this.targets[i]! += factor * target;
      for (let b = a; b < row.length; b++) {
        const j = first + b < size ? first + b : first + b - size;
        matrix[i < j ? i * size + j : j * size + i]! += factor * row[b]!;
      }
    }
  }

  /** Solves by Gaussian elimination in place, so it can be called only once. */
  solve(): number[] {
    const size = this.size;
    const matrix = this.matrix;
    const unknowns = this.targets;
    for (let i = 0; i < size; i++) {
      const pivot = Math.max(matrix[i * size + i]!, 0) + RIDGE;
      matrix[i * size + i] = pivot;
      for (let j = i + 1; j < size; j++) {
        const factor = matrix[i * size + j]! / pivot;
        if (factor === 0) continue;
        for (let k = j; k < size; k++) matrix[j * size + k]! -= factor * matrix[i * size + k]!;
        unknowns[j]! -= factor * unknowns[i]!;
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) unknowns[i]! -= matrix[i * size + j]! * unknowns[j]!;
      unknowns[i]! /= matrix[i * size + i]!;
    }
    return unknowns;
  }
}
