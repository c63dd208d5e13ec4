/**
 * Turned, patterned, shelled and filleted parts for the naming benchmark. Each family gives, for any values in its ranges:
 *
 * - `features`: the history. The groups in `cuts` can be built in either order.
 * - `surfaces`: the equation of every surface, as a signed distance under a label of the oracle's own.
 * - `zones`: what tells apart the pieces of one surface, such as the side of a slit or the gap between two flutes.
 *
 * A feature whose id is in `optional` can be suppressed. A range of whole numbers in `counts` belongs to a pattern.
 */
import { range } from '../../../../shared/collections.ts';
import { TURN } from '../../../../shared/geometry/angles.ts';
import {
  edge,
  face,
  feature,
  ids,
  originAxis,
  originPlane,
  picked,
  polygon,
  sketchOn,
} from '../../generators/histories.ts';

const MOST_COPIES = 12;
/** Millimetres by which a bounded surface is made larger, since mesh points are rounded. */
const MARGIN = 0.01;

const radial = ([x, y]) => Math.hypot(x, y);
const plane = (axis, level) => (point) => point[axis] - level;
const cylinder =
  (radius, x = 0, y = 0) =>
  (point) =>
    Math.hypot(point[0] - x, point[1] - y) - radius;
const cylinderAlongX = (radius, z) => (point) => Math.hypot(point[1], point[2] - z) - radius;
const torus = (major, z, minor) => (point) => Math.hypot(radial(point) - major, point[2] - z) - minor;
/** Passes through the circle of this radius at height `z`, and widens by `slope` for each millimetre of height. */
const cone = (radius, z, slope) => (point) =>
  (radial(point) - radius - slope * (point[2] - z)) / Math.hypot(1, slope);
const bounded = (surface, isInside) => (point) => (isInside(point) ? surface(point) : Infinity);
const turnedBy =
  (angle, surface) =>
  ([x, y, z]) =>
    surface([x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle), z]);

/** The surfaces of each copy in a pattern, with the number of the copy added to their labels. */
const copies = (count, surfacesOf) =>
  Object.fromEntries(
    range(count).flatMap((index) =>
      Object.entries(surfacesOf(index)).map(([label, surface]) => [`${label} ${index}`, surface]),
    ),
  );
const around = (count, surfaces) =>
  copies(count, (index) =>
    Object.fromEntries(
      Object.entries(surfaces).map(([label, surface]) => [label, turnedBy((index * TURN) / count, surface)]),
    ),
  );

/** A zone applies to the elements that lie on a surface whose label matches `on`. */
const sides = (on, distance) => ({ on, at: (point) => [distance(point) > 0] });
/** Gap `n` follows copy `n`. The last gap also stands for the gaps that further copies would cut it into. */
const gaps = (on, count, position) => ({
  on,
  at(point) {
    const gap = Math.max(-1, Math.floor(position(point)));
    return gap < count - 1 ? [gap] : range(MOST_COPIES).slice(count - 1);
  },
});
const gapsAround = (on, count) =>
  gaps(on, count, ([x, y]) => (((Math.atan2(y, x) + TURN) % TURN) * count) / TURN);
const QUADRANTS = [sides(/./, plane(0, 0)), sides(/./, plane(1, 0))];

const cut = (type, id, fields) => feature(type, id, { operation: 'cut', ...fields });
const crossHole = (id, radius, z) =>
  cut('cylinder', id, { support: originPlane('YZ'), radius, height: 200, y: z, z: -100 });
