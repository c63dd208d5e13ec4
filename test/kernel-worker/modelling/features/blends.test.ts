/** Fillets and chamfers that OpenCascade refuses or gets wrong, against closed forms and against each other. */
import { describe, expect, it } from 'vitest';
import { hasPlausibleSize } from '../../../../kernel-worker/occt/blending/plausibility.ts';
import { blendEdges } from '../../../../kernel-worker/occt/blends.ts';
import { pointAlong } from '../../../../kernel-worker/occt/geometry.ts';
import { volumeOf } from '../../../../kernel-worker/occt/measure.ts';
import { Scope } from '../../../../kernel-worker/occt/scope.ts';
import {
  edge,
  face,
  feature,
  historyOf,
  ids,
  originAxis,
  picked,
  sketchOn,
} from '../../../support/generators/histories.ts';
import { attemptBuild, build, expectNear, namesOf, reportOn } from '../../../support/harnesses/build.ts';
import { macroOf } from '../../../support/oracles/freecad-proof.ts';

const { PI } = Math;
/** The section that a fillet takes from a square corner, and the distance of its centroid from each face. */
const spandrel = (radius) => radius ** 2 * (1 - PI / 4);
const centroid = (radius) => (radius * (10 - 3 * PI)) / (12 - 3 * PI);
/** The volume that two fillets share at a square mitre. */
const mitre = (radius) => radius ** 3 * (5 / 3 - PI / 2);
const ball = (radius) => (4 / 3) * PI * radius ** 3;

const box = (id, length, width, height, fields = {}) =>
  feature('box', id, { length, width, height, ...fields });
const cylinder = (id, radius, height, fields = {}) => feature('cylinder', id, { radius, height, ...fields });
const bore = (radius, fields) => cylinder('h', radius, 30, { operation: 'cut', ...fields });
const shell = (open, thickness) => feature('shell', 'sh', { faces: picked(open), thickness });
const top = face('b', 'end');

/** The features, then a blend `it` of every edge whose name matches. */
function blended(type, size, features, pattern) {
  const names = namesOf(build(...features), 'edge').filter((name) => pattern.test(name));
  const edges = picked(...names.map((name) => ({ kind: 'edge', name })));
  return [...features, feature(type, 'it', { [type === 'fillet' ? 'radius' : 'length']: size, edges })];
}

const bodyOf = (features) => build(...features).final.bodies[0];

const ALL = /./;
const TOP_FRONT = /b.end#b.side.front/;
const NOSE = /(front|back)#b.side.right/;
const bar = [box('b', 40, 10, 20)];
const ring = [cylinder('b', 10, 4), bore(6)];
const rib = [box('b', 40, 40, 5), box('r', 30, 4, 15)];
const lever = [box('b', 40, 20, 10, { x: 20 }), cylinder('c', 10, 20)];
const slot = [box('b', 40, 40, 10), box('s', 20, 6, 4, { operation: 'cut' })];
const tray = [box('b', 50, 50, 20), shell(top, 1)];

