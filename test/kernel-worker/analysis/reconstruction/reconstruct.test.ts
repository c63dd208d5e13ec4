import { describe, expect, it } from 'vitest';
import { boxOf, sizeOf } from '../../../../kernel-worker/analysis/drawing/traces.ts';
import { drawingJobs } from '../../../../kernel-worker/jobs/drawing-jobs.ts';
import { findViews } from '../../../../kernel-worker/analysis/reconstruction/find-views.ts';
import { reconstruct } from '../../../../kernel-worker/analysis/reconstruction/reconstruct.ts';
import { drawnRectangles } from '../../../../kernel-worker/analysis/reconstruction/rectangles.ts';
import { angleOf, otherAngle, viewFrames } from '../../../../shared/drawing/views.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import { regenerator } from '../../../support/harnesses/build.ts';
import { circle, historyOf, line, polygon, rectangle } from '../../../support/generators/histories.ts';
import { randomPart, recover } from '../../../support/generators/random-parts.ts';
import { seededRandom } from '../../../support/generators/random.ts';
import {
  bracket,
  firstAngle,
  hidden,
  placed,
  sheetOf,
  thirdAngle,
  visible,
} from '../../../support/generators/sheets.ts';

const reportOf = (features) => regenerator.build({ history: historyOf(...features), files: {} }).report;
const solidNames = (features) =>
  features.filter(({ type }) => type === 'extrude' || type === 'revolve').map(({ name }) => name);

function rebuilt(sheet, layout) {
  const result = reconstruct(sheet, layout, { regenerator });
  const report = reportOf(result.features);
  expect(report.features.filter(({ status }) => status !== 'ok')).toEqual([]);
  return { ...result, volume: report.volume, names: solidNames(result.features) };
}

/** The features, with each dimension of a kind and value changed. */
const resized = (features, kind, from, to) =>
  features.map((feature) => {
    if (feature.type !== 'sketch') return feature;
    const changed = ([id, each]) => [
      id,
      each.kind === kind && each.value === from ? { ...each, value: to } : each,
    ];
    return { ...feature, constraints: Object.fromEntries(Object.entries(feature.constraints).map(changed)) };
  });

function shaken(lines, reach, seed) {
  const random = seededRandom(seed);
  const shake = (point) => v2.add(point, [random.between(-reach, reach), random.between(-reach, reach)]);
  return lines.map(({ curve, style }) => ({
    curve:
      curve.kind === 'line'
        ? line(shake(curve.start), shake(curve.end))
        : { ...curve, center: shake(curve.center) },
    style,
  }));
}

describe('a prismatic part', () => {
  it.each([
    ['third', thirdAngle],
    ['first', firstAngle],
  ])('is rebuilt from %s angle', (angle, layOut) => {
    const result = rebuilt(sheetOf(layOut(bracket)));
    expect(result).toMatchObject({ warnings: [], names: ['Extrude 1', 'Cut 1'], match: { score: 1 } });
    expect(result.volume).toBeCloseTo(bracket.volume, 3);
    expect(angleOf(result.layout)).toBe(angle);
  });

  it('gets its convention from what is hidden, when the layout suggests the other', () => {
    const blind = hidden([line([49, 0], [49, 5]), line([49, 5], [61, 5]), line([61, 5], [61, 0])]);
    const below = [
      ...visible({ ...rectangle(0, 0, 80, 40), hole: circle(55, 15, 6) }),
      ...hidden([line([10, 0], [10, 40])]),
    ];
    const result = rebuilt(sheetOf(bracket.front.slice(0, 6), blind, placed(0, -60, below)));
    expect(result.warnings).toEqual([]);
    expect(angleOf(result.layout)).toBe('third');
    expect(result.volume).toBeCloseTo(bracket.volume + Math.PI * 36 * 7, 3);
  });

  it('follows an edit of any one dimension', () => {
    const { features } = rebuilt(sheetOf(thirdAngle(bracket)));
    expect(reportOf(resized(features, 'distanceX', 80, 90)).volume).toBeCloseTo(
      bracket.volume + 10 * 12 * 40,
    );
    expect(reportOf(resized(features, 'diameter', 12, 10)).volume).toBeCloseTo(
      bracket.volume + Math.PI * 11 * 12,
    );
    const thicker = 70 * 3 * 40 - Math.PI * 36 * 3;
    expect(reportOf(resized(features, 'distanceY', 12, 15)).volume).toBeCloseTo(bracket.volume + thicker);
  });

  it('is found inside a border, beside a title block and a pictorial view', () => {
    const border = visible({ ...rectangle(-40, -70, 297, 210), ...rectangle(157, -70, 100, 30, 'title') });
    // prettier-ignore
    const pictorial = visible(polygon([[170, 60], [200, 43], [230, 60], [230, 95], [200, 112], [170, 95]]));
    const result = rebuilt(sheetOf(thirdAngle(bracket), border, pictorial));
    expect(result.warnings).toEqual([]);
    expect(result.volume).toBeCloseTo(bracket.volume, 3);
  });

  it('survives gaps, doubled lines and a circle saved as chords', () => {
    const chords = polygon(
      Array.from({ length: 48 }, (_, i) => v2.add([55, 15], v2.polar((i * Math.PI) / 24, 6))),
    );
    const short = ({ curve, style }) => ({
      curve: line(v2.lerp(curve.start, curve.end, 0.002), curve.end),
      style,
    });
    const top = [...bracket.top.slice(0, -1).map(short), ...visible(chords)];
    const front = [...shaken(bracket.front, 0.01, 1), ...shaken(bracket.front, 0.01, 2)];
    const result = rebuilt(sheetOf(thirdAngle({ ...bracket, front, top })));
    expect(result).toMatchObject({ warnings: [], names: ['Extrude 1', 'Cut 1'] });
    expect(result.volume / bracket.volume).toBeCloseTo(1, 2);
  });
});