const fillet = (id, radius, ...edges) => feature('fillet', id, { edges: picked(...edges), radius });
const chamfer = (id, length, ...edges) => feature('chamfer', id, { edges: picked(...edges), length });
const inRow = (original, axis, count, distance) => [
  original,
  feature('linearPattern', `${original.id}-copies`, {
    features: ids(original.id),
    direction: originAxis(axis),
    count,
    distance,
  }),
];
const inCircle = (original, count) => [
  original,
  feature('circularPattern', `${original.id}-copies`, {
    features: ids(original.id),
    axis: originAxis('Z'),
    count,
  }),
];
/** The corners are `[radius, z]`. The side from corner `n` to the next is `turnedSide(n)`. */
const turned = (corners) => [
  sketchOn('YZ', 'profile', polygon(corners)),
  feature('revolve', 'body', { sketch: 'profile', axis: originAxis('Z') }),
];
const turnedSide = (index) => face('body', 'side', `l${index}`);

/** A stepped shaft with a row of ring grooves, a collar with two flats, a bore, a cross hole and a slit end. */
const shaft = {
  sizes: {
    journal: [10, 13],
    collar: [18, 22],
    neck: [6, 9],
    shoulder: [22, 30],
    width: [10, 16],
    tip: [14, 24],
    flat: [15.5, 17.5],
    bore: [1.5, 2.5],
    cross: [1, 4],
    slit: [1, 2.5],
    slitDepth: [0.6, 8],
    pitch: [3, 5],
    blend: [0.5, 2],
    bevel: [0.5, 1.5],
  },
  counts: { grooves: [2, 4] },
  optional: ['blend', 'bevel', 'groove', 'flat', 'bore', 'cross', 'slit'],
  describe({ journal, collar, neck, shoulder, width, tip, flat, slit, slitDepth, pitch, grooves, ...size }) {
    const [upper, top, middle] = [shoulder + width, shoulder + width + tip, shoulder + width / 2];
    const outline = [
      [0, 0],
      [journal, 0],
      [journal, shoulder],
      [collar, shoulder],
      [collar, upper],
      [neck, upper],
      [neck, top],
      [0, top],
    ];
    const groove = cut('tube', 'groove', { radius: 15, thickness: 16 - journal, height: 1, z: 2 });
    const grooveAt = (index) => 2 + index * pitch;
    return {
      features: [
        ...turned(outline),
        fillet('blend', size.blend, edge(turnedSide(1), turnedSide(2))),
        chamfer('bevel', size.bevel, edge(turnedSide(5), turnedSide(6))),
      ],
      cuts: [
        inRow(groove, 'Z', grooves, pitch),
        inCircle(cut('box', 'flat', { length: 60, width: 20, height: 90, y: flat + 10 }), 2),
        [cut('cylinder', 'bore', { radius: size.bore, height: 90 })],
        [crossHole('cross', size.cross, middle)],
        [cut('box', 'slit', { length: slit, width: 30, height: 20, z: top - slitDepth })],
      ],
      surfaces: {
        base: plane(2, 0),
        journal: cylinder(journal),
        blend: torus(journal + size.blend, shoulder - size.blend, size.blend),
        shoulder: plane(2, shoulder),
        collar: cylinder(collar),
        upper: plane(2, upper),
        neck: cylinder(neck),
        bevel: cone(neck - size.bevel, top, -1),
        top: plane(2, top),
        flat: (point) => Math.abs(point[1]) - flat,
        bore: cylinder(size.bore),
        cross: cylinderAlongX(size.cross, middle),
        'slit wall': (point) => Math.abs(point[0]) - slit / 2,
        'slit floor': plane(2, top - slitDepth),
        ...copies(grooves, (index) => ({
          'groove low': plane(2, grooveAt(index)),
          'groove high': plane(2, grooveAt(index) + 1),
          'groove root': bounded(cylinder(journal - 1), ([, , z]) => Math.abs(z - grooveAt(index) - 0.5) < 1),
        })),
      },
      zones: [
        ...QUADRANTS,
        sides(/bore|cross/, plane(2, middle)),
        gaps(/journal/, grooves, ([, , z]) => (z - 2.5) / pitch),
      ],
    };
  },
};

