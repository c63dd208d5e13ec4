/** Seeded parts whose outlines are tangent, flush or nearly so, each with its volume in closed form. */
import { range, sum } from '../../../shared/collections.ts';
import { TURN } from '../../../shared/geometry/angles.ts';
import { originFrames, yAxisOf } from '../../../shared/geometry/frame.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { circle, feature, line, originAxis, originPlane, polygon, rectangle } from './histories.ts';
import { seededRandom } from './random.ts';

const { PI } = Math;

/** Millimetres, signed. A third of the parts touch exactly. */
const gapFrom = (random) =>
  random.chance(1 / 3) ? 0 : random.pick([-1, 1]) * random.pick([1e-7, 1e-6, 1e-5, 5e-5, 1e-4, 3e-4, 1e-3]);

/** A figure is its curves, and a list of areas with their centroids. A negative area is a hole. */
const disc = (id, x, y, r) => ({ curves: { [id]: circle(x, y, r) }, areas: [[PI * r * r, [x, y]]] });
const box = (id, x, y, w, h) => ({
  curves: rectangle(x, y, w, h, id),
  areas: [[w * h, [x + w / 2, y + h / 2]]],
});
const together = (...figures) => ({
  curves: Object.assign({}, ...figures.map(({ curves }) => curves)),
  areas: figures.flatMap(({ areas }) => areas),
});
const asHole = ({ curves, areas }) => ({ curves, areas: areas.map(([area, at]) => [-area, at]) });

/** What lies between a quarter circle about the origin and the corner of its square. It ends in two cusps. */
function spandrel(r, quarter) {
  const at = (x, y) => v2.rotate([x, y], (quarter * TURN) / 4);
  const centroid = (2 * r) / (12 - 3 * PI);
  return {
    curves: {
      [`a${quarter}`]: { kind: 'arc', center: [0, 0], start: at(r, 0), end: at(0, r) },
      [`u${quarter}`]: line(at(r, 0), at(r, r)),
      [`v${quarter}`]: line(at(r, r), at(0, r)),
    },
    areas: [[r * r * (1 - PI / 4), at(centroid, centroid)]],
  };
}

const square = (s) => box('s', -s, -s, 2 * s, 2 * s);
const inside = (body, tool) => ({ body, tool, common: tool.areas });
const outside = (body, tool) => ({ body, tool, common: [] });

/** For a half size `s`, a smaller radius `r` and a gap `g`. The common area is right to within `g` times the size. */
const layouts = {
  'inscribed circle': (s, _r, g) => inside(square(s), disc('c', 0, 0, s - g)),
  'circle at a side': (s, r, g) => inside(square(s), disc('c', r / 3, s - r - g, r)),
  'circle beside a square': (s, r, g) => outside(square(s), disc('c', r / 3, s + r + g, r)),
  'circle in a circle': (s, r, g) => inside(disc('d', 0, 0, s), disc('c', 0, s - r - g, r)),
  'circle beside a circle': (s, r, g) => outside(disc('d', 0, 0, s), disc('c', s + r + g, 0, r)),
  'flush notch': (s, r, g) => inside(square(s), box('n', s - r - g, -r / 2, r, r)),
  'arm on a boss': (s, _r, g) => ({
    body: disc('d', 0, 0, s),
    tool: box('n', 0, g - s, 2 * s, 2 * (s - g)),
    common: [[(PI * s * s) / 2, [(4 * s) / (3 * PI), 0]]],
  }),
  'two corners': (s, _r, g) => inside(square(s + g), together(spandrel(s, 0), spandrel(s, 1))),
  'webs on a circle': (s, _r, g) => outside(disc('d', 0, 0, s + g), together(spandrel(s, 0), spandrel(s, 1))),
  chequers: (s, r, g) => inside(square(s), together(box('m', -r, -r, r, r), box('n', g, g, r, r))),
  'tangent circles': (s, r, g) =>
    inside(square(s), together(disc('c', -r / 2 - g, 0, r / 2), disc('e', r / 2, 0, r / 2))),
  'hole at the outline': (s, r, g) =>
    inside(
      together(square(s), asHole(disc('h', r / 3, s - r - Math.abs(g), r))),
      disc('c', 0, -s / 2, r / 4),
    ),
  crescent: (s, r, g) =>
    inside(square(1.5 * s), together(disc('c', 0, 0, s), asHole(disc('h', 0, s - r - Math.abs(g), r)))),
  'tangent holes': (s, r, g) =>
    inside(
      together(square(s), asHole(disc('h', -r / 2 - g, 0, r / 2)), asHole(disc('i', r / 2, 0, r / 2))),
      box('n', -s / 4, r / 2, s / 2, r / 2),
    ),
  'cut across touching regions': (s, r, g) => ({
    body: together(box('m', -s, -s, s, s), box('n', g, g, s, s)),
    tool: disc('c', 0, 0, r),
    common: [[(PI * r * r) / 2, [0, 0]]],
  }),
};

