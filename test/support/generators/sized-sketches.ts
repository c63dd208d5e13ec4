/**
 * Fully defined sketches, each with a closed form of its shape. `draw` takes sizes and gives the curves and the
 * constraints, which carry no sides; or nothing, if no sketch of that shape has those sizes.
 */
import * as v2 from '../../../shared/geometry/vec2.ts';
import { arc, inkedPolygon, line, on } from './figures.ts';
import { circle, polygon } from './histories.ts';

const radians = (degrees) => (degrees * Math.PI) / 180;
const towards = (from, angle, distance) => v2.addScaled(from, v2.polar(angle), distance);
const listed = (...constraints) => Object.fromEntries(constraints.map((each, i) => [`k${i}`, each]));
const one = (kind, curve, value?) => ({ kind, a: on(curve), ...(value !== undefined && { value }) });
const two = (kind, a, b, value?) => ({ kind, a, b, ...(value !== undefined && { value }) });
const atOrigin = (curve, point) => two('coincident', on(curve, point), on('origin'));
const joint = (a, b) => two('coincident', on(a, 'end'), on(b, 'start'));
const inRing = (ids, between) => ids.flatMap((id, i) => between(id, ids[(i + 1) % ids.length]));
const smoothJoint = (a, b) => [joint(a, b), two('tangent', on(a), on(b))];

/** The point on the left of the x axis at these distances from the origin and from `[base, 0]`. */
function apexOf(base, first, second) {
  const x = (base ** 2 + first ** 2 - second ** 2) / (2 * base);
  return Math.abs(x) < first ? [x, Math.sqrt(first ** 2 - x ** 2)] : undefined;
}

function belt({ big, small, span, tilt }) {
  if (span <= Math.abs(big - small) || tilt >= 360) return undefined;
  const far = towards([0, 0], radians(tilt), span);
  const [up, down] = [1, -1].map((sign) => radians(tilt) + sign * Math.acos((big - small) / span));
  const [a, b] = [towards([0, 0], down, big), towards(far, down, small)];
  const [c, d] = [towards(far, up, small), towards([0, 0], up, big)];
  return {
    curves: {
      low: line(a, b),
      right: arc(far, b, c),
      high: line(c, d),
      left: arc([0, 0], d, a),
      axis: { ...line([0, 0], far), role: 'construction' },
    },
    constraints: listed(
      ...inRing(['low', 'right', 'high', 'left'], smoothJoint),
      atOrigin('left', 'center'),
      atOrigin('axis', 'start'),
      two('coincident', on('axis', 'end'), on('right', 'center')),
      one('radius', 'left', big),
      one('radius', 'right', small),
      one('length', 'axis', span),
      two('angle', on('x-axis'), on('axis'), tilt),
    ),
  };
}

function roundedPlate({ width: w, height: h, radius: r, inset, drop }) {
  if (2 * r >= Math.min(w, h)) return undefined;
  const curves = {
    l0: line([r, 0], [w - r, 0]),
    a0: arc([w - r, r], [w - r, 0], [w, r]),
    l1: line([w, r], [w, h - r]),
    a1: arc([w - r, h - r], [w, h - r], [w - r, h]),
    l2: line([w - r, h], [r, h]),
    a2: arc([r, h - r], [r, h], [0, h - r]),
    l3: line([0, h - r], [0, r]),
    a3: arc([r, r], [0, r], [r, 0]),
  };
  return {
    curves: { ...curves, hole: circle(w - inset, h - drop, 1) },
    constraints: listed(
      ...inRing(Object.keys(curves), (a, b) => [two('tangent', on(a, 'end'), on(b, 'start'))]),
      one('horizontal', 'l0'),
      two('parallel', on('l0'), on('l2')),
      two('perpendicular', on('l0'), on('l1')),
      two('perpendicular', on('l3'), on('l2')),
      ...['a1', 'a2', 'a3'].map((id) => two('equal', on('a0'), on(id))),
      two('onCurve', on('origin'), on('l0')),
      two('onCurve', on('origin'), on('l3')),
      one('radius', 'a0', r),
      two('distance', on('l1', 'start'), on('l3'), w),
      two('distance', on('l2', 'start'), on('l0'), h),
      one('radius', 'hole', 1),
      two('distance', on('hole', 'center'), on('l1'), inset),
      two('distance', on('hole', 'center'), on('l2'), drop),
    ),
  };
}

