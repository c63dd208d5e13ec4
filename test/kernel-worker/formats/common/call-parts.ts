/** Small parts that each end in the feature whose calls a test reads. Within a feature, no two sizes are equal. */
import { originFrames } from '../../../../shared/geometry/frame.ts';
import {
  block,
  circle,
  datum,
  edge,
  face,
  feature,
  ids,
  line,
  originAxis,
  originPlane,
  picked,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';

export const top = face('pad', 'end');
export const side = (curve) => face('pad', 'side', curve);
export const [X, Y, Z] = ['X', 'Y', 'Z'].map(originAxis);

/** A block of 100 × 60 × 20, any other features, and last a feature with the id `it`. */
export const onBlock = (type, fields, ...before) => [...block(), ...before, feature(type, 'it', fields)];

const spot = sketchOnTop(top, 'spot', { c: circle(30, 20, 4) });
const section = sketchOn('ZX', 'section', rectangle(15, 30, 10, 3));
export const roof = feature('datumPlane', 'roof', { base: originPlane('XY'), distance: 35 });
const cap = feature('sketch', 'cap', {
  support: datum('roof'),
  frame: originFrames.XY,
  curves: { c: circle(30, 20, 2) },
});
const foot = sketchOn('XY', 'foot', { c: circle(30, 20, 4) });
const path = sketchOn('ZX', 'path', { l: line([0, 30], [35, 30]) });
const drill = feature('hole', 'drill', { face: top, x: 50, y: 10, radius: 2, depth: 5 });
const pin = feature('cylinder', 'pin', { x: 30, y: 20, z: -5, radius: 4, height: 40, operation: 'new' });

export const extrude = (fields, ...before) =>
  onBlock('extrude', { sketch: 'spot', depth: 7, ...fields }, spot, ...before);
export const revolve = (fields) =>
  onBlock('revolve', { sketch: 'section', axis: Z, angle: 40, ...fields }, section);
export const sweep = (fields) => onBlock('sweep', { sketch: 'foot', path: 'path', ...fields }, foot, path);
export const loft = (fields) => onBlock('loft', { sections: ['foot', 'cap'], ...fields }, foot, roof, cap);
export const helix = (fields) =>
  onBlock('helix', { sketch: 'section', axis: Z, pitch: 12, turns: 0.25, ...fields }, section);
export const hole = (fields) => onBlock('hole', { face: top, x: 30, y: 25, radius: 3, depth: 11, ...fields });
export const blend = (type, fields) =>
  onBlock(type, { edges: picked(edge(top, side('l0')), edge(top, side('l2'))), ...fields });
export const onFaces = (type, fields) => onBlock(type, { faces: picked(side('l1'), side('l3')), ...fields });
export const pattern = (type, fields) => onBlock(type, { features: ids('drill'), ...fields }, drill);
export const combine = (operation) => onBlock('combine', { operation, body: 'pad', tools: ids('pin') }, pin);
export const sheet = () => [foot, feature('sheet', 'it', { sketch: 'foot' })];

export const COUNTERBORE = { style: 'counterbored', headRadius: 5, headDepth: 4, tipAngle: 118 };
export const COUNTERSINK = { style: 'countersunk', headRadius: 5, headAngle: 60, through: true };

/** On the plane YZ, whose axes are the world's Y and Z. */
export const sketch = (curves, constraints) => [sketchOn('YZ', 'it', curves, constraints)];
export const ARC = { kind: 'arc', center: [1, 2], start: [1, 7], end: [-4, 2] };
export const ELLIPSE = { kind: 'ellipse', center: [1, 2], major: [0, 8], minorRadius: 3 };

const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((curve) => ({ curve }));
const [start, end] = ['start', 'end'].map((point) => (operand) => ({ ...operand, point }));
const figure = { a: line([1, 2], [9, 2]), b: line([9, 2], [9, 8]), c: circle(4, 5, 3), d: circle(4, 5, 1) };

/** A sketch for each kind of constraint. Its curves satisfy the constraint already. */
export const constrained = (kind) =>
  sketch({ ...figure, ...EXTRA_CURVES[kind] }, { k: { kind, ...OPERANDS[kind] } });

const EXTRA_CURVES = {
  parallel: { b: line([1, 4], [5, 4]) },
  equal: { b: line([9, 2], [9, 10]) },
  onCurve: { b: line([3, 2], [3, 8]) },
  midpoint: { b: line([5, 2], [5, 8]) },
  symmetric: { b: line([5, 0], [5, 8]) },
};
const OPERANDS = {
  horizontal: { a },
  vertical: { a: b },
  coincident: { a: end(a), b: start(b) },
  onCurve: { a: start(b), b: a },
  midpoint: { a: start(b), b: a },
  parallel: { a, b },
  perpendicular: { a, b },
  tangent: { a, b: c },
  concentric: { a: c, b: d },
  equal: { a, b },
  symmetric: { a: start(a), b: end(a), about: b },
  fixed: { a },
  length: { a, value: 8 },
  radius: { a: c, value: 3 },
  diameter: { a: c, value: 6 },
  distance: { a: start(a), b: end(b), value: 10 },
  distanceX: { a: end(b), b: start(a), value: -8 },
  distanceY: { a: start(a), b: end(b), value: 6 },
  angle: { a, b, value: 90 },
};
