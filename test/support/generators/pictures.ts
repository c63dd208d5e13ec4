/** Parts with known volumes and face counts, and oblique pictures of them as a hand would draw them. */
import { project } from '../../../shared/geometry/camera.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { edgesOf } from '../../../shared/ink/pictures/edges.ts';
import { withLevels } from '../../../shared/ink/pictures/solid.ts';

const [X, Y, Z] = [0, 1, 2];
const { PI } = Math;

/** `flat` lists the corners' coordinates in turn: y z for the axis X, z x for Y, and x y for Z. */
const prism = (axis, low, high, flat, arcs = {}) => {
  const corners = flat.flatMap((u, i) => (i % 2 ? [] : [[u, flat[i + 1]]]));
  return { axis, low, high, corners, sweeps: corners.map((_, i) => arcs[i] ?? 0), cut: false };
};
const box = (x0, x1, y0, y1, z0, z1) => prism(Z, z0, z1, [x0, y0, x1, y0, x1, y1, x0, y1]);
const rod = (axis, low, high, u, v, radius) => ({
  axis,
  low,
  high,
  corners: [[u, v]],
  sweeps: [],
  radius,
  cut: false,
});
const cut = (tool) => ({ ...tool, cut: true });
const hexagon = (r) => [0, 1, 2, 3, 4, 5].flatMap((i) => v2.polar((i * PI) / 3, r).map((c) => +c.toFixed(6)));
const part = (faces, volume, ...solid) => ({ faces, volume, solid });

/** The parts that the reader was developed with. Their details face the positive side of each axis. */
export const PARTS = {
  block: part(6, 192_000, box(0, 80, 0, 60, 0, 40)),
  stairs: part(10, 216_000, prism(X, 0, 60, [0, 0, 90, 0, 90, 20, 60, 20, 60, 40, 30, 40, 30, 60, 0, 60])),
  tee: part(10, 168_000, prism(Y, 0, 70, [0, 0, 0, 80, 20, 80, 20, 50, 60, 50, 60, 30, 20, 30, 20, 0])),
  house: part(7, 240_000, prism(X, 0, 80, [0, 0, 60, 0, 60, 40, 30, 60, 0, 40])),
  nut: part(
    9,
    30 * (2400 * Math.sqrt(3) - 400 * PI),
    prism(Z, 0, 30, hexagon(40)),
    cut(rod(Z, 0, 30, 0, 0, 20)),
  ),
  tube: part(4, 50 * 825 * PI, rod(Z, 0, 50, 0, 0, 35), cut(rod(Z, 0, 50, 0, 0, 20))),
  shaft: part(5, 45_000 * PI, rod(X, 0, 40, 0, 30, 30), rod(X, 40, 80, 0, 30, 15)),
  pocket: part(11, 210_000, box(0, 100, 0, 80, 0, 30), cut(box(20, 80, 15, 65, 20, 30))),
  pad: part(11, 184_000, box(0, 100, 0, 80, 0, 20), box(30, 70, 25, 55, 20, 40)),
  twoHoles: part(
    8,
    60_000 - 2000 * PI,
    box(0, 100, 0, 60, 0, 10),
    cut(rod(Z, 0, 10, 25, 30, 10)),
    cut(rod(Z, 0, 10, 75, 30, 10)),
  ),
  crossHole: part(7, 240_000 - 13_500 * PI, box(0, 80, 0, 60, 0, 50), cut(rod(Y, 0, 60, 25, 40, 15))),
  lug: part(
    7,
    20 * (2400 + 225 * PI),
    prism(X, 0, 20, [0, 0, 60, 0, 60, 40, 0, 40], { 2: PI }),
    cut(rod(X, 0, 20, 30, 40, 15)),
  ),
  rib: part(
    11,
    180_000 + 8000,
    prism(X, 0, 80, [0, 0, 90, 0, 90, 15, 15, 15, 15, 75, 0, 75]),
    prism(X, 35, 45, [15, 15, 55, 15, 15, 55]),
  ),
  slot: part(10, 240_000 - 36_000, box(0, 100, 0, 60, 0, 40), cut(box(35, 65, 0, 60, 20, 40))),
};