function mapCurves(curves, move) {
  const moved = ([key, value]) => [key, Array.isArray(value) ? move(value) : value];
  return Object.fromEntries(
    Object.entries(curves).map(([id, curve]) => [id, Object.fromEntries(Object.entries(curve).map(moved))]),
  );
}

/** The sketch plane, the plane of a path across it, and the origin axes along the sketch's x and y. */
const SETTINGS = [
  { plane: 'XY', across: 'ZX', x: 'X', y: 'Y' },
  { plane: 'YZ', across: 'XY', x: 'Y', y: 'Z' },
  { plane: 'ZX', across: 'YZ', x: 'Z', y: 'X' },
];

const sketch = (id, plane, curves, frame = originFrames[plane]) =>
  feature('sketch', id, { support: originPlane(plane), frame, curves });

/** Each gives the features that make a solid, and how far a point at `x` travels. `share` is 1 for the body. */
const motions = {
  extrude: (id, fields, share, s) => ({
    features: [feature('extrude', id, { ...fields, depth: share * s })],
    travel: () => share * s,
  }),
  revolve: (id, fields, share, _s, { y }) => ({
    features: [feature('revolve', id, { ...fields, axis: originAxis(y), angle: 360 * Math.min(1, share) })],
    travel: (x) => x * TURN * Math.min(1, share),
  }),
  sweep(id, fields, share, s, { across }) {
    // In the path's sketch, x is the profile's normal and y is the profile's x.
    const start = [s, 5 * s];
    const bend = {
      kind: 'arc',
      center: [s, 0],
      start: v2.add([s, 0], v2.polar(PI / 2 - share, 5 * s)),
      end: start,
    };
    const path = sketch(`${id}-path`, across, { run: line([0, 5 * s], start), bend });
    return {
      features: [path, feature('sweep', id, { ...fields, path: path.id })],
      travel: (x) => s + x * share,
    };
  },
};

const volumeAfter = (operation, body, tool, common) =>
  ({ add: body + tool - common, cut: body - common, intersect: common, new: body + tool })[operation];