/** A knob whose blended rim is cut by flutes and a keyway, with a hub, a circle of holes and a ring groove underneath. */
const knob = {
  sizes: {
    radius: [21, 28],
    height: [10, 18],
    round: [1, 4],
    bevel: [0.5, 1.4],
    flute: [1.5, 3],
    hub: [4, 7],
    foot: [0.5, 2],
    circle: [11, 13],
    hole: [0.8, 1.5],
    ring: [16, 17],
    keyway: [6.2, 8],
    keyDepth: [1, 3.5],
  },
  counts: { flutes: [2, MOST_COPIES], holes: [2, 6] },
  optional: ['round', 'bevel', 'foot', 'flute', 'hole', 'ring', 'keyway'],
  describe({
    radius,
    height,
    round,
    bevel,
    flute,
    hub,
    foot,
    circle,
    hole,
    ring,
    flutes,
    holes,
    keyway,
    keyDepth,
  }) {
    const [start, side, end] = ['start', 'side', 'end'].map((role) => face('body', role));
    return {
      features: [
        feature('cylinder', 'body', { radius, height }),
        feature('cylinder', 'hub', { support: end, radius: hub, height: 6 }),
        fillet('round', round, edge(end, side)),
        chamfer('bevel', bevel, edge(start, side)),
        fillet('foot', foot, edge(end, face('hub', 'side'))),
      ],
      cuts: [
        inCircle(cut('cylinder', 'flute', { radius: flute, height: 40, x: radius }), flutes),
        inCircle(cut('cylinder', 'hole', { radius: hole, height: 40, x: circle }), holes),
        [cut('tube', 'ring', { radius: ring, thickness: 1, height: 2 })],
        [cut('box', 'keyway', { length: 10, width: keyway, height: 40, x: radius - keyDepth + 5 })],
      ],
      surfaces: {
        base: plane(2, 0),
        top: plane(2, height),
        rim: cylinder(radius),
        round: torus(radius - round, height - round, round),
        bevel: cone(radius - bevel, 0, 1),
        hub: cylinder(hub),
        cap: plane(2, height + 6),
        foot: torus(hub + foot, height + foot, foot),
        'ring outside': cylinder(ring),
        'ring inside': cylinder(ring - 1),
        'ring floor': plane(2, 2),
        'keyway floor': plane(0, radius - keyDepth),
        'keyway left': plane(1, keyway / 2),
        'keyway right': plane(1, -keyway / 2),
        ...around(flutes, { flute: cylinder(flute, radius) }),
        ...around(holes, { hole: cylinder(hole, circle) }),
      },
      zones: [
        gapsAround(/rim|round|bevel/, flutes),
        sides(/keyway|flute 0/, plane(1, 0)),
        sides(/base/, cylinder(ring - 0.5)),
      ],
    };
  },
};

