/** Features that build on each other in the ways that real parts do, against closed forms. */
import { describe, expect, it } from 'vitest';
import { attemptBuild, build, expectNear, namesOf, reportOn } from '../../../support/harnesses/build.ts';
import {
  block,
  circle,
  datum,
  edge,
  face,
  feature,
  ids,
  line,
  originAxis,
  originPlane,
  picked,
  pocket,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';

const { PI } = Math;
const BLOCK = 100 * 60 * 20;
const [top, bottom] = [face('pad', 'end'), face('pad', 'start')];
const side = (index) => face('pad', 'side', `l${index % 4}`);
const SIDES = [0, 1, 2, 3];
/** The section that a fillet takes from a square corner, and that a chamfer of 1 mm takes from the mouth of a bore. */
const spandrel = (radius) => radius ** 2 * (1 - PI / 4);
const lead = (radius) => PI * (radius + 1 / 3);
const fillet = (id, radius, ...edges) => feature('fillet', id, { radius, edges: picked(...edges) });
const middle = feature('datumPlane', 'middle', { base: side(3), distance: -50 });

describe('a shell thicker than a fillet', () => {
  const corners = (radius) => fillet('corners', radius, ...SIDES.map((i) => edge(side(i), side(i + 1))));
  const shell = feature('shell', 'it', { faces: picked(top), thickness: 3 });
  const CAVITY = 94 * 54 * 17;

  it.each([2, 3])('has sharp corners inside, behind a radius of %i', (radius) => {
    const built = build(...block(), corners(radius), shell);
    expectNear(built.report.volume, BLOCK - 80 * spandrel(radius) - CAVITY);
    expect(namesOf(built, 'face')).toEqual(expect.arrayContaining(['pad.end', 'it.inner.pad.start']));
  });

  it('still follows the larger fillets', () => {
    const before = [...block(), corners(8), fillet('foot', 1, edge(bottom, side(0)))];
    const solid = build(...before).report.volume;
    expectNear(build(...before, shell).report.volume, solid - CAVITY + 4 * 17 * spandrel(5));
  });

  it('goes round a hole that was drilled after the fillet', () => {
    const hole = feature('hole', 'bore', { face: top, radius: 2, x: 50, y: 30, through: true });
    const expected = BLOCK - 80 * spandrel(2) - 80 * PI - (CAVITY - 25 * PI * 17);
    expectNear(build(...block(), corners(2), hole, shell).report.volume, expected);
  });
});

describe('a pattern', () => {
  const hub = feature('datumAxis', 'hub', { method: 'point', along: originAxis('Z'), x: 20, y: 30 });
  const turn = (...features) =>
    feature('circularPattern', 'it', { features: ids(...features), axis: datum('hub'), count: 2 });
  const tilt = feature('datumAxis', 'hub', { method: 'point', along: originAxis('Y'), x: 90, z: 10 });

  it.each([
    ['cut', pocket('bore', { c: circle(90, 30, 2) }, 1, { extent: 'throughAll' })],
    ['hole', [feature('hole', 'bore', { face: top, radius: 2, x: 90, y: 30, through: true })]],
  ])('takes a through %s through all, where the part is thicker', (_kind, bore) => {
    const quarter = { ...turn('bore'), angle: 90 };
    // Two bores of one radius that cross share a Steinmetz solid.
    expectNear(
      build(...block(), ...bore, tilt, quarter).report.volume,
      BLOCK - 4 * PI * 120 + (16 / 3) * 8,
      1e-5,
    );
  });

  it('chamfers a copy that opens on another face', () => {
    const hole = feature('hole', 'bore', { face: side(0), radius: 2, x: 30, z: 10, depth: 5 });
    const mouth = feature('chamfer', 'mouth', {
      edges: picked(edge(side(0), face('bore', 'wall'))),
      length: 1,
    });
    expectNear(
      build(...block(), hole, mouth, hub, turn('bore', 'mouth')).report.volume,
      BLOCK - 2 * (20 * PI + lead(2)),
    );
  });

  it('mirrors a fillet by itself', () => {
    const mirror = feature('mirror', 'it', { features: ids('corner'), plane: datum('middle') });
    const built = build(...block(), fillet('corner', 5, edge(side(0), side(3))), middle, mirror);
    expectNear(built.report.volume, BLOCK - 40 * spandrel(5));
  });

  it('keeps the chamfers of a pattern that it repeats', () => {
    const built = build(
      ...block(),
      feature('hole', 'bore', { face: top, radius: 2, x: 10, y: 10, through: true }),
      feature('chamfer', 'mouth', { edges: picked(edge(top, face('bore', 'wall'))), length: 1 }),
      feature('linearPattern', 'row', {
        features: ids('bore', 'mouth'),
        direction: originAxis('Y'),
        count: 3,
        distance: 15,
      }),
      middle,
      feature('mirror', 'it', { features: ids('row'), plane: datum('middle') }),
    );
    expectNear(built.report.volume, BLOCK - 6 * (80 * PI + lead(2)));
  });
});

describe('an extrusion up to a curved face', () => {
  const ball = feature('sphere', 'ball', { radius: 5, z: 20 });
  const post = (radius) => [
    sketchOn('XY', 'foot', { c: circle(0, 0, radius) }),
    feature('extrude', 'it', {
      sketch: 'foot',
      depth: 1,
      extent: 'upToFace',
      upTo: face('ball', 'side'),
      operation: 'new',
    }),
  ];

  it('takes the form of its near side', () => {
    const built = build(ball, ...post(3));
    const cap = (PI / 3) * (3 * 5 - 1);
    expectNear(built.report.volume, (500 / 3) * PI + 9 * PI * 16 - cap, 1e-6);
    expect(namesOf(built, 'face')).toEqual(['ball.side', 'it.end', 'it.side.c', 'it.start']);
  });

  it('fails if some of the profile would pass it by', () => {
    expect(reportOn(attemptBuild(ball, ...post(6)), 'it').message).toMatch(/Not all of the profile/);
  });
});

describe('a ruled loft', () => {
  it('has planes for its flat sides', () => {
    const squares = [16, 10, 14].flatMap((size, index) => [
      feature('datumPlane', `level${index}`, { base: originPlane('XY'), distance: 6 * index }),
      sketchOnTop(datum(`level${index}`), `s${index}`, rectangle(-size / 2, -size / 2, size, size)),
    ]);
    const built = build(...squares, feature('loft', 'it', { sections: ['s0', 's1', 's2'], ruled: true }));
    expectNear(built.report.volume, 2 * (256 + 160 + 100) + 2 * (100 + 140 + 196));
    expect(built.final.elements('face').map(({ surface }) => surface.kind)).toEqual(Array(10).fill('plane'));
  });
});

describe('a sketch that was snapped to an edge', () => {
  it('warns when the edge is gone, and what is built from it stays', () => {
    const source = edge(top, face('slot', 'side', 'l1'));
    const curves = {
      ...rectangle(50, 10, 10, 10),
      guide: { ...line([50, 0], [50, 60]), role: 'construction', source },
    };
    const snap = { kind: 'onCurve', a: { curve: 'l0', point: 'start' }, b: { curve: 'guide' } };
    const built = attemptBuild(
      ...block(),
      sketchOnTop(top, 'ink', curves, { snap }),
      feature('extrude', 'boss', { sketch: 'ink', depth: 5 }),
    );
    expect(['ink', 'boss'].map((id) => reportOn(built, id).status)).toEqual(['warning', 'ok']);
    expect(built.model().remedies.ink.picks).toMatchObject([{ key: 'guide', why: 'lost' }]);
    expectNear(built.report.volume, BLOCK + 500);
  });
});
