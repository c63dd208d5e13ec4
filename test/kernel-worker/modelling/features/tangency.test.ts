/** Profiles and solids that touch, exactly or nearly, against their volumes in closed form. */
import { describe, expect, it } from 'vitest';
import { range } from '../../../../shared/collections.ts';
import {
  circle,
  feature,
  line,
  originAxis,
  originPlane,
  polygon,
  rectangle,
  sketchOn,
} from '../../../support/generators/histories.ts';
import {
  threadedPart,
  touchingProfiles,
  touchingSolids,
} from '../../../support/generators/touching-parts.ts';
import { attemptBuild, build, expectNear, namesOf, reportOn } from '../../../support/harnesses/build.ts';

const { PI } = Math;
const arc = (center, start, end) => ({ kind: 'arc', center, start, end });

const extruded = (id, curves, depth, fields = {}) => [
  sketchOn('XY', `${id}-sketch`, curves),
  feature('extrude', id, { sketch: `${id}-sketch`, depth, ...fields }),
];

function expectOneSolid(features, volume, relative = 1e-6) {
  const built = build(...features);
  expectNear(built.report.volume, volume, relative);
  expect(built.report.counts.solids).toBe(1);
  return built;
}

describe('regions that touch', () => {
  it('are both cut away', () => {
    const corners = {
      t1: line([-10, 50], [0, 50]),
      t2: line([0, 50], [10, 50]),
      l: line([-10, 50], [-10, 40]),
      r: line([10, 50], [10, 40]),
      a: arc([0, 40], [10, 40], [0, 50]),
      b: arc([0, 40], [0, 50], [-10, 40]),
    };
    const cut = extruded('corners', corners, 3, { operation: 'cut' });
    expectOneSolid([...extruded('bar', rectangle(-10, 0, 20, 50), 12), ...cut], 12000 - 3 * (200 - 50 * PI));
  });

  it('turn a square post into a round pin', () => {
    const square = rectangle(-5, -5, 10, 10);
    const corners = [
      [4.7, -4.7],
      [4.7, 4.7],
      [-4.7, 4.7],
      [-4.7, -4.7],
    ];
    const regions = Object.fromEntries(
      corners.map((at, i) => [
        `r${i}`,
        { sides: { [`l${i}`]: 'left', [`l${(i + 1) % 4}`]: 'left', c: 'right' }, at },
      ]),
    );
    const cut = extruded('corners', { ...square, c: circle(0, 0, 5) }, 10, { operation: 'cut', regions });
    expectOneSolid([...extruded('post', square, 30), ...cut], 2000 + 250 * PI);
  });

  it('are not lost when their corners are just over the tolerance apart', () => {
    const squares = { ...rectangle(-2, -2, 2, 2), ...rectangle(1e-4, 1e-4, 2, 2, 'm') };
    expectNear(attemptBuild(...extruded('pad', squares, 1)).report.volume, 8, 1e-4);
  });
});

describe('a profile', () => {
  it.each([0, 5e-5, -5e-5])('may have a hole that is tangent to its outline, within %f mm', (gap) => {
    const plate = extruded('plate', { ...rectangle(0, 0, 40, 30), h: circle(20, 8 + gap, 8) }, 5);
    expectOneSolid(plate, 5 * (1200 - 64 * PI), 1e-5);
  });

  it.each([8, 6, 5])('may end in a cusp whose coordinates have %i decimals', (decimals) => {
    for (const turn of [10, 37, 100, 215].map((degrees) => (degrees * PI) / 180)) {
      const at = (x, y) =>
        [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)].map((value) =>
          Number(value.toFixed(decimals)),
        );
      const curves = {
        big: arc([0, 0], at(10, 0), at(8, 6)),
        small: arc(at(12, 0), at(12, 2), at(10, 0)),
        top: line(at(12, 2), at(8, 6)),
      };
      // The triangle of the three corners, less the segment of each circle.
      const area = 8 - 50 * (Math.asin(0.6) - 0.6) - (PI - 2);
      expectOneSolid(extruded('web', curves, 5), 5 * area, 1e-4);
    }
  });

  it.each([1, 4])('is closed although it has %i lines that are too short to be edges', (count) => {
    const short = range(count).map((i) => [`s${i}`, line([10 + i * 1e-4, 0], [10 + (i + 0.999) * 1e-4, 0])]);
    const { l0: _base, ...sides } = polygon([
      [0, 0],
      [20, 0],
      [0, 20],
    ]);
    const base = { a: line([0, 0], [10, 0]), c: line([10.000000001 + count * 1e-4, 0], [20, 0]) };
    expectOneSolid(extruded('plate', { ...sides, ...base, ...Object.fromEntries(short) }, 5), 1000);
  });
});

