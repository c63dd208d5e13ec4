/** Solids swept from a spline, against sums over a very fine polygon. */
import { describe, expect, it } from 'vitest';
import { solidMass } from '../../../kernel-worker/occt/measure.ts';
import { range } from '../../../shared/collections.ts';
import { pointAt, rangeOf } from '../../../shared/geometry/curve-points.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { attemptBuild, build, expectNear } from '../../support/harnesses/build.ts';
import {
  edge,
  face,
  feature,
  originAxis,
  originPlane,
  picked,
  sketchOn,
} from '../../support/generators/histories.ts';

const SAMPLES = 40_000;

const poles = [
  [20, 0],
  [70, 0],
  [80, 40],
  [40, 60],
  [10, 30],
];
const outline = { kind: 'spline', poles, closed: true };

/** The moments are about the y axis. */
function measuresOf(curve) {
  const [low, high] = rangeOf(curve);
  const points = range(SAMPLES).map((step) => pointAt(curve, low + ((high - low) * step) / SAMPLES));
  const totals = { area: 0, areaMoment: 0, length: 0, lengthMoment: 0 };
  for (const [index, end] of points.entries()) {
    const start = points.at(index - 1);
    totals.area += v2.cross(start, end) / 2;
    totals.areaMoment += (v2.cross(start, end) * (start[0] + end[0])) / 6;
    totals.length += v2.distance(start, end);
    totals.lengthMoment += (v2.distance(start, end) * (start[0] + end[0])) / 2;
  }
  return totals;
}

const { area, areaMoment, length, lengthMoment } = measuresOf(outline);
const sketch = sketchOn('XY', 'base', { outline });
const prism = [sketch, feature('extrude', 'pad', { sketch: 'base', depth: 20 })];
const top = face('pad', 'end');

describe('a prism on a convex spline', () => {
  it('has the volume, area and centroid of its outline', () => {
    const { report, bodies } = build(...prism);
    expectNear(report.volume, 20 * area);
    expectNear(report.area, 2 * area + 20 * length);
    const { center } = solidMass(bodies[0].shape.solids[0]);
    expectNear(center[0], areaMoment / area);
    expectNear(center[2], 10);
  });

  it("is hollowed as Steiner's formula has it", () => {
    const { report } = build(...prism, feature('shell', 'hollow', { faces: picked(top), thickness: 1 }));
    expectNear(report.volume, area + 19 * (length - Math.PI), 1e-5);
  });

  it("is rounded as Pappus's theorem has it", () => {
    const rim = edge(top, face('pad', 'side', 'outline'));
    const { report } = build(...prism, feature('fillet', 'round', { edges: picked(rim), radius: 2 }));
    const [section, moment] = [4 - Math.PI, 8 * (5 / 6 - Math.PI / 4)];
    expectNear(report.volume, 20 * area - section * length + 2 * Math.PI * moment, 1e-6);
  });

  it.each([
    ['sphere', { radius: 5 }, (4 / 3) * Math.PI * 125],
    ['cone', { radius: 5, topRadius: 0, height: 6 }, 50 * Math.PI],
    ['torus', { radius: 5, tubeRadius: 2 }, 40 * Math.PI ** 2],
  ])('loses the volume of a %s inside it, also when mirrored', (type, sizes, volume) => {
    const place = { support: originPlane('XY'), x: 45, y: 25, z: 10, operation: 'cut' };
    const hollow = [...prism, feature(type, 'cavity', { ...sizes, ...place })];
    expectNear(build(...hollow).report.volume, 20 * area - volume);
    const { report } = attemptBuild(...hollow, feature('mirror', 'twin', { plane: originPlane('YZ') }));
    expectNear(report.volume, 2 * (20 * area - volume));
  });
});

it("measures a revolved spline as Pappus's theorems have it", () => {
  const { report } = build(sketch, feature('revolve', 'ring', { sketch: 'base', axis: originAxis('Y') }));
  expect(report.counts.faces).toBe(1);
  expectNear(report.volume, 2 * Math.PI * areaMoment);
  expectNear(report.area, 2 * Math.PI * lengthMoment);
});
