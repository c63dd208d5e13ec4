/** A hole or a primitive follows the point or the edges that it is tied to. */
import { describe, expect, it } from 'vitest';
import { changeParameters } from '../../../../shared/history/parameters.ts';
import { featuresUsedBy } from '../../../../shared/history/feature-inputs.ts';
import { nameBetween } from '../../../../shared/history/names.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  historyOf,
  ids,
  line,
  originAxis,
  originPlane,
  picked,
  pocket,
  polygon,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';
import { attemptBuild, build, buildHistory, expectNear, reportOn } from '../../../support/harnesses/build.ts';

const top = face('pad', 'end');
const [front, right, back, left] = [0, 1, 2, 3].map((index) => edge(top, face('pad', 'side', `l${index}`)));
const hole = (position, fields = {}) =>
  feature('hole', 'it', { face: top, radius: 2, through: true, ...position, ...fields });
const fromEdges = (firstEdge, firstDistance, secondEdge, secondDistance) => ({
  position: 'edges',
  firstEdge,
  firstDistance,
  secondEdge,
  secondDistance,
});
const fromPoint = (anchor, offsets = {}) => ({ position: 'point', anchor, ...offsets });
const boss = (x, y) => [
  sketchOnTop(top, 'ring', { c: circle(x, y, 6) }),
  feature('extrude', 'boss', { sketch: 'ring', depth: 10 }),
];
const [bossTop, bossWall] = [face('boss', 'end'), face('boss', 'side', 'c')];

/** The centroid of a face of the built solid. */
const centreOf = (built, ref = face('it', 'wall')) =>
  built.final.resolve(ref)[0].center.map((value) => Math.round(value * 1e6) / 1e6 + 0);

