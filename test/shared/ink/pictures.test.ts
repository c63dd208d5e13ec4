import { expect, test } from 'vitest';
import { project } from '../../../shared/geometry/camera.ts';
import { readPicture } from '../../../shared/ink/pictures/picture.ts';
import { withLevels } from '../../../shared/ink/pictures/solid.ts';
import { block, historyOf } from '../../support/generators/histories.ts';
import { cameraAt, drawPicture, PARTS } from '../../support/generators/pictures.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { build, expectNear } from '../../support/harnesses/build.ts';

const empty = { history: historyOf(), bodies: [], units: 'mm' };
const camera = cameraAt(40, 30);
const pictureOf = (solid, options?, from = camera) => drawPicture(solid, from, seededRandom(3), options);

test.each([
  ['stairs', 40, false],
  ['tube', -50, false],
  ['lug', 130, false],
  ['pocket', 215, false],
  ['crossHole', -55, true],
])('reads the part "%s" from %d°', async (name, azimuth, hidden) => {
  const { solid, faces, volume } = PARTS[name];
  const from = cameraAt(azimuth, 30);
  const { features, advice } = await readPicture(pictureOf(solid, { hidden }, from), from, empty);
  const { report } = build(...features);
  expect(advice).toBeUndefined();
  expect(report.counts.faces).toBe(faces);
  expectNear(report.volume, volume, 0.2);
});

test('a block gets round sizes, stands on the ground, and follows its dimensions', async () => {
  const { features } = await readPicture(pictureOf(PARTS.block.solid), camera, empty);
  expect(build(...features).report.bounds.flat()).toEqual(
    [0, 0, 0, 80, 60, 40].map((n) => expect.closeTo(n, 3)),
  );
  Object.values(features[0].constraints).find(({ value }) => value === 80).value = 100;
  expectNear(build(...features).report.volume, 100 * 60 * 40);
});

test('a box that is drawn on a face is added to that face', async () => {
  const base = block();
  const { bodies, report } = build(...base).model();
  const top = report.bounds[1][2];
  const box = withLevels(PARTS.block.solid[0], (level, axis) => level / 2 + (axis === 2 ? top : 10));
  const scene = { ...empty, history: historyOf(...base), bodies };
  const { features } = await readPicture(pictureOf([box], { wobble: 1 }), camera, scene);
  expect(features.map(({ type }) => type)).toEqual(['sketch', 'extrude']);
  expect(features[0].support.kind).toBe('face');
  const after = build(...base, ...features).report;
  expect(after.counts).toMatchObject({ solids: 1, faces: 11 });
  expectNear(after.volume - report.volume, 40 * 30 * 20);
});

test('a line that is no edge is returned, with a warning', async () => {
  const strokes = [
    ...pictureOf(PARTS.block.solid),
    [
      [20, 20, 40],
      [60, 45, 40],
    ].map((point) => project(camera, point)),
  ];
  const { features, unexplained, advice } = await readPicture(strokes, camera, empty);
  expect(features).toHaveLength(2);
  expect(unexplained.map(({ stroke }) => stroke)).toEqual([strokes.length - 1]);
  expect(advice).toMatch(/leaves out one line/);
});

test('flat outlines, a dot, and a view without depth are refused', async () => {
  const onGround = (...corners) => [...corners, corners[0]].map(([x, y]) => project(camera, [x, y, 0]));
  const flat = [
    onGround([0, 0], [90, 0], [90, 60], [0, 60]),
    onGround([20, 20], [50, 20], [50, 40], [20, 40]),
  ];
  for (const [strokes, from, advice] of [
    [flat, camera, /No solid matches/],
    [[[[5, 5]]], camera, /too small/],
    [flat, cameraAt(0, 30), /does not show depth/],
  ]) {
    const picture = await readPicture(strokes, from, empty);
    expect(picture).toMatchObject({ features: [], advice: expect.stringMatching(advice) });
    expect(picture.unexplained).not.toEqual([]);
  }
});
