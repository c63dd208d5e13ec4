/** What a volume cannot show: which way features go, and awkward input that must still build. */
import { expect, it } from 'vitest';
import { brepText } from '../../../../kernel-worker/occt/exchange/brep.ts';
import { build, buildHistory, expectNear } from '../../../support/harnesses/build.ts';
import {
  block,
  circle,
  face,
  feature,
  historyOf,
  line,
  originAxis,
  originPlane,
  rectangle,
  sketchOn,
} from '../../../support/generators/histories.ts';

const centerOf = (built, ref) =>
  built.final.resolve(ref)[0].center.map((value) => Math.round(value * 1000) / 1000 + 0);
const disc = sketchOn('XY', 'disc', { c: circle(10, 0, 1) });
const about = { sketch: 'disc', axis: originAxis('Y') };

it.each([
  ['revolve', { ...about, angle: 90 }, [0, 0, -10]],
  ['revolve', { ...about, angle: 90, reversed: true }, [0, 0, 10]],
  ['helix', { ...about, pitch: 8, turns: 0.25 }, [0, 2, -10]],
  ['helix', { ...about, pitch: 8, turns: 0.25, leftHanded: true }, [0, 2, 10]],
  ['helix', { ...about, pitch: 8, turns: 0.25, reversed: true }, [0, -2, 10]],
  ['extrude', { sketch: 'disc', extent: 'twoSided', depth: 3, backDepth: 1, reversed: true }, [10, 0, -3]],
  ['cylinder', { radius: 1, height: 5, support: originPlane('YZ'), x: 2, y: 3, z: 1 }, [6, 2, 3]],
])('puts the end of %s %j in its place', (type, fields, center) => {
  expect(centerOf(build(disc, feature(type, 'it', fields)), face('it', 'end'))).toEqual(center);
});

it('turns a body before it shifts it', () => {
  const moved = build(...block(), feature('move', 'it', { angle: 90, x: 5 }));
  expect(centerOf(moved, face('pad', 'end'))).toEqual([-25, 50, 20]);
});

it('closes a profile whose curves miss each other by the rounding of a file', () => {
  const arc = (center, start, end) => ({ kind: 'arc', center, start, end });
  const curves = { a: arc([0, 0], [5, 0], [-5, 0]), b: arc([0, 0], [-5.00004, 0], [5.00004, 0]) };
  const built = build(sketchOn('XY', 's', curves), feature('extrude', 'it', { sketch: 's', depth: 2 }));
  expectNear(built.report.volume, 50 * Math.PI, 1e-4);
});

it.each([0, 1, 2, 3])('extrudes half of a closed spline, wherever its seam lies (%i)', (first) => {
  const square = [
    [-3, -3],
    [3, -3],
    [3, 3],
    [-3, 3],
  ];
  const poles = square.map((_, index) => square[(first + index) % 4]);
  const curves = { s: { kind: 'spline', poles, closed: true }, l: line([-9, 0], [9, 0]) };
  const regions = { r: { sides: { s: 'left', l: 'left' }, at: [0, 1] } };
  const built = build(
    sketchOn('XY', 's', curves),
    feature('extrude', 'it', { sketch: 's', regions, depth: 1 }),
  );
  expectNear(built.report.volume, (61 / 90) * 18, 1e-6);
});

it('tells apart the sides that one curve gives to two regions', () => {
  const curves = { ...rectangle(0, 0, 30, 10), a: line([10, 0], [10, 10]), b: line([20, 0], [20, 10]) };
  const regions = {
    left: { sides: { l0: 'left', a: 'left', l2: 'left', l3: 'left' }, at: [5, 5] },
    right: { sides: { l0: 'left', l1: 'left', l2: 'left', b: 'right' }, at: [25, 5] },
  };
  const pad = (picks) =>
    build(sketchOn('XY', 's', curves), feature('extrude', 'it', { sketch: 's', regions: picks, depth: 2 }));
  const [{ name }] = pad(regions).final.locate('face', [25, 0, 1]);
  expect(centerOf(pad({ right: regions.right }), { kind: 'face', name })).toEqual([25, 0, 1]);
  expect(pad({ left: regions.left }).final.resolve({ kind: 'face', name })).toEqual([]);
});

it('models on an imported solid', () => {
  const file = 'a'.repeat(64);
  const files = { [file]: new TextEncoder().encode(brepText(build(...block()).bodies[0].shape)) };
  const base = feature('imported', 'base', { file, format: 'brep' });
  const [{ name }] = buildHistory(historyOf(base), files).final.locate('face', [50, 30, 20]);
  const hole = feature('hole', 'hole', {
    face: { kind: 'face', name },
    radius: 2,
    through: true,
    x: 9,
    y: 9,
  });
  expectNear(buildHistory(historyOf(base, hole), files).report.volume, 120_000 - 80 * Math.PI);
  expect(buildHistory(historyOf(base)).report.features[0].message).toMatch(/file is missing/);
});
