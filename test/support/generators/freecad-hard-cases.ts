/** Histories that PartDesign cannot take as they are, or measure as it would make them. Each comes with an edit. */
import { originFrames, uprightFrame } from '../../../shared/geometry/frame.ts';
import {
  block,
  circle,
  datum,
  edge,
  face,
  feature,
  historyOf,
  ids,
  line,
  originAxis,
  originPlane,
  picked,
  pocket,
  rectangle,
  sketchOn,
  sketchOnTop,
} from './histories.ts';

const top = face('pad', 'end');
const side = (index) => face('pad', 'side', `l${index}`);
const wall = face('pad', 'side', 'c');

/** The edit deepens the feature `pad`. */
const deepened = (...features) => ({
  history: historyOf(...features),
  edit: { feature: 'pad', field: 'depth', value: 67 },
});
const onBlock = (...features) => deepened(...block(100, 60, 40), ...features);
const onHalves = (...features) =>
  onBlock(...pocket('gap', rectangle(40, -5, 10, 70), 1, { extent: 'throughAll' }), ...features);

/** As the page draws on an origin plane: with y pointing up. */
const uprightOn = (plane, id, curves) =>
  feature('sketch', id, { support: originPlane(plane), frame: uprightFrame(originFrames[plane]), curves });
const onDrum = (...features) =>
  deepened(
    uprightOn('ZX', 'ring', { c: circle(0, 0, 20) }),
    feature('extrude', 'pad', { sketch: 'ring', depth: 60 }),
    ...features,
  );

/** Where two cylinders meet, FreeCAD's volume is up to 1.2e-5 away from the closed form. */
const ROUND_FACES_MEASURE = 2e-5;

/** A sketch at a height, and an extrusion down from it. */
const downFrom = (height, curves, fields) => [
  feature('datumPlane', 'level', { base: originPlane('XY'), distance: height }),
  sketchOnTop(datum('level'), 'spot', curves),
  feature('extrude', 'post', { sketch: 'spot', depth: 1, reversed: true, ...fields }),
];
const upTo = (limit) => ({ extent: 'upToFace', upTo: limit });

const poles = [
  [10, 0],
  [50, -5],
  [70, 20],
  [45, 30],
  [40, 60],
  [12, 45],
  [5, 20],
];
const vase = { c: { kind: 'spline', closed: false, poles }, l: line(poles.at(-1), poles[0]) };

