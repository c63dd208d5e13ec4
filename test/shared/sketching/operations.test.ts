import { beforeAll, describe, expect, test } from 'vitest';
import { loadSolver, solveSketch } from '../../../kernel-worker/modelling/sketch/solver.ts';
import { mapValues } from '../../../shared/collections.ts';
import { closestPoint } from '../../../shared/geometry/closest.ts';
import { endsOf, pointAt } from '../../../shared/geometry/curve-points.ts';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import { resolveProfile } from '../../../shared/geometry/regions/profile.ts';
import { sampleCurve } from '../../../shared/geometry/sampling.ts';
import { rotation, scaling, translation } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { editsBetween } from '../../../shared/sketching/changes.ts';
import { withConstraints, withCurves } from '../../../shared/sketching/constrain.ts';
import { copyCurves, mirrorCurves } from '../../../shared/sketching/copies.ts';
import { chamferCorner, filletCorner } from '../../../shared/sketching/corners.ts';
import { eraseCurves } from '../../../shared/sketching/erase.ts';
import { freeSizes, relationsFor, sizesFor } from '../../../shared/sketching/offers.ts';
import { hasNoScale, scaledToSize } from '../../../shared/sketching/set-size.ts';
import { addArc, addCircle, addLine, addPoint, addRectangle } from '../../../shared/sketching/shapes.ts';
import { anchorAt } from '../../../shared/sketching/snap.ts';
import { transformCurves } from '../../../shared/sketching/transform.ts';
import { trim } from '../../../shared/sketching/trim.ts';
import { arc, inkedPolygon, inkedRectangle, line, near, on } from '../../support/generators/figures.ts';
import { circle, rectangle, sketchOn } from '../../support/generators/histories.ts';

beforeAll(loadSolver);

const { PI } = Math;
const blank = { curves: {}, constraints: {} };
const plate = inkedRectangle(0, 0, 40, 20);
const sides = Object.keys(plate.curves);
const length = (curve, value) => ({ kind: 'length', a: on(curve), value });
const size = (value) => ({ quantity: value, value });
const kinds = ({ constraints }) =>
  Object.values(constraints)
    .map(({ kind }) => kind)
    .sort();
const areaOf = ({ curves }) => resolveProfile(curves, []).value.reduce((sum, { area }) => sum + area, 0);
const solved = ({ curves, constraints }) => solveSketch(curves, constraints);
const resized = (figure, from, to) =>
  solved({
    ...figure,
    constraints: mapValues(figure.constraints, (each) =>
      each.value === from ? { ...each, value: to } : each,
    ),
  });
/** Aims with a pixel to the tenth of a millimetre. */
const aim = ({ curves }, at, from?) =>
  anchorAt(curves, { at, step: 1, pixelsTo: (point) => 10 * v2.distance(point, at) }, from);

/** Every operation must leave constraints that hold as drawn and do not repeat each other. */
function sound(result) {
  const figure = 'ok' in result ? result.value : result;
  const solution = solved(figure);
  expect(solution).toMatchObject({ conflicting: [], redundant: [], ignored: [] });
  expect(solution.curves).toBe(figure.curves);
  return { ...figure, freedom: solution.freedom };
}

describe('exact shapes', () => {
  test('a rectangle from the origin is free only in width and height', () => {
    const figure = sound(addRectangle(blank, aim(blank, [0.3, -0.2]), aim(blank, [30.2, 19.9])));
    expect([areaOf(figure), figure.freedom]).toEqual(near([600, 2]));
  });

  test('a line that is nearly upright is upright, and tied to the sides that it joins', () => {
    const from = aim(plate, [20.4, 0.3]);
    const figure = sound(addLine(plate, from, aim(plate, [20.5, 19.6], from.at), 'centerline'));
    expect(Object.values(figure.curves).at(-1)).toEqual({ ...line([20, 0], [20, 20]), role: 'centerline' });
    expect(figure.freedom).toBe(4);
  });

  test('a point, a circle and an arc stay on what they snapped to', () => {
    expect(sound(addPoint(plate, aim(plate, [7.2, 0.4]))).freedom).toBe(5);
    expect(sound(addCircle(plate, aim(plate, [40, 20.3]), aim(plate, [40.1, 0]))).freedom).toBe(4);
    const bulged = sound(addArc(plate, aim(plate, [40, 20]), aim(plate, [40, 0]), { at: [50, 10] }));
    expect([areaOf(bulged), bulged.freedom]).toEqual(near([800 + 50 * PI, 5]));
  });

  test('shapes without size are refused', () => {
    const [a, b, c] = [
      [1, 1],
      [5, 1],
      [9, 1],
    ].map((at) => ({ at }));
    for (const result of [
      addLine(blank, a, a),
      addRectangle(blank, a, b),
      addCircle(blank, a, a),
      addArc(blank, a, c, b),
    ]) {
      expect(result.message).toMatch(/needs/);
    }
  });
});

