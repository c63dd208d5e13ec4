/**
 * Seeded, human-like strokes. `handwrite` roughens any ideal path; `FIGURES` has a random ideal path for every reading,
 * and `drawFigure` does both. Coordinates are screen pixels with y down.
 */
import { toRadians, TURN } from '../../../shared/geometry/angles.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';

const pathLength = (path) => path.slice(1).reduce((total, at, i) => total + v2.distance(path[i], at), 0);
const curve = (pointAt, steps = 96) => Array.from({ length: steps + 1 }, (_, i) => pointAt(i / steps));

function evenly(path, count) {
  const step = pathLength(path) / count;
  const points = [];
  let travelled = 0;
  path.slice(1).forEach((end, i) => {
    const length = v2.distance(path[i], end);
    while (points.length < count && points.length * step < travelled + length) {
      points.push(v2.lerp(path[i], end, (points.length * step - travelled) / length));
    }
    travelled += length;
  });
  return [...points, path.at(-1)];
}

function extent(path) {
  const span = (axis) => Math.max(...path.map((at) => at[axis])) - Math.min(...path.map((at) => at[axis]));
  return Math.hypot(span(0), span(1));
}

const STEPS = 240;

/**
 * Draws `path` as a hand would, as [x, y, ms] points. `sloppiness` 0 is exact, 0.5 careful and 1 ordinary. A path that
 * ends where it starts gets an overshoot or a gap; `laps` above 1 goes over it again.
 */
export function handwrite(path, random, { sloppiness = 1, laps = 1, hooks = true } = {}) {
  const size = extent(path);
  let points = evenly(path, STEPS);
  if (v2.distance(path[0], path.at(-1)) < size * 1e-6) {
    const count = Math.round(STEPS * (laps + sloppiness * random.between(-0.035, 0.06)));
    points = Array.from({ length: count + 1 }, (_, i) => points[i % STEPS]);
  }
  const step = pathLength(path) / STEPS;
  points = roundCorners(points, Math.round((sloppiness * random.between(0, 0.035) * size) / step));
  points = wobble(points, random, size * sloppiness, step / size);
  if (hooks && random.chance(0.3)) points = withHook(points, random, size * sloppiness);
  if (hooks && random.chance(0.3))
    points = withHook(points.toReversed(), random, size * sloppiness).reverse();

  const stride = random.integer(1, 4);
  const tremor = () => sloppiness * Math.min(0.5, size / 300) * random.between(-1, 1);
  return points
    .filter((_, i) => i % stride === 0 || i === points.length - 1)
    .map(([x, y], i) => [x + tremor(), y + tremor(), i * stride * 4]);
}

function roundCorners(points, reach) {
  return points.map((_, i) => {
    const near = Math.min(reach, i, points.length - 1 - i);
    const window = points.slice(i - near, i + near + 1);
    return v2.scale(window.reduce(v2.add), 1 / window.length);
  });
}

function wobble(points, random, size, step) {
  const waves = [0.4, 0.9, 1.9, 4].map((frequency) => ({
    frequency: frequency * random.between(0.7, 1.3),
    phase: random.between(0, TURN),
    sway: v2.polar(random.between(0, TURN), (size * random.between(0.003, 0.009)) / frequency),
  }));
  return points.map((point, i) =>
    waves.reduce(
      (at, { frequency, phase, sway }) =>
        v2.addScaled(at, sway, Math.sin(TURN * frequency * i * step + phase)),
      point,
    ),
  );
}

function withHook(points, random, size) {
  const heading = v2.angleOf(v2.sub(points.at(-1), points.at(-6)));
  const flick = v2.polar(
    heading + random.pick([-1, 1]) * random.between(1.2, 2.7),
    size * random.between(0.01, 0.04),
  );
  return [...points, ...[0.25, 0.5, 0.75, 1].map((share) => v2.addScaled(points.at(-1), flick, share))];
}

/** Ideal paths. Angles are degrees from +x towards +y. */
export const arcPath = (center, radius, from, sweep) =>
  curve((t) => v2.add(center, v2.polar(toRadians(from + sweep * t), radius)));
