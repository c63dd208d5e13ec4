import { describe, expect, it } from 'vitest';
import { findCrossings } from '../../../../kernel-worker/occt/crossings.ts';
import { tangentPlane } from '../../../../kernel-worker/occt/geometry.ts';
import { OffsetSurface } from '../../../../kernel-worker/occt/offsetting/offset-surface.ts';
import { distanceTo } from '../../../../kernel-worker/occt/measure.ts';
import { Scope } from '../../../../kernel-worker/occt/scope.ts';
import { Shape } from '../../../../kernel-worker/occt/shape.ts';
import {
  face,
  feature,
  historyOf,
  originAxis,
  originPlane,
  sketchOn,
  picked,
  polygon,
  rectangle,
} from '../../../support/generators/histories.ts';
import {
  bottom,
  brick,
  edgesRound,
  extrusion,
  fillet,
  loft,
  oblong,
  prism,
  round,
  roundedOblong,
  shell,
  side,
  tab,
  top,
} from '../../../support/generators/shell-parts.ts';
import { attemptBuild, build, expectNear, namesOf, reportOn } from '../../../support/harnesses/build.ts';
import { macroOf } from '../../../support/oracles/freecad-proof.ts';

const { PI } = Math;
const bodyOf = (built) => built.bodies[0];
const spandrel = (radius) => (1 - PI / 4) * radius ** 2;
/** The layer of a block in which its four top edges are filleted, under a flat top of 54 by 34. */
const filletedLayer = (radius) => 54 * 34 * radius + 44 * PI * radius ** 2 + (8 / 3) * radius ** 3;
/** The part of a disc that lies beyond a chord at this distance from its centre. */
const segment = (radius, distance) =>
  radius ** 2 * Math.acos(distance / radius) - distance * Math.sqrt(radius ** 2 - distance ** 2);

const [BRICK, CAVITY] = [60 * 40 * 20, 56 * 36 * 18];
const filletedTop = [...brick, fillet('round', 3, edgesRound(top))];
const FILLETED_TOP = 60 * 40 * 17 + filletedLayer(3);
const rib = extrusion('rib', 20, rectangle(-1, -20, 2, 40), 8);
const dumbbell = prism(
  polygon([
    [0, 0],
    [20, 0],
    [20, 9],
    [30, 9],
    [30, 0],
    [50, 0],
    [50, 20],
    [30, 20],
    [30, 11],
    [20, 11],
    [20, 20],
    [0, 20],
  ]),
);

