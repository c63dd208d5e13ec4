/** Short ways to write the histories that tests start from. */
import { originFrames } from '../../../shared/geometry/frame.ts';
import { createFeature } from '../../../shared/history/feature.ts';
import { emptyHistory } from '../../../shared/history/history.ts';
import { faceName, nameBetween } from '../../../shared/history/names.ts';
import { keyedByName } from '../../../shared/history/references.ts';

/** A feature whose id is also its name. */
export function feature(type, id, fields) {
  const made = createFeature(type, { id, name: id, ...fields });
  if (!made.ok) throw new Error(`${id}: ${made.message}`);
  return made.value;
}

export const historyOf = (...features) => ({ ...emptyHistory, features });

/** Lines `l0`, `l1`… from each corner to the next. */
export const polygon = (corners, prefix = 'l') =>
  Object.fromEntries(
    corners.map((start, i) => [
      `${prefix}${i}`,
      { kind: 'line', start, end: corners[(i + 1) % corners.length] },
    ]),
  );

/** Counter-clockwise from the low corner: `l0` is the front, `l1` the right, `l2` the back and `l3` the left. */
export const rectangle = (x, y, width, height, prefix = 'l') =>
  polygon(
    [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ],
    prefix,
  );

export const circle = (x, y, radius) => ({ kind: 'circle', center: [x, y], radius });

export const face = (maker, role, source) => ({ kind: 'face', name: faceName(maker, role, source) });
export const edge = (a, b) => ({ kind: 'edge', name: nameBetween(a.name, b.name) });
export const picked = (...refs) => keyedByName(refs);

export const sketchOn = (plane, id, curves, constraints = {}) =>
  feature('sketch', id, {
    support: { kind: 'origin', plane },
    frame: originFrames[plane],
    curves,
    constraints,
  });

/** On a level face, in the world's x and y. */
export const sketchOnTop = (support, id, curves, constraints = {}) =>
  feature('sketch', id, { support, frame: originFrames.XY, curves, constraints });

/** The features `base` and `pad`. */
export const block = (width = 100, depth = 60, height = 20) => [
  sketchOn('XY', 'base', rectangle(0, 0, width, depth)),
  feature('extrude', 'pad', { sketch: 'base', depth: height }),
];

export const originAxis = (axis) => ({ kind: 'origin', axis });
export const originPlane = (plane) => ({ kind: 'origin', plane });
export const datum = (id) => ({ kind: 'datum', feature: id });
export const line = (start, end) => ({ kind: 'line', start, end });
/** Picks of features or bodies. */
export const ids = (...list) => Object.fromEntries(list.map((id) => [id, id]));

/** A sketch `ID-sketch` on the top of `block()`, and a cut `ID` down from it. */
export const pocket = (id, curves, depth, fields = {}) => [
  sketchOnTop(face('pad', 'end'), `${id}-sketch`, curves),
  feature('extrude', id, { sketch: `${id}-sketch`, operation: 'cut', reversed: true, depth, ...fields }),
];
