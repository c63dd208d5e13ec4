/** The fitted geometry is what the writer meant, and is exact where it claims to be. */
import { describe, expect, it } from 'vitest';
import { evaluateSpline, spansOf } from '../../../../shared/geometry/spline.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import { recognizeShapes } from '../../../../shared/ink/recognition/recognize.ts';
import {
  arcPath,
  circlePath,
  drawFigure,
  FIGURES,
  handwrite,
  makeupOf,
  polygonPath,
} from '../../../support/generators/handwriting.ts';
import { seededRandom } from '../../../support/generators/random.ts';

const startOf = ({ curve, reversed }) => (reversed ? curve.end : curve.start);
const endOf = ({ curve, reversed }) => (reversed ? curve.start : curve.end);
const expectNear = (point, meant, pixels) => expect(v2.distance(point, meant)).toBeLessThan(pixels);

function headingAt({ curve, reversed }, point) {
  if (curve.kind === 'line') return v2.sub(curve.end, curve.start);
  return v2.scale(v2.perpendicular(v2.sub(point, curve.center)), reversed ? -1 : 1);
}

describe('straight sides', () => {
  it('puts a polygon’s corners where its sides meet, in drawing order', () => {
    const random = seededRandom(1);
    const corners = [
      [0, 0],
      [300, 0],
      [300, 90],
      [110, 90],
      [110, 240],
      [0, 240],
    ];
    for (let round = 0; round < 10; round++) {
      const [{ pieces, closed }] = recognizeShapes(
        handwrite(polygonPath(corners), random, { sloppiness: 0.7 }),
      );
      expect([closed, pieces.length]).toEqual([true, 6]);
      pieces.forEach((piece, index) => expectNear(startOf(piece), corners[index], 14));
    }
  });

  it('restores a corner that the pen rounded', () => {
    const [{ pieces }] = recognizeShapes(
      handwrite([[0, 0], ...arcPath([190, 10], 10, -90, 90), [200, 200]], seededRandom(1), {
        sloppiness: 0,
        hooks: false,
      }),
    );
    expectNear(endOf(pieces[0]), [200, 0], 0.5);
  });

  it('trims hooks', () => {
    const [{ label, pieces }] = recognizeShapes([
      [8, 12],
      [0, 0],
      [300, 0],
      [290, -10],
    ]);
    expect(label).toBe('line');
    expectNear(pieces[0].curve.start, [0, 0], 8);
    expectNear(pieces[0].curve.end, [300, 0], 8);
  });

  it.each([
    [
      'a gap',
      [
        [25, 0],
        [200, 0],
        [200, 150],
        [0, 150],
        [0, 25],
      ],
    ],
    [
      'an overshoot',
      [
        [-20, 0],
        [200, 0],
        [200, 150],
        [0, 150],
        [0, -20],
      ],
    ],
  ])('closes %s at a corner', (_, points) => {
    const [{ label, pieces }] = recognizeShapes(points);
    expect(label).toBe('polygon:4');
    expectNear(startOf(pieces[0]), [0, 0], 1);
  });
});

describe('curves', () => {
  it.each([150, -150])('fits an arc that sweeps %d°', (sweep) => {
    const path = arcPath([50, 80], 120, 20, sweep);
    const [piece] = recognizeShapes(path)[0].pieces;
    expect(piece.reversed).toBe(sweep < 0);
    expectNear(piece.curve.center, [50, 80], 1);
    expectNear(startOf(piece), path[0], 1);
    expectNear(endOf(piece), path.at(-1), 1);
  });

  it('drops a long flick from the end of an arc', () => {
    const path = arcPath([0, 0], 100, 180, 180);
    const [{ label, pieces }] = recognizeShapes([...path, [118, -48]]);
    expect(label).toBe('arc');
    expectNear(pieces[0].curve.center, [0, 0], 3);
    expectNear(endOf(pieces[0]), path.at(-1), 12);
  });

  it('fits an overtraced circle', () => {
    const [{ curve }] = recognizeShapes(handwrite(circlePath([40, 60], 100), seededRandom(2), { laps: 2 }))[0]
      .pieces;
    expectNear(curve.center, [40, 60], 5);
    expect(Math.abs(curve.radius - 100)).toBeLessThan(4);
  });

  it('fits a tilted ellipse', () => {
    const points = circlePath([0, 0], 1).map(([x, y]) => v2.add([30, 20], v2.rotate([150 * x, 60 * y], 0.5)));
    const [{ curve }] = recognizeShapes(points)[0].pieces;
    expectNear(curve.center, [30, 20], 1);
    expectNear(curve.major, v2.polar(0.5, 150), 1.5);
    expect(curve.minorRadius).toBeCloseTo(60, 0);
  });

  it.each([
    ['wave', false],
    ['blob', true],
  ])('follows a %s with few poles', (name, closed) => {
    const points = drawFigure(name, seededRandom(3), { sloppiness: 0 });
    const [{ curve }] = recognizeShapes(points).find(({ label }) => label === 'spline').pieces;
    const along = Array.from(
      { length: 501 },
      (_, step) => evaluateSpline(curve, (step / 500) * spansOf(curve)).at,
    );
    const size = Math.max(...points.map((point) => v2.distance(point, points[0])));
    const misses = points.map((point) => Math.min(...along.map((at) => v2.distance(at, point))));
    expect(curve.closed).toBe(closed);
    expect(curve.poles.length).toBeLessThanOrEqual(12);
    expect(Math.max(...misses) / size).toBeLessThan(0.04);
  });
});

describe('profiles of lines and arcs', () => {
  const names = Object.keys(FIGURES).filter((name) => FIGURES[name].makeup);

  it.each(names)('finds the pieces of a %s', (name) => {
    const random = seededRandom(4);
    const makeups = Array.from({ length: 10 }, () =>
      makeupOf(recognizeShapes(drawFigure(name, random, { sloppiness: 0.6 }))[0]),
    );
    const right = makeups.filter((makeup) => JSON.stringify(makeup) === JSON.stringify(FIGURES[name].makeup));
    expect(right.length).toBeGreaterThanOrEqual(7);
  });

  it.each(names)('joins the pieces of a %s exactly, and smooth ones tangentially', (name) => {
    const random = seededRandom(5);
    const readings = Array.from({ length: 6 }, () => recognizeShapes(drawFigure(name, random))).flat();
    const profiles = readings.filter(({ label }) => label === 'mixed');
    expect(profiles.length).toBeGreaterThan(3);
    for (const { pieces, closed } of profiles) {
      pieces.forEach((piece, index) => {
        const { kind, center, start, end } = piece.curve;
        if (kind === 'arc') expect(v2.distance(center, start) / v2.distance(center, end)).toBeCloseTo(1, 4);
        if (index === 0 && !closed) return;
        const [before, join] = [pieces.at(index - 1), startOf(piece)];
        expect(endOf(before)).toEqual(join);
        if (piece.smooth)
          expect(v2.angleBetween(headingAt(before, join), headingAt(piece, join))).toBeCloseTo(0, 4);
      });
    }
  });
});
