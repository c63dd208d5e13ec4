import { describe, expect, it } from 'vitest';
import { radiusOf } from '../../../shared/geometry/curve-points.ts';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import {
  arrowPath,
  arrowPaths,
  checkPath,
  circlePath,
  loopsPath,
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
import { cameraAt, documentOf, penIn } from '../../support/harnesses/pen.ts';

const BLOCK_VOLUME = 100 * 60 * 20;
const fromAbove = cameraAt([50, 30, 300], [0, 1, 0]);
const plate = () => documentOf(sketchOn('XY', 'base', rectangle(0, 0, 100, 60)));
const blockWithCircle = () =>
  documentOf(...block(), sketchOnTop(face('pad', 'end'), 'top', { c: circle(50, 30, 10) }));
const ownCurves = (sketch) => Object.values(sketch.curves).filter(({ source }) => !source);
const labelled = (fresh, label) => fresh.options.all().find((option) => option.label === label);

describe('shapes', () => {
  it.each([1, 2, 3, 4])('come out as meant on a plane seen at an angle (hand %i)', (seed) => {
    const pen = penIn(documentOf(), { seed });
    expect(pen.draw(pen.pixelsAt(rectanglePath([10, 10], 80, 50))).taken.label).toBe('Rectangle');
    expect(pen.draw(pen.pixelsAt(circlePath([50, 35], 12))).taken.label).toBe('Circle');
    const areas = findRegions(pen.last().curves).map(({ area }) => area);
    expect(areas).toHaveLength(2);
    expect((areas[0] + areas[1]) / (80 * 50)).toBeCloseTo(1, 0.7);
  });

  it('take a circle that is round on the screen for a circle', () => {
    const pen = penIn(documentOf());
    pen.draw(circlePath([600, 400], 60));
    expect(ownCurves(pen.last())).toMatchObject([{ kind: 'circle' }]);
  });

  it('land on the flat face where they start, and on the ground elsewhere', () => {
    const pen = penIn(documentOf(...block()));
    pen.draw(circlePath([30, 10], 6).map(([y, z]) => pen.pixel([100, y, z])));
    expect(pen.last().support.name).toBe('pad.side.l1');
    expect(radiusOf(ownCurves(pen.last())[0])).toBeCloseTo(6, 0);
    pen.draw(pen.pixelsAt(circlePath([40, -40], 10)));
    expect(pen.last().support).toEqual({ kind: 'origin', plane: 'XY' });
  });

  it("follow the face's corner that they snapped to", () => {
    const document = documentOf(...block());
    const pen = penIn(document);
    pen.draw(
      pen.pixelsAt(
        [
          [99, 59],
          [40, 25],
        ],
        20,
      ),
      0.2,
    );
    document.apply([{ op: 'set', id: 'base', fields: { curves: rectangle(0, 0, 120, 60) } }]);
    const [line] = ownCurves(pen.built().model().sketches[pen.last().id]);
    expect(v2.distance(line.start, [120, 60])).toBeLessThan(1e-6);
  });

  it('land on the new face when someone else has pulled up the sketch in hand', () => {
    const document = documentOf();
    const [ada, grace] = [penIn(document), penIn(document, { name: 'Grace' })];
    ada.draw(ada.pixelsAt(rectanglePath([0, 0], 100, 60)));
    grace.draw(grace.arrow([50, 30, 0], [50, 30, 30]));
    const { id, depth } = grace.last();
    ada.draw(ada.pixelsAt(circlePath([50, 30], 12), depth));
    expect(ada.last().support.name).toBe(`${id}.end`);
  });

  it('are kept as ink, with their author and what they became', () => {
    const document = documentOf();
    const pen = penIn(document);
    pen.draw(pen.pixelsAt(circlePath([50, 30], 20)));
    const became = { feature: pen.last().id, curves: Object.keys(pen.last().curves) };
    expect(document.strokes()).toMatchObject([{ author: { name: 'Ada' }, reading: 'circle', became }]);
  });
});

describe('arrows', () => {
  it('extrude a region by their length', () => {
    const pen = penIn(plate());
    pen.draw(pen.arrow([50, 30, 0], [50, 30, 40]));
    expect(Math.abs(pen.last().depth - 40)).toBeLessThanOrEqual(4);
    expect(pen.built().report.volume).toBeCloseTo(6000 * pen.last().depth, 6);
  });

  it('may be two strokes, and then leave no line behind', () => {
    const document = plate();
    const pen = penIn(document);
    const { shaft, head } = arrowPaths(pen.pixel([50, 30, 0]), pen.pixel([50, 30, 50]));
    pen.draw(shaft);
    pen.draw(head);
    expect(document.history.features).toMatchObject([plate().history.features[0], { type: 'extrude' }]);
    expect(ownCurves(document.history.features[0])).toHaveLength(4);
    expect(document.strokes().map(({ reading }) => reading)).toEqual(['arrow', 'arrow']);
  });

  it('pull towards the viewer when drawn up a plane that faces them', () => {
    const pen = penIn(plate(), { camera: fromAbove });
    pen.draw(pen.arrow([50, 10, 0], [50, 50, 0]));
    expect(pen.built().report.bounds[1][2]).toBeGreaterThan(30);
  });

  it('can pull up a second shape of the same sketch', () => {
    const pen = penIn(documentOf(sketchOn('XY', 'base', { a: circle(10, 30, 15), b: circle(90, 30, 15) })));
    pen.draw(pen.arrow([10, 30, 0], [10, 30, 40]));
    pen.draw(pen.arrow([90, 30, 0], [90, 30, 30]));
    expect(pen.built().report.counts.solids).toBe(2);
  });

  it('pick the region where they start', () => {
    const pen = penIn(
      documentOf(sketchOn('XY', 'base', { ...rectangle(0, 0, 100, 60), c: circle(70, 30, 15) })),
    );
    pen.draw(pen.arrow([20, 30, 0], [20, 30, 40]));
    expect(pen.built().report.volume).toBeCloseTo((6000 - Math.PI * 225) * pen.last().depth, 4);
  });

  it.each([
    ['from the region', 20, -15],
    ['from above into the region', 55, 20],
  ])('cut right through when drawn %s', (_, from, to) => {
    const pen = penIn(blockWithCircle());
    pen.draw(pen.arrow([50, 30, from], [50, 30, to]));
    expect(pen.last()).toMatchObject({ operation: 'cut', extent: 'throughAll' });
    expect(pen.built().report.volume).toBeCloseTo(BLOCK_VOLUME - Math.PI * 100 * 20, 4);
  });

  it('cut a pocket when short', () => {
    const pen = penIn(
      documentOf(...block(100, 60, 60), sketchOnTop(face('pad', 'end'), 'top', { c: circle(50, 30, 10) })),
    );
    pen.draw(pen.arrow([50, 30, 60], [50, 30, 35]));
    expect(pen.built().report.volume).toBeCloseTo(3 * BLOCK_VOLUME - Math.PI * 100 * pen.last().depth, 4);
  });

  it('cut a pocket that stops short of a cross hole', () => {
    const pen = penIn(
      documentOf(
        ...block(100, 60, 80),
        sketchOn('YZ', 'side', { c: circle(33, 15, 8) }),
        feature('extrude', 'bore', { sketch: 'side', operation: 'cut', extent: 'throughAllBoth', depth: 1 }),
        sketchOnTop(face('pad', 'end'), 'top', { c: circle(50, 30, 10) }),
      ),
    );
    expect(pen.draw(pen.arrow([50, 30, 80], [50, 30, 55])).taken.label).toBe('Cut');
  });

  it('lift a bare face', () => {
    const pen = penIn(documentOf(...block()));
    pen.draw(pen.arrow([50, 30, 20], [50, 30, 50]));
    expect(pen.built().report.volume).toBeCloseTo(6000 * (20 + pen.last().distance), 4);
  });

  it('revolve a profile about the line beside it when curved', () => {
    const pen = penIn(documentOf(sketchOn('XY', 'ring', rectangle(60, 10, 20, 40))), { camera: fromAbove });
    pen.draw(
      pen.pixelsAt([
        [40, -10],
        [40, 70],
      ]),
      0.2,
    );
    const axis = ownCurves(pen.last()).find(({ start }) => start[0] < 50).start[0];
    pen.draw(arrowPath(pen.pixel([70, 30, 0]), pen.pixel([15, 30, 0]), { turn: 120 }));
    expect(pen.built().report.volume).toBeCloseTo(2 * Math.PI * (70 - axis) * 800, 3);
  });

  it('say what to do when they point at nothing', () => {
    const document = documentOf();
    expect(penIn(document).draw(arrowPath([600, 500], [600, 300])).taken.advice).toMatch(/closed shape/);
    expect(document.history.features).toEqual([]);
  });
});

describe('checks', () => {
  const filleted = (radius, length) => BLOCK_VOLUME - (1 - Math.PI / 4) * radius ** 2 * length;

  it('fillet the edge under an upside-down one', () => {
    const pen = penIn(documentOf(...block()));
    pen.draw(checkPath(pen.pixel([50, 0, 20]), 60, 'inverted'));
    expect(pen.built().report.volume).toBeCloseTo(filleted(pen.last().radius, 100), 4);
  });

  it("fillet what their author selected, and not another author's selection", () => {
    const document = documentOf(...block());
    const [ada, grace] = [penIn(document), penIn(document, { name: 'Grace', seed: 2 })];
    ada.draw(checkPath(ada.pixel([100, 30, 20]), 60, 'mirrored'));
    expect(grace.draw(checkPath(grace.pixel([50, 30, 20]), 60)).taken.focus.picks).toMatchObject([
      { name: 'pad.end' },
    ]);
    ada.draw(checkPath([200, 200], 60, 'inverted'));
    expect(ada.built().report.volume).toBeCloseTo(filleted(ada.last().radius, 60), 4);
  });

  it('are two lines where they continue a profile', () => {
    const pen = penIn(documentOf(...block()), { camera: fromAbove });
    const path = checkPath(pen.pixel([50, 20, 20]), 90);
    pen.draw([v2.add(path[0], [-80, 0]), path[0]], 0.2);
    expect(pen.draw(path).taken.reading).toBe('polyline:2');
    expect(ownCurves(pen.last())).toHaveLength(3);
  });
});

describe('taps', () => {
  it('select regions one by one, and let go of one that is tapped again', () => {
    const pen = penIn(documentOf(sketchOn('XY', 'base', { a: circle(10, 30, 15), b: circle(90, 30, 15) })));
    const selectedAfter = (x) => {
      const at = pen.pixel([x, 30, 0]);
      return pen
        .draw([at, v2.add(at, [1, 0])])
        .taken.focus.regions.flatMap(({ ref }) => Object.keys(ref.sides));
    };
    expect([10, 90, 10].map(selectedAfter)).toEqual([['a'], ['a', 'b'], ['b']]);
  });
});

describe('taking back', () => {
  it('cancels the selection first, and then the last step', () => {
    const document = documentOf(...block());
    const pen = penIn(document);
    pen.draw(pen.pixelsAt(circlePath([40, -40], 10)));
    pen.draw(checkPath(pen.pixel([50, 30, 20]), 60));
    expect(pen.draw(loopsPath([200, 200], 80)).taken.focus.picks).toEqual([]);
    expect(document.history.features).toHaveLength(3);
    pen.draw(loopsPath([200, 200], 80));
    expect(document.history.features).toEqual(block());
  });

  it('erases the curve under a scribble and spares the rest', () => {
    const pen = penIn(plate(), { camera: fromAbove });
    pen.draw(scribblePath(pen.pixel([50, 0, 0]), 120, 60));
    expect(Object.keys(pen.last().curves)).toEqual(['l1', 'l2', 'l3']);
  });

  it('switches to a runner-up as one undo step', () => {
    const document = blockWithCircle();
    const pen = penIn(document);
    const fresh = pen.draw(pen.arrow([50, 30, 20], [50, 30, -15]));
    const asDrawn = document.history.features;
    pen.choose(labelled(fresh, 'Extrude'));
    expect(document.history.features).toHaveLength(4);
    expect(document.strokes()).toMatchObject([{ became: { feature: pen.last().id } }]);
    expect(pen.built().report.volume).toBeGreaterThan(BLOCK_VOLUME);
    pen.draw(loopsPath([200, 200], 80));
    expect(document.history.features).toEqual(asDrawn);
  });

  it('offers no runner-up once someone else has drawn in its sketch', () => {
    const document = documentOf();
    const [ada, grace] = [penIn(document), penIn(document, { name: 'Grace' })];
    const fresh = ada.draw(ada.pixelsAt(circlePath([20, 30], 15)));
    grace.draw(grace.pixelsAt(circlePath([80, 30], 25)));
    expect(ada.choose(fresh.options.all()[1])).toBeUndefined();
    expect(ownCurves(ada.last())).toHaveLength(2);
  });

  it('offers no runner-up once someone else has pulled up its sketch, or rounded its solid', () => {
    const document = documentOf();
    const [ada, grace] = [penIn(document), penIn(document, { name: 'Grace' })];
    const shape = ada.draw(ada.pixelsAt(rectanglePath([0, 0], 100, 60)));
    grace.draw(grace.arrow([50, 30, 0], [50, 30, 30]));
    expect(ada.choose(shape.options.all()[1])).toBeUndefined();

    const top = grace.last().depth;
    grace.draw(grace.pixelsAt(circlePath([50, 30], 12), top));
    const boss = grace.draw(grace.arrow([50, 30, top], [50, 30, top + 30]));
    const { id, depth } = grace.last();
    ada.draw(checkPath(ada.pixel([50, 18, top + depth]), 60, 'inverted'));
    expect(Object.keys(ada.last().edges)[0]).toContain(id);
    expect(grace.choose(boss.options.all()[1])).toBeUndefined();
  });

  it('still offers a runner-up after someone else has drawn elsewhere', () => {
    const document = documentOf(...block());
    const [ada, grace] = [penIn(document), penIn(document, { name: 'Grace' })];
    const fresh = ada.draw(ada.pixelsAt(circlePath([40, -40], 15)));
    grace.draw(grace.pixelsAt(circlePath([50, 30], 12), 20));
    expect(ada.choose(fresh.options.all()[1])).toBeDefined();
  });
});
