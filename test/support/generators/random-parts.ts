/** Seeded turned and prismatic parts along any axis, and their round trip through a three-view drawing. */
import { threeViews } from '../../../kernel-worker/analysis/drawing/three-views.ts';
import { readDxf } from '../../../kernel-worker/formats/dxf/read-dxf.ts';
import { writeDxf } from '../../../kernel-worker/formats/dxf/write-dxf.ts';
import { reconstruct } from '../../../kernel-worker/analysis/reconstruction/reconstruct.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { encodeText } from '../../../shared/text.ts';
import { regenerator } from '../harnesses/build.ts';
import { circle, datum, feature, historyOf, line, originPlane, polygon, rectangle } from './histories.ts';
import { seededRandom } from './random.ts';

/** Builds a part in axes of its own, `a`, `b` and `c`, which are the world's in some order and sense. */
class Workshop {
  features = [];

  constructor(random) {
    const [first, second] = [random.integer(0, 2), random.integer(1, 2)];
    const unit = (index) => v3.scale([v3.X, v3.Y, v3.Z][index % 3], random.pick([1, -1]));
    const [a, b] = [unit(first), unit(first + second)];
    this.axes = { a, b, c: v3.cross(a, b) };
  }

  /** A sketch across `c` is in (a, b), one across `a` in (b, c), and one across `b` in (c, a). */
  sketch(across, height, curves) {
    const normal = this.axes[across];
    const frame = {
      origin: v3.scale(normal, height),
      normal,
      x: this.axes[{ c: 'a', a: 'b', b: 'c' }[across]],
    };
    const plane = this.add('datumPlane', { base: originPlane('XY'), fixed: frame });
    return this.add('sketch', { support: datum(plane), frame, curves });
  }

  extrude(operation, across, from, to, curves) {
    this.add('extrude', { sketch: this.sketch(across, from, curves), operation, depth: to - from });
  }

  add(type, fields) {
    const id = `f${this.features.length}`;
    this.features.push(feature(type, id, fields));
    return id;
  }
}

const slot = (from, to, radius) => ({
  near: line([from, -radius], [to, -radius]),
  nose: { kind: 'arc', center: [to, 0], start: [to, -radius], end: [to, radius] },
  far: line([to, radius], [from, radius]),
  tail: { kind: 'arc', center: [from, 0], start: [from, radius], end: [from, -radius] },
});

function turned(shop, random) {
  const steps = [];
  let length = 0;
  for (let count = random.integer(2, 4); count > 0; count--) {
    let radius = random.integer(12, 30);
    while (steps.some((step) => Math.abs(step.radius - radius) < 2)) radius += 3;
    const to = length + random.integer(14, 30);
    steps.push({ from: length, to, radius, taper: random.chance(0.25) ? random.integer(2, 4) : 0 });
    length = to;
  }
  const outside = steps.flatMap(({ from, to, radius, taper }) => [
    [from, radius],
    [to, radius - taper],
  ]);
  const [bore, depth] = [random.integer(2, 4), random.integer(5, 12)];
  // prettier-ignore
  const inside = random.pick([
    [[length, 0], [0, 0]],
    [[length, bore], [0, bore]],
    [[length, bore], [length - depth, bore], [length - depth, 0], [0, 0]],
    [[length, bore + 2], [length - depth, bore + 2], [length - depth, bore], [0, bore]],
  ]);
  const sketch = shop.sketch('b', 0, polygon([...outside, ...inside]));
  shop.add('revolve', { sketch, axis: { kind: 'curve', sketch, curve: 'x-axis' } });

  const widest = steps.reduce((a, b) => (b.radius > a.radius ? b : a));
  const details = [
    ({ from, to, radius }) => shop.extrude('cut', 'c', from, to, rectangle(radius - 2.5, -50, 50, 100)),
    ({ from, to, radius }) => shop.extrude('cut', 'b', radius - 5.5, 50, slot(from + 5, to - 5, 2.5)),
    ({ from, to }) => shop.extrude('cut', 'a', -50, 50, { hole: circle(0, (from + to) / 2, 1.5) }),
    () => shop.extrude('cut', 'c', -1, 3.5, rectangle(-50, -1.25, 100, 2.5)),
    () => {
      const reach = widest.radius - widest.taper - 2.75;
      const holes = { left: circle(0, reach, 1.25), right: circle(0, -reach, 1.25) };
      shop.extrude('cut', 'c', widest.from, widest.to, holes);
    },
  ];
  for (let count = random.integer(0, 2); count > 0; count--)
    details.splice(random.integer(0, details.length - 1), 1)[0](random.pick(steps));
}

