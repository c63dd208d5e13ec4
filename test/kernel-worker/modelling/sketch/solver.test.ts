import { beforeAll, describe, expect, test } from 'vitest';
import { loadSolver, solveSketch } from '../../../../kernel-worker/modelling/sketch/solver.ts';
import { closestPoint } from '../../../../shared/geometry/closest.ts';
import { radiusOf } from '../../../../shared/geometry/curve-points.ts';
import { intersect } from '../../../../shared/geometry/intersections.ts';
import { findRegions } from '../../../../shared/geometry/regions/find.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import { sketchWarning } from '../../../../shared/sketching/wording.ts';
import { arc, inkedPolygon, inkedRectangle, line, near, on } from '../../../support/generators/figures.ts';
import { circle, rectangle } from '../../../support/generators/histories.ts';
import { seededRandom } from '../../../support/generators/random.ts';

beforeAll(loadSolver);

const length = (curve, value) => ({ kind: 'length', a: on(curve), value });
const solve = ({ curves, constraints }, more = {}, drag?) =>
  solveSketch(curves, { ...constraints, ...more }, drag);
const corners = ({ curves }) => Object.values(curves).map(({ start }) => start);
const areaOf = ({ curves }) => findRegions(curves)[0].area;
const direction = ({ start, end }) => v2.normalize(v2.sub(end, start));

const bracket = () =>
  inkedPolygon([
    [0, 0],
    [100, 0],
    [100, 20],
    [30, 20],
    [30, 80],
    [0, 80],
  ]);

function slot() {
  const joint = (a, b) => ({ kind: 'coincident', a: on(a, 'end'), b: on(b, 'start') });
  const tangent = (a, b) => ({ kind: 'tangent', a: on(a), b: on(b) });
  const order = ['low', 'right', 'high', 'left'];
  const pairs = order.map((id, i) => [id, order[(i + 1) % 4]]);
  return {
    curves: {
      low: line([0, 0], [40, 0]),
      right: arc([40, 10], [40, 0], [40, 20]),
      high: line([40, 20], [0, 20]),
      left: arc([0, 10], [0, 20], [0, 0]),
    },
    constraints: Object.fromEntries([
      ...pairs.flatMap(([a, b]) => [
        [`j-${a}`, joint(a, b)],
        [`t-${a}`, tangent(a, b)],
      ]),
      ['h-low', { kind: 'horizontal', a: on('low') }],
      ['h-high', { kind: 'horizontal', a: on('high') }],
    ]),
  };
}

describe('a sketch that needs no solving', () => {
  test('comes back as the same object, with its freedom', () => {
    const figure = inkedRectangle(0.1, 0.2, 1 / 3, 7);
    expect(solve(figure).curves).toBe(figure.curves);
    expect(solve(figure).freedom).toBe(4);
    expect(solveSketch(figure.curves, {}).freedom).toBe(16);
    expect(solve(slot())).toMatchObject({ freedom: 4, redundant: [], conflicting: [] });
  });

  test('has no freedom once it is sized and placed', () => {
    const placed = { kind: 'coincident', a: on('l0', 'start'), b: on('origin') };
    const more = { placed, width: length('l0', 50), height: length('l1', 30) };
    expect(solve(inkedRectangle(0, 0, 50, 30), more).freedom).toBe(0);
  });

  test('names a constraint that adds nothing', () => {
    const more = { bottom: length('l0', 50), top: length('l2', 50) };
    expect(solve(inkedRectangle(0, 0, 50, 30), more)).toMatchObject({ redundant: ['top'], conflicting: [] });
  });
});

