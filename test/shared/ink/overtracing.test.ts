import { describe, expect, test } from 'vitest';
import { range } from '../../../shared/collections.ts';
import { sweepOf } from '../../../shared/geometry/curve-points.ts';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { evenPath } from '../../../shared/ink/overtracing/paths.ts';
import { arcPath, circlePath, handwrite, rectanglePath } from '../../support/generators/handwriting.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { flatPen, topCamera } from '../../support/harnesses/flat-pen.ts';
import { documentOf, homeCamera, penIn } from '../../support/harnesses/pen.ts';

const line = (...corners) => evenPath(corners);
const along = (pointAt, from = 0, to = 1) => range(101).map((i) => pointAt(from + ((to - from) * i) / 100));
const wave = (t) => [200 + 500 * t, 250 + 70 * Math.sin(7 * t)];
const kinds = (pen) =>
  pen
    .curves()
    .map(({ kind }) => kind)
    .sort();
const regionCount = (pen) => findRegions(pen.sketch().curves).length;
const labels = ({ options }) => options.all().map(({ label }) => label);
/** Rises smoothly from 0 to 1 and back, between `from` and `to`. */
const bump = (t, from, to) => (t < from || t > to ? 0 : Math.sin((Math.PI * (t - from)) / (to - from)) ** 2);

function drawn(strokes, camera = topCamera) {
  const pen = flatPen(camera);
  for (const stroke of strokes) pen.draw(stroke);
  return pen;
}

function expectOnInk(pen, strokes, pixels) {
  const { curve, ink } = pen.misses(strokes);
  expect(Math.max(curve, ink)).toBeLessThan(pixels);
}

