import { describe, expect, test } from 'vitest';
import { mapValues } from '../../../shared/collections.ts';
import { pointAt } from '../../../shared/geometry/curve-points.ts';
import { chainOf, openEnds } from '../../../shared/geometry/regions/chains.ts';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import { referTo } from '../../../shared/geometry/regions/picks.ts';
import { resolveProfile } from '../../../shared/geometry/regions/profile.ts';
import { contains, pointInside, regionAt } from '../../../shared/geometry/regions/region.ts';
import { scaling, transformed } from '../../../shared/geometry/similarity.ts';
import { regionRefSchema } from '../../../shared/history/references.ts';
import { arc, line, near } from '../../support/generators/figures.ts';
import { circle, polygon, rectangle } from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';

const { PI } = Math;
const plate = rectangle(0, 0, 40, 20);
const areas = (regions) => regions.map(({ area }) => area).sort((a, b) => a - b);
const pick = (curves, at) => regionRefSchema.parse(referTo(regionAt(findRegions(curves), at), at));
const profile = (curves, ...picks) => {
  const resolved = resolveProfile(curves, picks);
  return resolved.ok ? areas(resolved.value) : resolved.message;
};

describe('regions', () => {
  const slot = {
    a: line([0, 0], [40, 0.00002]),
    b: arc([40, 10], [40, 0], [40, 20]),
    c: line([40.00003, 20], [0, 20]),
    d: arc([0, 10], [0, 20], [0, 0]),
  };

  test.each([
    [
      'lines that overshoot',
      { a: line([-5, 0], [15, 0]), b: line([10, -5], [10, 15]), c: line([15, 15], [-5, -5]) },
      [50],
    ],
    ['a T-junction', { ...plate, wall: line([10, 0], [10, 20]) }, [200, 600]],
    [
      'a tail and a bridge',
      { ...plate, tail: line([5, 0], [5, 9]), c: circle(20, 10, 2), bridge: line([22, 10], [40, 10]) },
      [4 * PI, 800 - 4 * PI],
    ],
    [
      'nested loops',
      { ...plate, a: circle(20, 10, 8), b: circle(20, 10, 7.999) },
      [PI * (64 - 7.999 ** 2), PI * 7.999 ** 2, 800 - 64 * PI],
    ],
    ['a hole that touches the edge', { ...plate, c: circle(20, 5, 5) }, [25 * PI, 800 - 25 * PI]],
    [
      'a circle that touches two edges',
      { ...plate, c: circle(20, 10, 10) },
      [400 - 50 * PI, 400 - 50 * PI, 100 * PI],
    ],
    [
      'three circles tangent at one point',
      { a: circle(1, 0, 1), b: circle(2, 0, 2), c: circle(-3, 0, 3) },
      [PI, 3 * PI, 9 * PI],
    ],
    ['rectangles that share part of a side', { ...plate, ...rectangle(40, 5, 10, 30, 'm') }, [300, 800]],
    [
      'a shape drawn twice',
      { ...plate, ...rectangle(0, 0, 40, 20, 'm'), a: circle(9, 9, 2), b: circle(9, 9, 2) },
      [4 * PI, 800 - 4 * PI],
    ],
    ['an arc on top of a circle', { a: circle(0, 0, 5), b: arc([0, 0], [0, -5], [0, 5]) }, [25 * PI]],
    ['a slot with rounding in its joints', slot, [800 + 100 * PI]],
    [
      'a halved ellipse',
      {
        e: { kind: 'ellipse', center: [0, 0], major: [6, 8], minorRadius: 3 },
        cut: line([-20, 1], [20, -1]),
      },
      [15 * PI, 15 * PI],
    ],
    [
      'a parabola on its chord',
      {
        s: {
          kind: 'spline',
          poles: [
            [0, 0],
            [5, 12],
            [10, 0],
          ],
          closed: false,
        },
        base: line([0, 0], [10, 0]),
      },
      [40],
    ],
    [
      'guides and points',
      { ...plate, g: { ...line([9, -5], [9, 25]), role: 'centerline' }, p: { kind: 'point', at: [0, 5] } },
      [800],
    ],
    [
      'curves without size',
      { ...plate, dot: line([3, 3], [3, 3]), none: arc([0, 0], [1, 0], [1, 0]) },
      [800],
    ],
  ])('of %s have the right areas', (_, curves, expected) => {
    expect(areas(findRegions(curves))).toEqual(near(expected, 2));
  });

  test('a figure of eight has two equal lobes', () => {
    const [a, b, ...others] = areas(
      findRegions({
        s: {
          kind: 'spline',
          poles: [
            [-9, -9],
            [9, 9],
            [9, -9],
            [-9, 9],
          ],
          closed: true,
        },
      }),
    );
    expect([a - b, others.length]).toEqual(near([0, 0]));
  });

  test('a side is one piece however many curves end on it from outside', () => {
    const [region] = findRegions({ ...plate, tail: line([9, 0], [9, -9]) });
    expect(region.outer.map(({ id }) => id).sort()).toEqual(['l0', 'l1', 'l2', 'l3']);
    expect(findRegions({ c: circle(0, 0, 5), tail: line([0, 5], [0, 9]) })[0].outer).toMatchObject([
      { from: 0, to: 2 * PI },
    ]);
  });

  test('curves on a coarse grid, which touch and overlap in every way, tile their frame', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom(seed);
      const spot = () => [random.integer(3, 9), random.integer(3, 9)];
      const makers = [
        () => line(spot(), spot()),
        () => circle(...spot(), random.integer(1, 3)),
        ([x, y], r = random.integer(1, 3)) => arc([x, y], [x + r, y], [x, y - r]),
        (center) => ({
          kind: 'ellipse',
          center,
          major: random.pick([
            [3, 0],
            [0, 2],
          ]),
          minorRadius: 1,
        }),
        () => ({
          kind: 'spline',
          poles: Array.from({ length: 5 }, () => [random.between(1, 11), random.between(1, 11)]),
          closed: random.chance(0.5),
        }),
      ];
      const curves = rectangle(0, 0, 12, 12);
      for (let i = 0; i < 7; i++)
        curves[`c${i}`] = random.pick(seed % 8 ? makers.slice(0, 3) : makers)(spot());
      const regions = findRegions(curves);
      expect(
        areas(regions).reduce((sum, area) => sum + area),
        `seed ${seed}`,
      ).toBeCloseTo(144, 3);
      for (const loop of regions.flatMap(({ outer, holes }) => [outer, ...holes])) {
        expect(loop.map(({ end }) => end)).toEqual([...loop.slice(1), loop[0]].map(({ start }) => start));
        for (const { curve, to, end } of loop)
          expect(pointAt(curve, to), `seed ${seed}`).toEqual(near(end, 3));
      }
      for (const region of regions.filter(({ area }) => area > 0.05)) {
        const at = pointInside(region);
        expect(
          regions.filter((each) => contains(each, at)),
          `seed ${seed}`,
        ).toEqual([region]);
        expect(profile(curves, pick(curves, at)), `seed ${seed}`).toEqual(near([region.area]));
      }
    }
  });
});