describe('a shell in which faces vanish or meet', () => {
  const rounded = (radius) => prism(roundedOblong(60, 40, radius));
  it.each([
    [
      'a wall thicker than a sketched corner',
      rounded(2),
      shell(-3, top),
      BRICK - 80 * spandrel(2) - 54 * 34 * 17,
    ],
    [
      'a wall as thick as a sketched corner',
      rounded(3),
      shell(-3, top),
      BRICK - 80 * spandrel(3) - 54 * 34 * 17,
    ],
    ['a closed wall over a sketched corner', rounded(2), shell(-3), BRICK - 80 * spandrel(2) - 54 * 34 * 14],
    ['a tab twice as thick as the wall', [...brick, ...tab(4)], shell(-2, top), BRICK + 12 * 16 * 4 - CAVITY],
    ['a thin rib', [...brick, ...rib], shell(-2, bottom), BRICK + 2 * 40 * 8 - CAVITY],
    [
      'a thin pin',
      [...brick, ...extrusion('pin', 20, round(1.5), 8)],
      shell(-2, bottom),
      BRICK + 18 * PI - CAVITY,
    ],
    ['a neck between two cavities', dumbbell, shell(-2, top), 820 * 20 - 2 * 16 * 16 * 18],
    [
      'a hole near a side',
      [...brick, ...extrusion('bore', 0, round(3, 24), 20, 'cut')],
      shell(-2, top),
      BRICK - 180 * PI - CAVITY + 18 * (25 * PI - segment(5, 4)),
    ],
    [
      'a pocket that nearly reaches the floor',
      [...brick, ...extrusion('pocket', 3, oblong(20, 10), 20, 'cut')],
      shell(-2, top),
      BRICK - 200 * 17 - CAVITY + 24 * 14 * 18,
    ],
    [
      'a narrow slot, filled from outside',
      [...brick, ...extrusion('slot', 10, oblong(2, 50), 20, 'cut')],
      shell(2, bottom),
      64 * 44 * 22 - (BRICK - 800),
    ],
    [
      'an open face with filleted edges',
      filletedTop,
      shell(-1, top),
      FILLETED_TOP - 58 * 38 * 16 - filletedLayer(2) - 54 * 34,
    ],
    // OpenCascade gives a valid solid of the wrong thickness for this one, so it also tests the thickness check.
    [
      'an open face with a filleted edge, outwards',
      [...prism(round(20)), fillet('round', 3, edgesRound(top, ['c']))],
      shell(1, top),
      PI * (21 ** 2 * 18 - 20 ** 2 * 17) + (PI / 4) * (16 - 9) * 2 * PI * 17 + (2 * PI * (64 - 27)) / 3,
    ],
  ])('builds %s', (_what, part, wall, volume) => {
    const built = build(...part, wall);
    expectNear(built.report.volume, volume);
    expect(bodyOf(built).shape.solids).toHaveLength(1);
    expect(namesOf(built, 'face').filter((name) => name.includes('extra'))).toEqual([]);
  });

  it('has the names of an ordinary shell', () => {
    const ordinary = build(...brick, shell(-2, top));
    const tabbed = build(...brick, ...tab(4), shell(-2, top));
    for (const kind of ['face', 'edge', 'vertex']) {
      const withoutTab = namesOf(tabbed, kind).filter((name) => !name.includes('tab'));
      expect(withoutTab.sort()).toEqual(namesOf(ordinary, kind).sort());
    }
  });

  it('has sharp corners where an ellipse curves more tightly than the wall is thick', () => {
    const [a, b, thickness, steps] = [30, 8, 3, 20_000];
    // The offset of a quarter of the ellipse, which is cut off where it crosses the major axis.
    const quarter = Array.from({ length: steps + 1 }, (_, step) => {
      const [cos, sin] = [Math.cos, Math.sin].map((of) => of(((step / steps) * PI) / 2));
      const share = thickness / Math.hypot(b * cos, a * sin);
      return [(a - share * b) * cos, Math.max(0, (b - share * a) * sin)];
    });
    const area =
      4 *
      quarter
        .slice(1)
        .reduce((total, [x, y], i) => total + ((quarter[i][0] - x) * (quarter[i][1] + y)) / 2, 0);
    const ellipse = { e: { kind: 'ellipse', center: [0, 0], major: [a, 0], minorRadius: b } };
    expectNear(
      build(...prism(ellipse), shell(-thickness, top)).report.volume,
      PI * a * b * 20 - area * 17,
      2e-4,
    );
  });

  it('ends an outward wall at the opening of a shallow cone', () => {
    // The side slopes by 1 in 4, so a wall of 2 mm widens each section by this much.
    const widening = 2 * Math.hypot(1, 4);
    const frustum = (low, high, height) => (PI * height * (low ** 2 + low * high + high ** 2)) / 3;
    const built = build(
      ...loft([
        [0, round(30)],
        [5, round(10)],
      ]),
      shell(2, top),
    );
    expectNear(built.report.volume, frustum(38 + widening, 10 + widening, 7) - frustum(30, 10, 5), 1e-6);
  });

  it('builds both walls at once', () => {
    const both = feature('shell', 'shell', { faces: picked(top), thickness: 3, outerThickness: 1 });
    const outside = (62 * 42 - 4 * spandrel(3)) * 21;
    expectNear(build(...prism(roundedOblong(60, 40, 2)), both).report.volume, outside - 54 * 34 * 17);
  });
});

