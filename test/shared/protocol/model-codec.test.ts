import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffValues, patchValues } from '../../../shared/protocol/stream/list-delta.ts';
import { encodeModel, ModelDecoder, modelFrame } from '../../../shared/protocol/stream/model-codec.ts';
import { build } from '../../support/harnesses/build.ts';
import { block, circle, face, feature, sketchOnTop } from '../../support/generators/histories.ts';

const frameOf = (model, base) => modelFrame(0, deflateRawSync(encodeModel(model, base)));
const furthest = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

function plate(scale, holes) {
  const circles = Array.from({ length: holes }, (_, n) => [
    `c${n}`,
    circle((6.1 + 9.3 * (n % 10)) * scale, (7 + 11.1 * Math.floor(n / 10)) * scale, 3 * scale),
  ]);
  return build(
    ...block(100 * scale, 60 * scale, 20 * scale),
    sketchOnTop(face('pad', 'end'), 'rounds', Object.fromEntries(circles)),
    feature('extrude', 'holes', { sketch: 'rounds', operation: 'cut', reversed: true, depth: 30 * scale }),
  ).model();
}

test('any list is rebuilt from its difference from any other', () => {
  const list = fc.array(fc.integer({ min: 0, max: 9 }));
  fc.assert(
    fc.property(
      list,
      list,
      (next, base) => void expect(patchValues(diffValues(next, base), base)).toEqual(next),
    ),
    { seed: 1 },
  );
});

test.each([
  [1, 6e-4],
  [0.001, 6e-5],
  [1000, 1e-2],
])('at scale %s a model arrives within %s mm, and otherwise exactly', (scale, tolerance) => {
  const sent = plate(scale, 2);
  const { model } = new ModelDecoder().decode(frameOf(sent));
  const outline = (whole) =>
    JSON.parse(JSON.stringify(whole, (_, value) => (ArrayBuffer.isView(value) ? value.length : value)));
  expect(outline(model)).toEqual(outline(sent));
  sent.bodies[0].faces.forEach(({ positions, normals, indices }, n) => {
    const received = model.bodies[0].faces[n];
    expect(furthest(positions, received.positions)).toBeLessThan(tolerance);
    expect(furthest(normals, received.normals)).toBeLessThan(0.01);
    expect(received.indices).toEqual(indices);
  });
  sent.bodies[0].edges.forEach(({ points }, n) => {
    expect(furthest(points, model.bodies[0].edges[n].points)).toBeLessThan(tolerance);
  });
});

test('a plate with 50 holes takes under 30% of its binary STL, and next to nothing when sent again', () => {
  const model = plate(1, 50);
  const triangles = model.bodies[0].faces.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  expect(frameOf(model).length).toBeLessThan(0.3 * (84 + 50 * triangles));
  expect(frameOf(structuredClone(model), model).length).toBeLessThan(400);
});
