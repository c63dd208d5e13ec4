import { beforeAll, expect, test } from 'vitest';
import { loadSolver, solveSketch } from '../../../kernel-worker/modelling/sketch/solver.ts';
import { openEnds } from '../../../shared/geometry/regions/chains.ts';
import { findRegions } from '../../../shared/geometry/regions/find.ts';
import { withCurves } from '../../../shared/sketching/constrain.ts';
import { filletCorner } from '../../../shared/sketching/corners.ts';
import { dragged, gripsOf } from '../../../shared/sketching/drag.ts';
import { without } from '../../../shared/sketching/erase.ts';
import { closing, narrowestGap } from '../../../shared/sketching/gaps.ts';
import { sizesFor } from '../../../shared/sketching/offers.ts';
import { arc, inkedPolygon, inkedRectangle, line, near, on } from '../../support/generators/figures.ts';
import { circle, rectangle } from '../../support/generators/histories.ts';

beforeAll(loadSolver);

const plate = inkedRectangle(0, 0, 40, 20);
const solved = ({ curves, constraints }, drag?) => solveSketch(curves, constraints, drag).curves;
const pull = (figure, grip, by, selected = []) => solved(figure, dragged(figure, grip, selected, by, 1));

test('a side moves squarely, by a round amount', () => {
  expect(pull(plate, { curve: 'l1', at: [40, 5] }, [7.2, 3])).toEqual(rectangle(0, 0, 47, 20));
});

test('a side takes its rounded corner along', () => {
  const rounded = filletCorner(plate, [40, 20], { quantity: 5, value: 5 }).value;
  const [region] = findRegions(pull(rounded, { curve: 'l1', at: [40, 5] }, [10, 0]));
  expect(region.area).toBeCloseTo(1000 - 25 * (1 - Math.PI / 4), 6);
});

test('selected curves move together', () => {
  expect(pull(plate, { curve: 'l0', at: [9, 0] }, [3, 4], Object.keys(plate.curves))).toEqual(
    rectangle(3, 4, 40, 20),
  );
});

test('the rim of a circle resizes it, and the end of an arc swings it about the other end', () => {
  const figure = { curves: { c: circle(0, 0, 5), a: arc([0, 0], [5, 0], [-5, 0]) }, constraints: {} };
  expect(pull(figure, { curve: 'c', at: [5, 0] }, [2.9, 0]).c).toEqual(circle(0, 0, 8));
  expect(pull(figure, { curve: 'a', part: 'start', at: [5, 0] }, [10, 0]).a).toEqual(
    arc([5, 0], [15, 0], [-5, 0]),
  );
});

test('every grip of an ellipse and a spline changes its curve', () => {
  const curves = {
    e: { kind: 'ellipse', center: [0, 0], major: [9, 0], minorRadius: 4 },
    s: {
      kind: 'spline',
      poles: [
        [0, 0],
        [5, 9],
        [9, 0],
      ],
      closed: false,
    },
  };
  for (const grip of gripsOf(curves)) {
    const moved = pull({ curves, constraints: {} }, grip, [0, 2]);
    const after = gripsOf(moved).find(({ curve, part }) => curve === grip.curve && part === grip.part);
    expect(after.at).toEqual(near([grip.at[0], grip.at[1] + 2]));
  }
});

test('the angle between two sides is the one inside their corner', () => {
  const wedge = inkedPolygon([
    [0, 0],
    [40, 0],
    [30, 10],
  ]);
  const [angle] = sizesFor(wedge.curves, [on('l0'), on('l1')]);
  expect(angle.value).toBeCloseTo(45, 9);
  const { l1 } = solved({ ...wedge, constraints: { ...wedge.constraints, angle: { ...angle, value: 90 } } });
  expect(l1.start[0]).toBeCloseTo(l1.end[0], 7);
});

test('a narrow gap is found and closed, and a missing side is no gap', () => {
  const open = withCurves(without(plate, ['l3-joint']), { l3: line([0, 20], [0, 2]) });
  const gap = narrowestGap(open.curves, openEnds(open.curves));
  expect(solved(closing(open, gap))).toEqual(plate.curves);
  const { curves } = without(plate, ['l3']);
  expect(narrowestGap(curves, openEnds(curves))).toBeUndefined();
});