describe('a spline', () => {
  const bow = {
    kind: 'spline',
    closed: false,
    poles: [
      [0, 0],
      [5, 12],
      [20, 16],
      [35, 12],
      [40, 0],
    ],
  };
  const pinned = (point) => ({ kind: 'fixed', a: on('s', point) });

  test('takes a distance between its ends', () => {
    const width = { kind: 'distance', a: on('s', 'start'), b: on('s', 'end'), value: 55 };
    const { curves } = solved(withConstraints(withCurves(blank, { s: bow }), [width]));
    expect(v2.distance(...endsOf(curves.s))).toBeCloseTo(55, 6);
  });

  test('follows the dimensions of a point on it', () => {
    const figure = withConstraints(withCurves(blank, { s: bow, p: { kind: 'point', at: pointAt(bow, 1) } }), [
      pinned('start'),
      pinned('end'),
      { kind: 'onCurve', a: on('p'), b: on('s') },
      { kind: 'distanceX', a: on('s', 'start'), b: on('p'), value: 20 },
      { kind: 'distanceY', a: on('s', 'start'), b: on('p'), value: 22 },
    ]);
    const { s } = solved(figure).curves;
    expect(closestPoint(s, [20, 22]).distance).toBeLessThan(1e-6);
    expect(endsOf(s)).toEqual([near([0, 0]), near([40, 0])]);
  });
});

describe('trimming', () => {
  const bitten = withConstraints(withCurves(plate, { c: circle(20, 0, 5) }), [length('l0', 40)]);

  test('a side and then a circle leaves a notch that stays closed as the sketch changes', () => {
    const notched = sound(trim(sound(trim(bitten, 'l0', [20, 0])), 'c', [20, -5]));
    expect(areaOf(notched)).toBeCloseTo(800 - 12.5 * PI, 7);
    expect(kinds(notched)).not.toContain('length');
    const larger = solved(withConstraints(notched, [{ kind: 'radius', a: on('c'), value: 8 }]));
    expect(resolveProfile(larger.curves, []).value).toMatchObject([{ outer: { length: 6 } }]);
  });

  const hill = {
    kind: 'spline',
    closed: false,
    poles: [
      [0, -5],
      [5, 12],
      [14, 20],
      [22, 6],
      [31, 16],
      [40, -5],
    ],
  };
  const farthestOff = (part, whole) =>
    Math.max(...sampleCurve(part).map((at) => closestPoint(whole, at).distance));

  test('the tails of a spline keeps its regions, also where a line ends on it', () => {
    const top = pointAt(hill, 1.3);
    const figure = withCurves(blank, { s: hill, base: line([-5, 0], [45, 0]), rib: line([top[0], 0], top) });
    const trimmed = sound(trim(sound(trim(figure, 's', [0, -5])), 's', [40, -5]));
    expect(endsOf(trimmed.curves.s).map(([, y]) => y)).toEqual(near([0, 0]));
    expect(farthestOff(trimmed.curves.s, hill)).toBeLessThan(0.01);
    expect(trimmed.curves.s.poles.length).toBeLessThan(30);
    expect(findRegions(trimmed.curves)).toHaveLength(2);
  });

  test.each([
    [false, 2],
    [true, 1],
  ])('a stretch of a spline (closed: %s) leaves %i on the same path', (closed, count) => {
    const whole = { ...hill, closed };
    const figure = withCurves(blank, { s: whole, cut: line([-5, 8], [45, 8]) });
    const parts = Object.values(sound(trim(figure, 's', [14, 20])).curves).filter(
      ({ kind }) => kind === 'spline',
    );
    expect(parts).toHaveLength(count);
    for (const part of parts) {
      expect(farthestOff(part, whole)).toBeLessThan(0.01);
      expect(Math.max(...sampleCurve(part).map(([, y]) => y))).toBeCloseTo(8, 6);
    }
  });

  test('overshoots leaves a corner', () => {
    const crossed = withCurves(blank, { a: line([0, 0], [12, 0]), b: line([10, -2], [10, 9]) });
    const corner = sound(trim(sound(trim(crossed, 'a', [11, 0])), 'b', [10, -1]));
    expect(corner.curves).toEqual({ a: line([0, 0], [10, 0]), b: line([10, 0], [10, 9]) });
    expect(kinds(corner)).toEqual(['coincident']);
  });

  test('the middle of an arc leaves two on one circle', () => {
    const figure = withCurves(blank, { a: arc([0, 0], [5, 0], [-5, 0]), cut: line([-9, 3], [9, 3]) });
    expect(kinds(sound(trim(figure, 'a', [0, 5])))).toEqual(['concentric', 'equal', 'onCurve', 'onCurve']);
  });

  test('a curve that nothing crosses erases it', () => {
    expect(Object.keys(sound(trim(plate, 'l1', [40, 5])).curves)).toEqual(['l0', 'l2', 'l3']);
  });
});

