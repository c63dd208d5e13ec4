import { expect, test } from 'vitest';
import { inkedRectangle, line, near, on } from '../../../support/generators/figures.ts';
import { circle, edge, face, feature, sketchOn, sketchOnTop } from '../../../support/generators/histories.ts';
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
