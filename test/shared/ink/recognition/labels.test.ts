/** Which readings a stroke gets, and in what order. */
import { describe, expect, it } from 'vitest';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import { recognize, recognizeShapes } from '../../../../shared/ink/recognition/recognize.ts';
import { drawFigure, FIGURES, GESTURE_LABELS } from '../../../support/generators/handwriting.ts';
import { seededRandom } from '../../../support/generators/random.ts';

/** Figures that shade into another reading: a wave into arcs, an octagon into a circle, a brace into a spline. */
const CLOSE_CALLS = ['wave', 'octagon', 'brace'];

const labelsOf = (points) => recognize(points).map(({ label }) => label);

describe('handwritten figures', () => {
  it.each(Object.keys(FIGURES))('reads a careful %s', (name) => {
    const random = seededRandom(7);
    const ranks = Array.from({ length: 10 }, () =>
      labelsOf(drawFigure(name, random, { sloppiness: 0.6 })).indexOf(FIGURES[name].label),
    );
    expect(ranks.filter((rank) => rank === 0).length).toBeGreaterThanOrEqual(
      CLOSE_CALLS.includes(name) ? 6 : 8,
    );
    expect(ranks.filter((rank) => rank >= 0 && rank < 3).length).toBeGreaterThanOrEqual(
      CLOSE_CALLS.includes(name) ? 7 : 9,
    );
  });

  it('takes under 1% of ordinary geometry for a gesture', () => {
    const random = seededRandom(8);
    const shapes = Object.keys(FIGURES).filter((name) => !GESTURE_LABELS.includes(FIGURES[name].label));
    const firsts = shapes.flatMap((name) =>
      Array.from({ length: 8 }, () => labelsOf(drawFigure(name, random))[0]),
    );
    expect(firsts.filter((label) => GESTURE_LABELS.includes(label)).length / firsts.length).toBeLessThan(
      0.01,
    );
  });
});

describe('invariance', () => {
  const changes = {
    shrunk: (points) => points.map(([x, y]) => [0.4 * x, 0.4 * y]),
    enlarged: (points) => points.map(([x, y]) => [4 * x, 4 * y]),
    rotated: (points) => points.map(([x, y]) => v2.rotate([x, y], 2)),
    mirrored: (points) => points.map(([x, y]) => [-x, y]),
    reversed: (points) => points.toReversed(),
    decimated: (points) => points.filter((_, index) => index % 2 === 0),
    'paused at every point': (points) => points.flatMap((point) => [point, point, point]),
  };

  it.each(Object.keys(changes))('reads a stroke the same when %s', (change) => {
    const random = seededRandom(9);
    for (const name of [
      'line',
      'arc',
      'circle',
      'ellipse',
      'profileL',
      'slot',
      'arrow',
      'cancel',
      'zigzagScribble',
    ]) {
      const points = drawFigure(name, random, { sloppiness: 0.6 });
      expect(labelsOf(changes[change](points))[0], name).toBe(FIGURES[name].label);
    }
  });

  it('reads a polygon given by its corners alone', () => {
    expect(
      labelsOf([
        [0, 0],
        [200, 0],
        [200, 120],
        [0, 120],
        [0, 0],
      ])[0],
    ).toBe('polygon:4');
  });
});

describe('any input', () => {
  const random = seededRandom(10);
  const square = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ];
  const noise = (count, size) =>
    Array.from({ length: count }, () => [random.between(0, size), random.between(0, size), 0]);
  const lattice = (count) =>
    Array.from({ length: count }, () => [40 * random.integer(0, 2), 40 * random.integer(0, 2)]);
  const numbersIn = (value) =>
    typeof value === 'number'
      ? [value]
      : typeof value === 'object'
        ? Object.values(value).flatMap(numbersIn)
        : [];

  function expectSound(points) {
    const readings = recognize(points);
    const scores = readings.map(({ score }) => score);
    expect(readings.length).toBeGreaterThan(0);
    expect(new Set(readings.map(({ label }) => label)).size).toBe(readings.length);
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    expect(scores.every((score) => score >= 0 && score <= 1)).toBe(true);
    expect(numbersIn([readings, recognizeShapes(points)]).every(Number.isFinite)).toBe(true);
    return readings;
  }

  it.each([
    ['no points', []],
    ['one point', [[5, 7]]],
    ['one point repeated', Array.from({ length: 50 }, () => [5, 7, 0])],
    ['a speck', square.map((at) => v2.scale(at, 1e-200))],
    [
      'only unusable numbers',
      [
        [NaN, 1],
        [Infinity, 2],
      ],
    ],
  ])('reads %s as a tap', (_, points) => {
    expect(expectSound(points)[0].label).toBe('tap');
  });

  it('places a tap where the pen was', () => {
    expect(recognize([[5, 7]])).toEqual([{ kind: 'mark', label: 'tap', center: [5, 7], score: 1 }]);
  });

  it('reads a shape at any scale and distance', () => {
    expect(expectSound(square.map((at) => v2.scale(at, 1e200)))[0].label).toBe('polygon:4');
    expect(expectSound(square.map((at) => v2.addScaled([1e12, -1e12], at, 100)))[0].label).toBe('polygon:4');
    expect(recognizeShapes(square.map((at) => v2.scale(at, 1e-200)))[0].label).toBe('polygon:4');
  });

  it('reads ten thousand random points as a scribble', () => {
    expect(expectSound(noise(10_000, 300))[0].label).toBe('scribble');
  });

  it('gives sound readings for random and exactly retraced strokes', () => {
    for (let count = 2; count < 150; count++) {
      expectSound(noise(2 + (count % 30), 10 ** random.between(0, 3)));
      expectSound(lattice(2 + (count % 9)));
    }
  });

  it('scores a shape the same with and without the gestures', () => {
    const points = drawFigure('rectangle', random);
    expect(recognizeShapes(points)).toEqual(recognize(points).filter(({ kind }) => kind === 'shape'));
  });
});
