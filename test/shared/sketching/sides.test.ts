import { expect, test } from 'vitest';
import { rotation, translation } from '../../../shared/geometry/similarity.ts';
import { editsBetween } from '../../../shared/sketching/changes.ts';
import { withConstraints, withCurves } from '../../../shared/sketching/constrain.ts';
import { copyCurves, mirrorCurves } from '../../../shared/sketching/copies.ts';
import { filletCorner } from '../../../shared/sketching/corners.ts';
import { asMeasured } from '../../../shared/sketching/dimensions.ts';
import {
  constraintsReplacing,
  constraintsWithSides,
  constraintsWithStoredSides,
} from '../../../shared/sketching/sides.ts';
import { System } from '../../../shared/sketching/system/system.ts';
import { transformCurves } from '../../../shared/sketching/transform.ts';
import { trim } from '../../../shared/sketching/trim.ts';
import { line, on } from '../../support/generators/figures.ts';
import { circle, sketchOn } from '../../support/generators/histories.ts';

const bare = {
  curves: {
    base: line([10, 0], [50, 0]),
    wall: line([50, 0], [50, 30]),
    cross: line([20, -5], [20, 5]),
    hole: circle(40, 4, 4),
  },
  constraints: {
    joint: { kind: 'coincident', a: on('base', 'end'), b: on('wall', 'start') },
    square: { kind: 'perpendicular', a: on('wall'), b: on('base') },
    touch: { kind: 'tangent', a: on('hole'), b: on('base') },
    gap: { kind: 'distance', a: on('hole', 'center'), b: on('wall'), value: 10 },
  },
};
const figure = { ...bare, constraints: constraintsWithSides(bare) };
const all = Object.keys(figure.curves);
const sidesOf = (constraints) => ['square', 'touch', 'gap'].map((id) => constraints[id]?.side);
const acrossTheWall = { hole: circle(60, 4, 4) };

test('sides are taken from the coordinates', () => {
  expect(sidesOf(figure.constraints)).toEqual(['right', 'left', 'left']);
  expect(figure.constraints.joint).toBe(bare.constraints.joint);
});

test.each([
  ['a copy', () => copyCurves(figure, all, [0, 100])],
  ['a mirror image', () => mirrorCurves(figure, all, on('y-axis')).value],
  ['a half turn', () => transformCurves(figure, all, rotation([3, 3], Math.PI))],
  ['a trim', () => trim(figure, 'base', [12, 0]).value],
  ['a fillet', () => filletCorner(figure, [50, 0], { quantity: 2, value: 2 }).value],
])('%s keeps the sides, and its curves stand on them', (_, operation) => {
  const result = operation();
  expect(sidesOf(result.constraints)).toEqual(['right', 'left', 'left']);
  expect(new System(result.curves, asMeasured(result)).unsatisfied()).toEqual([]);
});

test('a curve that is moved to the other side at the same distance takes that side', () => {
  const moved = transformCurves(figure, ['hole'], translation([20, 0]));
  expect(sidesOf(moved.constraints)).toEqual(['right', 'left', 'right']);
});

test('a new constraint is stored with its side, and old ones are not written again', () => {
  const sketch = sketchOn('XY', 'sketch', bare.curves, bare.constraints);
  const added = { kind: 'parallel', a: on('wall'), b: on('cross') };
  expect(editsBetween(sketch, withConstraints(figure, [added]))).toMatchObject([
    { value: { ...added, side: 'same' } },
  ]);
});

test('an old constraint gets its side when coordinates are stored that no longer show it', () => {
  const sketch = sketchOn('XY', 'sketch', bare.curves, bare.constraints);
  const { curves } = withCurves(bare, { wall: line([30, 0], [30, 30]) });
  const constraints = constraintsWithStoredSides(bare.curves, curves, bare.constraints);
  expect(editsBetween(sketch, { curves, constraints })).toMatchObject([
    { key: 'wall' },
    { key: 'gap', value: { side: 'left' } },
  ]);
});

test('a program that redraws the curves changes the sides with them, unless it names one', () => {
  expect(constraintsReplacing(figure, withCurves(figure, acrossTheWall)).gap.side).toBe('right');
  expect(constraintsReplacing(bare, withCurves(figure, acrossTheWall)).gap.side).toBe('left');
});