const triangleOn = (base, apex, ...constraints) => ({
  curves: polygon([[0, 0], [base, 0], apex]),
  constraints: listed(
    ...inRing(['l0', 'l1', 'l2'], joint),
    atOrigin('l0', 'start'),
    one('horizontal', 'l0'),
    one('length', 'l0', base),
    ...constraints,
  ),
});

function triangleBySides({ base, left, right }) {
  const apex = apexOf(base, left, right);
  return apex && triangleOn(base, apex, one('length', 'l2', left), one('length', 'l1', right));
}

function triangleByAngles({ base, left, right }) {
  if (left + right >= 180) return undefined;
  const reach = (base * Math.sin(radians(right))) / Math.sin(radians(left + right));
  return triangleOn(
    base,
    towards([0, 0], radians(left), reach),
    two('angle', on('l0'), on('l2', 'end'), left),
    two('angle', on('l1'), on('l0', 'end'), right),
  );
}

function dovetail({ foot, top, flank }) {
  const height = Math.sqrt(flank ** 2 - ((foot - top) / 2) ** 2);
  if (!(height > 0)) return undefined;
  const symmetric = (id) => ({ ...two('symmetric', on(id, 'start'), on(id, 'end')), about: on('y-axis') });
  return {
    curves: polygon([
      [-foot / 2, 0],
      [foot / 2, 0],
      [top / 2, height],
      [-top / 2, height],
    ]),
    constraints: listed(
      ...inRing(['l0', 'l1', 'l2', 'l3'], joint),
      symmetric('l0'),
      symmetric('l2'),
      two('onCurve', on('l0', 'start'), on('x-axis')),
      one('length', 'l0', foot),
      one('length', 'l2', top),
      one('length', 'l1', flank),
    ),
  };
}

/** Two arcs that bend opposite ways, between two horizontal lines. */
function ogee({ lead, first, second, rise }) {
  if (rise >= 2 * (first + second)) return undefined;
  const angle = Math.acos(1 - rise / (first + second)) - Math.PI / 2;
  const [lower, upper] = [[lead, first], towards([lead, first], angle, first + second)];
  const [middle, end] = [towards(lower, angle, first), [upper[0], rise]];
  return {
    curves: {
      lead: line([0, 0], [lead, 0]),
      first: arc(lower, [lead, 0], middle),
      second: arc(upper, end, middle),
      tail: line(end, [end[0] + lead, rise]),
    },
    constraints: listed(
      atOrigin('lead', 'start'),
      one('horizontal', 'lead'),
      one('horizontal', 'tail'),
      ...smoothJoint('lead', 'first'),
      two('tangent', on('first', 'end'), on('second', 'end')),
      two('tangent', on('second', 'start'), on('tail', 'start')),
      two('equal', on('lead'), on('tail')),
      one('length', 'lead', lead),
      one('radius', 'first', first),
      one('radius', 'second', second),
      two('distance', on('tail', 'end'), on('lead'), rise),
    ),
  };
}

function sector({ radius, sweep }) {
  if (sweep >= 360) return undefined;
  const end = towards([0, 0], radians(sweep), radius);
  return {
    curves: { out: line([0, 0], [radius, 0]), rim: arc([0, 0], [radius, 0], end), back: line(end, [0, 0]) },
    constraints: listed(
      ...inRing(['out', 'rim', 'back'], joint),
      atOrigin('out', 'start'),
      atOrigin('rim', 'center'),
      one('horizontal', 'out'),
      one('radius', 'rim', radius),
      two('angle', on('out'), on('back', 'end'), sweep),
    ),
  };
}

