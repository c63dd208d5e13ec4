/**
 * Seeded histories that are varied and valid by construction: a base, a detail in each of some cells of its top face,
 * and steps that finish the whole. Each comes with an edit to one of its sizes, after which it is valid too.
 */
import { originFrames } from '../../../shared/geometry/frame.ts';
import { circle, edge, face, feature, picked, polygon, rectangle } from './histories.ts';
import { seededRandom } from './random.ts';

/** Millimetres. A detail stays within `REACH` of the middle of its cell, whatever edit is made. */
const CELL = 40;
const REACH = 14;

const origin = (plane) => ({ kind: 'origin', plane });
const axis = (name) => ({ kind: 'origin', axis: name });

class Author {
  features = [];
  variables = {};
  edits = [];

  constructor(random) {
    this.random = random;
  }

  between(low, high) {
    return Math.round(this.random.between(low, high) * 100) / 100;
  }

  /** A size in a range, as a variable or a formula on one, which an edit may move within that range. */
  variable(low, high, unit = 'mm') {
    const name = `size${Object.keys(this.variables).length + 1}`;
    const [factor, formula] = this.random.pick([
      [1, name],
      [1, name],
      [2, `${name} / 2`],
    ]);
    const spell = this.random.chance(0.5)
      ? (value) => value * factor
      : (value) => `${value * factor} ${unit}`;
    const [value, edited] = this.twoValues(low, high);
    this.variables[name] = spell(value);
    this.edits.push({ variable: name, value: spell(edited) });
    return formula;
  }

  /** Mostly a plain number. */
  size(low, high, unit) {
    return this.random.chance(0.4) ? this.variable(low, high, unit) : this.between(low, high);
  }

  /** A size that an edit may also change in the feature itself. */
  editable(id, field, low, high) {
    if (this.random.chance(0.3)) return this.variable(low, high);
    const [value, edited] = this.twoValues(low, high);
    this.edits.push({ feature: id, field, value: edited });
    return value;
  }

  twoValues(low, high) {
    const third = (high - low) / 3;
    const values = [this.between(low, low + third), this.between(high - third, high)];
    return this.random.chance(0.5) ? values : values.reverse();
  }

  /** `fields` may be a function of the new feature's id. */
  add(type, fields) {
    const id = `${type}${this.features.length + 1}`;
    this.features.push(feature(type, id, typeof fields === 'function' ? fields(id) : fields));
    return id;
  }

  sketch(support, curves, constraints = {}, frame = originFrames[support.plane ?? 'XY']) {
    return this.add('sketch', { support, frame, curves, constraints });
  }

  extrude(sketch, low, high, fields = {}) {
    return this.add('extrude', (id) => ({ sketch, depth: this.editable(id, 'depth', low, high), ...fields }));
  }

  blend(edges, low, high) {
    const [type, field] = this.random.pick([
      ['fillet', 'radius'],
      ['chamfer', 'length'],
    ]);
    return this.add(type, (id) => ({
      edges: picked(...edges),
      [field]: this.editable(id, field, low, high),
    }));
  }
}

function heldRectangle(width, depth) {
  const line = (index, point) => ({ curve: `l${index % 4}`, point });
  const constraints = [
    ...[0, 1, 2, 3].flatMap((index) => [
      { kind: 'coincident', a: line(index, 'end'), b: line(index + 1, 'start') },
      { kind: index % 2 ? 'vertical' : 'horizontal', a: line(index) },
    ]),
    { kind: 'coincident', a: line(0, 'start'), b: { curve: 'origin' } },
    { kind: 'length', a: line(0), value: width },
    { kind: 'length', a: line(1), value: depth },
  ];
  return Object.fromEntries(constraints.map((constraint, index) => [`k${index}`, constraint]));
}

const around = ([x, y], count, radius) =>
  Array.from({ length: count }, (_, index) => {
    const [angle, distance] = [(2 * Math.PI * index) / count + 0.3, radius()];
    return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
  });

