import { beforeAll, describe, expect, test } from 'vitest';
import {
  loadSolver,
  solveProjected,
  solveSketch,
} from '../../../../kernel-worker/modelling/sketch/solver.ts';
import { filterValues, mapValues } from '../../../../shared/collections.ts';
import { radiusOf } from '../../../../shared/geometry/curve-points.ts';
import { sketchWarning } from '../../../../shared/sketching/wording.ts';
import { arc, inkedRectangle, line, near, on } from '../../../support/generators/figures.ts';
import { circle, rectangle } from '../../../support/generators/histories.ts';
import { seededRandom } from '../../../support/generators/random.ts';
import { sizedSketches } from '../../../support/generators/sized-sketches.ts';

beforeAll(loadSolver);

const approximately = (curves) =>
  mapValues(curves, (curve) =>
    mapValues(curve, (value) => {
      if (Array.isArray(value)) return near(value, 5);
      return typeof value === 'number' ? expect.closeTo(value, 5) : value;
    }),
  );
const projected = (curve) => ({ ...curve, role: 'construction', source: { kind: 'edge', name: 'edge' } });
const point = (x, y) => ({ kind: 'point', at: [x, y] });
const distance = (a, b, value, side?) => ({ kind: 'distance', a, b, value, side });

describe('a fully defined sketch', () => {
  test.each(Object.entries(sizedSketches))(
    '%s has the shape of its sizes, whichever sizes came before',
    (_, { draw, sizes }) => {
      const random = seededRandom(13);
      const first = draw(sizes);
      expect(solveSketch(first.curves, first.constraints)).toMatchObject({ freedom: 0, redundant: [] });
      let { curves } = first;
      for (let done = 0; done < 12;) {
        const next = mapValues(sizes, (size) => size * 10 ** random.between(-1, 1));
        const wanted = draw(next);
        if (!wanted) continue;
        const solved = solveSketch(curves, wanted.constraints);
        expect(solved, JSON.stringify(next)).toMatchObject({
          conflicting: [],
          curves: approximately(wanted.curves),
        });
        ({ curves } = solved);
        done++;
      }
      expect(solveSketch(curves, first.constraints).curves).toEqual(approximately(first.curves));
    },
  );

  const resized = (name, from, to) => {
    const figure = sizedSketches[name].draw(sizedSketches[name].sizes);
    const [id] = Object.entries(figure.constraints).find(([, { value }]) => value === from);
    const constraints = { ...figure.constraints, [id]: { ...figure.constraints[id], value: to } };
    return { id, figure: { ...figure, constraints }, solved: solveSketch(figure.curves, constraints) };
  };

  test.each([
    ['channel', 'its walls pass each other', 80, 9, ['l4']],
    ['channel', 'its walls just meet', 80, 10, ['l4']],
    ['channel', 'its floor rises above its rim', 8, 41, ['l3', 'l5']],
    ['roundedPlate', 'its corners overlap', 6, 31, ['l1', 'l3']],
    ['belt', 'one pulley is inside the other', 60, 6, expect.anything()],
    ['triangleBySides', 'its sides cannot meet', 50, 71, undefined],
    ['triangleByAngles', 'its sides part', 30, 170, undefined],
    ['segment', 'its arc cannot span the chord', 45, 19, undefined],
    ['gears', 'the idler is larger than the ring', 12, 60, undefined],
  ])('%s keeps its shape and names the size if %s', (name, _, from, to, collapsing) => {
    const { id, figure, solved } = resized(name, from, to);
    expect(solved.curves).toBe(figure.curves);
    expect(solved.conflicting).toContain(id);
    if (Array.isArray(collapsing)) expect(solved.collapsing.toSorted()).toEqual(collapsing);
  });

  test('names only the sizes that collapse a curve', () => {
    const { figure, solved } = resized('channel', 80, 9);
    expect(sketchWarning(figure, solved)).toMatch(
      /^Length 9 mm, Distance 5 mm, (?!.*(40|8) mm).*a curve would flip or shrink to nothing/,
    );
  });

  test('reaches a size at which two solutions meet', () => {
    expect(resized('segment', 45, 20).solved.curves.bow.center).toEqual(near([20, 0], 4));
  });
});

test('a sketch with freedom takes a size that is far too large for its other lines to keep their lengths', () => {
  const { draw, sizes } = sizedSketches.belt;
  const isKept = (each, id) => id !== 'k5' && each.value !== sizes.small;
  const solved = solveSketch(
    draw(sizes).curves,
    filterValues(draw({ ...sizes, span: 300 }).constraints, isKept),
  );
  expect(solved).toMatchObject({ conflicting: [], freedom: 2 });
  expect(radiusOf(solved.curves.right)).toBeCloseTo(sizes.small);
});