describe('changing a dimension', () => {
  test.each([0.5, 20, 80, 5000])(
    'to a width of %d keeps the height and the corner nearest the origin',
    (width) => {
      const solved = solve(inkedRectangle(10, 5, 50, 30), { width: length('l2', width) });
      expect(solved.curves).toEqual(rectangle(10, 5, width, 30));
    },
  );

  test('keeps the thickness of a bracket', () => {
    const solved = solve(bracket(), { width: length('l0', 60) });
    expect(corners(solved)).toEqual([
      [0, 0],
      [60, 0],
      [60, 20],
      [30, 20],
      [30, 80],
      [0, 80],
    ]);
  });

  test('never turns a bracket inside out while there is freedom to avoid it', () => {
    const random = seededRandom(3);
    for (let round = 0; round < 60; round++) {
      const figure = bracket();
      const side = `l${random.integer(0, 5)}`;
      const solved = solve(figure, { size: length(side, Math.exp(random.between(0, 7))) });
      expect(solved.conflicting).toEqual([]);
      for (const [id, curve] of Object.entries(solved.curves)) {
        expect(direction(curve)).toEqual(near(direction(figure.curves[id])));
      }
    }
  });

  test('keeps a slot tangent', () => {
    const wider = solve(slot(), { size: { kind: 'radius', a: on('left'), value: 25 } });
    expect(areaOf(wider)).toBeCloseTo(40 * 50 + Math.PI * 625, 6);
    expect(areaOf(solve(slot(), { size: length('low', 5) }))).toBeCloseTo(5 * 20 + Math.PI * 100, 6);
  });

  test('moves a hole rather than the plate that it is measured from', () => {
    const plate = inkedRectangle(0, 0, 50, 30);
    const curves = { ...plate.curves, hole: circle(20, 10, 3) };
    const offset = { kind: 'distance', a: on('hole', 'center'), b: on('l3'), value: 12 };
    expect(solve({ ...plate, curves }, { offset }).curves).toEqual({
      ...plate.curves,
      hole: circle(12, 10, 3),
    });
  });

  test('gives the same answer in whatever order the entries are listed', () => {
    const { curves, constraints } = slot();
    const all = { ...constraints, size: length('low', 33.3) };
    const backwards = (record) => Object.fromEntries(Object.entries(record).reverse());
    expect(solveSketch(backwards(curves), backwards(all))).toEqual(solveSketch(curves, all));
  });
});