/** Closed shapes about a point, as curves and constraints. */
const outlines = {
  circle: (author, [x, y]) => [
    { c: circle(x, y, 8) },
    {
      place: { kind: 'fixed', a: { curve: 'c', point: 'center' } },
      size: { kind: 'diameter', a: { curve: 'c' }, value: author.size(12, 22) },
    },
  ],
  rectangle: (author, [x, y]) => [rectangle(x - 8, y - 7, author.between(12, 17), author.between(11, 16))],
  polygon: (author, at) => [polygon(around(at, author.random.integer(3, 7), () => author.between(9, 12)))],
  ring: (author, [x, y]) => [{ c: circle(x, y, 12), inner: circle(x + 1, y, author.between(3, 7)) }],
  ellipse: (author, center) => [
    { c: { kind: 'ellipse', center, major: [9, 6], minorRadius: author.between(5, 8) } },
  ],
  spline: (author, at) => [
    { c: { kind: 'spline', closed: true, poles: around(at, 6, () => author.between(9, REACH)) } },
  ],
  slot(author, [x, y]) {
    const radius = author.between(3, 6);
    const [a, b, c, d] = [
      [x - 6, y - radius],
      [x + 6, y - radius],
      [x + 6, y + radius],
      [x - 6, y + radius],
    ];
    const curves = {
      low: { kind: 'line', start: a, end: b },
      right: { kind: 'arc', center: [x + 6, y], start: b, end: c },
      high: { kind: 'line', start: c, end: d },
      left: { kind: 'arc', center: [x - 6, y], start: d, end: a },
    };
    const joints = Object.keys(curves).map((curve, index, ids) => [
      `k${index}`,
      { kind: 'tangent', a: { curve, point: 'end' }, b: { curve: ids[(index + 1) % 4], point: 'start' } },
    ]);
    return [curves, Object.fromEntries(joints)];
  },
};

const anyOutline = (author, top, at) =>
  author.sketch(top, ...author.random.pick(Object.values(outlines))(author, at));
const CUT = { operation: 'cut', reversed: true };