describe('a blend that uses up a face', () => {
  it.each([
    ['a full round', 'fillet', 5, [box('b', 40, 10, 5)], NOSE, 2000 - 10 * spandrel(5)],
    ['a full chamfer', 'chamfer', 5, [box('b', 40, 10, 5)], NOSE, 2000 - 125],
    ['a fillet as high as its plate', 'fillet', 5, [box('b', 40, 10, 5)], TOP_FRONT, 2000 - 40 * spandrel(5)],
    ['a dome on a pin', 'fillet', 5, [cylinder('b', 5, 20)], /end/, PI * 25 * 15 + ball(5) / 2],
    ['a point on a pin', 'chamfer', 5, [cylinder('b', 5, 20)], /end/, PI * 25 * (15 + 5 / 3)],
    [
      'the rim of a disc',
      'fillet',
      3,
      [cylinder('b', 20, 6)],
      ALL,
      2400 * PI - 4 * PI * spandrel(3) * (20 - centroid(3)),
    ],
    ['a ring made round', 'fillet', 2, ring, ALL, 4 * PI * 16 * PI],
    ['a ring with a knife edge', 'chamfer', 2, ring, /b.end/, 256 * PI - 4 * 16 * PI],
    ['a mitred ridge', 'fillet', 5, bar, /b.end/, 8000 - 100 * spandrel(5) + 4 * mitre(5)],
    ['a hipped roof', 'chamfer', 5, bar, /b.end/, 8000 - 1250 + 500 / 3],
    ['a bar with spherical corners', 'fillet', 5, bar, ALL, 3000 + 1000 * PI + ball(5)],
    ['a cube made a ball', 'fillet', 5, [box('b', 10, 10, 10)], ALL, ball(5)],
    ['the top of a rib', 'fillet', 2, rib, /r.end#r.side.(front|back)/, 9200 - 60 * spandrel(2)],
    ['the floor of a slot', 'fillet', 3, slot, /^s.*#s/, 16000 - (84 + 9 * PI) - 63 * PI - ball(3) / 2],
  ])('builds %s', (_, type, size, features, pattern, volume) => {
    const built = build(...blended(type, size, features, pattern));
    expectNear(built.report.volume, volume);
    expect(namesOf(built, 'face').filter((name) => name.includes('extra'))).toEqual([]);
  });

  it('rounds every edge of a rib, convex and concave', () => {
    const [outline, perimeter] = [26 * 4 + 4 * PI, 52 + 2 * PI * (2 + centroid(2))];
    const volume = 8000 + 8 * outline + 26 * 2 * PI + ball(2) / 2 + perimeter * spandrel(2);
    expectNear(build(...blended('fillet', 2, rib, /r\./)).report.volume, volume);
  });

  it('rounds the rim of an ellipse a little smaller, and says so', () => {
    const outline = { kind: 'ellipse', center: [0, 0], major: [20, 0], minorRadius: 12 };
    const plate = [
      sketchOn('XY', 'oval', { outline }),
      feature('extrude', 'b', { sketch: 'oval', depth: 4 }),
    ];
    const built = attemptBuild(...blended('fillet', 2, plate, ALL));
    const perimeter = PI * (3 * 32 - Math.sqrt(72 * 56));
    expectNear(built.report.volume, 960 * PI - 2 * spandrel(2) * (perimeter - 2 * PI * centroid(2)), 2e-4);
    expect(reportOn(built, 'it').message).toContain('0.001 mm smaller');
  });

  it('builds at any slant', () => {
    const tilt = feature('move', 'tilt', { axis: originAxis('X'), angle: 37, x: 3.3 });
    expectNear(build(...blended('fillet', 5, [...bar, tilt], ALL)).report.volume, 3000 + 1000 * PI + ball(5));
  });
});

describe('a blend that runs into something', () => {
  const plate = [box('b', 40, 30, 10)];
  const boss = [box('b', 40, 40, 10), cylinder('c', 8, 20)];

  it.each([
    ['a convex fillet across a hole', 'fillet', plate, TOP_FRONT, bore(2, { y: -11 })],
    ['a chamfer across a hole', 'chamfer', plate, TOP_FRONT, bore(2, { y: -11.5 })],
    ['a concave fillet across a hole', 'fillet', boss, /b.end#c.side/, bore(2, { y: -12 })],
    ['a convex fillet under a boss', 'fillet', plate, TOP_FRONT, box('r', 6, 6, 20, { y: -10 })],
  ])('gives %s as if it had come first', (_, type, features, pattern, obstacle) => {
    const first = build(...blended(type, 4, features, pattern), obstacle);
    const last = build(...blended(type, 4, [...features, obstacle], pattern));
    expectNear(last.report.volume, first.report.volume, 1e-6);
    expect(namesOf(last, 'face')).toEqual(namesOf(first, 'face'));
  });

  /** Integrates over a fillet's width, given the length of the blend at each distance from its wall. */
  function integrated(radius, lengthAt) {
    const STEPS = 20000;
    let volume = 0;
    for (let step = 0.5; step < STEPS; step++) {
      const across = (radius * step) / STEPS;
      volume += (radius - Math.sqrt(radius ** 2 - (radius - across) ** 2)) * lengthAt(across);
    }
    return (volume * radius) / STEPS;
  }
  const LEVER = 8000 + 1500 * PI;

  it.each([1, 2])('adds a fillet of %i mm between an arm and its tangent boss', (radius) => {
    const added = integrated(radius, (across) => 2 * (10 + across) * Math.asin(10 / (10 + across)));
    const built = build(...blended('fillet', radius, lever, /b.end#c.side/));
    expectNear(built.report.volume - LEVER, added, 1e-3);
  });

  it('does not accept a fillet on a small lever that closes only within a huge tolerance', () => {
    const small = [box('b', 50, 12, 8, { x: 25 }), cylinder('c', 6, 16)];
    const added = integrated(2, (across) => 2 * (6 + across) * Math.asin(6 / (6 + across)));
    expectNear(
      build(...blended('fillet', 2, small, /b.end#c.side/)).report.volume - (4800 + 432 * PI),
      added,
      1e-3,
    );
  });

  it.each([2, 5])("ends a fillet of %i mm on the arm's tangent boss", (radius) => {
    const removed = integrated(radius, (across) => 40 - Math.sqrt(100 - (10 - across) ** 2));
    expectNear(LEVER - build(...blended('fillet', radius, lever, TOP_FRONT)).report.volume, removed, 1e-3);
  });

  it.each([
    ['fillet', 5, [cylinder('b', 30, 60), shell(top, 1.2)], /^b.side#b.start/, 15479.345],
    ['chamfer', 4, [box('b', 40, 40, 20), shell(face('b', 'start'), 1)], TOP_FRONT, 4564 - 8 * 40 + 2 * 38],
  ])('cuts a %s through a thin wall, and warns of it', (type, size, features, pattern, volume) => {
    const built = attemptBuild(...blended(type, size, features, pattern));
    expectNear(built.report.volume, volume);
    expect(reportOn(built, 'it').message).toContain('cuts through a wall');
    expect(built.model().remedies.it.places.length).toBeGreaterThan(0);
  });
});

describe('a blend that is too large', () => {
  it.each([
    ['every edge of a thin tray', 1, tray, ALL, 0.4],
    ['an edge of a thin plate', 6, [box('b', 40, 10, 5)], TOP_FRONT, 4],
    ['the end of a pin', 6, [cylinder('b', 5, 20)], /end/, 4],
  ])('on %s is refused, with its place and a size that builds', (_, radius, features, pattern, least) => {
    const built = attemptBuild(...blended('fillet', radius, features, pattern));
    const { values, places } = built.model().remedies.it;
    expect(reportOn(built, 'it').message).toBe(
      `A radius of ${radius} mm is too large here; ${values.radius} mm fits.`,
    );
    expect(values.radius).toBeGreaterThanOrEqual(least);
    expect(places.length).toBeGreaterThan(0);
    expect(build(...blended('fillet', values.radius, features, pattern)).report.volume).toBeLessThan(
      built.report.volume,
    );
  });
});

describe('the fallback', () => {
  const pyramid = [feature('pyramid', 'b', { radius: 20, topRadius: 12, height: 12, sides: 5 })];
  const knob = [feature('sphere', 'b', { radius: 10 }), cylinder('c', 4, 20)];

  it.each([
    ['fillet', 'a pyramid', pyramid],
    ['fillet', 'a knob', knob],
    ['chamfer', 'a knob', knob],
    ['chamfer', 'a bar', bar],
    ['fillet', 'a rib', rib],
  ])("agrees with OpenCascade's own %s on %s", (type, _, features) => {
    const { shape } = bodyOf(features);
    using _scope = new Scope();
    const edges = shape.edges.filter((each) => shape.facesAt(each).length === 2);
    const [theirs, ours] = [{ fallback: false }, { kernel: false }].map(
      (ways) => blendEdges({ type, size: 1.5 }, shape, edges, ways).value.shape,
    );
    expectNear(volumeOf(ours), volumeOf(theirs), 1e-6);
    expect(ours.faces.length).toBe(theirs.faces.length);
  });

  it.each([
    ['a bar', bar, ALL, 5],
    ['a rib', rib, /r\./, 2],
  ])('answers to the name of every blend face on %s', (_, features, pattern, full) => {
    const made = (radius) => namesOf(build(...blended('fillet', radius, features, pattern)), 'face');
    const atFull = made(full).join(' ');
    const lost = made(0.9 * full).filter((name) => name.startsWith('it.') && !atFull.includes(name));
    // The blends along the short edges at the two ends shrink to nothing.
    expect(
      lost.filter((name) => !/blend.*(left|right)/.test(name) || /blend.*(front|back)/.test(name)),
    ).toEqual([]);
  });

  it('keeps a later pick when the radius grows to a full round', () => {
    const nose = face('it', 'blend', 'b.side.front~b.side.right');
    const later = feature('chamfer', 'later', { length: 1, edges: picked(edge(top, nose)) });
    const removed = (radius) => {
      const features = blended('fillet', radius, [box('b', 40, 10, 5)], NOSE);
      return build(...features).report.volume - build(...features, later).report.volume;
    };
    for (const radius of [4, 5])
      expectNear(removed(radius), (2 * (40 - radius) + (10 - 2 * radius) + PI * (radius - 1 / 3)) / 2);
  });

  const ribs = () => [
    ...blended('fillet', 2, rib, /r.end#r.side.(front|back)/),
    feature('linearPattern', 'ribs', {
      features: ids('r', 'it'),
      direction: originAxis('Y'),
      count: 3,
      distance: 7,
    }),
  ];

  it('is repeated by a pattern', () => {
    expectNear(build(...ribs()).report.volume, 8000 + 3 * (1200 - 60 * spandrel(2)));
  });

  it('reaches FreeCAD as a frozen shape, where an ordinary blend stays a feature', () => {
    expect(macroOf(historyOf(...ribs())).text).not.toContain('"PartDesign::Fillet"');
    expect(macroOf(historyOf(...blended('fillet', 4, bar, NOSE))).text).toContain('"PartDesign::Fillet"');
  });
});

describe("the check of a blend's volume", () => {
  it('rejects a convex fillet that adds material, or that removes too much', () => {
    const { shape } = bodyOf(bar);
    const edges = shape.edges.filter((each) => String(pointAlong(each, 0.5)) === '0,-5,20');
    const passes = (features) =>
      hasPlausibleSize(
        shape,
        { shape: bodyOf(features).shape, edges },
        { type: 'fillet', size: 2 },
        new Map(),
      );
    expect(passes(blended('fillet', 2, bar, TOP_FRONT))).toBe(true);
    expect(passes([box('b', 40, 10, 20.05)])).toBe(false);
    expect(passes([box('b', 40, 10, 18)])).toBe(false);
  });
});