export const circlePath = (center, radius) => arcPath(center, radius, -90, 360);
export const polygonPath = (corners) => [...corners, corners[0]];
export const rectanglePath = ([x, y], width, height) =>
  polygonPath([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);

/** Heads, as the order in which the pen visits their points after the shaft. */
export const ARROW_HEADS = {
  retraced: ['tip', 'left', 'tip', 'right'],
  returning: ['tip', 'left', 'tip', 'right', 'tip'],
  triangle: ['tip', 'left', 'right', 'tip'],
  outline: ['base', 'left', 'tip', 'right', 'base'],
};

/** The shaft turns by `turn` degrees on its way. `head` is a V for drawing it as a second stroke. */
export function arrowPaths(tail, tip, { style = 'retraced', turn = 0, barb = 0.25, spread = 30 } = {}) {
  const chord = v2.sub(tip, tail);
  const sweep = toRadians(turn);
  const shaft = curve((t) => {
    const share = turn === 0 ? t : Math.sin((sweep * t) / 2) / Math.sin(sweep / 2);
    return v2.addScaled(tail, v2.rotate(chord, (sweep * (t - 1)) / 2), share);
  });
  const aim = sweep / 2 - barb * Math.sin(sweep / 2);
  const back = (degrees) => v2.addScaled(tip, v2.rotate(chord, aim + toRadians(degrees)), -barb);
  const [left, right] = [back(spread), back(-spread)];
  const places = { tip, left, right, base: v2.midpoint(left, right) };
  const visits = ARROW_HEADS[style].map((name) => places[name]);
  const upToHead = shaft.filter((at) => v2.distance(at, tip) > v2.distance(visits[0], tip));
  return { whole: [...upToHead, ...visits], shaft, head: [left, tip, right] };
}

export const arrowPath = (tail, tip, options) => arrowPaths(tail, tip, options).whole;

/** `size` is the length of the long leg. */
export function checkPath(corner, size, pose = 'upright') {
  const [flipX, flipY] = { upright: [1, 1], mirrored: [-1, 1], inverted: [1, -1] }[pose];
  const outline = [
    [-0.26, -0.3],
    [0, 0],
    [0.58, -0.82],
  ];
  return outline.map(([x, y]) => v2.addScaled(corner, [x * flipX, y * flipY], size));
}

/** Loops in a row, as in a handwritten "ee": two cancel, and many scribble. */
export const loopsPath = (center, size, loops = 2, advance = 0.45) =>
  curve((t) => {
    const round = v2.polar(Math.PI / 2 - TURN * loops * t, 0.35);
    return v2.addScaled(center, v2.add(round, [advance * loops * (t - 0.5), 0]), size);
  }, 48 * loops);

export const scribblePath = (center, width, height, sweeps = 8) =>
  Array.from({ length: sweeps + 1 }, (_, i) =>
    v2.add(center, [width * (i / sweeps - 0.5), height * ((i % 2) - 0.5)]),
  );

/** Follows steps of [length, turn along it, corner before it], in degrees. */
function walk(steps) {
  const path = [[0, 0]];
  let heading = 0;
  for (const [length, turn = 0, corner = 0] of steps) {
    heading += corner;
    for (let i = 0; i < 24; i++) {
      path.push(v2.add(path.at(-1), v2.polar(toRadians(heading + (turn * (i + 0.5)) / 24), length / 24)));
    }
    heading += turn;
  }
  return path;
}

const bend = (radius, turn, corner = 0) => [radius * Math.abs(toRadians(turn)), turn, corner];
const closedWalk = (steps) => polygonPath(walk(steps).slice(0, -1));
const around = (count, pointAt) => polygonPath(Array.from({ length: count }, (_, i) => pointAt(i)));
const corners = (lengths, turns) => walk(lengths.map((length, i) => [length, 0, turns[i - 1] ?? 0]));
const lengths = (random, count) => Array.from({ length: count }, () => random.between(0.5, 1));
const regular = (sides) => (random) =>
  around(sides, (i) => v2.polar((TURN * (i + random.between(-0.08, 0.08))) / sides));

function profileL(random, thickness = 1) {
  const height = random.between(0.7, 1.2);
  const [x, y] = [thickness * random.between(0.25, 0.55), thickness * random.between(0.25, 0.45)];
  return polygonPath([
    [0, 0],
    [1, 0],
    [1, y],
    [x, y],
    [x, height],
    [0, height],
  ]);
}

function notched(random) {
  const [left, right, depth] = [
    random.between(0.2, 0.4),
    random.between(0.56, 0.7),
    random.between(0.13, 0.25),
  ];
  return polygonPath([
    [0, 0],
    [left, 0],
    [left, depth],
    [right, depth],
    [right, 0],
    [1, 0],
    [1, 0.7],
    [0, 0.7],
  ]);
}

function profileU(random) {
  const [height, wall, floor] = [
    random.between(0.6, 1),
    random.between(0.22, 0.33),
    random.between(0.2, 0.35),
  ];
  const left = [
    [wall, floor],
    [wall, height],
    [0, height],
    [0, 0],
  ];
  return polygonPath([...left, ...left.map(([x, y]) => [1 - x, y]).reverse()]);
}

function beam(random) {
  const [web, flange] = [random.between(0.1, 0.17), random.between(0.25, 0.33)];
  const right = [
    [0.4, -0.5],
    [0.4, -flange],
    [web, -flange],
    [web, flange],
    [0.4, flange],
    [0.4, 0.5],
  ];
  return polygonPath([...right, ...right.map(([x, y]) => [-x, -y])]);
}

function chamfered(random) {
  const [height, cut] = [random.between(0.65, 1), random.between(0.25, 0.4)];
  return polygonPath([
    [0, 0],
    [1, 0],
    [1, height - cut],
    [1 - cut, height],
    [0, height],
  ]);
}

function slot(random) {
  const half = [[random.between(1.8, 5)], bend(1, 180)];
  return closedWalk([...half, ...half]);
}

function roundedRectangle(random) {
  const corner = bend(random.between(0.25, 0.4), 90);
  const half = [[random.between(0.9, 1.4)], corner, [random.between(0.5, 0.9)], corner];
  return closedWalk([...half, ...half]);
}

function archway(random) {
  const side = random.between(1, 2.5);
  return closedWalk([[2], [side, 0, 90], bend(1, 180), [side]]);
}

function roundedCorner(random) {
  const [radius, height] = [random.between(0.35, 0.5), random.between(0.8, 1)];
  return closedWalk([[1.2], [height - radius, 0, 90], bend(radius, 90), [1.2 - radius], [height, 0, 90]]);
}

function brace(random) {
  const side = [random.between(1.5, 3)];
  return walk([bend(1, 90), side, bend(1, -80), bend(1, -80, 160), side, bend(1, 90)]);
}

function ellipse(random) {
  const minor = random.between(0.2, 0.7);
  return curve((t) => [Math.cos(TURN * t), minor * Math.sin(TURN * t)]);
}

function wave(random) {
  const [periods, height, phase] = [random.between(1, 2), random.between(0.17, 0.35), random.between(0, 0.5)];
  return curve((t) => [t, (height / periods) * Math.sin(TURN * periods * t + phase)]);
}

function blob(random) {
  const [two, three, phase] = [
    random.between(0.15, 0.3),
    random.between(0.15, 0.22),
    random.between(0, TURN),
  ];
  return curve((t) =>
    v2.polar(TURN * t, 1 + two * Math.sin(2 * TURN * t + phase) + three * Math.sin(3 * TURN * t)),
  );
}

function spiral(random) {
  const turns = random.between(1.6, 2.6);
  return curve((t) => v2.polar(TURN * turns * t, 0.15 + t));
}

function zigzag(sides) {
  return (random) => {
    const turn = random.between(70, 120);
    return corners(
      lengths(random, sides),
      Array.from({ length: sides }, (_, i) => (i % 2 ? turn : -turn)),
    );
  };
}

function arrow(random, turn) {
  const style = random.pick(Object.keys(ARROW_HEADS));
  return arrowPath([0, 0], [1, 0], {
    style,
    turn,
    barb: random.between(0.18, turn ? 0.3 : 0.5),
    spread: random.between(22, 42),
  });
}

/**
 * Each figure's right label and ideal path. All but the `posed` ones may be turned and mirrored.
 * Fine features need a steadier hand, so `care` divides the sloppiness.
 */
export const FIGURES = {
  line: { label: 'line', path: () => walk([[1]]) },
  arc: { label: 'arc', path: (random) => arcPath([0, 0], 1, 0, random.between(65, 270)) },
  shallowArc: { label: 'arc', path: (random) => arcPath([0, 0], 1, 0, random.between(55, 90)) },
  circle: { label: 'circle', path: () => circlePath([0, 0], 1) },
  overtracedCircle: { label: 'circle', path: () => circlePath([0, 0], 1), laps: [1.2, 2.2] },
  ellipse: { label: 'ellipse', path: ellipse },
  wave: { label: 'spline', path: wave },
  blob: { label: 'spline', path: blob },
  spiral: { label: 'spline', path: spiral },
  pigtail: { label: 'spline', path: (random) => loopsPath([0, 0], 1, 1, random.between(0.9, 1.3)) },
  vee: { label: 'polyline:2', path: (random) => corners([1, 1], [random.between(45, 145)]) },
  ell: { label: 'polyline:2', path: (random) => corners([1, random.between(0.3, 1)], [90]), posed: true },
  bracket: { label: 'polyline:3', path: (random) => corners(lengths(random, 3), [90, 90]) },
  zed: { label: 'polyline:3', path: (random) => corners([1, random.between(1.2, 1.6), 1], [135, -135]) },
  cross: { label: 'polyline:3', path: () => corners([1.41, 1, 1.41], [135, 135]) },
  doubleVee: { label: 'polyline:4', path: zigzag(4) },
  sawTooth: { label: 'polyline:7', path: zigzag(7) },
  triangle: { label: 'polygon:3', path: regular(3) },
  rectangle: { label: 'polygon:4', path: (random) => rectanglePath([0, 0], 1, random.between(0.18, 1)) },
  overtracedRectangle: { label: 'polygon:4', path: () => rectanglePath([0, 0], 1, 0.6), laps: [1.1, 1.5] },
  sliver: {
    label: 'polygon:4',
    path: (random) => rectanglePath([0, 0], 1, random.between(0.06, 0.18)),
    care: 2,
  },
  wedge: {
    label: 'polygon:3',
    path: (random) =>
      polygonPath([
        [0, 0],
        [1, 0],
        [random.between(0, 0.6), random.between(0.2, 0.5)],
      ]),
  },
  pentagon: { label: 'polygon:5', path: regular(5) },
  chamfered: { label: 'polygon:5', path: chamfered },
  star: { label: 'polygon:5', path: () => around(5, (i) => v2.polar((2 * TURN * i) / 5)) },
  hexagon: { label: 'polygon:6', path: regular(6) },
  profileL: { label: 'polygon:6', path: profileL },
  profileU: { label: 'polygon:8', path: profileU },
  beam: { label: 'polygon:12', path: beam },
  starOutline: {
    label: 'polygon:10',
    path: () => around(10, (i) => v2.polar((TURN * i) / 10, i % 2 ? 0.42 : 1)),
  },
  octagon: { label: 'polygon:8', path: regular(8), care: 3 },
  thinL: { label: 'polygon:6', path: (random) => profileL(random, 0.35), care: 2 },
  notched: { label: 'polygon:8', path: notched, care: 2 },
  shortEll: {
    label: 'polyline:2',
    path: (random) => corners([1, random.between(0.16, 0.3)], [90]),
    posed: true,
    care: 2,
  },
  flatArc: { label: 'arc', path: (random) => arcPath([0, 0], 1, 0, random.between(38, 55)), care: 3 },
  deepArc: { label: 'arc', path: (random) => arcPath([0, 0], 1, 0, random.between(270, 300)), care: 3 },
  filletedEll: {
    label: 'mixed',
    makeup: { lines: 2, arcs: 1, smooth: 2 },
    path: (random) => walk([[random.between(1.5, 3)], bend(1, 90), [random.between(1.5, 3)]]),
    posed: true,
    care: 2,
  },
  brace: { label: 'mixed', path: brace },
  slot: { label: 'mixed', makeup: { lines: 2, arcs: 2, smooth: 4 }, path: slot },
  dee: {
    label: 'mixed',
    makeup: { lines: 1, arcs: 1, smooth: 0 },
    path: () => closedWalk([[2], bend(1, 180, 90)]),
  },
  archway: { label: 'mixed', makeup: { lines: 3, arcs: 1, smooth: 2 }, path: archway },
  roundedRectangle: { label: 'mixed', makeup: { lines: 4, arcs: 4, smooth: 8 }, path: roundedRectangle },
  roundedCorner: { label: 'mixed', makeup: { lines: 4, arcs: 1, smooth: 2 }, path: roundedCorner },
  hairpin: {
    label: 'mixed',
    makeup: { lines: 2, arcs: 1, smooth: 2 },
    path: (random) => walk([[random.between(2.5, 4)], bend(1, 180), [random.between(2.5, 4)]]),
  },
  cane: {
    label: 'mixed',
    makeup: { lines: 1, arcs: 1, smooth: 1 },
    path: (random) => walk([[random.between(3, 5)], bend(1, 180)]),
  },
  bridge: {
    label: 'mixed',
    makeup: { lines: 2, arcs: 1, smooth: 0 },
    path: (random) => walk([[random.between(1, 2)], bend(1, 180, -90), [1.5, 0, -90]]),
  },
  arrow: { label: 'arrow', path: (random) => arrow(random, 0) },
  curvedArrow: { label: 'arrow', path: (random) => arrow(random, random.between(60, 180)) },
  check: { label: 'check', path: () => checkPath([0, 0], 1), posed: true },
  mirroredCheck: { label: 'check', path: () => checkPath([0, 0], 1, 'mirrored'), posed: true },
  invertedCheck: { label: 'check', path: () => checkPath([0, 0], 1, 'inverted'), posed: true },
  cancel: { label: 'cancel', path: (random) => loopsPath([0, 0], 1, 2, random.between(0.3, 0.9)) },
  zigzagScribble: {
    label: 'scribble',
    path: (random) => scribblePath([0, 0], random.between(0.2, 1.3), 1, random.integer(6, 14)),
  },
  whirlScribble: {
    label: 'scribble',
    path: (random) => loopsPath([0, 0], 1, random.integer(4, 8), random.between(0.1, 0.3)),
  },
  tap: { label: 'tap', path: () => walk([[1]]), sizes: [0.5, 4] },
};

/** One of `FIGURES` at a random size, place, direction and, if it is closed, starting point. */
export function drawFigure(name, random, { sloppiness = 1 } = {}) {
  const { path: idealPath, care = 1, posed = false, laps = [1, 1], sizes = [100, 500] } = FIGURES[name];
  let path = idealPath(random);
  if (v2.distance(path[0], path.at(-1)) < 1e-9 && random.chance(0.5)) {
    const lap = evenly(path, 2 * STEPS).slice(0, -1);
    const first = random.integer(0, lap.length - 1);
    path = polygonPath([...lap.slice(first), ...lap.slice(0, first)]);
  }
  const scale = random.between(...sizes) / extent(path);
  const angle = posed ? random.between(-0.08, 0.08) : random.between(0, TURN);
  const mirror = posed ? 1 : random.pick([-1, 1]);
  const place = [random.between(300, 900), random.between(300, 600)];
  path = path.map(([x, y]) => v2.addScaled(place, v2.rotate([x, y * mirror], angle), scale));
  if (random.chance(0.5)) path.reverse();
  return handwrite(path, random, { laps: random.between(...laps), sloppiness: sloppiness / care });
}

/** What a shape is made of, to compare with the `makeup` of a mixed figure. */
export function makeupOf({ pieces }) {
  const count = (kind) => pieces.filter(({ curve }) => curve.kind === kind).length;
  return { lines: count('line'), arcs: count('arc'), smooth: pieces.filter(({ smooth }) => smooth).length };
}

export const GESTURE_LABELS = ['arrow', 'check', 'cancel', 'scribble', 'tap'];