describe('each kind of constraint', () => {
  const curves = {
    a: line([1, 2], [30, 5]),
    b: line([4, 12], [25, 30]),
    c: circle(50, 20, 8),
    d: arc([70, 22], [75, 22], [70, 27]),
    e: { kind: 'ellipse', center: [10, -20], major: [12, 3], minorRadius: 6 },
    p: { kind: 'point', at: [17, 9] },
    s: {
      kind: 'spline',
      poles: [
        [0, 0],
        [10, 20],
        [20, -5],
        [30, 20],
        [40, 0],
      ],
      closed: false,
    },
    ring: {
      kind: 'spline',
      poles: [
        [0, 0],
        [30, 0],
        [35, 20],
        [15, 30],
        [-5, 20],
      ],
      closed: true,
    },
  };
  const size = ({ start, end }) => v2.distance(start, end);
  const offCurve = (id) => (solved) => closestPoint(solved[id], solved.p.at).distance;
  const offLine = ({ start, end }, point) =>
    Math.abs(v2.cross(direction({ start, end }), v2.sub(point, start)));

  test.each([
    ['parallel', on('a'), on('b'), ({ a, b }) => v2.cross(direction(a), direction(b))],
    ['perpendicular', on('a'), on('b'), ({ a, b }) => v2.dot(direction(a), direction(b))],
    ['equal', on('a'), on('b'), ({ a, b }) => size(a) - size(b)],
    ['equal', on('c'), on('d'), ({ c, d }) => c.radius - radiusOf(d)],
    ['vertical', on('p'), on('c', 'center'), ({ p, c }) => p.at[0] - c.center[0]],
    ['concentric', on('c'), on('d'), ({ c, d }) => v2.distance(c.center, d.center)],
    ['midpoint', on('p'), on('a'), ({ p, a }) => v2.distance(p.at, v2.midpoint(a.start, a.end))],
    ['tangent', on('a'), on('c'), ({ a, c }) => offLine(a, c.center) - c.radius],
    ['tangent', on('c'), on('d'), ({ c, d }) => v2.distance(c.center, d.center) - c.radius - radiusOf(d)],
    [
      'tangent',
      on('a'),
      on('e'),
      ({ a, e }) => intersect(line(v2.lerp(a.start, a.end, -9), a.end), e).length - 1,
    ],
    [
      'tangent',
      on('a', 'end'),
      on('d', 'start'),
      ({ a, d }) => v2.dot(direction(a), v2.sub(a.end, d.center)),
    ],
    ['tangent', on('b', 'end'), on('s', 'start'), ({ b, s }) => offLine(b, s.poles[1])],
    ['onCurve', on('p'), on('x-axis'), ({ p }) => p.at[1]],
    ...['a', 'c', 'e', 's', 'ring'].map((id) => ['onCurve', on('p'), on(id), offCurve(id)]),
  ])('%s of %j and %j is met', (kind, a, b, error) => {
    const solved = solveSketch(curves, { only: { kind, a, b } });
    expect(solved).toMatchObject({ conflicting: [], ignored: [], redundant: [] });
    expect(error(solved.curves)).toBeCloseTo(0, 7);
  });

  test('an angle turns counter-clockwise from the first line to the second', () => {
    const { a, b } = solveSketch(curves, {
      only: { kind: 'angle', a: on('a'), b: on('b'), value: 120 },
    }).curves;
    expect(v2.angleBetween(direction(a), direction(b))).toBeCloseTo((2 * Math.PI) / 3, 8);
  });

  test('symmetry mirrors a point', () => {
    const only = { kind: 'symmetric', a: on('p'), b: on('c', 'center'), about: on('y-axis') };
    const { p, c } = solveSketch(curves, { only }).curves;
    expect(c.center).toEqual(near([-p.at[0], p.at[1]]));
  });

  test('a fixed curve, or one projected from the model, stays put', () => {
    const joint = { kind: 'coincident', a: on('a', 'end'), b: on('b', 'start') };
    expect(solveSketch(curves, { joint, pin: { kind: 'fixed', a: on('b') } }).curves.b).toBe(curves.b);
    const b = { ...curves.b, source: { kind: 'edge', name: 'edge' } };
    const solved = solveSketch({ ...curves, b }, { joint }).curves;
    expect([solved.b, solved.a.end]).toEqual([b, b.start]);
  });
});

describe('troubles', () => {
  test('two sizes for one width are named, and the stored shape is kept', () => {
    const figure = inkedRectangle(0, 0, 50, 30);
    const constraints = {
      ...figure.constraints,
      mine: length('l0', 60),
      yours: length('l2', 70),
      tall: length('l1', 30),
    };
    const solved = solveSketch(figure.curves, constraints);
    expect(solved.curves).toBe(figure.curves);
    expect(solved.conflicting).toEqual(expect.arrayContaining(['mine', 'yours']));
    expect(solved.conflicting).not.toContain('tall');
    expect(sketchWarning({ ...figure, constraints }, solved)).toMatch(
      /Length [67]0 mm, Length [67]0 mm.* cannot hold together/,
    );
  });

  test('two edits that merged into a torn outline are closed up, though their sizes conflict', () => {
    const figure = inkedRectangle(0, 0, 60, 30);
    const curves = { ...figure.curves, l2: line([70, 30], [0, 30]) };
    const solved = solve({ ...figure, curves }, { mine: length('l0', 60), yours: length('l2', 70) });
    expect(solved.conflicting).toEqual(expect.arrayContaining(['mine', 'yours']));
    expect([60 * 30, 70 * 30]).toContain(Math.round(areaOf(solved)));
  });

  test('sides too short to close a triangle are a conflict', () => {
    const triangle = inkedPolygon([
      [0, 0],
      [40, 1],
      [20, 30],
    ]);
    const solved = solve(triangle, { a: length('l0', 100), b: length('l1', 10), c: length('l2', 10) });
    expect(solved.conflicting).toEqual(expect.arrayContaining(['a', 'b', 'c']));
  });

  test('a line is not shrunk to nothing to be both level and upright', () => {
    const solved = solve(inkedRectangle(0, 0, 50, 30), { also: { kind: 'vertical', a: on('l0') } });
    expect(solved.conflicting.toSorted()).toEqual(['also', 'l0-level']);
  });

  test('a conflict in one shape leaves another to be solved', () => {
    const curves = { a: circle(0, 0, 5), b: circle(20, 0, 5) };
    const radius = (id, value) => ({ kind: 'radius', a: on(id), value });
    const solved = solveSketch(curves, { one: radius('a', 6), two: radius('a', 7), three: radius('b', 8) });
    expect(solved.curves).toEqual({ a: curves.a, b: circle(20, 0, 8) });
    expect(solved.conflicting.toSorted()).toEqual(['one', 'two']);
  });

  test('constraints on an erased curve are ignored with a warning', () => {
    const { curves, constraints } = inkedRectangle(0, 0, 50, 30);
    delete curves.l1;
    const solved = solveSketch(curves, { ...constraints, width: length('l0', 60) });
    expect(solved.ignored.toSorted()).toEqual(['l0-joint', 'l1-joint', 'l1-upright']);
    expect(solved.curves.l0.end).toEqual([60, 0]);
    expect(sketchWarning({ curves, constraints }, solved)).toMatch(/Ignored.*Coincident and Vertical/);
  });
});