describe('corners', () => {
  const sized = withConstraints(plate, [length('l0', 40), length('l1', 20)]);
  const filleted = (radius) => radius ** 2 * (1 - PI / 4);

  test('a fillet keeps the sizes of its sides to the sharp corner', () => {
    const rounded = sound(filletCorner(sized, [40, 0], size(5)));
    expect([areaOf(rounded), rounded.freedom]).toEqual(near([800 - filleted(5), 2]));
    expect(areaOf(resized(rounded, 40, 70))).toBeCloseTo(1400 - filleted(5), 6);
    expect(areaOf(resized(rounded, 5, 12))).toBeCloseTo(800 - filleted(12), 6);
  });

  test('all four corners can be rounded, with or without sizes', () => {
    for (const start of [plate, sized]) {
      const corners = Object.values(plate.curves).map((side) => side.start);
      const rounded = corners.reduce((figure, corner) => sound(filletCorner(figure, corner, size(4))), start);
      expect(areaOf(rounded)).toBeCloseTo(800 - 4 * filleted(4), 6);
    }
  });

  test('a larger radius eats into the sides of a shape that has no sizes', () => {
    expect(areaOf(resized(sound(filletCorner(plate, [40, 0], size(5))), 5, 12))).toBeCloseTo(
      800 - filleted(12),
      6,
    );
  });

  test('a fillet also joins a line to an arc', () => {
    const half = withCurves(blank, { flat: line([-10, 0], [10, 0]), dome: arc([0, 0], [10, 0], [-10, 0]) });
    const { curves } = sound(filletCorner(half, [10, 0], size(2)));
    expect(Object.values(curves).at(-1).center).toEqual(near([Math.sqrt(60), 2]));
  });

  test('a chamfer sets both sides back', () => {
    const bevelled = sound(chamferCorner(sized, [40, 0], size(6)));
    expect([areaOf(bevelled), areaOf(resized(bevelled, 6, 10))]).toEqual(near([782, 750]));
  });

  test('a size that does not fit, or a place that is no corner, is refused', () => {
    expect(filletCorner(plate, [40, 0], size(25)).message).toMatch(/does not fit/);
    expect(chamferCorner(plate, [40, 0], size(20)).message).toMatch(/does not fit/);
    expect(filletCorner(plate, [9, 0], size(2)).message).toMatch(/Pick a corner/);
  });
});

