/** What the page ties a hole to when a face is pressed. Each choice is then built, at the first size and at another. */
import { deflateSync } from 'fflate';
import { expect, it } from 'vitest';
import { anchorAt } from '../../../client/features/anchors.ts';
import { uprightFrame } from '../../../shared/geometry/frame.ts';
import { encodeModel, ModelDecoder, modelFrame } from '../../../shared/protocol/stream/model-codec.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  line,
  picked,
  polygon,
  rectangle,
  sketchOn,
} from '../../support/generators/histories.ts';
import { build } from '../../support/harnesses/build.ts';

const top = face('pad', 'end');
const side = (curve) => face('pad', 'side', curve);
const plate = (curves) => [sketchOn('XY', 'base', curves), block()[1]];
const rounded = (point) => point.map((value) => Number(value.toFixed(2)) + 0);

/** Presses the top face at x and y, in the model as the page receives it. */
function press(features, [x, y]) {
  const frame = modelFrame(0, deflateSync(encodeModel(build(...features).model())));
  const [body] = new ModelDecoder().decode(frame).model.bodies;
  const pressed = body.faces.find(({ name }) => name === top.name);
  const precision = { pixel: 0.2, units: 'mm' };
  return anchorAt(
    { body, face: pressed, frame: uprightFrame(pressed.surface), sketchPoints: [], precision },
    [x, y, 20],
  );
}

function drilledAt(features, { fields }) {
  const built = build(
    ...features,
    feature('hole', 'it', { face: top, radius: 0.2, through: true, ...fields }),
  );
  return rounded(built.final.resolve(face('it', 'wall'))[0].center.slice(0, 2));
}

const arc = (center, start, end) => ({ kind: 'arc', center, start, end });
const slot = (length) =>
  plate({
    a: line([0, -10], [length, -10]),
    b: arc([length, 0], [length, -10], [length, 10]),
    c: line([length, 10], [0, 10]),
    d: arc([0, 0], [0, 10], [0, -10]),
  });
const chamfered = (width) => [
  ...block(width),
  feature('chamfer', 'bevel', { edges: picked(edge(side('l1'), side('l2'))), length: 12 }),
];
const flange = (x) => plate({ rim: circle(x, 0, 40), ...rectangle(x - 4, -4, 8, 8) });
const hexagon = (radius) => [feature('prism', 'pad', { radius, height: 20, x: 7, y: 3 })];
const angle = (leg) =>
  plate(
    polygon([
      [0, 0],
      [100, 0],
      [100, leg],
      [leg, leg],
      [leg, 80],
      [0, 80],
    ]),
  );
const turned = (width) => [
  ...block(width),
  feature('move', 'turn', { angle: (Math.atan2(3, 4) * 180) / Math.PI }),
];

it.each([
  ['the two nearest edges', (width) => block(width), [100, 150], [91.2, 7.1], [91, 7], [141, 7]],
  ['the sides, and not a chamfered corner', chamfered, [100, 150], [88, 48], [88, 48], [138, 48]],
  ['the edges of its own leg of an angle', angle, [20, 30], [16, 70], [16, 70], [26, 70]],
  ['the edges of a turned plate', turned, [100, 150], [66, 62], [66, 62], [106, 92]],
  ['the middle of a hexagon', hexagon, [20, 45], [8, 2], [7, 3], [7, 3]],
  ['the centre of a slot end', slot, [60, 90], [61, 1], [60, 0], [90, 0]],
  ['an offset from the nearer slot end', slot, [60, 90], [50, 4], [50, 4], [80, 4]],
  ['an offset from the centre of a flange with a square bore', flange, [0, 33], [25, 9], [25, 9], [58, 9]],
])('ties a press to %s', (_, part, [first, second], pressed, expected, expectedAfter) => {
  const anchoring = press(part(first), pressed);
  expect(rounded(anchoring.at.slice(0, 2))).toEqual(expected);
  expect(drilledAt(part(first), anchoring)).toEqual(expected);
  expect(drilledAt(part(second), anchoring)).toEqual(expectedAfter);
});