/** Two extruded, revolved or swept profiles in one plane. `allowance` is what the gap may add to the volume. */
export function touchingProfiles(seed) {
  const random = seededRandom(seed);
  const [layout, motion] = [random.pick(Object.keys(layouts)), random.pick(Object.keys(motions))];
  const [s, gap, setting] = [random.pick([1, 5, 12.7, 80]), gapFrom(random), random.pick(SETTINGS)];
  const { body, tool, common } = layouts[layout](s, s * random.pick([0.25, 0.4, 0.6]), gap);
  const operation = random.pick(['add', 'add', 'cut', 'cut', common.length > 0 ? 'intersect' : 'add', 'new']);
  const [turn, share] = [random.pick([0, TURN / 4, random.between(0, TURN)]), random.pick([0.4, 1, 1.5])];
  // Files hold rounded coordinates.
  const decimals = random.pick([15, 15, 8, 6]);
  const place = (point) => v2.add(v2.rotate(point, turn), [5 * s, 0]);
  const stored = (point) => place(point).map((value) => Number(value.toFixed(decimals)));
  const solid = (id, { curves }, extent, fields) => {
    const { features, travel } = motions[motion](
      id,
      { sketch: `${id}-sketch`, ...fields },
      extent,
      s,
      setting,
    );
    return {
      features: [sketch(`${id}-sketch`, setting.plane, mapCurves(curves, stored)), ...features],
      travel,
    };
  };
  const [first, second] = [solid('body', body, 1, {}), solid('tool', tool, share, { operation })];
  const swept = (areas, { travel }) => sum(areas, ([area, at]) => area * travel(place(at)[0]));
  const shorter = share < 1 ? second : first;
  return {
    what: `${layout}, ${motion}, ${operation}, size ${s}, gap ${gap}, share ${share}, ${decimals} decimals`,
    features: [...first.features, ...second.features],
    volume: volumeAfter(
      operation,
      swept(body.areas, first),
      swept(tool.areas, second),
      swept(common, shorter),
    ),
    allowance: 4 * s * Math.abs(gap) * first.travel(6 * s),
  };
}

/** What a drill of radius `r`, whose axis passes at `offset`, takes out of a bar of radius `s`. */
function crossDrilled(s, r, offset) {
  const steps = 4000;
  const slice = (step) => {
    const angle = ((step + 0.5) / steps) * PI;
    const y = offset + r * Math.cos(angle);
    return 4 * (r * Math.sin(angle)) ** 2 * Math.sqrt(Math.max(0, s * s - y * y));
  };
  return (sum(range(steps), slice) * PI) / steps;
}

/** A ball or a cross drill that is tangent to a bar, along a circle or at single points. */
export function touchingSolids(seed) {
  const random = seededRandom(seed);
  const [s, gap, { plane, across }] = [random.pick([1, 5, 12.7, 80]), gapFrom(random), random.pick(SETTINGS)];
  const [isRound, isBall] = [random.chance(0.7), random.chance(0.5)];
  const operation = random.pick(['add', 'cut', 'intersect']);
  const r = s * random.pick([0.3, 0.6, 1]);
  const [radius, offset] = r < s ? [r, random.pick([-1, 1]) * (s - r - gap)] : [s - gap, 0];
  const bar = isRound ? disc('d', 0, 0, s) : square(s);
  const turned = { ...originFrames[plane], x: yAxisOf(originFrames[plane]) };
  const [low, high] = [-radius, radius].map((x) => [x, offset]);
  const half = { rim: { kind: 'arc', center: [0, offset], start: high, end: low }, axis: line(low, high) };
  const axis = { kind: 'curve', sketch: 'tool-sketch', curve: 'axis' };
  const drill = { sketch: 'tool-sketch', extent: 'symmetric', depth: 3 * s, operation };
  const tool = isBall ? (4 / 3) * PI * radius ** 3 : PI * radius ** 2 * 3 * s;
  const common = isBall ? tool : isRound ? crossDrilled(s, radius, offset) : (tool * 2) / 3;
  return {
    what: `${isBall ? 'ball' : 'drill'} ${r / s} in ${isRound ? 'round' : 'square'} bar, ${operation}, size ${s}, gap ${gap}`,
    features: [
      sketch('body-sketch', plane, bar.curves, random.pick([originFrames[plane], turned])),
      feature('extrude', 'body', { sketch: 'body-sketch', extent: 'symmetric', depth: 4 * s }),
      sketch('tool-sketch', across, isBall ? half : { c: circle(0, offset, radius) }),
      isBall
        ? feature('revolve', 'tool', { sketch: 'tool-sketch', axis, operation })
        : feature('extrude', 'tool', drill),
    ],
    volume: volumeAfter(operation, bar.areas[0][0] * 4 * s, tool, common),
    allowance: 4 * s * s * Math.abs(gap),
  };
}

