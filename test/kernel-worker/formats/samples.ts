/** Small histories that between them take every way through the macro writers. */
import { originFrames } from '../../../shared/geometry/frame.ts';
import {
  block,
  circle,
  edge,
  face,
  feature,
  historyOf,
  picked,
  polygon,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../support/generators/histories.ts';

const top = face('pad', 'end');
const side = (curve) => face('pad', 'side', curve);
const plane = (name) => ({ kind: 'origin', plane: name });
const axis = (name) => ({ kind: 'origin', axis: name });
const datum = (id) => ({ kind: 'datum', feature: id });
const line = (start, end, role) => ({ kind: 'line', start, end, role });
const on = (curve, point) => ({ curve, point });
const cut = (id, sketch, fields) =>
  feature('extrude', id, { sketch, operation: 'cut', reversed: true, depth: 8, ...fields });
const hole = (id, x, fields) => feature('hole', id, { face: top, x, y: 30, radius: 3, ...fields });
const pocket = () => [sketchOnTop(top, 'slot', rectangle(10, 8, 12, 6)), cut('pocket', 'slot')];
const middle = feature('datumPlane', 'middle', { base: plane('YZ'), distance: 50 });

const constrained = sketchOn(
  'XY',
  'base',
  {
    ...polygon([
      [0, 0],
      [80, 0],
      [60, 40],
      [0, 40],
    ]),
    left: circle(15, 20, 4),
    right: circle(45, 20, 4),
    guide: line([30, 0], [30, 40], 'construction'),
    spot: { kind: 'point', at: [40, 0] },
  },
  {
    ...Object.fromEntries(
      [0, 1, 2, 3].map((i) => [
        `j${i}`,
        { kind: 'coincident', a: on(`l${i}`, 'end'), b: on(`l${(i + 1) % 4}`, 'start') },
      ]),
    ),
    corner: { kind: 'coincident', a: on('l0', 'start'), b: on('origin') },
    level: { kind: 'horizontal', a: on('l0') },
    square: { kind: 'perpendicular', a: on('l0'), b: on('l3') },
    alike: { kind: 'parallel', a: on('l0'), b: on('l2') },
    width: { kind: 'length', a: on('l0'), value: 80 },
    height: { kind: 'distanceY', a: on('l3', 'start'), b: on('l3', 'end'), value: -40 },
    slope: { kind: 'angle', a: on('l0'), b: on('l1'), value: 120 },
    bore: { kind: 'diameter', a: on('left'), value: 8 },
    same: { kind: 'equal', a: on('left'), b: on('right') },
    pair: { kind: 'symmetric', a: on('left', 'center'), b: on('right', 'center'), about: on('guide') },
    still: { kind: 'fixed', a: on('guide') },
    inset: { kind: 'distance', a: on('left', 'center'), b: on('l3'), value: 15 },
    half: { kind: 'midpoint', a: on('spot'), b: on('l0') },
  },
);

const features = {
  'constraints and dimensions': [constrained, feature('extrude', 'pad', { sketch: 'base', depth: 10 })],
  'every extent': [
    sketchOn('YZ', 'base', rectangle(0, 0, 60, 40)),
    feature('extrude', 'pad', { sketch: 'base', depth: 50, extent: 'symmetric' }),
    ...['throughAll', 'throughAllBoth', 'twoSided', 'upToNext'].flatMap((extent, i) => [
      sketchOn('YZ', `s${i}`, { c: circle(8 + 12 * i, 10, 3) }),
      cut(`cut${i}`, `s${i}`, { extent, backDepth: 3, reversed: i % 2 === 0 }),
    ]),
    sketchOn('YZ', 'ear', rectangle(55, 30, 20, 5)),
    feature('extrude', 'reach', { sketch: 'ear', depth: 1, extent: 'upToFace', upTo: top }),
    sketchOn('YZ', 'fin', rectangle(-10, 30, 12, 5)),
    feature('extrude', 'span', { sketch: 'fin', depth: 1, extent: 'throughAllBoth' }),
  ],
  'blends on blends and on one of two edges': [
    ...block(),
    feature('fillet', 'round', { edges: picked(edge(side('l0'), side('l1'))), radius: 8 }),
    feature('chamfer', 'bevel', {
      edges: picked(edge(face('pad', 'start'), face('round', 'blend', 'pad.side.l0~pad.side.l1'))),
      length: 2,
    }),
    sketchOnTop(top, 'slot', rectangle(40, -5, 10, 70)),
    cut('groove', 'slot'),
    feature('fillet', 'lip', { edges: picked(edge(top, side('l2'))), radius: 2 }),
  ],
  revolutions: [
    sketchOn('ZX', 'section', rectangle(0, 0, 40, 15)),
    feature('revolve', 'pad', {
      sketch: 'section',
      axis: { kind: 'curve', sketch: 'section', curve: 'l0' },
      angle: 200,
      reversed: true,
    }),
    sketchOn('ZX', 'ring', { c: circle(20, 15, 3) }),
    feature('revolve', 'groove', {
      sketch: 'ring',
      axis: axis('Z'),
      operation: 'cut',
      angle: 30,
      backAngle: 80,
    }),
    feature('chamfer', 'bevel', { edges: picked(edge(top, side('l1'))), length: 1 }),
  ],
  'a sweep and a loft': [
    sketchOn('XY', 'path', {
      run: line([0, 0], [30, 0]),
      turn: { kind: 'arc', center: [30, 15], start: [30, 0], end: [45, 15] },
    }),
    sketchOn('YZ', 'section', rectangle(-4, -4, 8, 8)),
    feature('sweep', 'pad', { sketch: 'section', path: 'path' }),
    feature('datumPlane', 'far', { base: plane('YZ'), distance: 20, reversed: true }),
    feature('sketch', 'tip', {
      support: datum('far'),
      frame: originFrames.YZ,
      curves: rectangle(-8, -6, 16, 12),
    }),
    feature('loft', 'flare', { sections: ['section', 'tip'] }),
    sketchOn('YZ', 'bore', rectangle(-1, -1, 2, 2)),
    feature('sweep', 'duct', { sketch: 'bore', path: 'path', operation: 'cut' }),
    feature('sketch', 'mouth', {
      support: datum('far'),
      frame: originFrames.YZ,
      curves: rectangle(-5, -3, 10, 6),
    }),
    feature('loft', 'funnel', { sections: ['bore', 'mouth'], operation: 'cut' }),
  ],
  holes: [
    ...block(),
    hole('plain', 10, { depth: 12 }),
    hole('pointed', 25, { depth: 12, tipAngle: 118 }),
    hole('through', 40, { through: true }),
    hole('bored', 55, { style: 'counterbored', depth: 14, headRadius: 5, headDepth: 4, tipAngle: 120 }),
    hole('sunk', 70, { style: 'countersunk', depth: 14, headRadius: 5, headAngle: 82 }),
    hole('boredThrough', 85, { style: 'counterbored', through: true, headRadius: 5, headDepth: 4 }),
    feature('chamfer', 'bevel', {
      edges: picked(edge(top, face('through', 'wall')), edge(top, face('bored', 'head'))),
      length: 0.5,
    }),
  ],
  'a draft, a lift and a shell': [
    ...block(),
    feature('draft', 'taper', {
      faces: picked(side('l0'), side('l1')),
      neutral: top,
      angle: 5,
      reversed: true,
    }),
    feature('lift', 'push', { faces: picked(side('l2'), side('l3')), distance: -4 }),
    feature('shell', 'hollow', { faces: picked(top, face('pad', 'start')), thickness: 2 }),
    feature('fillet', 'round', {
      edges: picked(edge(face('hollow', 'inner', 'pad.side.l2'), face('hollow', 'inner', 'pad.side.l3'))),
      radius: 3,
    }),
  ],
  'patterns and a mirror of features': [
    ...block(),
    ...pocket(),
    hole('drill', 14, { depth: 9 }),
    feature('linearPattern', 'row', {
      features: { pocket: 'pocket', drill: 'drill' },
      direction: axis('X'),
      count: 2,
      distance: 16,
      secondDirection: axis('Y'),
      secondCount: 2,
      secondDistance: 9,
    }),
    middle,
    feature('mirror', 'twin', { features: { pocket: 'pocket' }, plane: datum('middle') }),
    feature('datumAxis', 'pivot', { method: 'point', along: axis('Z'), x: 70, y: 40 }),
    feature('hole', 'bolt', { face: top, x: 80, y: 40, radius: 2, depth: 5 }),
    feature('circularPattern', 'crown', {
      features: { bolt: 'bolt' },
      axis: datum('pivot'),
      count: 3,
      angle: 100,
      reversed: true,
    }),
    feature('fillet', 'round', {
      edges: picked(edge(face('twin', 'copy1', 'pocket.end'), face('twin', 'copy1', 'pocket.side.l0'))),
      radius: 1,
    }),
  ],
  'a mirror of the body': [
    ...block(40, 30, 20),
    feature('fillet', 'round', { edges: picked(edge(side('l1'), side('l2'))), radius: 5 }),
    sketchOnTop(top, 'ring', { c: circle(12, 0, 3) }),
    feature('revolve', 'handle', {
      sketch: 'ring',
      axis: { kind: 'edge', name: edge(top, side('l3')).name },
      angle: 60,
    }),
    feature('mirror', 'twin', { plane: plane('YZ') }),
  ],
  primitives: [
    feature('box', 'pad', { length: 120, width: 60, height: 10 }),
    feature('cylinder', 'post', { support: top, x: -45, radius: 5, height: 12 }),
    feature('prism', 'nut', {
      support: top,
      x: -28,
      z: -4,
      sides: 6,
      radius: 6,
      height: 10,
      operation: 'cut',
    }),
    feature('pyramid', 'plinth', { support: top, x: -10, sides: 4, radius: 7, topRadius: 3, height: 8 }),
    feature('cone', 'spike', { support: top, x: 8, y: 9, radius: 6, height: 12 }),
    feature('sphere', 'dent', { support: top, x: 24, y: -9, radius: 5, operation: 'cut' }),
    feature('tube', 'pipe', { support: top, x: 45, y: 15, radius: 7, thickness: 2, height: 9 }),
    feature('torus', 'bead', { support: top, x: 45, y: -15, radius: 7, tubeRadius: 2 }),
    feature('fillet', 'round', { edges: picked(edge(top, side('front'))), radius: 2 }),
  ],
  'picked regions on a turned plane': [
    feature('datumPlane', 'slope', { base: plane('XY'), axis: axis('X'), angle: 30, distance: 5 }),
    feature('sketch', 'base', {
      support: datum('slope'),
      frame: originFrames.XY,
      curves: { ...rectangle(0, 0, 40, 30), c: circle(40, 15, 10), tail: line([0, 0], [-9, -9]) },
    }),
    feature('extrude', 'pad', {
      sketch: 'base',
      depth: 10,
      regions: { r: { sides: { l0: 'left', l1: 'left', l2: 'left', l3: 'left', c: 'right' }, at: [5, 5] } },
    }),
    feature('fillet', 'round', { edges: picked(edge(top, side('c'))), radius: 1 }),
  ],
  'bodies that are combined': [
    ...block(),
    feature('cylinder', 'tool', { x: 20, y: 20, z: -5, radius: 6, height: 40, operation: 'new' }),
    feature('combine', 'drill', { operation: 'cut', body: 'pad', tools: { tool: 'tool' } }),
    feature('box', 'lug', { x: 100, y: 30, length: 30, width: 10, height: 8, operation: 'new' }),
    feature('combine', 'weld', { body: 'pad', tools: { lug: 'lug' } }),
  ],
};

export const samples = Object.fromEntries(
  Object.entries(features).map(([name, list]) => [name, historyOf(...list)]),
);

/** These come out close, not equal, where the target lacks their curves. */
export const freeform = historyOf(
  sketchOn('XY', 'base', {
    rim: {
      kind: 'spline',
      closed: true,
      poles: [
        [0, 0],
        [60, -10],
        [80, 40],
        [30, 30],
        [-10, 50],
      ],
    },
    eye: { kind: 'ellipse', center: [40, 12], major: [9, 3], minorRadius: 4 },
  }),
  feature('extrude', 'pad', { sketch: 'base', depth: 10 }),
);

/** Every feature has a formula. */
export const parametric = {
  ...historyOf(
    {
      ...constrained,
      constraints: {
        ...constrained.constraints,
        width: { ...constrained.constraints.width, value: 'width' },
        height: { ...constrained.constraints.height, value: '-width / 2' },
        bore: { ...constrained.constraints.bore, value: 'sqrt(tall ^ 2 - 336)' },
        same: { kind: 'radius', a: on('right'), value: 4 },
      },
    },
    feature('extrude', 'pad', { sketch: 'base', depth: 'tall', extent: 'symmetric' }),
    feature('hole', 'bore', { face: top, x: 30, y: 8, radius: 'rim', depth: 'tall / 2' }),
    feature('fillet', 'round', { edges: picked(edge(side('l0'), side('l3'))), radius: 'rim * 2' }),
    feature('chamfer', 'bevel', { edges: picked(edge(side('l2'), side('l3'))), length: '두께' }),
    feature('sphere', 'dent', { x: 30, y: 40, radius: 'fixed', operation: 'cut' }),
  ),
  variables: {
    rim: '(tall - 0.5 in) / 4',
    두께: '4 * sin(slope)',
    width: 80,
    tall: 20,
    slope: '30 deg',
    fixed: 3,
  },
};