function prismatic(shop, random) {
  const [width, height, depth] = [random.integer(60, 100), random.integer(40, 60), random.integer(30, 70)];
  const [wall, floor] = [random.integer(10, 18), random.integer(12, 20)];
  // prettier-ignore
  const top = random.pick([
    [[width, height], [0, height]],
    [[width, floor], [wall, floor], [wall, height], [0, height]],
    [[width, height], [width - wall, height], [width - wall, floor], [wall, floor], [wall, height], [0, height]],
    [[width, floor], [wall, height], [0, height]],
  ]);
  shop.extrude('add', 'c', 0, depth, polygon([[0, 0], [width, 0], ...top]));
  const [x, z] = [() => random.integer(22, width - 25), () => random.integer(9, depth - 12)];
  const shallow = () => random.integer(3, 8);
  const details = [
    () => shop.extrude('cut', 'b', -30, 99, { hole: circle(z(), x(), random.integer(2, 5)) }),
    () => shop.extrude('cut', 'a', -1, 200, { hole: circle(height - 9, z(), random.integer(2, 5)) }),
    () => shop.extrude('cut', 'c', -1, shallow(), { hole: circle(x(), 6, 2.5) }),
    () => shop.extrude('cut', 'b', -1, shallow(), rectangle(z(), x(), 8.5, 14.5)),
    () => shop.extrude('cut', 'a', -1, 200, rectangle(-1, z(), shallow(), 6.5)),
    () => shop.extrude('add', 'a', -shallow(), 0, { boss: circle(random.integer(12, 22), z(), 6.5) }),
    () => shop.extrude('add', 'c', depth, depth + shallow(), rectangle(x(), 2, 12.5, 7.5)),
    () =>
      shop.extrude(
        'cut',
        'b',
        -1,
        99,
        polygon([
          [-1, width - 9],
          [9, width + 1],
          [-1, width + 1],
        ]),
      ),
    () => {
      const [across, along] = [z(), x()];
      shop.extrude('cut', 'b', -1, 99, { hole: circle(across, along, 2.25) });
      shop.extrude('cut', 'b', -1, 4.5, { head: circle(across, along, 4.75) });
    },
  ];
  for (let count = random.integer(1, 4); count > 0; count--)
    details.splice(random.integer(0, details.length - 1), 1)[0]();
}

/** Even seeds are turned, and odd ones prismatic. */
export function randomPart(seed) {
  const random = seededRandom(7919 * seed + 1);
  const shop = new Workshop(random);
  (seed % 2 === 0 ? turned : prismatic)(shop, random);
  return historyOf(...shop.features);
}

const build = (history) => regenerator.build({ history, files: {} });

/** The history's drawing, as a DXF file. */
export const drawingOf = (history) =>
  encodeText(writeDxf(threeViews(build(history).bodies.map(({ shape }) => shape)).value));

/** `recovered`, `flagged` or `wrong`. A right answer that comes with a warning counts only as flagged. */
export function recover(history) {
  const original = build(history).report;
  const { features, warnings } = reconstruct(readDxf(drawingOf(history)), undefined, { regenerator });
  const rebuilt = build(historyOf(...features)).report;
  const isRight = ['volume', 'area'].every((key) => Math.abs(rebuilt[key] / original[key] - 1) <= 0.005);
  return {
    verdict: warnings.length > 0 ? 'flagged' : isRight ? 'recovered' : 'wrong',
    isRight,
    features,
    warnings,
  };
}
