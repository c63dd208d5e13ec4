/** Parts to shell: lofts, and blocks with the details that a plain offset cannot follow. Each is the body `part`. */
import { originFrames } from '../../../shared/geometry/frame.ts';
import {
  circle,
  datum,
  edge,
  face,
  feature,
  originPlane,
  picked,
  polygon,
  rectangle,
  sketchOn,
} from './histories.ts';

export const round = (radius, x = 0, y = 0) => ({ c: circle(x, y, radius) });

/** A rectangle about the origin, turned by some degrees. */
export function oblong(width, depth, degrees = 0) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => [(x * width) / 2, (y * depth) / 2]);
  return polygon(corners.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]));
}

/** A rectangle about the origin with round corners: lines `l0` to `l3`, and arcs `a0` to `a3`. */
export function roundedOblong(width, depth, radius) {
  const [x, y] = [width / 2 - radius, depth / 2 - radius];
  const centres = [
    [x, -y],
    [x, y],
    [-x, y],
    [-x, -y],
  ];
  const ways = [
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, 0],
  ];
  const at = (corner, way) => centres[corner % 4].map((value, axis) => value + radius * ways[way % 4][axis]);
  return Object.fromEntries(
    centres.flatMap((center, i) => [
      [`l${i}`, { kind: 'line', start: at(i + 3, i), end: at(i, i) }],
      [`a${i}`, { kind: 'arc', center, start: at(i, i), end: at(i, i + 1) }],
    ]),
  );
}

export const sketchAt = (id, z, curves) => [
  feature('datumPlane', `${id}-plane`, { base: originPlane('XY'), distance: z }),
  feature('sketch', id, {
    support: datum(`${id}-plane`),
    frame: { ...originFrames.XY, origin: [0, 0, z] },
    curves,
  }),
];

/** Each section is a height and its curves. */
export const loft = (sections, ruled = false) => [
  ...sections.flatMap(([z, curves], index) => sketchAt(`section${index}`, z, curves)),
  feature('loft', 'part', { sections: sections.map((_, index) => `section${index}`), ruled }),
];

export const prism = (curves, depth = 20) => [
  sketchOn('XY', 'outline', curves),
  feature('extrude', 'part', { sketch: 'outline', depth }),
];

/** An extrusion upwards from a height, added to the part or cut from it. */
export const extrusion = (id, z, curves, depth, operation = 'add') => [
  ...sketchAt(`${id}-sketch`, z, curves),
  feature('extrude', id, { sketch: `${id}-sketch`, depth, operation, body: 'part' }),
];

export const [top, bottom] = [face('part', 'end'), face('part', 'start')];
export const side = (curve) => face('part', 'side', curve);
export const SIDES = ['l0', 'l1', 'l2', 'l3'];
export const edgesRound = (cap, curves = SIDES) => curves.map((curve) => edge(cap, side(curve)));
export const uprights = SIDES.map((curve, i) => edge(side(curve), side(SIDES[(i + 1) % 4])));
export const fillet = (id, radius, edges) => feature('fillet', id, { edges: picked(...edges), radius });

/** A negative offset is a wall inside the part. */
export const shell = (offset, ...open) =>
  feature('shell', 'shell', {
    faces: picked(...open),
    thickness: Math.max(0, -offset),
    outerThickness: Math.max(0, offset),
  });

/** 60 by 40 by 20, about the z axis. */
export const brick = prism(oblong(60, 40));
export const tab = (thickness) => extrusion('tab', 5, rectangle(30, -8, 12, 16), thickness);