it('marks the loose ends of an open profile, and the bend that is too tight for a sweep', () => {
  const { l3: _gap, ...open } = rectangle(0, 0, 4, 3);
  const { places } = attemptBuild(...extruded('pad', open, 1)).model().remedies.pad;
  expect(places).toEqual([
    [0, 0, 0],
    [0, 3, 0],
  ]);
  const { remedies } = attemptBuild(
    sketchOn('XY', 'wire', { c: circle(2, 0, 3) }),
    sketchOn('ZX', 'path', { bend: arc([0, 0], [2, 0], [0, 2]) }),
    feature('sweep', 'pipe', { sketch: 'wire', path: 'path' }),
  ).model();
  expect(remedies.pipe.places).toEqual([[expect.closeTo(Math.SQRT2), 0, expect.closeTo(Math.SQRT2)]]);
});

describe('a thread', () => {
  const frame = { origin: [0, 0, 0], normal: [0, -1, 0], x: [1, 0, 0] };
  const thread = (curves, fields) => [
    feature('sketch', 'tooth', { support: originPlane('ZX'), frame, curves }),
    feature('helix', 'thread', { sketch: 'tooth', axis: originAxis('Z'), ...fields }),
  ];
  const bar = (radius, height) => feature('cylinder', 'bar', { radius, height });
  const vee = polygon([
    [10, 2],
    [11.5, 3],
    [10, 4],
  ]);
  const veeTurn = 2 * PI * 10.5 * 1.5;

  it('joins the cylinder that its root lies on', () => {
    expectOneSolid([bar(10, 20), ...thread(vee, { pitch: 2.5, turns: 1 })], 2000 * PI + veeTurn);
  });

  it('is cut by a tool that is flush with the surface', () => {
    const groove = thread(
      polygon([
        [7, -2],
        [8, -2.6],
        [8, -1.4],
      ]),
      { operation: 'cut', pitch: 2, turns: 7 },
    );
    expectOneSolid([bar(8, 10), ...groove], 640 * PI - 5 * 2 * PI * (23 / 3) * 0.6);
  });

  it('may be as high as its pitch', () => {
    const built = expectOneSolid(
      [bar(10, 20), ...thread(vee, { pitch: 2, turns: 5 })],
      2000 * PI + 5 * veeTurn,
    );
    expect(namesOf(built, 'face').join()).toContain('thread.side.l0/turn5');
  });

  it('leaves no slit between turns that lie flat against each other', () => {
    const { report } = expectOneSolid(
      thread(rectangle(10, 0, 2, 2), { pitch: 2, turns: 2.5 }),
      2.5 * 2 * PI * 11 * 4,
    );
    const [walls, ramps, caps] = [2.5 * 2 * 2 * PI * 22, 2 * PI * (144 - 100), 8];
    expectNear(report.area, walls + ramps + caps, 1e-3);
  });

  it('may be a spring whose coils touch', () => {
    expectOneSolid(thread({ wire: circle(10, 0, 1) }, { pitch: 2, turns: 2 }), 40 * PI * PI, 2e-4);
  });

  it('is refused, with a place, if its turns overlap', () => {
    const built = attemptBuild(bar(10, 20), ...thread(vee, { pitch: 1.9, turns: 3 }));
    expect(reportOn(built, 'thread').message).toContain("at least the profile's height, 2 mm");
    expect(built.model().remedies.thread.places).toEqual([[10, 0, 4]]);
  });
});

it.each([
  ['profiles', touchingProfiles, [14, 20, 53, 98, 137, 143, 210, 213, 284, 291, ...range(12)]],
  ['round solids', touchingSolids, [3, 16, 28, 55, 62, ...range(3)]],
  ['threads', threadedPart, [13, 19, 29, 35]],
])('builds seeded %s that touch', (_what, generate, seeds) => {
  for (const seed of seeds) {
    const { what, features, volume, allowance, solids } = generate(seed);
    const { report } = attemptBuild(...features);
    expect(
      report.features.filter(({ status }) => status === 'error'),
      what,
    ).toEqual([]);
    expect(Math.abs(report.volume - volume), what).toBeLessThan(1e-4 * volume + allowance);
    if (solids) expect(report.counts.solids, what).toBe(solids);
  }
});