/** A shelled box with filleted corners and floor, a row of notches across both long walls, and a port. */
const housing = {
  sizes: {
    length: [64, 90],
    width: [36, 50],
    height: [20, 26],
    corner: [6, 9],
    floor: [3, 5],
    wall: [1.2, 2.5],
    notch: [2, 5],
    depth: [2, 5],
    pitch: [8, 12],
    port: [1.5, 3],
  },
  counts: { notches: [2, 4] },
  optional: ['corner', 'floor', 'shell', 'notch', 'port'],
  describe({ length, width, height, corner, floor, wall, notch, depth, pitch, port, notches }) {
    const walls = ['front', 'right', 'back', 'left'].map((side) => face('body', 'side', side));
    const notchAt = (index) => -18 + index * pitch;
    /** One equation serves all four corners, and the quadrants tell them apart. */
    const skin = (label, inset) => {
      const fromCorner = ([x, y]) => [Math.abs(x) - length / 2 + corner, Math.abs(y) - width / 2 + corner];
      const floorBlend = (reach) => (point) =>
        Math.hypot(reach(fromCorner(point)) - corner + floor, point[2] - floor) - floor + inset;
      return {
        [`${label} base`]: plane(2, inset),
        [`${label} end`]: ([x]) => Math.abs(x) - length / 2 + inset,
        [`${label} side`]: ([, y]) => Math.abs(y) - width / 2 + inset,
        [`${label} corner`]: (point) => radial(fromCorner(point)) - corner + inset,
        [`${label} end blend`]: floorBlend(([x]) => x),
        [`${label} side blend`]: floorBlend(([, y]) => y),
        [`${label} corner blend`]: floorBlend(radial),
      };
    };
    const firstNotch = { length: notch, width: 60, height: 9, x: notchAt(0), z: height - depth };
    return {
      features: [
        feature('box', 'body', { length, width, height }),
        fillet('corner', corner, ...walls.map((side, index) => edge(side, walls.at(index - 1)))),
        fillet('floor', floor, ...walls.map((side) => edge(side, face('body', 'start')))),
        feature('shell', 'shell', { faces: picked(face('body', 'end')), thickness: wall }),
      ],
      cuts: [inRow(cut('box', 'notch', firstNotch), 'X', notches, pitch), [crossHole('port', port, 10)]],
      surfaces: {
        top: plane(2, height),
        port: cylinderAlongX(port, 10),
        ...skin('outer', 0),
        ...skin('inner', wall),
        ...copies(notches, (index) => ({
          'notch left': plane(0, notchAt(index) - notch / 2),
          'notch right': plane(0, notchAt(index) + notch / 2),
          'notch floor': bounded(plane(2, height - depth), ([x]) => Math.abs(x - notchAt(index)) < 3),
        })),
      },
      zones: [
        sides(/end|corner|port/, plane(0, 0)),
        sides(/./, plane(1, 0)),
        gaps(/top/, notches, ([x]) => (x - notchAt(0)) / pitch),
      ],
    };
  },
};

/** A turned, tapered cup: filleted at the foot, shelled, and with a circle of slots in its lip. */
const cup = {
  sizes: {
    radius: [14, 20],
    slope: [0.05, 0.3],
    height: [20, 34],
    foot: [3, 6],
    wall: [1, 2.5],
    slot: [1.5, 4],
    depth: [3, 9],
    drain: [2, 5],
  },
  counts: { slots: [2, 7] },
  optional: ['foot', 'shell', 'slot', 'drain'],
  describe({ radius, slope, height, foot, wall, slot, depth, drain, slots }) {
    const outside = cone(radius, 0, slope);
    const footRadius = radius + foot * (slope - Math.hypot(1, slope));
    const inSlot = (surface) => bounded(surface, ([x, y]) => x > 7 && Math.abs(y) < slot / 2 + MARGIN);
    const firstSlot = { length: 32, width: slot, height: 20, x: 24, z: height - depth };
    const outline = [
      [0, 0],
      [radius, 0],
      [radius + slope * height, height],
      [0, height],
    ];
    return {
      features: [
        ...turned(outline),
        fillet('foot', foot, edge(turnedSide(0), turnedSide(1))),
        feature('shell', 'shell', { faces: picked(turnedSide(2)), thickness: wall }),
      ],
      cuts: [
        inCircle(cut('box', 'slot', firstSlot), slots),
        [cut('cylinder', 'drain', { radius: drain, height: 40 })],
      ],
      surfaces: {
        base: plane(2, 0),
        floor: plane(2, wall),
        top: plane(2, height),
        outside,
        inside: (point) => outside(point) + wall,
        'outer foot': torus(footRadius, foot, foot),
        'inner foot': torus(footRadius, foot, foot - wall),
        drain: cylinder(drain),
        ...around(slots, {
          'slot left': inSlot(plane(1, slot / 2)),
          'slot right': inSlot(plane(1, -slot / 2)),
          'slot floor': inSlot(plane(2, height - depth)),
          'slot back': inSlot(plane(0, 8)),
        }),
      },
      zones: [{ ...gapsAround(/top/, slots), except: /slot|drain/ }],
    };
  },
};

export const FAMILIES = { shaft, knob, housing, cup };