describe('a shell of a loft', () => {
  const funnel = loft([
    [0, oblong(60, 60)],
    [50, round(20)],
  ]);
  const vase = [
    [0, round(20)],
    [30, round(32)],
    [70, round(12)],
  ];
  const leaning = loft([
    [0, round(30)],
    [50, round(15, 10)],
  ]);

  it.each([
    ['a square to a circle', funnel, -2, [top, bottom]],
    ['a square to a circle, outwards', funnel, 2, [top]],
    [
      'a twisted rectangle',
      loft([
        [0, oblong(60, 40)],
        [50, oblong(40, 30, 30)],
      ]),
      -2,
      [top],
    ],
    ['three circles', loft(vase), -2, [top]],
    [
      'a leaning cone with a filleted foot',
      [...leaning, fillet('foot', 5, edgesRound(bottom, ['c']))],
      -2,
      [top],
    ],
  ])(
    'has its thickness normal to the faces: %s',
    (_what, part, offset, open) => {
      const built = build(...part, shell(offset, ...open));
      expect(bodyOf(built).shape.solids).toHaveLength(1);
      using _scope = new Scope();
      const { shape, origins } = bodyOf(built);
      const named = (name) => Shape.compound(shape.faces.filter((each) => origins.get(each)[0] === name));
      const sides = shape.faces.filter((each) => origins.get(each)[0].startsWith('part.side'));
      expect(sides.length).toBeGreaterThan(0);
      for (const outside of sides) {
        const farSide = named(`shell.${offset < 0 ? 'inner' : 'outer'}.${origins.get(outside)[0]}`);
        for (const [u, v] of [
          [0.27, 0.31],
          [0.61, 0.83],
        ]) {
          const { origin } = tangentPlane(outside, ...new OffsetSurface(outside, 0).parametersAt(u, v));
          expectNear(distanceTo(farSide, origin), Math.abs(offset), 1e-3);
        }
      }
      expect(findCrossings(shape)).toEqual([]);
    },
    120_000,
  );
});

describe('a shell that cannot be built', () => {
  function refusalOf(part, offset, ...open) {
    const built = attemptBuild(...part, shell(offset, ...open));
    const { status, message } = reportOn(built, 'shell');
    expect(status).toBe('error');
    const { values, places } = built.model().remedies.shell;
    build(...part, shell(-values.thickness, ...open));
    return { message, fits: values.thickness, place: places[0] };
  }

  it('offers a thickness that leaves a cavity', () => {
    const { message, fits } = refusalOf(brick, -25, top);
    expect(message).toMatch(/^A thickness of 25 mm is too large here/);
    expect(fits).toBeGreaterThan(15);
  });

  it('marks an opening that the walls would fill', () => {
    const { fits, place } = refusalOf([...brick, ...rib], -2, face('rib', 'end'));
    expect(fits).toBeLessThan(1);
    expectNear(place[2], 28);
  });
});

describe('the FreeCAD macro of a shell', () => {
  const translationOf = (...features) =>
    macroOf(historyOf(...features)).translations.find(({ id }) => id === 'shell');

  it('is a frozen shape only where OpenCascade cannot build it', () => {
    expect(translationOf(...brick, shell(-2, top)).fidelity).toBe('editable');
    expect(translationOf(...filletedTop, shell(-1, top)).fidelity).toBe('frozen');
  });
});

describe('a face that is moved past its centre of curvature', () => {
  function placeOf(...features) {
    const built = attemptBuild(...features);
    expect(reportOn(built, 'it').status).toBe('error');
    return built.model().remedies.it.places[0];
  }

  it('is refused by a draft, at the tip of the cone', () => {
    const draft = feature('draft', 'it', { faces: picked(side('c')), angle: 45, neutral: originPlane('XY') });
    const [x, y, z] = placeOf(...prism(round(3)), draft);
    expect(Math.hypot(x, y, z - 3)).toBeLessThan(1e-6);
  });

  it('is refused by a push/pull', () => {
    const push = feature('lift', 'it', { faces: picked(face('pin', 'side', 'c')), distance: -4 });
    const [x, y] = placeOf(...brick, ...extrusion('pin', 20, round(3), 8), push);
    expectNear(Math.hypot(x, y), 3);
  });

  it('is refused by a thicken, at the tight bend of a spline', () => {
    const poles = [
      [0, 0],
      [10, 0],
      [12, 20],
      [14, 0],
      [24, 0],
    ];
    const elements = picked({ kind: 'edge', name: 'wire.curve.a' });
    const [x] = placeOf(
      sketchOn('XY', 'peak', { a: { kind: 'spline', poles, closed: false } }),
      feature('wire', 'wire', { sketch: 'peak' }),
      feature('extend', 'sheet', { elements, distance: 10, direction: originAxis('Z') }),
      feature('thicken', 'it', { body: 'sheet', thickness: 3, side: 'back' }),
    );
    expect(Math.abs(x - 12)).toBeLessThan(1);
  });
});
