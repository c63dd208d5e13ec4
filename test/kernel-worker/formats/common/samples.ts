/** Parts for what goes beyond the commands that every target has: bodies, moves, helices, datums and formulas. */
import { hashOfFile } from '../../../../kernel-worker/formats/common/file-hash.ts';
import { brepText } from '../../../../kernel-worker/occt/exchange/brep.ts';
import { originFrames } from '../../../../shared/geometry/frame.ts';
import { partOf } from '../../../../shared/history/history.ts';
import { encodeText } from '../../../../shared/text.ts';
import { build } from '../../../support/harnesses/build.ts';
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
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';

const top = face('pad', 'end');
const side = (curve) => face('pad', 'side', curve);
const along = (sketch, curve) => ({ kind: 'curve', sketch, curve });
const region = (sides, at) => ({ r: { sides, at } });
const fillet = (id, a, b, radius) => feature('fillet', id, { edges: picked(edge(a, b)), radius });
const cylinder = (id, x, y, fields) =>
  feature('cylinder', id, { x, y, z: -5, radius: 6, height: 40, ...fields });
const hole = (id, x, fields) => feature('hole', id, { face: top, x, y: 30, radius: 3, ...fields });
const sketchAt = (id, plane, frame, curves) =>
  feature('sketch', id, { support: datum(plane), frame, curves });