/** What may stand in one cell of a top face that is 12 to 20 mm up. */
const details = {
  boss: (author, top, at) => author.extrude(anyOutline(author, top, at), 5, 18),
  pocket: (author, top, at) => author.extrude(anyOutline(author, top, at), 2, 8, CUT),
  window(author, top, at) {
    const outline = author.random.pick([outlines.circle, outlines.polygon, outlines.slot]);
    author.add('extrude', {
      sketch: author.sketch(top, ...outline(author, at)),
      extent: 'throughAll',
      depth: 1,
      ...CUT,
    });
  },
  tower(author, top, [x, y]) {
    const lower = author.extrude(author.sketch(top, { c: circle(x, y, 12) }), 5, 12);
    const upper = author.extrude(author.sketch(face(lower, 'end'), rectangle(x - 5, y - 4, 10, 8)), 4, 9);
    const rims = [
      edge(face(lower, 'end'), face(lower, 'side', 'c')),
      edge(face(upper, 'side', 'l0'), face(upper, 'side', 'l1')),
    ];
    author.blend([author.random.pick(rims)], 0.8, 2.5);
  },
  region(author, top, [x, y]) {
    const curves = {
      c: circle(x, y, 11),
      chord: { kind: 'line', start: [x - 13, y + 2], end: [x + 13, y + 4] },
    };
    const regions = { r: { sides: { c: 'left', chord: 'right' }, at: [x, y - 4] } };
    author.extrude(author.sketch(top, curves), 3, 8, { regions, ...(author.random.chance(0.5) && CUT) });
  },
  hole(author, top, [x, y]) {
    author.add('hole', {
      face: top,
      style: author.random.pick(['simple', 'counterbored', 'countersunk']),
      through: author.random.chance(0.5),
      tipAngle: author.random.pick([180, 118]),
      radius: author.size(2, 4),
      depth: author.size(6, 9),
      headRadius: author.size(5, 7),
      x: author.size(x - 4, x + 4),
      y,
    });
  },
  primitive(author, top, [x, y]) {
    const [radius, height] = [() => author.size(6, 11), () => author.size(6, 10)];
    const [type, sizes] = author.random.pick([
      () => ['box', { length: author.size(8, 20), width: author.size(8, 20), height: height() }],
      () => ['cylinder', { radius: radius(), height: height() }],
      () => ['prism', { radius: radius(), height: height(), sides: author.random.integer(3, 8) }],
      () => [
        'pyramid',
        { radius: radius(), height: height(), topRadius: author.random.pick([0, 3]), sides: 4 },
      ],
      () => ['cone', { radius: radius(), height: height(), topRadius: author.random.pick([0, 3]) }],
      () => ['tube', { radius: radius(), height: height(), thickness: author.size(1, 3) }],
      () => ['sphere', { radius: author.size(5, 7) }],
      () => ['torus', { radius: author.size(7, 9), tubeRadius: 4 }],
    ])();
    const operation = type === 'torus' ? 'add' : author.random.pick(['add', 'cut']);
    author.add(type, { ...sizes, support: top, x, y, z: -2, operation: type === 'tube' ? 'add' : operation });
  },
  row(author, top, [x, y]) {
    const sketch = author.sketch(top, { c: circle(x - 9, y - 9, 2.5) });
    const original = author.extrude(sketch, 3, 8, author.random.chance(0.5) ? CUT : {});
    const second = author.random.chance(0.5) && {
      secondDirection: axis('Y'),
      secondCount: 2,
      secondDistance: author.size(8, 16),
    };
    author.add('linearPattern', {
      features: { [original]: original },
      direction: axis('X'),
      count: 3,
      distance: author.size(6, 9),
      ...second,
    });
  },
  ring(author, top, [x, y]) {
    const original = author.extrude(author.sketch(top, { c: circle(x + 10, y, 2) }), 3, 8, CUT);
    const pivot = author.add('datumAxis', { method: 'point', along: axis('Z'), x, y });
    author.add('circularPattern', {
      features: { [original]: original },
      axis: { kind: 'datum', feature: pivot },
      count: author.random.integer(3, 6),
      angle: author.random.chance(0.5) ? 360 : author.size(180, 270, 'deg'),
    });
  },
  twins(author, top, [x, y]) {
    const original = author.extrude(author.sketch(top, rectangle(x - 12, y - 6, 7, 12)), 3, 9);
    const plane = author.add('datumPlane', { base: origin('YZ'), distance: author.size(x - 2, x + 1) });
    author.add('mirror', { features: { [original]: original }, plane: { kind: 'datum', feature: plane } });
  },
  roller(author, top, [x, y]) {
    const spindle = { kind: 'line', start: [x - 12, y], end: [x + 12, y], role: 'centerline' };
    const sketch = author.sketch(top, {
      ...polygon([
        [x - 9, y],
        [x + 9, y],
        [x + 6, y + 7],
        [x - 9, y + 4],
      ]),
      spindle,
    });
    const cutting = author.random.chance(0.5);
    author.add('revolve', {
      sketch,
      axis: { kind: 'curve', sketch, curve: 'spindle' },
      angle: author.size(60, 160, 'deg'),
      ...(cutting && CUT),
    });
  },
  funnel(author, top, [x, y]) {
    const low = author.sketch(top, rectangle(x - 10, y - 9, 20, 18));
    const plane = author.add('datumPlane', { base: top, distance: author.size(6, 14) });
    const high = author.sketch({ kind: 'datum', feature: plane }, rectangle(x - 3, y - 5, 9, 8));
    author.add('loft', { sections: [low, high], ruled: author.random.chance(0.5) });
  },
};

const corners = (pad) =>
  [0, 1, 2, 3].map((i) => edge(face(pad, 'side', `l${i}`), face(pad, 'side', `l${(i + 1) % 4}`)));

/** Steps on the whole of a plate, before its details. */
const preparations = [
  () => {},
  (author, pad) =>
    author.blend(
      corners(pad).filter((_, index) => index === 0 || author.random.chance(0.6)),
      2,
      5,
    ),
  (author, pad) =>
    author.add('draft', {
      faces: picked(face(pad, 'side', 'l1'), face(pad, 'side', 'l2')),
      neutral: origin('XY'),
      angle: author.size(2, 8, 'deg'),
    }),
  (author, pad) =>
    author.add('lift', { faces: picked(face(pad, 'side', 'l1')), distance: author.size(3, 9) }),
];

/** And after them. */
const finishes = [
  () => {},
  () => {},
  (author, pad) => author.blend([edge(face(pad, 'end'), face(pad, 'side', 'l0'))], 0.5, 1.8),
  (author) => author.add('mirror', { plane: origin('YZ') }),
  (author) => author.add('move', { x: author.size(5, 30), z: 4, angle: author.size(10, 80, 'deg') }),
  (author, pad) => {
    const side = author.sketch(face(pad, 'side', 'l3'), { c: circle(20, 6, 3) }, {}, originFrames.YZ);
    author.extrude(side, 2, 5, { operation: 'cut' });
  },
  (author, pad) => {
    const tool = author.add('cylinder', {
      radius: author.size(3, 5),
      height: 40,
      x: CELL,
      y: CELL / 2,
      z: -5,
      operation: 'new',
    });
    if (author.random.chance(0.7))
      author.add('combine', {
        body: pad,
        tools: { [tool]: tool },
        operation: author.random.pick(['add', 'cut']),
      });
  },
];