describe('going over a curve again', () => {
  test.each([
    ['from above', topCamera],
    ['in the home view', homeCamera],
  ])('leaves one line and one circle %s', (_, camera) => {
    const pen = drawn(
      [
        line([650, 300], [900, 130]),
        line([653, 304], [904, 128]),
        line([897, 127], [648, 297]),
        ...[
          [0, 100],
          [3, 103],
          [-2, 97],
        ].map(([shift, radius]) => circlePath([300 + shift, 500], radius)),
      ],
      camera,
    );
    expect(pen.curves()).toHaveLength(2);
    expect(kinds(pen)).toContain('line');
    expect(regionCount(pen)).toBe(1);
  });

  test('keeps the id, and moves the curve to the middle of the passes', () => {
    const pen = drawn([line([200, 200], [600, 200])]);
    const ids = Object.keys(pen.sketch().curves);
    for (const y of [208, 208, 208]) pen.draw(line([200, y], [600, y]));
    expect(Object.keys(pen.sketch().curves)).toEqual(ids);
    expect(pen.curves()[0].start[1]).toBeCloseTo(40 - 6 / 5, 1);
  });

  test.each([[[0, 1, 2, 3, 4, 5]], [[4, 0, 2, 5, 1, 3]]])('joins dashes drawn in the order %j', (order) => {
    const dashes = order.map((i) =>
      along(wave, i * 0.16, i * 0.16 + 0.2).map(([x, y]) => [x, y + (i % 2) * 3]),
    );
    const pen = drawn(dashes);
    expect(kinds(pen)).toEqual(['spline']);
    expectOnInk(pen, dashes, 6);
  });

  test('closes a circle of dashes', () => {
    const pen = drawn(range(8).map((i) => arcPath([400, 300], 120 + (i % 2) * 2, 45 * i, 60)));
    expect(kinds(pen)).toEqual(['circle']);
    expect(pen.curves()[0].radius).toBeCloseTo(24.2, 0);
  });

  test('leaves a rectangle whole when a side or all of it is repeated', () => {
    const random = seededRandom(3);
    const outline = () => handwrite(rectanglePath([200, 150], 300, 200), random, { sloppiness: 0.4 });
    const pen = drawn([outline()]);
    const before = pen.sketch();
    pen.draw(line([195, 153], [510, 147]));
    pen.draw(outline());
    expect(pen.sketch()).toEqual(before);
  });

  test('keeps the lines and arcs of a slot whose strokes overshoot', () => {
    const random = seededRandom(5);
    const paths = [
      [
        [200, 200],
        [510, 200],
      ],
      arcPath([500, 260], 60, -90, 180),
      [
        [510, 320],
        [190, 320],
      ],
      arcPath([200, 260], 60, 90, 180),
    ];
    for (let round = 0; round < 6; round++) {
      const pen = drawn(paths.map((path) => handwrite(path, random, { sloppiness: 0.7 })));
      expect(kinds(pen)).toEqual(['arc', 'arc', 'line', 'line']);
    }
  });

  test('keeps a rectangle that is drawn just inside another', () => {
    const outlines = [rectanglePath([200, 150], 300, 200), rectanglePath([212, 162], 276, 176)];
    expect(drawn(outlines.map((corners) => line(...corners))).curves()).toHaveLength(8);
  });

  test('allows more stray once a curve has several passes, but still keeps a neighbour', () => {
    const at = (...heights) => heights.map((y) => line([200, y], [600, y]));
    expect(drawn(at(200, 211)).curves()).toHaveLength(2);
    expect(drawn(at(200, 201, 211)).curves()).toHaveLength(1);
    expect(drawn(at(200, 201, 215)).curves()).toHaveLength(2);
  });

  test('offers a new curve, and that restores the first', () => {
    const pen = drawn([line([200, 200], [600, 100])]);
    const [first] = pen.curves();
    const fresh = pen.draw(line([200, 206], [640, 96]));
    expect(fresh.taken.label).toBe('Refine');
    pen.choose(fresh.options.all().find(({ label }) => label === 'Line'));
    expect(pen.curves()).toHaveLength(2);
    expect(pen.curves().map(({ end }) => end)).toContainEqual(first.end);
  });

  test('does not move a line that has a dimension', () => {
    const pen = drawn([line([200, 200], [600, 100])]);
    const { id, curves } = pen.sketch();
    const [[curve, { start, end }]] = Object.entries(curves);
    const value = { kind: 'length', a: { curve }, value: v2.distance(start, end) };
    pen.document.apply([{ op: 'put', id, field: 'constraints', key: 'size', value }]);
    pen.draw(line([200, 205], [610, 103]));
    expect(pen.sketch().curves).toEqual(curves);
  });

  test.each([
    ['a parallel line', line([200, 200], [600, 200]), line([200, 212], [600, 212])],
    ['a concentric circle', circlePath([400, 300], 100), circlePath([400, 300], 88)],
    ['a small concentric circle', circlePath([400, 300], 20), circlePath([400, 300], 13)],
    ['a line from a corner', line([200, 200], [500, 200]), line([497, 200], [700, 270])],
    ['a narrow wedge', line([200, 200], [600, 200]), line([200, 200], [600, 270])],
    ['a line that crosses', line([200, 200], [600, 200]), line([200, 160], [600, 240])],
    ['an arc that continues a line', line([200, 200], [510, 200]), arcPath([500, 260], 60, -90, 180)],
    ['a tangent line', circlePath([400, 300], 100), line([250, 200], [550, 200])],
    ['a tangent circle', line([100, 200], [700, 200]), circlePath([400, 300], 100)],
    [
      'a thin bow on a line',
      line([200, 200], [600, 200]),
      along((t) => [200 + 400 * t, 200 - 160 * t * (1 - t)]),
    ],
  ])('keeps %s separate', (_, first, second) => {
    expect(drawn([first, second]).curves()).toHaveLength(2);
  });
});

