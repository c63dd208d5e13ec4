/** Picks as the page makes them, against later faces and edges that have the same name. */
import { describe, expect, it } from 'vitest';
import { build } from '../../../support/harnesses/build.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  originPlane,
  picked,
  pocket,
  rectangle,
  sketchOn,
} from '../../../support/generators/histories.ts';
import { pickInPage } from '../../../support/oracles/naming/page-picks.ts';

const pickAt = (features, kind, point) => pickInPage(build(...features), kind, point);

const xsOf = (features, ref) =>
  build(...features)
    .final.resolve(ref)
    .map(({ center }) => Math.round(center[0]))
    .sort((a, b) => a - b);

describe('a pick on an only piece', () => {
  it('leaves out the cap of a second shape in the sketch', () => {
    const [base, pad] = block();
    const two = { ...base, curves: { ...base.curves, c: circle(150, 30, 5) } };
    expect(xsOf([two, pad], pickAt(block(), 'face', [50, 30, 20]))).toEqual([50]);
  });

  it('asks which mouth is meant when a blind cross hole is drilled through', () => {
    const pin = (height) => [
      feature('cylinder', 'pin', { radius: 10, height: 40 }),
      feature('cylinder', 'bore', {
        radius: 3,
        height,
        y: 20,
        z: -20,
        operation: 'cut',
        support: originPlane('YZ'),
      }),
    ];
    expect(xsOf(pin(40), pickAt(pin(20), 'edge', [-10, 0, 23]))).toEqual([]);
  });

  it.each([
    ['face', 30],
    ['edge', 0],
  ])('follows a %s that has been moved far away and then cut in three', (kind, y) => {
    const grooves = [30, 60].flatMap((x) => pocket(`g${x}`, rectangle(x, -5, 10, 70), 5));
    const edited = [...block(), ...grooves, feature('move', 'away', { x: 500 })];
    expect(xsOf(edited, pickAt(block(), kind, [50, y, 20]))).toEqual([515, 550, 585]);
  });
});

it('tells pieces with the same neighbours apart however the part is turned', () => {
  const splitRod = (angle) => [
    feature('cylinder', 'rod', { radius: 10, height: 20 }),
    sketchOn('XY', 'slit-sketch', { c: circle(0, 0, 30), ...rectangle(-20, -8, 40, 16) }),
    feature('extrude', 'flats', { sketch: 'slit-sketch', depth: 20, operation: 'cut' }),
    feature('move', 'turn', { angle }),
  ];
  const pick = pickAt(splitRod(0), 'face', [10, 0, 10]);
  expect(pick.name).toContain('@');
  expect(xsOf(splitRod(180), pick)).toEqual([-9]);
});

it('never takes the opposite rim where a cross hole meets a bore, when a chamfer is added', () => {
  const cut = (id, fields) => feature('cylinder', id, { operation: 'cut', height: 60, ...fields });
  const rod = feature('cylinder', 'rod', { radius: 10, height: 40 });
  const bevel = feature('chamfer', 'bevel', {
    edges: picked(edge(face('rod', 'end'), face('rod', 'side'))),
    length: 1,
  });
  const holes = [
    cut('bore', { radius: 2 }),
    cut('cross', { radius: 4, y: 20, z: -30, support: originPlane('YZ') }),
  ];
  for (const [before, after] of [
    [[rod], [rod, bevel]],
    [[rod, bevel], [rod]],
  ]) {
    const upper = pickAt([...before, ...holes], 'edge', [2, 0, 24]);
    const heights = build(...after, ...holes)
      .final.resolve(upper)
      .map(({ center }) => center[2]);
    expect(heights.filter((z) => z < 20)).toEqual([]);
  }
});
