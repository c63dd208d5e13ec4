import { describe, expect, it } from 'vitest';
import * as v2 from '../../../shared/geometry/vec2.ts';
import {
  arrowPath,
  arrowPaths,
  checkPath,
  circlePath,
  loopsPath,
  polygonPath,
  rectanglePath,
  scribblePath,
} from '../../support/generators/handwriting.ts';
import {
  block,
  circle,
  face,
  feature,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../support/generators/histories.ts';
import { cameraAt, documentOf, homeCamera, penIn } from '../../support/harnesses/pen.ts';

const fromAbove = cameraAt([50, 30, 300], [0, 1, 0]);
const plate = () => documentOf(sketchOn('XY', 'base', rectangle(0, 0, 100, 60)));
const typesIn = (document) => document.history.features.map(({ type }) => type);
const kindsIn = ({ constraints }) => Object.values(constraints).map(({ kind }) => kind);
const ownCurves = (sketch) => Object.values(sketch.curves).filter(({ source }) => !source);
const labelled = (fresh, label) => fresh.options.all().find((option) => option.label === label);
const isSquare = (sketch) =>
  ownCurves(sketch).every(({ start, end }) => Math.min(...v2.sub(end, start).map(Math.abs)) < 1e-6);

describe('an outline that is upright on the screen', () => {
  it.each([
    ['the home view', homeCamera],
    ['a view from the left', cameraAt([-200, 130, 220])],
    ['a perspective view', { ...cameraAt([170, -220, 190]), projection: { kind: 'perspective', fov: 35 } }],
  ])('becomes a square block with a hole in %s', (_, camera) => {
    const document = documentOf();
    const pen = penIn(document, { camera });
    pen.draw(rectanglePath([450, 380], 300, 172));
    expect(isSquare(pen.last())).toBe(true);
    expect(kindsIn(pen.last())).not.toContain('equal');
    pen.draw(arrowPath([600, 466], [600, 340]));
    pen.draw(circlePath([600, 340], 35));
    pen.draw(arrowPath([600, 340], [600, 490]));
    const { bounds, volume } = pen.built().report;
    const [x, y] = v2.sub(bounds[1], bounds[0]);
    expect(Math.max(x / y, y / x) / (300 / 172)).toBeCloseTo(1, 0.7);
    const [{ radius }] = ownCurves(document.history.features[2]);
    expect(volume / ((x * y - Math.PI * radius ** 2) * document.history.features[1].depth)).toBeCloseTo(1, 4);
  });

  it.each([
    [
      'four lines',
      [
        [0, 1],
        [3, 2],
        [0, 3],
        [1, 2],
      ],
    ],
    [
      'two corners',
      [
        [0, 3, 2],
        [0, 1, 2],
      ],
    ],
    [
      'three sides and a lid',
      [
        [0, 3, 2, 1],
        [0, 1],
      ],
    ],
  ])('may be drawn as %s', (_, strokes) => {
    const document = documentOf();
    const pen = penIn(document, { camera: homeCamera });
    const corners = rectanglePath([450, 380], 300, 172);
    for (const stroke of strokes) pen.draw(stroke.map((index) => corners[index]));
    expect([ownCurves(pen.last()).length, isSquare(pen.last())]).toEqual([4, true]);
    expect(document.strokes()).toHaveLength(strokes.length);
    pen.draw(arrowPath([600, 466], [600, 340]));
    expect(typesIn(document)).toEqual(['sketch', 'extrude']);
  });

  it('is not seen in the side of a box that is drawn in perspective', () => {
    const pen = penIn(documentOf(), { camera: homeCamera });
    pen.draw(
      rectanglePath([0, 0], 70, 40).map(([x, z]) => pen.pixel([x, 0, z])),
      0.3,
    );
    expect(isSquare(pen.last())).toBe(false);
  });

  it('may be an L, and may be kept as drawn', () => {
    const pen = penIn(documentOf(), { camera: homeCamera });
    const corners = [
      [0, 0],
      [120, 0],
      [120, 130],
      [320, 130],
      [320, 240],
      [0, 240],
    ];
    const fresh = pen.draw(polygonPath(corners.map((at) => v2.add(at, [440, 280]))));
    expect([ownCurves(pen.last()).length, isSquare(pen.last())]).toEqual([6, true]);
    pen.choose(labelled(fresh, 'As drawn'));
    expect(isSquare(pen.last())).toBe(false);
  });

  it('is extruded by an arrow from a corner of the ink, which the squared outline no longer covers', () => {
    const document = documentOf();
    const pen = penIn(document, { camera: homeCamera });
    pen.draw(rectanglePath([450, 380], 300, 120));
    pen.draw(arrowPath([740, 390], [740, 250]));
    expect(typesIn(document)).toEqual(['sketch', 'extrude']);
  });
});

it('extrudes with an arrow that the hand has bowed, and offers to revolve', () => {
  const pen = penIn(plate());
  const fresh = pen.draw(arrowPath(pen.pixel([50, 30, 0]), pen.pixel([50, 30, 50]), { turn: 70 }), 0.2);
  expect(pen.last().type).toBe('extrude');
  expect(labelled(fresh, 'Revolve')).toBeDefined();
});

describe('an arrow in several strokes', () => {
  const [tail, neck, tip, left, right] = [
    [600, 400],
    [600, 262],
    [600, 260],
    [575, 300],
    [625, 300],
  ];
  const shaft = [tail, neck];
  const strokes = {
    'head first': [[left, tip, right], shaft],
    'a shaft from the tip': [[left, tip, right], shaft.toReversed()],
    'a head as large as the shaft': [shaft, [[520, 360], tip, [670, 370]]],
    'a head clear of the shaft': [
      [tail, [600, 310]],
      [left, tip, right],
    ],
    'a shaft and two barbs': [shaft, [tip, left], [tip, right]],
    'two barbs and a shaft': [[left, tip], [tip, right], shaft],
    'a barb, a shaft and a barb': [[left, tip], shaft, [right, tip]],
    'a barbed shaft and a barb': [
      [tail, tip, left],
      [tip, right],
    ],
    'a stray dot in between': [
      shaft,
      [
        [700, 200],
        [701, 200],
      ],
      [left, tip, right],
    ],
  };

  it.each(Object.keys(strokes))('extrudes, and leaves no line: %s', (name) => {
    const document = plate();
    const pen = penIn(document, { camera: fromAbove });
    for (const path of strokes[name]) pen.draw(path, 0.3);
    expect(document.history.features).toMatchObject([plate().history.features[0], { type: 'extrude' }]);
    expect(ownCurves(document.history.features[0])).toHaveLength(4);
    expect(Math.abs(pen.last().depth - 35)).toBeLessThanOrEqual(4);
  });

  it('takes back the fillet that its head was first read as', () => {
    const document = documentOf(...block());
    const pen = penIn(document, { camera: fromAbove });
    pen.draw(
      [
        [575, 305],
        [600, 275],
        [650, 345],
      ],
      0.2,
    );
    expect(pen.last().type).toBe('fillet');
    pen.draw(
      [
        [600, 420],
        [600, 280],
      ],
      0.2,
    );
    expect(typesIn(document)).toEqual(['sketch', 'extrude', 'lift']);
  });

  it('can be read as separate strokes again', () => {
    const document = plate();
    const pen = penIn(document, { camera: fromAbove });
    pen.draw(shaft, 0.2);
    pen.choose(labelled(pen.draw([left, tip, right], 0.2), 'Separate strokes'));
    expect(typesIn(document)).toEqual(['sketch']);
    expect(ownCurves(pen.last())).toHaveLength(7);
  });

  it('is not seen in a circle and a V beside it', () => {
    const document = plate();
    const pen = penIn(document, { camera: fromAbove });
    pen.draw(circlePath([600, 400], 60), 0.2);
    pen.draw(
      [
        [575, 322],
        [600, 340],
        [578, 362],
      ],
      0.2,
    );
    expect(typesIn(document)).toEqual(['sketch']);
  });

  it('is not seen in lines that run between corners of the sketch', () => {
    const document = plate();
    const pen = penIn(document, { camera: fromAbove });
    pen.draw(
      pen.pixelsAt([
        [0, 0],
        [50, 55],
        [100, 0],
      ]),
      0.2,
    );
    pen.draw(
      pen.pixelsAt([
        [50, -20],
        [50, 55],
      ]),
      0.2,
    );
    expect(typesIn(document)).toEqual(['sketch']);
  });
});

describe('a doubtful stroke', () => {
  it('that shades a face erases nothing, and offers to', () => {
    const document = documentOf(...block());
    const pen = penIn(document);
    const fresh = pen.draw(scribblePath(pen.pixel([50, 30, 20]), 120, 60));
    expect(document.history.features).toEqual(block());
    pen.choose(fresh.options.all().find(({ label }) => label.startsWith('Erase')));
    expect(typesIn(document)).toEqual(['sketch']);
  });

  it('is no longer doubtful on a selected face', () => {
    const document = documentOf(...block());
    const pen = penIn(document);
    pen.draw(checkPath(pen.pixel([50, 30, 20]), 60));
    pen.draw(scribblePath(pen.pixel([50, 30, 20]), 120, 60));
    expect(typesIn(document)).toEqual(['sketch']);
  });

  it('that shades a region and runs over its edge keeps the edge', () => {
    const document = plate();
    const pen = penIn(document, { camera: fromAbove });
    pen.draw(scribblePath(pen.pixel([50, 15, 0]), 200, 150));
    expect(document.history.features).toEqual(plate().history.features);
  });

  it('that goes up and down an arrow keeps the edge that it crosses', () => {
    const document = plate();
    const pen = penIn(document, { camera: fromAbove });
    pen.draw([
      ...scribblePath([600, 290], 10, 200, 6).toReversed(),
      [600, 190],
      [580, 220],
      [600, 190],
      [620, 220],
    ]);
    expect(Object.keys(document.history.features[0].curves)).toEqual(
      expect.arrayContaining(['l0', 'l1', 'l2', 'l3']),
    );
  });

  it.each([1, 2])('that retraces an arrow in %i strokes replaces its extrude', (count) => {
    const document = plate();
    const pen = penIn(document);
    pen.draw(pen.arrow([50, 30, 0], [50, 30, 40]));
    const { whole, shaft, head } = arrowPaths(pen.pixel([50, 30, 0]), pen.pixel([50, 30, 50]));
    for (const path of count === 1 ? [whole] : [shaft, head]) pen.draw(path);
    expect(typesIn(document)).toEqual(['sketch', 'extrude']);
    expect(Math.abs(pen.last().depth - 50)).toBeLessThanOrEqual(4);
  });

  it('that goes twice round a small circle on a face undoes nothing', () => {
    const document = plate();
    const pen = penIn(document);
    pen.draw(pen.arrow([50, 30, 0], [50, 30, 40]));
    pen.draw(loopsPath(pen.pixel([50, 30, 40]), 36, 2, 0), 0.2);
    expect(typesIn(document)).toEqual(['sketch', 'extrude', 'sketch']);
  });
});

describe('the plane of a stroke', () => {
  const bored = () =>
    documentOf(
      ...block(),
      sketchOnTop(face('pad', 'end'), 'top', { c: circle(50, 30, 22) }),
      feature('extrude', 'bore', {
        sketch: 'top',
        operation: 'cut',
        extent: 'throughAll',
        reversed: true,
        depth: 1,
      }),
    );

  it('is the selected face over an opening', () => {
    const pen = penIn(bored());
    pen.draw(checkPath(pen.pixel([12, 30, 20]), 60));
    pen.draw(pen.pixelsAt(circlePath([50, 30], 10), 20));
    expect(pen.last().support.name).toBe('pad.end');
  });

  it('is the open sketch over an opening', () => {
    const pen = penIn(bored());
    pen.draw(pen.pixelsAt(circlePath([12, 30], 7), 20));
    pen.draw(pen.pixelsAt(circlePath([50, 30], 12), 20));
    expect(ownCurves(pen.last())).toHaveLength(2);
  });

  it.each([
    ['selected face', (pen) => checkPath(pen.pixel([20, 30, 20]), 60)],
    ['open sketch', (pen) => pen.pixelsAt(circlePath([20, 30], 8), 20)],
  ])('is the %s from behind', (_, pathOf) => {
    const document = documentOf(...block());
    const pen = penIn(document);
    pen.draw(pathOf(pen));
    pen.lookFrom(cameraAt([50, 30, -300], [0, 1, 0]));
    pen.draw(pen.pixelsAt(circlePath([70, 30], 12), 20));
    expect(document.history.features.slice(2)).toMatchObject([{ support: { name: 'pad.end' } }]);
    expect(ownCurves(pen.last()).some(({ center }) => v2.distance(center, [70, 30]) < 3)).toBe(true);
  });

  it('is another face that the stroke is clearly on', () => {
    const pen = penIn(documentOf(...block()));
    pen.draw(pen.pixelsAt(circlePath([20, 30], 8), 20));
    pen.draw(circlePath([30, 10], 6).map(([y, z]) => pen.pixel([100, y, z])));
    expect(pen.last().support.name).toBe('pad.side.l1');
  });
});