describe('redrawing a part of a curve', () => {
  test('replaces that part, and keeps the ends and the id', () => {
    const pen = drawn([along(wave)]);
    const before = pen.sketch().curves;
    const changed = (t) => v2.add(wave(t), [0, -45 * bump(t, 0.35, 0.75)]);
    expect(pen.draw(along(changed, 0.28, 0.82)).taken.label).toBe('Reshape');
    expect(Object.keys(pen.sketch().curves)).toEqual(Object.keys(before));
    expectOnInk(pen, [along(changed)], 8);
  });

  test('keeps a profile closed', () => {
    const pen = drawn([line(...rectanglePath([200, 150], 400, 200))]);
    pen.draw(along((t) => [250 + 300 * t, 150 - 40 * bump(t, 0.1, 0.9)]));
    expect(kinds(pen)).toEqual(['line', 'line', 'line', 'spline']);
    expect(regionCount(pen)).toBe(1);
    expect(Object.values(pen.sketch().constraints).filter(({ kind }) => kind === 'coincident')).toHaveLength(
      4,
    );
  });

  test('changes the solid that was made from it', () => {
    const document = documentOf();
    const pen = penIn(document);
    const radius = (t) => 40 + 12 * Math.cos(6 * Math.PI * t);
    const outline = (more) => (t) =>
      v2.add([50, 30], v2.polar(2 * Math.PI * t, radius(t) + more * bump(t, 0.55, 0.8)));
    pen.draw(pen.pixelsAt(along(outline(0))), 0);
    pen.draw(pen.arrow([50, 30, 0], [50, 30, 30]), 0);
    const volume = () => pen.built().report.volume;
    const [before, ids] = [volume(), Object.keys(document.history.features[0].curves)];
    const height = document.history.features[1].depth;
    expect(pen.draw(pen.pixelsAt(along(outline(12), 0.5, 0.85), height), 0).taken.label).toBe('Reshape');
    expect(document.history.features).toHaveLength(2);
    expect(Object.keys(document.history.features[0].curves)).toEqual(ids);
    const area = (more) =>
      range(1000).reduce(
        (sum, i) => sum + (Math.PI / 1000) * v2.distance(outline(more)(i / 1000), [50, 30]) ** 2,
        0,
      );
    expect(volume() / before).toBeCloseTo(area(12) / area(0), 1);
    expect(volume()).toBeGreaterThan(1.04 * before);
  });
});

describe('a deliberate curve', () => {
  test.each([35, 20])('stays an arc when it turns by %i degrees', (degrees) => {
    const pen = drawn([arcPath([600, 1100], 900, -90 - degrees / 2, degrees)]);
    expect(kinds(pen)).toEqual(['arc']);
    expect(Math.abs((sweepOf(pen.curves()[0]) * 180) / Math.PI - degrees)).toBeLessThan(2);
  });

  test('closes a lopsided D, and stays on its ink', () => {
    const bow = along((t) => [
      706 - 3 * t + 640 * t * (1 - t) * (1.3 - 0.6 * t),
      102 + 194 * t * t * (1.5 - 0.5 * t) - 40 * t * (1 - t),
    ]);
    const pen = drawn([line([700, 100], [700, 300]), bow]);
    expect(kinds(pen)).toEqual(['line', 'spline']);
    expect(regionCount(pen)).toBe(1);
    expectOnInk(pen, [line([700, 100], [700, 300]), bow], 8);
  });

  test.each([20, 30, 60])('keeps corners of %i pixels round', (radius) => {
    const centres = [
      [600 - radius, 150 + radius],
      [600 - radius, 400 - radius],
      [200 + radius, 400 - radius],
      [200 + radius, 150 + radius],
    ];
    const pen = drawn([
      line(
        [400, 150],
        ...centres.flatMap((centre, i) => arcPath(centre, radius, 90 * i - 90, 90)),
        [400, 150],
      ),
    ]);
    const arcs = pen.curves().filter(({ kind }) => kind === 'arc');
    expect(arcs).toHaveLength(4);
    for (const { center, start } of arcs)
      expect(Math.abs(5 * v2.distance(center, start) - radius)).toBeLessThan(8);
    expect(regionCount(pen)).toBe(1);
  });

  test.each([
    ['line', line([200, 200], [600, 100])],
    ['circle', circlePath([400, 300], 100)],
    ['rectangle', line(...rectanglePath([200, 150], 400, 200))],
  ])('is among the choices for a %s', (_, stroke) => {
    expect(labels(flatPen().draw(stroke))).toContain('Curve');
  });
});