function plate(author) {
  const { random } = author;
  const [columns, rows] = [random.integer(2, 3), random.integer(1, 2)];
  const [width, depth] = [columns * CELL, rows * CELL];
  const held = heldRectangle(author.size(width, width + 15), author.size(depth, depth + 15));
  const pad = author.extrude(author.sketch(origin('XY'), rectangle(0, 0, width, depth), held), 12, 20);
  random.pick(preparations)(author, pad);
  for (let cell = 0; cell < columns * rows; cell++) {
    const at = [((cell % columns) + 0.5) * CELL, (Math.floor(cell / columns) + 0.5) * CELL];
    if (cell === 0 || random.chance(0.6)) random.pick(Object.values(details))(author, face(pad, 'end'), at);
  }
  random.pick(finishes)(author, pad);
}

function shaft(author) {
  const [thick, thin] = [author.between(14, 20), author.between(7, 10)];
  const steps = polygon([
    [0, 0],
    [70, 0],
    [70, thin],
    [30, thin],
    [30, thick],
    [0, thick],
  ]);
  const body = author.add('revolve', { sketch: author.sketch(origin('XY'), steps), axis: axis('X') });
  const side = (index) => face(body, 'side', `l${index}`);
  author.blend([edge(side(2), side(3))], 0.5, 2.5);
  author.extrude(
    author.sketch(side(5), { c: circle(0, 0, author.between(2, 5)) }, {}, originFrames.YZ),
    8,
    25,
    { operation: 'cut' },
  );
  if (author.random.chance(0.5)) author.blend([edge(side(1), side(2))], 0.5, 1.5);
}

function cup(author) {
  const outline = author.random.pick([rectangle(0, 0, 60, 40), polygon(around([0, 0], 5, () => 30))]);
  const extent = author.random.pick(['blind', 'symmetric', 'twoSided']);
  const pad = author.extrude(author.sketch(origin(author.random.pick(['XY', 'YZ', 'ZX'])), outline), 15, 30, {
    extent,
    backDepth: 6,
  });
  if (author.random.chance(0.5)) author.blend(corners(pad).slice(0, 3), 4, 7);
  author.add('shell', { faces: picked(face(pad, 'end')), thickness: author.size(1, 3) });
}

function handle(author) {
  const bend = author.between(10, 20);
  const path = author.sketch(origin('XY'), {
    run: { kind: 'line', start: [0, 0], end: [30, 0] },
    turn: { kind: 'arc', center: [30, bend], start: [30, 0], end: [30 + bend, bend] },
  });
  const section = author.sketch(
    origin('YZ'),
    { c: circle(0, 0, 4) },
    {
      place: { kind: 'coincident', a: { curve: 'c', point: 'center' }, b: { curve: 'origin' } },
      size: { kind: 'radius', a: { curve: 'c' }, value: author.variable(3, 6) },
    },
  );
  author.add('sweep', { sketch: section, path });
  author.extrude(author.sketch(origin('YZ'), rectangle(-10, -10, 20, 20)), 2, 6, { reversed: true });
}

/** The edit is `{ variable, value }` or `{ feature, field, value }`, and `edited` is the history after it. */
export function randomHistory(seed) {
  // Neighbouring seeds begin alike unless they are spread out.
  const author = new Author(seededRandom(Math.imul(seed + 1, 0x9e3779b1) >>> 0));
  author.random.pick([plate, plate, plate, plate, plate, plate, plate, shaft, cup, handle])(author);
  const history = { features: author.features, variables: author.variables, bodies: {} };
  const edit = author.random.pick(author.edits);
  return { history, edit, edited: afterEdit(history, edit) };
}

export function afterEdit(history, { variable, feature: id, field, value }) {
  if (variable) return { ...history, variables: { ...history.variables, [variable]: value } };
  return {
    ...history,
    features: history.features.map((each) => (each.id === id ? { ...each, [field]: value } : each)),
  };
}
