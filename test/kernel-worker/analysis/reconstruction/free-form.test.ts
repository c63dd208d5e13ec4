import { expect, test } from 'vitest';
import { drawingJobs } from '../../../../kernel-worker/jobs/drawing-jobs.ts';
import { viewFrames } from '../../../../shared/drawing/views.ts';
import { build, expectNear, regenerator } from '../../../support/harnesses/build.ts';

const spline = (closed, ...poles) => ({ kind: 'spline', poles, closed });
/** A parabola over a base of 90, as a cubic. Its height is 4 h t (1 - t). */
const arch = (h) => ({
  top: spline(false, [0, 0], [30, (4 * h) / 3], [60, (4 * h) / 3], [90, 0]),
  base: { kind: 'line', start: [90, 0], end: [0, 0] },
});

function solidOf(front, top) {
  const sketches = [
    { frame: viewFrames.front, curves: front },
    { frame: viewFrames.top, curves: top },
  ];
  const { features, warnings } = drawingJobs({ regenerator }).reconstruct({
    source: { kind: 'sketches', sketches },
  });
  expect(warnings).toEqual([]);
  expect(features.map(({ type }) => type)).toEqual(['sketch', 'extrude', 'sketch', 'extrude']);
  return build(...features).report;
}

test('two free-form outlines give their intersection', () => {
  expectNear(solidOf(arch(30), arch(40)).volume, (8 / 15) * 90 * 30 * 40, 0.01);
});

test('two closed curves of different lengths give one smooth solid', () => {
  const side = spline(true, [0, 0], [50, -5], [120, 0], [110, 30], [40, 50], [-10, 25]);
  const top = spline(true, [0, 0], [60, -15], [115, 10], [115, 40], [60, 65], [0, 50]);
  const { counts } = solidOf({ side }, { top });
  expect(counts.solids).toBe(1);
  expect(counts.faces).toBeLessThan(9);
});