const features = {
  'bodies that stay apart': [
    ...block(),
    feature('box', 'lid', { x: 50, y: 30, z: 20, length: 100, width: 60, height: 4, operation: 'new' }),
    fillet('round', top, side('l0'), 3),
    feature('hole', 'drill', { face: side('l1'), y: 30, z: 18, radius: 5, depth: 10 }),
    cylinder('bore', 20, 20, { operation: 'cut', body: 'pad' }),
    feature('sphere', 'dent', { x: 50, y: 30, z: 20, radius: 3, operation: 'cut', body: 'lid' }),
    feature('pyramid', 'pit', {
      x: 70,
      y: 30,
      z: 15,
      sides: 3,
      radius: 8,
      topRadius: 4,
      height: 8,
      operation: 'cut',
      body: 'pad',
    }),
  ],
  'booleans that keep a tool and that use up the first body': [
    ...block(),
    cylinder('pin', 20, 20, { operation: 'new' }),
    feature('combine', 'drill', { operation: 'cut', body: 'pad', tools: ids('pin'), keepTools: true }),
    feature('sphere', 'ball', { x: 30, y: 30, radius: 40, operation: 'new' }),
    feature('combine', 'common', { operation: 'intersect', body: 'ball', tools: ids('pad') }),
  ],
  intersections: [
    ...block(),
    sketchOn('XY', 'ring', { outer: circle(50, 30, 35), inner: circle(50, 30, 5) }),
    feature('extrude', 'trim', { sketch: 'ring', depth: 15, operation: 'intersect' }),
    feature('sphere', 'dome', { x: 50, y: 30, radius: 33, operation: 'intersect' }),
    sketchOn('ZX', 'fan', rectangle(2, 0, 30, 75)),
    feature('revolve', 'wedge', { sketch: 'fan', axis: originAxis('Z'), angle: 35, operation: 'intersect' }),
  ],
  'a body that is turned and shifted': [
    ...block(40, 30, 20),
    sketchOnTop(top, 'slot', rectangle(5, 5, 10, 8)),
    feature('extrude', 'pocket', { sketch: 'slot', operation: 'cut', reversed: true, depth: 6 }),
    feature('hole', 'drill', { face: top, x: 30, y: 10, radius: 3, depth: 9 }),
    fillet('round', side('l1'), side('l2'), 4),
    feature('move', 'tilt', { axis: originAxis('X'), angle: 30, x: 5, z: -12 }),
    feature('datumAxis', 'slant', { method: 'point', x: 3, y: 4, direction: [1, 2, 3] }),
    feature('move', 'spin', { axis: datum('slant'), angle: -70 }),
    fillet('lip', top, side('l0'), 2),
  ],
  'copies of a body': [
    ...block(20, 10, 5),
    feature('move', 'twin', { x: 15, y: 4, angle: 20, copy: true }),
    feature('combine', 'weld', { body: 'pad', tools: ids('twin') }),
    feature('move', 'spare', { z: 30, copy: true }),
  ],
  'patterns of a body': [
    feature('box', 'pad', { x: 20, length: 44, width: 6, height: 5 }),
    feature('circularPattern', 'star', { axis: originAxis('Z'), count: 3 }),
    feature('linearPattern', 'stack', {
      direction: originAxis('X'),
      count: 2,
      distance: -30,
      secondDirection: originAxis('Z'),
      secondCount: 2,
      secondDistance: 12,
    }),
  ],
  helices: [
    sketchOn('ZX', 'wire', { c: circle(0, 12, 1.5) }),
    feature('helix', 'coil', {
      sketch: 'wire',
      axis: originAxis('Z'),
      pitch: 6,
      turns: 1.25,
      leftHanded: true,
      reversed: true,
    }),
  ],
  'a thread': [
    feature('cylinder', 'pad', { radius: 10, height: 12 }),
    sketchOn('ZX', 'tooth', rectangle(2, 9, 1.5, 3)),
    feature('helix', 'thread', {
      sketch: 'tooth',
      axis: originAxis('Z'),
      pitch: 4,
      turns: 0.75,
      operation: 'cut',
    }),
  ],
  'a spline that lines are joined to': [
    sketchOn(
      'XY',
      'base',
      {
        hump: {
          kind: 'spline',
          closed: false,
          poles: [
            [0, 0],
            [5, 20],
            [25, 5],
            [30, 25],
            [40, 0],
          ],
        },
        floor: line([0, 0], [40, 0]),
      },
      Object.fromEntries(
        ['start', 'end'].map((point) => [
          point,
          { kind: 'coincident', a: { curve: 'hump', point }, b: { curve: 'floor', point } },
        ]),
      ),
    ),
    feature('extrude', 'pad', { sketch: 'base', depth: 5 }),
  ],
  'limits on a slant and on a curve': [
    ...block(),
    feature('datumPlane', 'slope', { base: top, axis: edge(top, side('l3')), angle: -20, distance: 5 }),
    sketchOnTop(top, 'foot', rectangle(10, 5, 20, 10)),
    feature('extrude', 'post', { sketch: 'foot', depth: 1, extent: 'upToFace', upTo: datum('slope') }),
    feature('cylinder', 'drum', { support: top, x: 70, y: 40, radius: 12, height: 25 }),
    sketchOn('YZ', 'bar', rectangle(36, 28, 8, 5)),
    feature('extrude', 'rail', { sketch: 'bar', depth: 1, extent: 'upToFace', upTo: face('drum', 'side') }),
    sketchOn('YZ', 'rib', rectangle(-4, 2, 6, 3)),
    feature('extrude', 'span', { sketch: 'rib', depth: 1, extent: 'throughAll' }),
  ],
  'axes of every kind': [
    cylinder('pad', 0, 0, { radius: 40, height: 10 }),
    feature('datumAxis', 'middle', { along: face('pad', 'side') }),
    feature('hole', 'bolt', { face: top, x: 30, radius: 2, depth: 5 }),
    feature('circularPattern', 'ring', { features: ids('bolt'), axis: datum('middle'), count: 5 }),
    feature('datumAxis', 'meet', { method: 'planes', first: originPlane('YZ'), second: originPlane('ZX') }),
    sketchOn('ZX', 'section', {
      c: circle(5, 38, 1),
      guide: { ...line([0, 0], [0, 9]), role: 'construction' },
    }),
    feature('revolve', 'groove', { sketch: 'section', axis: datum('meet'), operation: 'cut' }),
    feature('box', 'key', { z: 5, x: -10, length: 4, width: 6, height: 5 }),
    feature('linearPattern', 'keys', {
      features: ids('key'),
      direction: along('section', 'guide'),
      distance: 9,
    }),
    feature('datumAxis', 'corner', { along: edge(face('key', 'end'), face('key', 'side', 'front')) }),
    feature('datumPlane', 'flap', { base: face('key', 'end'), axis: datum('corner'), angle: 40 }),
  ],
  'regions of a sketch that two features use': [
    sketchOn(
      'XY',
      'base',
      { ...rectangle(0, 0, 40, 30), c: circle(40, 15, 10) },
      { size: { kind: 'radius', a: { curve: 'c' }, value: 10 } },
    ),
    feature('extrude', 'pad', {
      sketch: 'base',
      depth: 10,
      regions: region({ l0: 'left', l1: 'left', l2: 'left', l3: 'left', c: 'right' }, [5, 5]),
    }),
    feature('extrude', 'boss', {
      sketch: 'base',
      depth: 4,
      regions: region({ l1: 'left', c: 'left' }, [35, 15]),
    }),
  ],
  'pointed pyramids': [
    feature('pyramid', 'pad', { sides: 4, radius: 30, height: 25 }),
    feature('pyramid', 'pit', { x: 4, y: 2, sides: 5, radius: 6, height: 9, operation: 'cut' }),
    feature('mirror', 'twin', { features: ids('pit'), plane: originPlane('YZ') }),
  ],
  'a thickened sheet and a rod': [
    sketchOn('XY', 'base', rectangle(0, 0, 40, 30)),
    feature('sheet', 'skin', { sketch: 'base' }),
    feature('thicken', 'plate', { body: 'skin', thickness: 3, side: 'back' }),
    feature('datumPlane', 'above', { base: originPlane('XY'), distance: 10 }),
    sketchAt('path', 'above', originFrames.XY, {
      run: line([0, 0], [30, 0]),
      turn: { kind: 'arc', center: [30, 15], start: [30, 0], end: [45, 15] },
    }),
    feature('wire', 'strand', { sketch: 'path' }),
    feature('rod', 'rail', { body: 'strand', radius: 2 }),
  ],
  'sheets beside a solid': [
    ...block(),
    sketchOn('YZ', 'outline', rectangle(70, 0, 20, 20)),
    feature('sheet', 'skin', { sketch: 'outline' }),
    feature('extend', 'flap', {
      elements: picked(edge(top, side('l0'))),
      direction: originAxis('Z'),
      distance: 15,
    }),
  ],
};

