/** The solvers under the fits, against closed forms. */
import { describe, expect, it } from 'vitest';
import { LeastSquares } from '../../../../shared/ink/recognition/least-squares.ts';
import { splits } from '../../../../shared/ink/recognition/shapes/splits.ts';
import { traceOf } from '../../../../shared/ink/recognition/trace.ts';
import { scribblePath } from '../../../support/generators/handwriting.ts';

describe('least squares', () => {
  it('weighs each row by the square of its pull', () => {
    const system = new LeastSquares(1);
    system.add([1], 0);
    system.add([1], 10, 2);
    expect(system.solve()[0]).toBeCloseTo(8);
  });

  it('wraps a short row round past the last unknown', () => {
    const system = new LeastSquares(3);
    [5, 8, 5].forEach((target, first) => system.add([1, 2], target, 1, first));
    expect(system.solve()).toEqual([1, 2, 3].map((value) => expect.closeTo(value)));
  });
});

describe('straight runs', () => {
  it.each([2, 5, 9])('end at the corners of a zigzag of %d equal sides', (sides) => {
    const { samples } = traceOf(scribblePath([0, 0], 100 * sides, 100, sides));
    const { runs } = [...splits(samples)][sides - 1];
    runs.forEach(({ last }, index) => {
      expect(Math.abs(last - ((index + 1) * (samples.length - 1)) / sides)).toBeLessThanOrEqual(1);
    });
  });
});