/** Corners as (height above the surface, position along the axis), for a tooth of height 1 and width 1. */
const teeth = {
  vee: [
    [0, 0],
    [1, 0.5],
    [0, 1],
  ],
  trapezoid: [
    [0, 0],
    [1, 0.3],
    [1, 0.7],
    [0, 1],
  ],
  buttress: [
    [0, 0],
    [1, 0],
    [0, 1],
  ],
  'vee with a land': [
    [0, 0],
    [0.25, 0],
    [1, 0.4],
    [0.25, 0.8],
    [0.25, 1],
    [0, 1],
  ],
};

/** The integral of x over a polygon, whichever way it runs. */
const momentOf = (corners) =>
  Math.abs(
    sum([...corners.entries()], ([index, a]) => {
      const b = corners[(index + 1) % corners.length];
      return (v2.cross(a, b) * (a[0] + b[0])) / 6;
    }),
  );

/** A thread on the outside or the inside of a tube. Its root lies on the surface, or is sunk behind it. */
export function threadedPart(seed) {
  const random = seededRandom(seed);
  const [tooth, operation] = [random.pick(Object.keys(teeth)), random.pick(['add', 'cut'])];
  const [radius, pitch] = random.pick([
    [1.5, 0.5],
    [4, 1.25],
    [10, 2],
    [25, 3],
  ]);
  const [isInner, leftHanded] = [random.chance(0.5), random.chance(0.5)];
  const [width, depth] = [pitch * random.pick([0.7, 1, 1]), 0.6 * pitch];
  const runsThrough = operation === 'cut' && random.chance(0.5);
  const turns = random.pick([0.6, 1, 2, 2.25, 3.5]) + (runsThrough ? 3 : 0);
  const length = runsThrough ? (turns - 2.3) * pitch : (turns + 2) * pitch;
  const gap = random.chance(0.5) ? 0 : Math.min(gapFrom(random), 5e-5);
  const outward = isInner === (operation === 'cut') ? 1 : -1;
  const from = runsThrough ? -1.2 * pitch : 0.4 * pitch;
  const corners = teeth[tooth].map(([h, z]) => [radius + outward * (gap + h * depth), from + z * width]);
  const sunk = [corners.at(-1), corners[0]].map(([x, z]) => [x - (outward * depth) / 3, z]);
  const isSunk = random.chance(0.25);
  const { plane, across, y } = random.pick(SETTINGS);
  const other = radius * (isInner ? 1.6 : 0.5);
  const { normal, x } = originFrames[plane];
  const tube = { ...originFrames[across], x: v3.rotate(x, v3.cross(normal, x), random.pick([0, 0, 1, PI])) };
  const thread = TURN * momentOf(corners) * (runsThrough ? length / pitch : turns);
  return {
    what: `${isInner ? 'inner' : 'outer'} ${tooth}, ${operation}, radius ${radius}, width ${width / pitch}, ${turns} turns, gap ${gap}${isSunk ? ', sunk' : ''}${runsThrough ? ', through' : ''}`,
    features: [
      sketch('body-sketch', across, { c: circle(0, 0, radius), d: circle(0, 0, other) }, tube),
      feature('extrude', 'body', { sketch: 'body-sketch', depth: length }),
      sketch('tool-sketch', plane, polygon(isSunk ? [...corners, ...sunk] : corners)),
      feature('helix', 'tool', {
        sketch: 'tool-sketch',
        axis: originAxis(y),
        operation,
        pitch,
        turns,
        leftHanded,
      }),
    ],
    volume: PI * Math.abs(radius ** 2 - other ** 2) * length + (operation === 'add' ? thread : -thread),
    allowance: TURN * radius * length * Math.abs(gap),
    solids: 1,
  };
}