describe('a turned part', () => {
  // A flange of radius 30 and height 10, a hub of radius 15 up to 40, and a bore of radius 8.
  const volume = Math.PI * (900 * 10 + 225 * 30 - 64 * 40);
  // prettier-ignore
  const wall = [[8, 0], [30, 0], [30, 10], [15, 10], [15, 40], [8, 40]];
  const mirrored = wall.map(([x, y]) => [-x, y]);
  const plan = placed(0, -50, visible([circle(0, 0, 30), circle(0, 0, 15), circle(0, 0, 8)]));
  const ends = visible([line([-8, 0], [8, 0]), line([-8, 40], [8, 40])]);

  it('is one revolve from a full section, dimensioned in radii', () => {
    const sheet = sheetOf(visible(polygon(wall)), visible(polygon(mirrored)), ends, plan);
    const result = rebuilt({ ...sheet, hatches: [[wall], [mirrored]] });
    expect(result).toMatchObject({ warnings: [], names: ['Revolve 1'] });
    expect(result.volume).toBeCloseTo(volume, 3);
    expect(reportOf(resized(result.features, 'distanceX', 8, 10)).volume).toBeCloseTo(
      volume - Math.PI * 36 * 40,
    );
  });

  it('is one revolve from a half section', () => {
    const outside = visible({ ...rectangle(-30, 0, 30, 10), ...rectangle(-15, 10, 15, 30, 'hub') });
    const result = rebuilt({ ...sheetOf(visible(polygon(wall)), outside, ends, plan), hatches: [[wall]] });
    expect(result).toMatchObject({ warnings: [], names: ['Revolve 1'] });
    expect(result.volume).toBeCloseTo(volume, 3);
  });

  it('may have an arc for its profile', () => {
    const ball = visible({
      flat: line([16, 12], [-16, 12]),
      round: { kind: 'arc', center: [0, 0], start: [-16, 12], end: [16, 12] },
    });
    const result = rebuilt(sheetOf(ball, placed(0, 60, visible([circle(0, 0, 20), circle(0, 0, 16)]))));
    expect(result).toMatchObject({ warnings: [], names: ['Revolve 1'] });
    expect(result.volume).toBeCloseTo((4 / 3) * Math.PI * 8000 - (Math.PI * 64 * (60 - 8)) / 3, 2);
  });
});

describe('what does not fit', () => {
  it('is a warning with a score, and the stray line is pointed out', () => {
    const stray = line([20, 25], [40, 35]);
    const { warnings, match, volume } = rebuilt(
      sheetOf(thirdAngle({ ...bracket, top: [...bracket.top, ...visible([stray])] })),
    );
    expect(warnings).toEqual([expect.stringMatching(/^Partial match.* 9\d(\.\d)?%/)]);
    expect(volume).toBeCloseTo(bracket.volume, 3);
    expect(match.unexplained).toHaveLength(1);
    expect(v2.distance(match.unexplained[0][0], [20, 95])).toBeLessThan(0.01);
  });

  it('is not put right behind the back of a user who chose the other convention', () => {
    const sheet = sheetOf(thirdAngle(bracket));
    const result = rebuilt(sheet, otherAngle(findViews(sheet).layout));
    expect(angleOf(result.layout)).toBe('first');
    expect(result.match.isComplete).toBe(false);
  });

  it('is refused with its cause when the chosen views cannot serve', () => {
    const sheet = sheetOf(thirdAngle(bracket));
    const { front, top } = findViews(sheet).layout;
    expect(() => rebuilt(sheet, { top, bottom: front })).toThrow(/right angles/);
    expect(() =>
      rebuilt(sheet, {
        front,
        top: [
          [500, 500],
          [600, 600],
        ],
      }),
    ).toThrow(/top view holds no outline/);
  });
});