export const hardCases = {
  'sketches on the front and side planes': deepened(
    uprightOn('YZ', 'section', rectangle(5, 3, 30, 20)),
    feature('extrude', 'pad', { sketch: 'section', depth: 50 }),
    uprightOn('ZX', 'spot', { c: circle(-30, 10, 4) }),
    feature('extrude', 'bore', { sketch: 'spot', depth: 12, operation: 'cut' }),
  ),
  'a pad up to a cylinder': {
    ...onDrum(...downFrom(40, { c: circle(3, 30, 6) }, upTo(wall))),
    measuredWithin: ROUND_FACES_MEASURE,
  },
  'a cut up to a cylinder': {
    ...onDrum(...downFrom(0, { c: circle(3, 30, 6) }, { ...upTo(wall), operation: 'cut' })),
    measuredWithin: ROUND_FACES_MEASURE,
  },
  'two regions up to a cylinder': onDrum(
    ...downFrom(40, { c: circle(3, 30, 6), d: circle(-3, 10, 4) }, upTo(wall)),
  ),
  'a pad up to a sphere': {
    history: historyOf(
      feature('sphere', 'ball', { radius: 20 }),
      ...downFrom(40, { c: circle(3, 4, 6) }, upTo(face('ball', 'side'))),
    ),
    edit: { feature: 'ball', field: 'radius', value: 24 },
  },
  'a pad up to the next faces, which make a step': onBlock(
    ...pocket('step', rectangle(50, -5, 60, 70), 8),
    ...downFrom(90, { c: circle(48, 30, 8) }, { extent: 'upToNext' }),
  ),
  'a cut up to the next face, from outside the body': onBlock(
    ...downFrom(90, { c: circle(48, 30, 8) }, { extent: 'upToNext', operation: 'cut' }),
  ),
  'a new body up to a tilted plane': onBlock(
    feature('datumPlane', 'slope', { base: top, axis: edge(top, side(0)), angle: -10 }),
    ...downFrom(90, { c: circle(30, 30, 6) }, { ...upTo(datum('slope')), operation: 'new' }),
  ),
  'a pad through all, both ways': onBlock(
    ...downFrom(8, { c: circle(100, 30, 8) }, { extent: 'throughAllBoth' }),
  ),
  'a shell to both sides': onBlock(
    feature('shell', 'walls', { faces: picked(top), thickness: 2, outerThickness: 1 }),
  ),
  'a closed shell to both sides': onBlock(feature('shell', 'walls', { thickness: 2, outerThickness: 1 })),
  'a curved face sunk': onDrum(feature('lift', 'turn', { faces: picked(wall), distance: -3 })),
  'a hole and a lift in a body of two solids': onHalves(
    feature('hole', 'bore', {
      face: side(1),
      style: 'countersunk',
      radius: 3,
      depth: 12,
      tipAngle: 118,
      y: 30,
      z: 10,
    }),
    feature('lift', 'grow', { faces: picked(side(3)), distance: 3 }),
  ),
  'a draft and a shell in a body of two solids': onHalves(
    feature('draft', 'lean', { faces: picked(side(3)), neutral: originPlane('XY') }),
    feature('shell', 'walls', { faces: picked(side(1)), thickness: 2 }),
  ),
  'a partition by another body': onBlock(
    feature('cylinder', 'core', { radius: 10, height: 90, x: 50, y: 30, z: -5, operation: 'new' }),
    feature('partition', 'cells', { body: 'pad', tools: ids('core') }),
  ),
  'a row that runs off the body': onBlock(
    feature('cylinder', 'peg', { support: top, x: 90, y: 20, radius: 6, height: 9 }),
    feature('linearPattern', 'row', {
      features: ids('peg'),
      direction: originAxis('X'),
      count: 3,
      distance: 20,
    }),
  ),
  'a mirror of the whole body in its own face': onBlock(feature('mirror', 'double', { plane: top })),
  'a copy folded about an edge, and united': onBlock(
    feature('move', 'lid', { copy: true, axis: edge(top, side(0)), angle: -30, x: 5 }),
    feature('combine', 'both', { body: 'pad', tools: ids('lid') }),
  ),
  'a pocket and a fillet after a move': onBlock(
    feature('move', 'aside', { x: 20, angle: 25 }),
    ...pocket('dent', { c: circle(50, 40, 8) }, 5),
    feature('fillet', 'round', { edges: picked(edge(top, side(0))), radius: 3 }),
  ),
  'a mirror that leaves the body, of a boss that was rounded since': onBlock(
    sketchOnTop(top, 'spot', { c: circle(30, 30, 8) }),
    feature('extrude', 'boss', { sketch: 'spot', depth: 6 }),
    feature('fillet', 'round', {
      edges: picked(edge(face('boss', 'end'), face('boss', 'side', 'c'))),
      radius: 2,
    }),
    feature('mirror', 'twin', { features: ids('boss'), plane: side(0) }),
  ),
  'a pad up to the wall of a shell': onBlock(
    feature('shell', 'walls', { faces: picked(top), thickness: 2 }),
    feature('datumPlane', 'beside', { base: side(3), distance: 9 }),
    feature('sketch', 'spot', {
      support: datum('beside'),
      frame: originFrames.YZ,
      curves: rectangle(20, 10, 5, 4),
    }),
    feature('extrude', 'arm', { sketch: 'spot', depth: 1, ...upTo(side(3)) }),
  ),
  'a spline with a rounded rim': deepened(
    sketchOn('XY', 'bean', { c: { kind: 'spline', closed: true, poles: poles.slice(1) } }),
    feature('extrude', 'pad', { sketch: 'bean', depth: 20 }),
    feature('fillet', 'round', { edges: picked(edge(top, wall)), radius: 1.5 }),
  ),
  'a part of a spline that a line crosses': deepened(
    sketchOn('XY', 'bean', { c: { kind: 'spline', closed: true, poles }, l: line([0, 22], [80, 12]) }),
    feature('extrude', 'pad', {
      sketch: 'bean',
      depth: 20,
      regions: { r: { sides: { c: 'left', l: 'right' }, at: [30, 8] } },
    }),
  ),
  'a spline revolved': {
    history: historyOf(
      sketchOn('XY', 'side', vase),
      feature('revolve', 'turn', { sketch: 'side', axis: originAxis('Y'), angle: 200 }),
    ),
    edit: { feature: 'turn', field: 'angle', property: 'Angle', value: 290 },
  },
};