describe('a large sketch', () => {
  const stairs = (count) => {
    const treads = Array.from({ length: count }, (_, i) => [
      [10 * (count - i), 10 * i],
      [10 * (count - i), 10 * i + 10],
    ]);
    return inkedPolygon([[0, 0], ...treads.flat(), [0, 10 * count]]);
  };

  test('of nearly four hundred joined lines is solved', () => {
    const { curves } = solve(stairs(195), { riser: length('l1', 14) });
    expect(curves.l1).toEqual(line([1950, 0], [1950, 14]));
  });

  test('takes a new size with more lines than planegcs can hold', () => {
    const { curves } = solve(stairs(250), { riser: length('l1', 14) });
    expect(curves.l499).toEqual(line([10, 2494], [10, 2504]));
  });

  test('that needs planegcs and does not fit keeps its shape with a warning, and the solver goes on working', () => {
    const figure = stairs(250);
    const solved = solve(figure, { riser: length('l1', 14), again: length('l1', 15) });
    expect(solved.curves).toBe(figure.curves);
    expect(sketchWarning(figure, solved)).toMatch(/too many to solve/);
    expect(solve(stairs(1), { riser: length('l1', 14) }).curves).toEqual(rectangle(0, 0, 10, 14));
  });
});

describe('dragging', () => {
  test('a corner of a rectangle leaves the opposite corner', () => {
    const solved = solve(inkedRectangle(0, 0, 50, 30), {}, { l1: line([50, 0], [64, 41]) });
    expect(solved.curves).toEqual(rectangle(0, 0, 64, 41));
  });

  test('a sized rectangle moves whole', () => {
    const sizes = { width: length('l0', 50), height: length('l1', 30) };
    const solved = solve(inkedRectangle(0, 0, 50, 30), sizes, { l1: line([50, 0], [60, 35]) });
    expect(solved.curves).toEqual(rectangle(10, 5, 50, 30));
  });

  test('a point that cannot reach the hand comes as near as it can', () => {
    const constraints = { pin: { kind: 'fixed', a: on('arm', 'start') }, size: length('arm', 10) };
    const solved = solveSketch({ arm: line([0, 0], [10, 0]) }, constraints, { arm: line([0, 0], [30, 40]) });
    expect(solved.curves.arm.end).toEqual(near([6, 8], 3));
  });

  test('a curve without constraints goes where it is put', () => {
    expect(solveSketch({ c: circle(0, 0, 5) }, {}, { c: circle(0, 0, 9) }).curves.c).toEqual(circle(0, 0, 9));
  });
});
