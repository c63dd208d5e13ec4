import { beforeAll, describe, expect, it } from 'vitest';
import { loadSolver, solveSketch } from '../../../kernel-worker/modelling/sketch/solver.ts';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { newId } from '../../../shared/history/ids.ts';
import { beautify } from '../../../shared/ink/beautify/beautify.ts';
import { seededRandom } from '../../support/generators/random.ts';

const piece = (curve, smooth = false, reversed = false) => ({ curve, smooth, reversed });
const lines = (corners, closed = false) => ({
  closed,
  pieces: corners
    .slice(0, closed ? undefined : -1)
    .map((start, i) => piece({ kind: 'line', start, end: corners[(i + 1) % corners.length] })),
});
const circle = (center, radius) => ({ closed: true, pieces: [piece({ kind: 'circle', center, radius })] });
const arc = (center, start, end) => ({ kind: 'arc', center, start, end });

/** Beautifies shapes into one sketch, one after another, at four pixels a millimetre. */
function sketchOf(shapes, { landmarks = {}, units = 'mm' } = {}) {
  let [curves, constraints] = [{}, {}];
  for (const shape of shapes) {
    const result = beautify(shape, {
      curves,
      constraints,
      landmarks,
      units,
      pixel: 0.25,
      onScreen: (direction) => direction,
    });
    curves = { ...curves, ...result.curves };
    constraints = {
      ...constraints,
      ...Object.fromEntries(result.constraints.map((each) => [newId(), each])),
    };
  }
  const kinds = Object.values(constraints).map(({ kind }) => kind);
  return {
    curves,
    constraints,
    count: (kind) => kinds.filter((each) => each === kind).length,
    areas: findRegions(curves).map(({ area }) => area),
  };
}

const roughRectangle = [
  [11, 12],
  [92, 15],
  [90.5, 54],
  [9, 50.5],
];

describe('beautifying', () => {
  beforeAll(loadSolver);

  it('squares a rough rectangle and rounds its sizes', () => {
    const sketch = sketchOf([lines(roughRectangle, true)]);
    expect(sketch.areas[0]).toBeCloseTo(80 * 38, 6);
    expect(['coincident', 'horizontal', 'vertical'].map(sketch.count)).toEqual([4, 2, 2]);
    expect(solveSketch(sketch.curves, sketch.constraints).freedom).toBe(4);
  });

  it('rounds to fractions of an inch in a part that shows inches', () => {
    expect(sketchOf([lines(roughRectangle, true)], { units: 'in' }).areas[0] / 25.4 ** 2).toBeCloseTo(
      3.25 * 1.5,
      6,
    );
  });

  it('closes a rectangle of four strokes, sliding an earlier end to do so', () => {
    const sketch = sketchOf(
      [
        [
          [20, 20],
          [100, 22],
        ],
        [
          [101, 23],
          [99, 61.6],
        ],
        [
          [98, 63],
          [27, 61],
        ],
        [
          [26, 60],
          [21, 22],
        ],
      ].map((ends) => lines(ends)),
    );
    expect(sketch.areas[0]).toBeCloseTo(80 * 40, 6);
    expect(['coincident', 'horizontal', 'vertical'].map(sketch.count)).toEqual([4, 2, 2]);
  });

  it('keeps a tilted rectangle tilted, and a triangle a triangle', () => {
    const tilted = sketchOf([
      lines(
        roughRectangle.map((corner) => v2.rotate(corner, 0.6)),
        true,
      ),
    ]);
    expect(['perpendicular', 'horizontal', 'vertical'].map(tilted.count)).toEqual([3, 0, 0]);
    const triangle = sketchOf([
      lines(
        [
          [10, 10],
          [90, 12],
          [40, 70],
        ],
        true,
      ),
    ]);
    expect(['horizontal', 'vertical', 'perpendicular'].map(triangle.count)).toEqual([1, 0, 0]);
  });

  it('keeps the joins of a slot tangent', () => {
    const [a, b, c, d] = [
      [20, 20],
      [80, 21],
      [80, 41.4],
      [20, 39.6],
    ];
    const pieces = [
      { kind: 'line', start: a, end: b },
      arc(v2.midpoint(b, c), b, c),
      { kind: 'line', start: c, end: d },
      arc(v2.midpoint(d, a), d, a),
    ];
    const sketch = sketchOf([{ closed: true, pieces: pieces.map((curve) => piece(curve, true)) }]);
    expect(sketch.count('tangent')).toBe(4);
    expect(sketch.areas[0]).toBeCloseTo(60 * 20 + Math.PI * 100, 5);
  });

  it('finds concentric, equal and tangent circles, and the origin', () => {
    const sketch = sketchOf([
      circle([1, -1], 20.3),
      circle([2, 1], 9.8),
      circle([70, 40], 10.6),
      lines([
        [-30, 20.6],
        [40, 21],
      ]),
    ]);
    expect(['coincident', 'concentric', 'equal', 'tangent'].map(sketch.count)).toEqual([1, 1, 1, 1]);
    expect(
      Object.values(sketch.curves)
        .slice(0, 3)
        .map(({ radius }) => radius),
    ).toEqual([20, 10, 10]);
  });

  it("snaps to the face's corners and midpoints, and takes in only those that it used", () => {
    const taken = (kind, name) => ({ role: 'construction', source: { kind, name } });
    const landmarks = {
      corner: { kind: 'point', at: [100, 60], ...taken('vertex', 'v') },
      front: { kind: 'line', start: [0, 0], end: [100, 0], ...taken('edge', 'e') },
      unused: { kind: 'point', at: [0, 60], ...taken('vertex', 'w') },
    };
    const [first, second, line] = Object.values(
      sketchOf(
        [
          lines([
            [99, 58.5],
            [51, 1],
          ]),
        ],
        { landmarks },
      ).curves,
    );
    expect(line).toEqual({ kind: 'line', start: [100, 60], end: [50, 0] });
    expect([first, second]).toEqual([landmarks.corner, landmarks.front]);
  });

  it('never infers a conflict or a redundancy, as the solver judges them', () => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = seededRandom(seed);
      // A coarse grid makes shapes meet, align and close far more often than chance would.
      const point = () => [0, 1].map(() => 20 * random.integer(-2, 2) + random.between(-1.5, 1.5));
      const shapes = Array.from({ length: 6 }, () => {
        if (random.chance(0.25)) return circle(point(), 10 * random.integer(1, 2) + random.between(-1, 1));
        const corners = Array.from({ length: random.integer(2, 5) }, point).filter((at, i, all) =>
          all.slice(0, i).every((other) => v2.distance(at, other) > 10),
        );
        return corners.length > 1
          ? lines(corners, corners.length > 2 && random.chance(0.4))
          : circle(point(), 7);
      });
      const { curves, constraints } = sketchOf(shapes);
      expect(solveSketch(curves, constraints), `seed ${seed}`).toMatchObject({
        conflicting: [],
        redundant: [],
        curves,
      });
    }
  });
});