describe('moving and copying', () => {
  const placed = withConstraints(plate, [
    length('l0', 40),
    { kind: 'coincident', a: on('l0', 'start'), b: on('origin') },
  ]);

  test('a move lets go of what stays behind', () => {
    const moved = sound(transformCurves(placed, sides, translation([5, 7])));
    expect(moved.curves).toEqual(rectangle(5, 7, 40, 20));
    expect(moved.freedom).toBe(3);
  });

  test('a turned rectangle stays a rectangle', () => {
    expect(sound(transformCurves(placed, sides, rotation([0, 0], PI / 2))).freedom).toBe(1);
    expect(sound(transformCurves(placed, sides, rotation([0, 0], 0.5))).freedom).toBe(2);
  });

  test('scaling scales the dimensions, expressions too', () => {
    expect(areaOf(sound(transformCurves(placed, sides, scaling([0, 0], 1.5))))).toBeCloseTo(1800, 7);
    const named = transformCurves(withConstraints(plate, [length('l0', 'a + b')]), sides, scaling([0, 0], 2));
    expect(Object.values(named.constraints).at(-1).value).toBe('(a + b) * 2');
  });

  test('a copy has the constraints within the original, and no tie to anything else', () => {
    const doubled = sound(copyCurves(placed, sides, [0, 50]));
    expect([areaOf(doubled), doubled.freedom]).toEqual(near([1600, 1 + 3]));
  });

  test('a mirror image follows its original', () => {
    const { curves, constraints } = inkedPolygon([
      [0, 0],
      [15, 0],
      [15, 20],
      [0, 20],
    ]);
    const half = sound(
      filletCorner(
        { curves: { ...curves, l3: { ...curves.l3, role: 'centerline' }, c: circle(7, 7, 2) }, constraints },
        [15, 20],
        size(5),
      ),
    );
    const whole = sound(mirrorCurves(half, Object.keys(half.curves), on('l3')));
    expect([areaOf(whole), whole.freedom]).toEqual(near([600 - 50 * (1 - PI / 4) - 8 * PI, half.freedom]));
    const drilled = solved(withConstraints(whole, [{ kind: 'radius', a: on('c'), value: 3 }]));
    expect(areaOf(drilled)).toBeCloseTo(600 - 50 * (1 - PI / 4) - 18 * PI, 6);
  });
});

describe('sizes and relations on offer', () => {
  test('a bracket shows its overall sizes and thicknesses, less those that already drive it', () => {
    const bracket = inkedPolygon([
      [0, 0],
      [100, 0],
      [100, 20],
      [30, 20],
      [30, 80],
      [0, 80],
    ]);
    const values = (figure, picked = []) => freeSizes(figure, picked).map(({ value }) => value);
    expect(values(bracket)).toEqual([100, 80, 30, 20]);
    expect(values(withConstraints(bracket, [length('l0', 100)]), ['l3'])).toEqual([60, 80, 30]);
  });

  test('two picks give a distance or an angle, never negative', () => {
    const curves = { ...plate.curves, c: circle(9, 5, 2) };
    const offered = (...picks) => sizesFor(curves, picks).map(({ kind, value }) => [kind, value]);
    expect(offered(on('l0'), on('l2'))).toEqual([['distance', 20]]);
    expect(offered(on('l1'), on('l0'))).toEqual([['angle', 90]]);
    expect(offered(on('l3'), on('c'))).toEqual([['distance', 9]]);
    expect(offered(on('c'), on('origin')).slice(1)).toEqual([
      ['distanceX', 9],
      ['distanceY', 5],
    ]);
  });

  test('relations suit what is picked', () => {
    const offered = (...picks) => [
      ...new Set(relationsFor({ ...plate.curves, c: circle(9, 5, 2) }, picks).map(({ kind }) => kind)),
    ];
    expect(offered(on('l0'), on('c'))).toEqual(['tangent', 'fixed']);
    expect(offered(on('l0'), on('c', 'center'))).toEqual(['onCurve', 'midpoint', 'fixed']);
    expect(offered(on('origin'))).toEqual([]);
  });

  test('the first size scales a sketch about its corner nearest the origin', () => {
    const { curves, constraints } = withCurves(inkedRectangle(10, 10, 40, 20), { c: circle(30, 20, 4) });
    expect(hasNoScale(sketchOn('XY', 's', curves, constraints))).toBe(true);
    expect(hasNoScale(sketchOn('XY', 's', curves, { width: length('l0', 40) }))).toBe(false);
    const scaled = scaledToSize({ curves, constraints }, length('l0', 'width'), 100);
    expect(scaled.curves).toEqual({ ...rectangle(10, 10, 100, 50), c: circle(60, 35, 10) });
  });
});

test('edits touch only what changed, and erasing takes the constraints along', () => {
  const sketch = sketchOn('XY', 's', plate.curves, plate.constraints);
  expect(editsBetween(sketch, structuredClone(plate))).toEqual([]);
  const erased = eraseCurves(sketch, ['l1']);
  expect(erased.map(({ key }) => key)).toEqual(['l1', 'l0-joint', 'l1-joint', 'l1-upright']);
  expect(erased.every(({ value }) => value === undefined)).toBe(true);
});