function importedBlock() {
  const bytes = encodeText(brepText(build(...block(30, 20, 10)).bodies[0].shape));
  const file = hashOfFile(bytes);
  const history = historyOf(
    feature('imported', 'stock', { file, format: 'brep' }),
    cylinder('bore', 15, 10, { operation: 'cut' }),
  );
  return partOf('Part', history, { [file]: bytes });
}

export const parts = {
  ...Object.fromEntries(
    Object.entries(features).map(([name, list]) => [name, partOf('Part', historyOf(...list))]),
  ),
  'an imported solid': importedBlock(),
};

const driven = (variables, changed, ...list) => ({ history: { ...historyOf(...list), variables }, changed });

/** Each with other values for its variables, which must change the macro's part as they change ours. */
export const drivenParts = {
  'driven primitives': driven(
    { a: 10, b: '6 mm' },
    { a: 11, b: '6.5 mm' },
    feature('box', 'pad', { x: 'a', length: 'a * 12', width: 'a * 6', height: 10 }),
    feature('prism', 'nut', { x: '-a * 3', z: 'b', sides: 6, radius: 'b', height: 'a' }),
    feature('pyramid', 'plinth', {
      support: top,
      x: -10,
      sides: 5,
      radius: 'b',
      topRadius: 'b / 2',
      height: 'a',
    }),
    feature('cone', 'spike', { x: 'a', y: 'a', z: 'b', radius: 'b', height: 'a * 2' }),
    feature('sphere', 'dent', { x: 24, y: '-a', radius: 'b - 1', operation: 'cut' }),
    feature('tube', 'pipe', {
      support: top,
      x: 45,
      y: 'a + 5',
      radius: 'b + 1',
      thickness: 'b / 3',
      height: 9,
    }),
    feature('torus', 'bead', { x: 45, y: -15, z: 10, radius: 'b', tubeRadius: 'b / 3' }),
    feature('pyramid', 'tip', { x: -40, y: 20, z: 10, sides: 3, radius: 'b', height: 'a' }),
  ),
  'driven holes': driven(
    { a: 10, point: 118 },
    { a: 12, point: 100 },
    ...block(),
    hole('plain', 'a', { y: 'a * 2', depth: 'a', radius: 'a / 4' }),
    hole('sunk', 'a * 4', {
      style: 'countersunk',
      depth: 14,
      radius: 'a / 5',
      headRadius: 'a / 2',
      headAngle: 'point - 30',
      tipAngle: 'point',
    }),
    hole('bored', 80, { style: 'counterbored', depth: 'a + 2', headRadius: 'a / 2', headDepth: 'a / 3' }),
  ),
  'patterns, planes and drafts': driven(
    { n: 3, a: 12 },
    { n: 4, a: 14 },
    ...block(),
    hole('drill', 70, { y: 10, depth: 9 }),
    feature('linearPattern', 'row', {
      features: ids('drill'),
      direction: originAxis('X'),
      count: 'n',
      distance: '-a',
    }),
    feature('circularPattern', 'fan', {
      features: ids('drill'),
      axis: originAxis('Z'),
      count: 'n',
      angle: 'a * 2',
    }),
    feature('draft', 'taper', { faces: picked(side('l1')), neutral: top, angle: 'n' }),
    feature('datumPlane', 'slope', {
      base: originPlane('XY'),
      axis: originAxis('X'),
      angle: 'a',
      distance: 'n',
    }),
    sketchOn('XY', 'mark', { c: circle(15, 45, 4) }),
    feature('extrude', 'pit', {
      sketch: 'mark',
      depth: 1,
      operation: 'cut',
      extent: 'upToFace',
      upTo: datum('slope'),
    }),
  ),
  'an angle and picked regions': driven(
    { slope: 60, r: 10 },
    { slope: 70, r: 8 },
    sketchOn(
      'XY',
      'base',
      {
        floor: line([-5, 0], [60, 0]),
        wall: line([50, -5], [50, 40]),
        roof: line([0, 0], [30, 30 * Math.sqrt(3)]),
        lid: line([0, 30], [60, 30]),
        c: circle(50, 15, 10),
      },
      {
        ...Object.fromEntries(
          ['floor', 'wall', 'lid'].map((curve) => [curve, { kind: 'fixed', a: { curve } }]),
        ),
        foot: { kind: 'fixed', a: { curve: 'roof', point: 'start' } },
        long: { kind: 'length', a: { curve: 'roof' }, value: 60 },
        lean: { kind: 'angle', a: { curve: 'floor' }, b: { curve: 'roof' }, value: 'slope' },
        middle: { kind: 'fixed', a: { curve: 'c', point: 'center' } },
        size: { kind: 'radius', a: { curve: 'c' }, value: 'r' },
      },
    ),
    feature('extrude', 'pad', {
      sketch: 'base',
      depth: 10,
      regions: region({ floor: 'left', wall: 'left', lid: 'right', roof: 'right', c: 'right' }, [25, 10]),
    }),
  ),
  'a helix': driven(
    { pitch: 6, turns: 1 },
    { pitch: 8, turns: 1.5 },
    sketchOn('ZX', 'wire', rectangle(0, 10, 2, 3)),
    feature('helix', 'coil', { sketch: 'wire', axis: originAxis('Z'), pitch: 'pitch', turns: 'turns' }),
  ),
  'a rounded size': driven(
    { a: 0.3 },
    { a: 0.47 },
    feature('box', 'pad', {
      length: 'floor(a / 0.1)',
      width: 'ceil(a * 10)',
      height: 'max(round(a * 5), 1)',
    }),
  ),
  'a move': driven(
    { a: 10 },
    { a: 25 },
    ...block(),
    feature('move', 'place', { x: 'a', y: 3, z: '-a / 2', angle: 'a * 3' }),
  ),
};