describe('the whole sketch as a profile', () => {
  test('has holes, and islands in the holes', () => {
    expect(profile({ ...plate, hole: circle(20, 10, 8), pin: circle(20, 10, 2) })).toEqual(
      near([4 * PI, 800 - 64 * PI]),
    );
  });

  test('merges shapes that cross, solids and holes alike', () => {
    const holes = { ...rectangle(5, 5, 10, 4, 'a'), ...rectangle(10, 7, 10, 4, 'b') };
    expect(profile({ ...plate, ...rectangle(30, 10, 20, 20, 'm'), ...holes })).toEqual(near([1100 - 70]));
  });

  test('takes a thousand holes', () => {
    const holes = Array.from({ length: 1000 }, (_, i) => [
      `c${i}`,
      circle(0.5 + (i % 40), 0.4 + 0.8 * Math.floor(i / 40), 0.25),
    ]);
    expect(profile({ ...plate, ...Object.fromEntries(holes) })).toEqual(near([800 - 62.5 * PI]));
  });

  test('says where it is open', () => {
    const open = { ...plate, l3: line([0, 20], [0, 0.5]) };
    expect(openEnds(open)).toEqual([
      [0, 0],
      [0, 0.5],
    ]);
    expect(profile(open)).toMatch(/loose ends at \(0, 0\) and \(0, 0.5\)/);
  });
});