describe('a crowded drawing', () => {
  const many = (count, make) =>
    visible(Array.from({ length: count }, (_, i) => make(i, (i + 1) / (count + 1))).flat());
  const plateWith = (lines) =>
    sheetOf(
      visible({ ...rectangle(0, 0, 1000, 1000), ...rectangle(0, -60, 1000, 20, 'below') }),
      visible(rectangle(1050, 0, 20, 1000)),
      lines,
    );
  const grid = (count) =>
    many(count, (_, share) => [
      line([1000 * share, 0], [1000 * share, 1000]),
      line([0, 1000 * share], [1000, 1000 * share]),
    ]);
  const wave = (_, share) => ({
    kind: 'spline',
    closed: false,
    poles: Array.from({ length: 40 }, (_pole, k) => [20 + 24 * k, 20 + 950 * share + 8 * (k % 2)]),
  });

  it.each([
    [/1000 curves/, () => many(1000, (i) => circle(20 + 24 * (i % 40), 20 + 24 * Math.floor(i / 40), 5))],
    [/5000 crossings/, () => grid(100)],
    [/5000 lines and arcs/, () => many(120, wave)],
  ])('is refused when a view has more than %s', (limit, lines) => {
    const sheet = plateWith(lines());
    expect(() => rebuilt(sheet, findViews(sheet).layout)).toThrow(limit);
  });

  it('is refused before its views are looked for', () => {
    expect(() => rebuilt(sheetOf(many(100_000, (i) => line([0, i], [100, i]))))).toThrow(/20000 curves/);
  });

  it('offers the smallest of the millions of rectangles in a grid', () => {
    const traces = grid(99).map(({ curve }) => curve);
    const found = drawnRectangles(traces, boxOf(traces));
    expect(found).toHaveLength(400);
    for (const sides of found) expect(sizeOf(boxOf(sides))).toEqual([expect.closeTo(10), expect.closeTo(10)]);
  });
});

it('takes a single view as a sketch, even when its holes line up like views', () => {
  const plate = visible({ ...rectangle(0, 0, 140, 100), a: circle(40, 50, 20), b: circle(100, 50, 20) });
  const { features, warnings } = rebuilt(sheetOf(plate, hidden([line([0, 10], [140, 10])])));
  expect(warnings).toEqual([]);
  expect(features).toHaveLength(1);
  expect(Object.values(features[0].curves).filter(({ role }) => !role)).toHaveLength(6);
  expect(
    regenerator.build({ history: historyOf(...features), files: {} }).model().sketches[features[0].id]
      .freedom,
  ).toBe(0);
});

it('rebuilds views that were sketched roughly, each on its own plane and with no hidden lines', () => {
  const sketches = ['front', 'top', 'right'].map((name, index) => {
    const lines = shaken(
      placed(
        7 * index,
        -11 * index,
        bracket[name].filter(({ style }) => style === 'visible'),
      ),
      0.6,
      index,
    );
    return { frame: viewFrames[name], curves: { ...lines.map(({ curve }) => curve) } };
  });
  const { features, warnings } = drawingJobs({ regenerator }).reconstruct({
    source: { kind: 'sketches', sketches },
  });
  expect(warnings).toEqual([]);
  expect(solidNames(features)).toEqual(['Extrude 1', 'Cut 1']);
  expect(Math.abs(reportOf(features).volume / bracket.volume - 1)).toBeLessThan(0.1);
});

it('recovers nine in ten random parts, and gets none wrong without saying so', () => {
  const seeds = Array.from({ length: 12 }, (_, index) => 1 + index);
  const outcomes = seeds.map((seed) => recover(randomPart(seed)));
  const count = (wanted) => outcomes.filter(({ verdict }) => verdict === wanted).length;
  expect(count('wrong')).toBe(0);
  expect(count('recovered')).toBeGreaterThanOrEqual(0.9 * outcomes.length);
  const turned = outcomes.filter(({ verdict }, index) => seeds[index] % 2 === 0 && verdict === 'recovered');
  expect(turned.filter(({ features }) => !features.some(({ type }) => type === 'revolve'))).toEqual([]);
}, 300_000);