/** Parts that were first tried after the reader was finished. */
export const FURTHER_PARTS = {
  zed: part(10, 108_000, prism(X, 0, 60, [30, 0, 80, 0, 80, 15, 45, 15, 45, 55, 0, 55, 0, 40, 30, 40])),
  trapezoid: part(6, 168_000, prism(Y, 0, 70, [0, 0, 0, 80, 40, 60, 40, 20])),
  vee: part(9, 168_000, prism(X, 0, 60, [0, 0, 80, 0, 80, 40, 60, 40, 40, 20, 20, 40, 0, 40])),
  cross: part(
    14,
    90_000,
    prism(
      Z,
      0,
      20,
      [30, 0, 60, 0, 60, 30, 90, 30, 90, 60, 60, 60, 60, 90, 30, 90, 30, 60, 0, 60, 0, 30, 30, 30],
    ),
  ),
  frame: part(10, 72_000, box(0, 100, 0, 70, 0, 15), cut(box(22.5, 77.5, 15, 55, 0, 15))),
  flange: part(
    6,
    28_500 * PI,
    rod(Z, 0, 10, 0, 0, 45),
    rod(Z, 10, 40, 0, 0, 22.5),
    cut(rod(Z, 0, 40, 0, 0, 12.5)),
  ),
  peg: part(8, 120_000 + 6750 * PI, box(0, 40, 0, 60, 0, 50), rod(X, 40, 70, 30, 25, 15)),
  tower: part(9, 188_000, box(0, 100, 0, 70, 0, 20), box(0, 40, 0, 30, 20, 60)),
  link: part(
    8,
    10 * (2400 + 200 * PI),
    prism(Z, 0, 10, [0, 0, 60, 0, 60, 40, 0, 40], { 1: PI, 3: PI }),
    cut(rod(Z, 0, 10, 0, 20, 10)),
    cut(rod(Z, 0, 10, 60, 20, 10)),
  ),
  bracket: part(
    10,
    121_500 - 3000 * PI,
    prism(X, 0, 60, [0, 0, 80, 0, 80, 15, 15, 15, 15, 70, 0, 70]),
    cut(rod(Z, 0, 15, 30, 52, 10)),
    cut(rod(Y, 0, 15, 45, 30, 10)),
  ),
  bossAndHole: part(
    9,
    144_000 + 2500 * PI,
    box(0, 120, 0, 60, 0, 20),
    rod(Z, 20, 40, 30, 30, 15),
    cut(rod(Z, 0, 20, 90, 30, 10)),
  ),
  edgeNotch: part(10, 240_000 - 12_000, box(0, 100, 0, 60, 0, 40), cut(box(35, 65, 40, 60, 20, 40))),
};

/** Both angles are in degrees. The azimuth runs from +X towards +Y. */
export function cameraAt(azimuth, elevation) {
  const [x, y] = v2.polar((azimuth * PI) / 180, 1000 * Math.cos((elevation * PI) / 180));
  return {
    position: [x, y, 1000 * Math.sin((elevation * PI) / 180)],
    target: [0, 0, 0],
    up: [0, 0, 1],
    viewport: [1360, 820],
    projection: { kind: 'orthographic', height: 200 },
  };
}

/** Returns the strokes of a solid. It is mirrored as needed, so that its details face the camera. */
export function drawPicture(solid, camera, random, { hidden = false, wobble = 3 } = {}) {
  const sight = v3.normalize(v3.sub(camera.position, camera.target));
  const pixelOf = (point) =>
    project(
      camera,
      point.map((value, axis) => value * Math.sign(sight[axis])),
    );
  // The edge test works in picture units, which are about a quarter of a millimetre.
  const large = solid.map((each) => ({
    ...withLevels(each, (level) => 4 * level),
    radius: each.radius && 4 * each.radius,
  }));
  const spans = edgesOf(large, { toViewer: sight.map(Math.abs) }, 5)
    .filter((span) => (hidden || !span.hidden) && span.kind !== 'tangent')
    .map(({ start, end }) => [start, end].map((point) => pixelOf(v3.scale(point, 1 / 4))));
  const paths = [];
  while (spans.length > 0) {
    const path = spans.shift();
    for (let turned = 0; turned < 2; turned++, path.reverse()) {
      for (;;) {
        const heading = v2.sub(path.at(-1), path.at(-2));
        const onward = (span) => (v2.distance(span[0], path.at(-1)) < 0.01 ? span : span.toReversed());
        const next = spans.findIndex((span) => {
          const [start, end] = onward(span);
          return (
            v2.distance(start, path.at(-1)) < 0.01 &&
            Math.abs(v2.angleBetween(heading, v2.sub(end, start))) < 0.8
          );
        });
        if (next < 0) break;
        path.push(onward(spans.splice(next, 1)[0])[1]);
      }
    }
    paths.push(path);
  }
  const shake = () => [wobble * (2 * random.next() - 1), wobble * (2 * random.next() - 1)];
  return paths.map((path) => {
    const [first, last, bow, ripple] = [shake(), shake(), shake(), shake()];
    const size = Math.min(1, path.length / 40);
    return path.map((point, i) => {
      const t = i / (path.length - 1);
      const wave = v2.add(v2.scale(bow, Math.sin(PI * t)), v2.scale(ripple, 0.4 * Math.sin(3 * PI * t)));
      return v2.addScaled(v2.add(point, v2.lerp(first, last, t)), wave, size);
    });
  });
}