describe('a pick', () => {
  const divided = { ...plate, wall: line([10, -5], [10, 25]) };
  const left = pick(divided, [5, 5]);
  const whole = pick(plate, [5, 5]);

  test('follows its curves away from where it was picked', () => {
    expect(profile({ ...rectangle(-100, 0, 40, 20), wall: line([-70, -5], [-70, 25]) }, left)).toEqual(
      near([600]),
    );
    expect(
      profile(
        mapValues(divided, (curve) => transformed(curve, scaling([0, 0], 0.1))),
        left,
      ),
    ).toEqual(near([2]));
  });

  test('takes every piece that new curves split it into', () => {
    const cuts = {
      a: line([9, -5], [9, 25]),
      b: line([30, -5], [30, 25]),
      c: line([-5, 5], [45, 5]),
      d: line([-5, 15], [45, 15]),
    };
    expect(profile({ ...plate, ...cuts }, whole)).toEqual(near([800]));
    expect(profile({ ...plate, bump: circle(40, 10, 5) }, whole)).toEqual(near([800]));
  });

  test('gains a hole from a loop drawn inside, and ignores one drawn outside', () => {
    expect(profile({ ...plate, in: circle(5, 5, 2), out: circle(20, 10, 90) }, whole)).toEqual(
      near([800 - 4 * PI]),
    );
  });

  test('keeps its hole when a line is drawn through it, or it slides over the edge', () => {
    const drilled = { ...plate, hole: circle(20, 10, 2) };
    const around = pick(drilled, [5, 5]);
    expect(profile({ ...drilled, cut: line([20, -5], [20, 25]) }, around)).toEqual(near([800 - 4 * PI]));
    expect(profile({ ...plate, hole: circle(20, 0, 2) }, around)).toEqual(near([800 - 2 * PI]));
  });

  test('survives a corner fillet, and a side redrawn as a notch', () => {
    const rounded = {
      ...plate,
      l0: line([0, 0], [35, 0]),
      l1: line([40, 5], [40, 20]),
      r: arc([35, 5], [35, 0], [40, 5]),
    };
    expect(profile(rounded, whole)).toEqual(near([775 + 6.25 * PI]));
    const { l1: _erased, ...rest } = plate;
    expect(profile({ ...rest, a: line([40, 0], [30, 10]), b: line([30, 10], [40, 20]) }, whole)).toEqual(
      near([700]),
    );
  });

  test('stays on its side of a wall that is erased and drawn again', () => {
    expect(profile({ ...plate, redrawn: line([12, -5], [12, 25]) }, left)).toEqual(near([240]));
  });

  test('merges with its neighbours', () => {
    expect(profile(divided, left, pick(divided, [30, 5]), left)).toEqual(near([800]));
  });

  test('fails rather than take another region', () => {
    const lost = /no longer in the sketch/;
    const bitten = { ...plate, c: circle(0, 0, 8) };
    expect(profile({ ...plate, c: circle(-50, 0, 8) }, pick(bitten, [2, 2]))).toMatch(lost);
    expect(profile({ b: circle(0, 0, 5) }, pick({ a: circle(0, 0, 5) }, [0, 0]))).toMatch(lost);
    expect(profile({ ...divided, l3: line([0, 20], [0, 3]) }, left)).toMatch(lost);
  });

  test('tells twins apart by where it was picked, or says that it cannot', () => {
    const crossed = (x) => ({
      c: circle(x, 0, 5),
      e: { kind: 'ellipse', center: [x + 1, 0], major: [10, 0], minorRadius: 2 },
    });
    const tip = pick(crossed(0), [8, 0]);
    expect(contains(resolveProfile(crossed(1), [tip]).value[0], [10, 0])).toBe(true);
    expect(profile(crossed(100), tip)).toMatch(/one of several/);
  });
});

describe('a path', () => {
  test('runs in order, backwards along curves that were drawn the other way', () => {
    const { value } = chainOf({
      c: line([15, 20], [15, 5]),
      a: line([0, 0], [10, 0]),
      b: arc([10, 5], [10, 0], [15, 5]),
    });
    expect(value.closed).toBe(false);
    expect(value.pieces.map(({ id, from, to }) => [id, from < to])).toEqual([
      ['a', true],
      ['b', true],
      ['c', false],
    ]);
    expect(
      chainOf(
        polygon([
          [0, 0],
          [5, 0],
          [0, 5],
        ]),
      ).value,
    ).toMatchObject({ closed: true, pieces: { length: 3 } });
  });

  test('is refused if it branches, is in parts or is empty', () => {
    expect(chainOf({ ...plate, tail: line([9, 0], [9, 5]) }).message).toMatch(/branches at \(9, 0\)/);
    expect(chainOf({ a: line([0, 0], [1, 0]), b: circle(9, 9, 1) }).message).toMatch(/several parts/);
    expect(chainOf({}).message).toMatch(/no curves/);
  });
});
