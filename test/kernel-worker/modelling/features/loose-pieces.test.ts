/** The warnings for an addition that touches nothing, and for a cut that splits its body. */
import { expect, it } from 'vitest';
import {
  block,
  circle,
  feature,
  ids,
  originAxis,
  originPlane,
  pocket,
  rectangle,
  sketchOn,
} from '../../../support/generators/histories.ts';
import { attemptBuild, build, reportOn } from '../../../support/harnesses/build.ts';

/** A 10 mm cube. The block spans 0 to 100, 0 to 60 and 0 to 20. */
const cube = (id, x, y, z, fields = {}) =>
  feature('box', id, { support: originPlane('XY'), length: 10, width: 10, height: 10, x, y, z, ...fields });
const slot = (id, x) => pocket(id, rectangle(x, -1, 4, 62), 25);
const row = (features, distance) =>
  feature('linearPattern', 'last', { features, direction: originAxis('X'), count: 2, distance });

const APART = 'does not touch the body';
const GRAZES = 'only along an edge or at a point';
const SPLITS = 'splits the body into 2 separate solids';

it.each([
  ['a boss above the face', [cube('last', 50, 30, 20.01)], APART, [45, 55]],
  ['a boss beside the face', [cube('last', 120, 30, 20)], APART, [115, 125]],
  ['a boss on an edge', [cube('last', 105, 30, 20)], GRAZES, [100, 100]],
  ['a boss on a corner', [cube('last', 105, 65, 20)], GRAZES, [100, 100]],
  ['a copy beyond the end', [cube('boss', 80, 30, 20), row(ids('boss'), 40)], APART, [115, 125]],
  [
    'a mirrored boss',
    [
      cube('boss', 80, 30, 20),
      feature('mirror', 'last', { features: ids('boss'), plane: originPlane('YZ') }),
    ],
    APART,
    [-85, -75],
  ],
  [
    'a union',
    [
      cube('other', 120, 30, 0, { operation: 'new' }),
      feature('combine', 'last', { operation: 'add', body: 'pad', tools: ids('other') }),
    ],
    APART,
    [115, 125],
  ],
  ['a slot', slot('last', 80), SPLITS, [84, 100]],
  ['a ring', pocket('last', { a: circle(50, 30, 10), b: circle(50, 30, 8) }, 25), SPLITS, [42, 58]],
  [
    'a slot among other cuts',
    [
      ...pocket('a', { c: circle(10, 0, 3) }, 5),
      ...slot('last', 80),
      ...pocket('b', { c: circle(30, 0, 3) }, 5),
    ],
    SPLITS,
    [84, 100],
  ],
  ['a copy of a slot', [...slot('slot', -2), row(ids('slot'), 82)], SPLITS, [84, 100]],
  [
    'a difference',
    [
      cube('other', 80, 30, -5, { operation: 'new', width: 70, height: 30 }),
      feature('combine', 'last', { operation: 'cut', body: 'pad', tools: ids('other') }),
    ],
    SPLITS,
    [85, 100],
  ],
])('warns of %s, and marks the loose piece', (_what, features, words, [low, high]) => {
  const built = attemptBuild(...block(), ...features);
  const faulty = built.report.features.filter(({ status }) => status !== 'ok');
  expect(faulty).toMatchObject([{ id: 'last', status: 'warning', message: expect.stringContaining(words) }]);
  expect(built.report.counts.solids).toBe(2);
  const [[x]] = built.model().remedies.last.places;
  expect(x).toBeGreaterThanOrEqual(low - 1e-6);
  expect(x).toBeLessThanOrEqual(high + 1e-6);
});

it('warns of mirrored halves that do not meet', () => {
  const built = attemptBuild(cube('half', 6, 0, 0), feature('mirror', 'whole', { plane: originPlane('YZ') }));
  expect(reportOn(built, 'whole').message).toContain(APART);
});

const pair = [
  sketchOn('XY', 'pair', { a: circle(0, 0, 5), b: circle(30, 0, 5) }),
  feature('extrude', 'posts', { sketch: 'pair', depth: 10 }),
];

it.each([
  ['the first feature of a body', pair, 2],
  ['a boss on one of two solids', [...pair, cube('cap', 0, 0, 10)], 2],
  [
    'an addition that swallows one of two solids',
    [...pair, cube('case', 0, 0, -1, { length: 14, width: 14, height: 14 })],
    2,
  ],
  ['a new body', [...block(), cube('other', 120, 30, 0, { operation: 'new' })], 2],
  ['a row of whole bodies', [...block(), row({}, 150)], 2],
  ['a gap within tolerance', [...block(), cube('boss', 50, 30, 20 + 1e-5)], 1],
  ['a piece that a later feature joins', [...block(), cube('head', 50, 30, 30), cube('neck', 50, 30, 20)], 1],
])('does not warn of %s', (_what, features, solids) => {
  expect(build(...features).report.counts.solids).toBe(solids);
});
