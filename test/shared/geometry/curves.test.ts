import { describe, expect, test } from 'vitest';
import { boxesMeet } from '../../../shared/geometry/box.ts';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import { derivativeAt, pointAt, rangeOf } from '../../../shared/geometry/curve-points.ts';
import { intersect } from '../../../shared/geometry/intersections.ts';
import { boundsOf, lengthOf } from '../../../shared/geometry/sampling.ts';
import { knotsOf } from '../../../shared/geometry/spline.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { arc, line, near } from '../../support/generators/figures.ts';
import { circle } from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';

const poles = [
  [0, 0],
  [10, 20],
  [20, -5],
  [30, 20],
  [40, 0],
  [20, -30],
];
const spline = (count, closed = false) => ({ kind: 'spline', poles: poles.slice(0, count), closed });
const ellipse = (major, minorRadius, center = [0, 0]) => ({ kind: 'ellipse', center, major, minorRadius });
const curves = [
  line([1, 2], [9, -4]),
  arc([0, 0], [0, -5], [-3, 4]),
  circle(3, 4, 7),
  ellipse([8, 6], 4),
  spline(2),
  spline(3),
  spline(6),
  spline(6, true),
];

describe.each(curves)('a $kind', (curve) => {
  const [from, to] = rangeOf(curve);
  const dense = Array.from({ length: 2001 }, (_, i) => pointAt(curve, from + ((to - from) * i) / 2000));

  test('has the derivative of its points', () => {
    for (const t of [0.13, 0.5, 0.77].map((share) => from + share * (to - from))) {
      const slope = v2.scale(v2.sub(pointAt(curve, t + 1e-6), pointAt(curve, t - 1e-6)), 1 / 2e-6);
      expect(derivativeAt(curve, t)).toEqual(near(slope, 4));
    }
  });

  test('lies within its bounds, and is as long as a fine polyline', () => {
    const bounds = boundsOf(curve);
    expect(dense.every((point) => boxesMeet(bounds, [point, point]))).toBe(true);
    const walked = dense.slice(1).reduce((sum, point, i) => sum + v2.distance(point, dense[i]), 0);
    expect(lengthOf(curve)).toBeCloseTo(walked, 2);
  });

  test('has no point nearer than the closest', () => {
    const random = seededRandom(1);
    for (let i = 0; i < 30; i++) {
      const point = [random.between(-20, 50), random.between(-30, 30)];
      const nearest = Math.min(...dense.map((each) => v2.distance(each, point)));
      expect(closestPoint(curve, point).distance).toBeLessThanOrEqual(nearest + 1e-9);
    }
  });
});

test('four poles make a Bézier curve, and a closed spline starts at the periodic blend of its first three', () => {
  expect(pointAt(spline(4), 0.5)).toEqual(near([(30 + 60 + 30) / 8, (60 - 15 + 20) / 8]));
  expect(pointAt(spline(6, true), 0)).toEqual(near([(40 + 20) / 6, (80 - 5) / 6]));
  expect(knotsOf(spline(6))).toEqual({ degree: 3, knots: [0, 1, 2, 3], multiplicities: [4, 1, 1, 4] });
  expect(knotsOf(spline(4, true)).multiplicities).toEqual([1, 1, 1, 1, 1]);
});

test.each([
  ['crossing lines', line([0, 0], [4, 4]), line([0, 4], [4, 0]), [[2, 2]]],
  ['lines that stop short', line([0, 0], [1, 1]), line([0, 4], [4, 0]), []],
  [
    'overlapping lines',
    line([0, 0], [4, 0]),
    line([2, 0], [9, 0]),
    [
      [2, 0],
      [4, 0],
    ],
  ],
  [
    'a chord',
    line([-9, 3], [9, 3]),
    circle(0, 0, 5),
    [
      [-4, 3],
      [4, 3],
    ],
  ],
  ['a tangent that rounding has dented', line([-9, 4.99999], [9, 4.99999]), circle(0, 0, 5), [[0, 5]]],
  ['circles that touch inside', circle(0, 0, 5), circle(3, 0, 2), [[5, 0]]],
  ['a half circle and a circle', arc([0, 0], [5, 0], [-5, 0]), circle(8, 0, 5), [[4, 3]]],
  [
    'an ellipse and its axis',
    ellipse([5, 0], 2),
    line([-9, 0], [9, 0]),
    [
      [-5, 0],
      [5, 0],
    ],
  ],
  [
    'an ellipse and its inner circle',
    ellipse([3, 4], 2),
    circle(0, 0, 2),
    [
      [-1.6, 1.2],
      [1.6, -1.2],
    ],
  ],
  ['an arch and the line that it touches', spline(3), line([0, 80 / 9], [40, 80 / 9]), [[80 / 9, 80 / 9]]],
])('%s meet where they should', (_, a, b, points) => {
  for (const found of [intersect(a, b), intersect(b, a)]) {
    expect(found.sort((p, q) => p[0] - q[0])).toEqual(points.map((point) => near(point, 4)));
  }
});