/** An idler that touches a ring from inside and a wheel from outside, and a roller under the x axis. */
function gears({ ring, wheel, idler, offset }) {
  const apex = ring > idler && apexOf(offset, ring - idler, wheel + idler);
  if (!apex) return undefined;
  return {
    curves: {
      ring: circle(0, 0, ring),
      wheel: circle(offset, 0, wheel),
      idler: circle(...apex, idler),
      roller: circle(offset, -idler, idler),
    },
    constraints: listed(
      atOrigin('ring', 'center'),
      two('horizontal', on('ring', 'center'), on('wheel', 'center')),
      two('distance', on('ring', 'center'), on('wheel', 'center'), offset),
      two('tangent', on('idler'), on('ring')),
      two('tangent', on('idler'), on('wheel')),
      two('tangent', on('roller'), on('x-axis')),
      two('equal', on('roller'), on('idler')),
      two('vertical', on('roller', 'center'), on('wheel', 'center')),
      ...Object.entries({ ring, wheel, idler }).map(([id, radius]) => one('radius', id, radius)),
    ),
  };
}

function channel({ width, height, wall, floor }) {
  if (2 * wall >= width || floor >= height) return undefined;
  const { curves, constraints } = inkedPolygon([
    [0, 0],
    [width, 0],
    [width, height],
    [width - wall, height],
    [width - wall, floor],
    [wall, floor],
    [wall, height],
    [0, height],
  ]);
  const sizes = listed(
    atOrigin('l0', 'start'),
    one('length', 'l0', width),
    one('length', 'l1', height),
    two('equal', on('l1'), on('l7')),
    two('equal', on('l2'), on('l6')),
    two('distance', on('l3', 'start'), on('l1'), wall),
    two('distance', on('l4', 'start'), on('l0'), floor),
  );
  return { curves, constraints: { ...constraints, ...sizes } };
}

/** An open chain of lines, each at an angle to the one before. */
function arm({ upper, fore, hand, shoulder, elbow, wrist }) {
  const links = [
    [upper, shoulder],
    [fore, elbow],
    [hand, wrist],
  ];
  const [curves, constraints] = [{}, [atOrigin('l0', 'start'), joint('l0', 'l1'), joint('l1', 'l2')]];
  let [at, heading] = [[0, 0], 0];
  links.forEach(([length, turn], i) => {
    heading += radians(turn);
    curves[`l${i}`] = line(at, (at = towards(at, heading, length)));
    constraints.push(
      one('length', `l${i}`, length),
      two('angle', on(i === 0 ? 'x-axis' : `l${i - 1}`), on(`l${i}`), turn),
    );
  });
  return { curves, constraints: listed(...constraints) };
}

/** A shallow arc on a chord, which must not become the deep arc of the same radius. */
function segment({ chord, radius }) {
  if (2 * radius <= chord) return undefined;
  const center = [chord / 2, -Math.sqrt(radius ** 2 - chord ** 2 / 4)];
  return {
    curves: { chord: line([0, 0], [chord, 0]), bow: arc(center, [chord, 0], [0, 0]) },
    constraints: listed(
      ...inRing(['chord', 'bow'], joint),
      atOrigin('chord', 'start'),
      one('horizontal', 'chord'),
      one('length', 'chord', chord),
      one('radius', 'bow', radius),
    ),
  };
}

export const sizedSketches = {
  belt: { draw: belt, sizes: { big: 20, small: 8, span: 60, tilt: 25 } },
  roundedPlate: { draw: roundedPlate, sizes: { width: 100, height: 60, radius: 6, inset: 10, drop: 12 } },
  triangleBySides: { draw: triangleBySides, sizes: { base: 50, left: 40, right: 30 } },
  triangleByAngles: { draw: triangleByAngles, sizes: { base: 50, left: 30, right: 17 } },
  dovetail: { draw: dovetail, sizes: { foot: 40, top: 25, flank: 20 } },
  ogee: { draw: ogee, sizes: { lead: 15, first: 10, second: 14, rise: 12 } },
  sector: { draw: sector, sizes: { radius: 30, sweep: 35 } },
  gears: { draw: gears, sizes: { ring: 50, wheel: 18, idler: 12, offset: 25 } },
  channel: { draw: channel, sizes: { width: 80, height: 40, wall: 5, floor: 8 } },
  arm: { draw: arm, sizes: { upper: 40, fore: 30, hand: 5, shoulder: 30, elbow: 25, wrist: -35 } },
  segment: { draw: segment, sizes: { chord: 40, radius: 45 } },
};