describe('a position from two edges', () => {
  it.each([
    [100, 60],
    [1000, 600],
    [12, 10],
  ])('keeps its distances and sides on a plate of %i by %i', (width, depth) => {
    const built = build(...block(width, depth), hole(fromEdges(right, 8, back, 5)));
    expect(centreOf(built)).toEqual([width - 8, depth - 5, 10]);
    expectNear(built.report.volume, (width * depth - 4 * Math.PI) * 20);
  });

  it.each([0, 90, 135, 180, 270])('turns with a body that is turned by %i degrees before it', (angle) => {
    const built = build(...block(), feature('move', 'turn', { angle }), hole(fromEdges(left, 8, back, 5)));
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const [x, y] = centreOf(built);
    expect(x).toBeCloseTo(8 * cos - 55 * sin, 5);
    expect(y).toBeCloseTo(8 * sin + 55 * cos, 5);
  });

  it('finds the centre of the circle inscribed in a 3-4-5 triangle', () => {
    const triangle = sketchOn(
      'XY',
      'base',
      polygon([
        [0, 0],
        [40, 0],
        [0, 30],
      ]),
    );
    const built = build(triangle, block()[1], hole(fromEdges(front, 10, right, 10)));
    expect(centreOf(built)).toEqual([10, 10, 10]);
  });

  it('measures from the walls of a pocket into its floor, and from an edge of the underside', () => {
    const floor = face('pit', 'end');
    const wall = edge(floor, face('pit', 'side', 'l1'));
    const underside = edge(face('pad', 'start'), face('pad', 'side', 'l2'));
    const pit = pocket('pit', rectangle(10, 10, 50, 40), 12);
    const built = build(...block(), ...pit, hole(fromEdges(wall, 7, underside, 25), { face: floor }));
    expect(centreOf(built)).toEqual([53, 35, 4]);
  });

  it('measures from an edge that a notch has split, and from the edge of a fillet', () => {
    const notch = pocket('notch', rectangle(40, -5, 10, 10), 5);
    const round = feature('fillet', 'round', { edges: picked(right), radius: 3 });
    const before = build(...block(), ...notch, round);
    const tangent = before.final
      .elements('edge')
      .find(({ name }) => name.includes('pad.end#round.') || /^round.*#pad.end$/.test(name));
    const built = build(
      ...block(),
      ...notch,
      round,
      hole(fromEdges(front, 9, { kind: 'edge', name: tangent.name }, 7)),
    );
    expect(centreOf(built)).toEqual([90, 9, 10]);
  });

  it('places a primitive on a side face', () => {
    const side = face('pad', 'side', 'l1');
    const position = fromEdges(right, 6, edge(side, face('pad', 'side', 'l2')), 15);
    const pin = feature('cylinder', 'it', { support: side, radius: 2, height: 5, ...position });
    expect(centreOf(build(...block(80, 50, 30), pin), face('it', 'end'))).toEqual([85, 35, 24]);
  });

  it('takes expressions', () => {
    const history = historyOf(...block(), hole(fromEdges(right, 'margin', front, 'margin * 2')));
    expect(centreOf(buildHistory({ ...history, variables: { margin: 7 } }))).toEqual([93, 14, 10]);
  });
});

describe('a position from a point', () => {
  it.each([
    ['wall', bossWall],
    ['rim', edge(bossTop, bossWall)],
    ['top', bossTop],
  ])('follows the %s of a boss', (_, anchor) => {
    for (const [x, y] of [
      [20, 20],
      [85, 47],
    ]) {
      const built = build(...block(), ...boss(x, y), hole(fromPoint(anchor), { face: bossTop }));
      expect(centreOf(built)).toEqual([x, y, 15]);
      expectNear(built.report.volume, 120_000 + 360 * Math.PI - 120 * Math.PI);
    }
  });

  it.each([
    [{ curve: 'p' }, { p: { kind: 'point', at: [31, 17] } }],
    [{ curve: 'p', point: 'end' }, { p: line([0, 0], [31, 17]) }],
    [{ curve: 'p', point: 'center' }, { p: circle(31, 17, 9) }],
  ])('stands at the sketch point %j, with its offsets', (point, curves) => {
    const position = fromPoint({ kind: 'curve', sketch: 'marks', ...point }, { offsetX: 4, offsetY: -2 });
    expect(centreOf(build(...block(), sketchOn('XY', 'marks', curves), hole(position)))).toEqual([
      35, 15, 10,
    ]);
  });

  it('stands at an offset from a corner', () => {
    const name = nameBetween(top.name, face('pad', 'side', 'l1').name, face('pad', 'side', 'l2').name);
    const position = fromPoint({ kind: 'vertex', name }, { offsetX: -5, offsetY: -6 });
    expect(centreOf(build(...block(70, 40), hole(position)))).toEqual([65, 34, 10]);
  });

  it.each([
    ['box', { length: 4, width: 4, height: 6 }, 'end', 36],
    ['cone', { radius: 4, topRadius: 2, height: 6 }, 'end', 36],
    ['sphere', { radius: 3, z: 9, operation: 'new' }, 'side', 39],
  ])('stands a %s on a boss', (type, sizes, role, height) => {
    const solid = feature(type, 'it', { support: bossTop, ...sizes, ...fromPoint(bossWall) });
    expect(centreOf(build(...block(), ...boss(70, 25), solid), face('it', role))).toEqual([70, 25, height]);
  });

  it('stays on the face under its point when flush faces separate', () => {
    const wing = (depth) => [
      sketchOn('XY', 'plan', rectangle(100, 0, 40, 60)),
      feature('extrude', 'wing', { sketch: 'plan', depth }),
    ];
    const merged = build(...block(), ...wing(20))
      .final.elements('face')
      .find(({ name }) => name.includes('wing.end'));
    const marks = sketchOn('XY', 'marks', { p: { kind: 'point', at: [120, 30] } });
    const position = fromPoint({ kind: 'curve', sketch: 'marks', curve: 'p' });
    const blind = hole(position, { face: { kind: 'face', name: merged.name }, through: false, depth: 6 });
    expect(centreOf(build(...block(), ...wing(35), marks, blind))).toEqual([120, 30, 32]);
  });

  it('is repeated with its boss by mirrors and patterns', () => {
    const features = ids('boss', 'it');
    const middle = feature('datumPlane', 'middle', { base: originPlane('YZ'), distance: 50 });
    const built = build(
      ...block(),
      ...boss(12, 10),
      hole(fromPoint(bossWall), { face: bossTop }),
      middle,
      feature('mirror', 'twin', { features, plane: { kind: 'datum', feature: 'middle' } }),
      feature('linearPattern', 'rows', { features: ids('twin'), direction: originAxis('Y'), distance: 40 }),
    );
    expectNear(built.report.volume, 120_000 + 4 * 240 * Math.PI);
    const bores = built.model().bodies[0].faces.filter(({ surface }) => surface.radius === 2);
    const places = bores.map(({ surface }) => surface.axis.origin.slice(0, 2).map(Math.round).join());
    expect(places.toSorted()).toEqual(['12,10', '12,50', '88,10', '88,50']);
  });
});

describe('a position that cannot be found', () => {
  const marks = sketchOn('XY', 'marks', { p: { kind: 'point', at: [5, 5] } });
  const mark = (curve) => fromPoint({ kind: 'curve', sketch: 'marks', curve });
  const upright = edge(face('pad', 'side', 'l0'), face('pad', 'side', 'l1'));
  it.each([
    [[hole(fromPoint(bossWall))], 'a feature that was deleted'],
    [[hole(mark('p')), marks], '"marks", which comes later'],
    [[marks, hole(mark('gone'))], 'no longer in "marks"'],
    [[hole({ position: 'point' })], 'needs a point'],
    [[hole(fromPoint(front))], 'is not round'],
    [[hole(fromEdges(front, 5))], 'needs two edges'],
    [[hole(fromEdges(front, 5, back, 5))], 'are parallel'],
    [[hole(fromEdges(front, 5, upright, 5))], 'flat face parallel'],
    [[...boss(20, 20), hole(fromEdges(front, 5, edge(top, bossWall), 5))], 'is not straight'],
    [[...boss(20, 20), hole(fromPoint(bossWall), { face: face('pad', 'side', 'l0') })], 'not normal'],
  ])('is an error, and never the stored coordinates (%#)', (features, message) => {
    expect(reportOn(attemptBuild(...block(), ...features), 'it')).toMatchObject({
      status: 'error',
      message: expect.stringContaining(message),
    });
  });

  it('offers other edges for one that is lost', () => {
    const bevel = feature('chamfer', 'bevel', { edges: picked(right), length: 2 });
    const { remedies } = attemptBuild(...block(), bevel, hole(fromEdges(front, 8, right, 8))).model();
    expect(remedies.it.picks).toMatchObject([{ field: 'secondEdge', why: 'lost' }]);
    expect(remedies.it.picks[0].candidates.length).toBeGreaterThan(0);
  });
});

it('offers no straight edge for a rim that is lost', () => {
  const { remedies } = attemptBuild(...block(), hole(fromPoint(edge(bossTop, bossWall)))).model();
  expect(remedies.it.picks).toMatchObject([{ field: 'anchor', candidates: [] }]);
});

describe('the fields of a position', () => {
  it('are not stored by a feature that is placed by coordinates', () => {
    expect(
      Object.keys(hole({ x: 5 })).filter((key) => /position|anchor|offset|first|second/.test(key)),
    ).toEqual([]);
  });

  it('name the features that the position depends on', () => {
    expect(featuresUsedBy(hole(fromPoint({ kind: 'curve', sketch: 'marks', curve: 'p' })))).toContain(
      'marks',
    );
    expect(featuresUsedBy(hole(fromPoint(bossWall)))).toContain('boss');
  });

  it('can be set by name, while a coordinate that would move nothing is refused', () => {
    const placed = hole(fromEdges(right, 8, back, 5));
    const set = (values) => changeParameters(historyOf(...block(), placed), placed, values);
    expect(centreOf(build(...block(), set({ firstDistance: '1 in' }).value.feature))).toEqual([74.6, 55, 10]);
    expect(set({ x: 30 }).message).toContain('Change "firstDistance" or "secondDistance"');
    expect(centreOf(build(...block(), set({ position: 'coordinates', x: 30, y: 9 }).value.feature))).toEqual([
      30, 9, 10,
    ]);
  });
});
