import { describe, expect, test } from 'vitest';
import { filterValues, mapValues } from '../../../../shared/collections.ts';
import { toRadians } from '../../../../shared/geometry/angles.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import { inkedRectangle, line, near, on } from '../../../support/generators/figures.ts';
import {
  circle,
  edge,
  face,
  feature,
  polygon,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';
import { attemptBuild, build, expectNear, reportOn } from '../../../support/harnesses/build.ts';

const top = face('pad', 'end');
const outer = inkedRectangle(0, 0, 100, 60);
const sized = (width, depth) => ({
  ...outer.constraints,
  width: { kind: 'length', a: on('l0'), value: width },
  depth: { kind: 'length', a: on('l1'), value: depth },
  corner: { kind: 'coincident', a: on('l0', 'start'), b: on('origin') },
});
const inner = inkedRectangle(5, 5, 90, 50, 'm');
const walls = { ...inner.constraints };
for (const i of [0, 1, 2, 3])
  walls[`wall${i}`] = { kind: 'distance', a: on(`m${i}`, 'start'), b: on(`l${i}`), value: 5 };

function tray(width, depth) {
  const rim = Object.entries(outer.curves).map(([id, curve]) => [
    id,
    { ...curve, role: 'construction', source: edge(top, face('pad', 'side', id)) },
  ]);
  return [
    sketchOn('XY', 'base', outer.curves, sized(width, depth)),
    feature('extrude', 'pad', { sketch: 'base', depth: 10 }),
    sketchOnTop(top, 'inside', { ...Object.fromEntries(rim), ...inner.curves }, walls),
    feature('extrude', 'pocket', { sketch: 'inside', operation: 'cut', reversed: true, depth: 4 }),
  ];
}

test.each([
  [94, 60],
  [90, 50],
  [11, 600],
])('a pocket stays 5 mm inside each edge of a plate of %d by %d', (width, depth) => {
  expectNear(
    build(...tray(width, depth)).report.volume,
    width * depth * 10 - (width - 10) * (depth - 10) * 4,
  );
});

test('a pocket for which no room is left says so, and marks the sides that would flip', () => {
  const built = attemptBuild(...tray(8, 60));
  expect(reportOn(built, 'inside').message).toMatch(/Distance 5 mm.*a curve would flip or shrink to nothing/);
  expect(built.model().remedies.inside.places).toEqual([near([50, 5, 10]), near([50, 55, 10])]);
});

test('an inner rectangle stays inside the outer one', () => {
  const frame = sketchOn('XY', 'base', { ...outer.curves, ...inner.curves }, { ...sized(20, 15), ...walls });
  expectNear(build(frame, feature('extrude', 'pad', { sketch: 'base', depth: 10 })).report.volume, 2500);
});

test('a boss 5 mm from an edge stays on a box that shrinks past it', () => {
  const lid = face('box', 'end');
  const right = { ...line([40, -25], [40, 25]), role: 'construction' };
  const { report } = build(
    feature('box', 'box', { length: 60, width: 50, height: 10 }),
    sketchOnTop(
      lid,
      'spot',
      { boss: circle(35, 8, 3), right: { ...right, source: edge(lid, face('box', 'side', 'right')) } },
      { gap: { kind: 'distance', a: on('boss', 'center'), b: on('right'), value: 5 } },
    ),
    feature('extrude', 'boss', { sketch: 'spot', depth: 10 }),
  );
  expectNear(report.volume, 30000 + 90 * Math.PI);
  expect(report.counts.solids).toBe(1);
});

describe('when edges of the model turn far', () => {
  const projected = (curves, id) => ({
    ...curves[id],
    role: 'construction',
    source: edge(top, face('pad', 'side', id)),
  });
  const turned = (point, degrees) => v2.rotate(point, toRadians(degrees));

  test.each([80, 120, 150])('a hole stays inside the side of a wedge that opens from 15° to %d°', (angle) => {
    const wedge = (degrees) => polygon([[0, 0], [100, 0], turned([100, 0], degrees)]);
    const built = build(
      sketchOn('XY', 'base', wedge(angle)),
      feature('extrude', 'pad', { sketch: 'base', depth: 10 }),
      sketchOnTop(
        top,
        'spot',
        { l2: projected(wedge(15), 'l2'), hole: circle(...turned([40, -9], 15), 1) },
        {
          gap: { kind: 'distance', a: on('hole', 'center'), b: on('l2'), value: 9 },
          reach: { kind: 'distance', a: on('hole', 'center'), b: on('l2', 'end'), value: 41 },
        },
      ),
    );
    expect(built.model().sketches.spot.curves.hole.center).toEqual(near(turned([40, -9], angle)));
  });

  test.each([60, 90, 170, 180, 250])('a pocket turns by %d° with a narrow plate', (angle) => {
    const plate = rectangle(10, 10, 100, 12);
    const { curves, constraints } = inkedRectangle(15, 15, 90, 2, 'm');
    const ties = filterValues(constraints, ({ kind }) => kind === 'coincident');
    for (const i of [0, 1, 2, 3]) {
      ties[`wall${i}`] = walls[`wall${i}`];
      ties[`along${i}`] = { kind: 'parallel', a: on(`m${i}`), b: on(`l${i}`) };
    }
    const { report } = build(
      sketchOn('XY', 'base', polygon(Object.values(plate).map(({ start }) => turned(start, angle)))),
      feature('extrude', 'pad', { sketch: 'base', depth: 10 }),
      sketchOnTop(top, 'inside', { ...mapValues(plate, (_, id) => projected(plate, id)), ...curves }, ties),
      feature('extrude', 'pocket', { sketch: 'inside', operation: 'cut', reversed: true, depth: 4 }),
    );
    expectNear(report.volume, 100 * 12 * 10 - 90 * 2 * 4);
  });
});