describe('a distance to a line', () => {
  test('may be far longer than the line', () => {
    const curves = { top: line([0, 30], [1, 30]), p: point(-0.5, 0) };
    expect(solveSketch(curves, { k: distance(on('p'), on('top'), 45) })).toMatchObject({
      conflicting: [],
      curves: { top: curves.top, p: point(-0.5, -15) },
    });
  });

  test.each([
    ['left', 5],
    ['right', -5],
    [undefined, 5],
    ['inside', 5],
  ])('with the side %s puts the point at %d', (side, y) => {
    const solved = solveSketch({ p: point(3, 5) }, { k: distance(on('p'), on('x-axis'), 5, side) });
    expect(solved.curves.p.at).toEqual([3, y]);
  });
});

test.each([
  ['tangent', 'right', { a: projected(line([0, 0], [9, 0])), b: circle(0, 2, 2) }, circle(0, -2, 2)],
  ['tangent', 'inside', { a: projected(circle(0, 0, 9)), b: circle(0, 11, 2) }, circle(0, 7, 2)],
  ['tangent', 'outside', { a: projected(circle(0, 0, 9)), b: circle(0, 7, 2) }, circle(0, 11, 2)],
  [
    'perpendicular',
    'right',
    { a: projected(line([0, 0], [9, 0])), b: line([0, 0], [3, 4]) },
    line([0, 0], [0, -5]),
  ],
  [
    'parallel',
    'opposite',
    { a: projected(line([0, 0], [9, 0])), b: line([0, 0], [3, 4]) },
    line([0, 0], [-5, 0]),
  ],
])('a stored side decides: %s, %s', (kind, side, curves, wanted) => {
  const solved = solveSketch(curves, { k: { kind, a: on('a'), b: on('b'), side } });
  expect(solved.curves).toMatchObject(approximately({ b: wanted }));
});

describe('when a projected curve moves past the sketch', () => {
  const moved = (own, before, after, constraints) =>
    solveProjected({ own, model: projected(before) }, { own, model: projected(after) }, constraints).curves
      .own;
  const edgeAt = (x) => line([x, -9], [x, 9]);
  const tangent = { k: { kind: 'tangent', a: on('own'), b: on('model') } };

  test.each([30, 4, -400, 400])('to %d, a point stays on its side of a corner', (x) => {
    const constraints = {
      level: { kind: 'horizontal', a: on('own'), b: on('model') },
      k: distance(on('own'), on('model'), 5),
    };
    expect(moved(point(35, 0), point(40, 0), point(x, 0), constraints)).toEqual(point(x - 5, 0));
  });

  test('a tangent circle stays on its side of an edge, and inside a rim', () => {
    expect(moved(circle(37, 0, 3), edgeAt(40), edgeAt(34), tangent)).toEqual(circle(31, 0, 3));
    expect(moved(circle(37, 0, 3), circle(0, 0, 40), circle(0, 0, 10), tangent)).toEqual(circle(7, 0, 3));
  });

  test('a circle that was drawn after the move stays where it was drawn', () => {
    expect(moved(circle(57, 0, 3), edgeAt(40), edgeAt(60), tangent)).toEqual(circle(57, 0, 3));
  });

  test('an arc that ends on it does not turn over', () => {
    const constraints = {
      centre: { kind: 'coincident', a: on('own', 'center'), b: on('origin') },
      start: { kind: 'fixed', a: on('own', 'start') },
      end: { kind: 'onCurve', a: on('own', 'end'), b: on('model') },
    };
    const level = (y) => line([0, y], [1, y]);
    const own = arc([0, 0], [5, 0], [4, 3]);
    expect(moved(own, level(3), level(4), constraints).end).toEqual(near([3, 4]));
    expect(moved(own, level(3), level(-3), constraints)).toBe(own);
  });
});

test('a drag stops before it turns a rectangle inside out', () => {
  const { curves, constraints } = inkedRectangle(0, 0, 50, 30);
  const solved = solveSketch(curves, constraints, { l1: line([-20, 0], [-20, 30]) });
  expect(solved.curves).toEqual(approximately(rectangle(0, 0, solved.curves.l1.start[0], 30)));
  expect(solved.curves.l1.start[0]).toBeGreaterThan(1);
  expect(solved.curves.l1.start[0]).toBeLessThan(5);
});
