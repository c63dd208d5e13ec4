/** Small histories for what the random ones leave out: between them and those, every type of feature is covered. */
import { readdirSync, readFileSync } from 'node:fs';
import { originFrames } from '../../../shared/geometry/frame.ts';
import { readFile } from '../harnesses/exchange.ts';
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
} from './histories.ts';

const EXAMPLES = new URL('../../../examples/', import.meta.url);

/** Each is `{ name, part }`. */
export const examples = () =>
  Promise.all(
    readdirSync(EXAMPLES)
      .filter((name) => name.endsWith('.inksolid'))
      .map(async (name) => ({ name, ...(await readFile(name, readFileSync(new URL(name, EXAMPLES)))) })),
  );

const top = face('pad', 'end');
const side = (index) => face('pad', 'side', `l${index}`);
const axis = (name) => ({ kind: 'origin', axis: name });
const XY = { kind: 'origin', plane: 'XY' };
const taller = { feature: 'pad', field: 'depth', value: 27 };
const onBlock = (...features) => ({ history: historyOf(...block(), ...features), edit: taller });
const spot = sketchOnTop(top, 'spot', { c: circle(30, 30, 8) });
const arch = sketchOn('ZX', 'arch', {
  up: { kind: 'line', start: [0, 0], end: [30, 0] },
  over: { kind: 'arc', center: [30, 20], start: [30, 0], end: [50, 20] },
});

export const featureCases = {
  'a hole and a fillet that follow the pad': onBlock(
    spot,
    feature('extrude', 'hole', { sketch: 'spot', depth: 12, operation: 'cut', reversed: true }),
    feature('fillet', 'round', { edges: picked(edge(top, side(0)), edge(side(1), side(2))), radius: 4 }),
  ),
  'a cut up to a face': onBlock(
    spot,
    feature('datumPlane', 'floor', { base: XY, distance: 4 }),
    feature('extrude', 'cut', {
      sketch: 'spot',
      depth: 1,
      operation: 'cut',
      reversed: true,
      extent: 'upToFace',
      upTo: { kind: 'datum', feature: 'floor' },
    }),
  ),
  'a pad up to the next face': onBlock(
    feature('datumPlane', 'roof', { base: XY, distance: 50 }),
    sketchOnTop({ kind: 'datum', feature: 'roof' }, 'spot', { c: circle(30, 30, 8) }),
    feature('extrude', 'post', { sketch: 'spot', depth: 1, reversed: true, extent: 'upToNext' }),
  ),
  'an intersection': onBlock(
    feature('cylinder', 'keep', { radius: 40, height: 50, x: 50, y: 30, z: -5, operation: 'intersect' }),
  ),
  'a cut that leaves two solids, and a fillet on them': onBlock(
    sketchOnTop(top, 'gap', rectangle(40, -5, 10, 70)),
    feature('extrude', 'part', { sketch: 'gap', depth: 40, operation: 'cut', reversed: true }),
    feature('fillet', 'round', { edges: picked(edge(side(1), side(2))), radius: 4 }),
  ),
  'one of two separate loops, cut': onBlock(
    sketchOnTop(top, 'pair', { c: circle(30, 30, 8), d: circle(70, 30, 5) }),
    feature('extrude', 'one', {
      sketch: 'pair',
      regions: { r: { sides: { d: 'left' }, at: [70, 30] } },
      depth: 5,
      operation: 'cut',
      reversed: true,
    }),
  ),
  'a sketch on a tilted plane': onBlock(
    feature('datumPlane', 'tilted', { base: top, axis: edge(top, side(0)), angle: 20, distance: -12 }),
    feature('cylinder', 'peg', {
      support: { kind: 'datum', feature: 'tilted' },
      radius: 5,
      height: 30,
      x: 50,
      y: 25,
    }),
  ),
  'a projected edge': onBlock(
    feature('sketch', 'strip', {
      support: side(0),
      frame: { ...originFrames.XY, normal: [0, -1, 0] },
      curves: {
        rim: {
          kind: 'line',
          start: [0, 20],
          end: [100, 20],
          role: 'construction',
          source: edge(top, side(0)),
        },
        c: circle(50, 20, 6),
      },
      constraints: {
        k: { kind: 'midpoint', a: { curve: 'c', point: 'center' }, b: { curve: 'rim' } },
        r: { kind: 'radius', a: { curve: 'c' }, value: 6 },
      },
    }),
    feature('extrude', 'notch', { sketch: 'strip', depth: 10, operation: 'cut', reversed: true }),
  ),
  'two faces lifted': onBlock(feature('lift', 'grow', { faces: picked(top, side(1)), distance: 5 })),
  'a closed shell': onBlock(feature('shell', 'hollow', { thickness: 2 })),
  'a pattern of the whole body': onBlock(
    feature('linearPattern', 'row', { direction: axis('X'), count: 3, distance: 120 }),
  ),
  'a ring of the whole body': onBlock(
    feature('circularPattern', 'ring', { axis: axis('Z'), count: 2, angle: 200 }),
  ),
  'a mirror of a pattern': onBlock(
    spot,
    feature('extrude', 'boss', { sketch: 'spot', depth: 6 }),
    feature('linearPattern', 'row', {
      features: { boss: 'boss' },
      direction: axis('Y'),
      count: 2,
      distance: 18,
    }),
    feature('datumPlane', 'middle', { base: { kind: 'origin', plane: 'YZ' }, distance: 50 }),
    feature('mirror', 'both', { features: { row: 'row' }, plane: { kind: 'datum', feature: 'middle' } }),
  ),
  'a turned copy': onBlock(
    feature('move', 'twin', { copy: true, z: 60, angle: 30, axis: edge(side(1), side(2)) }),
  ),
  'a pyramid and a frustum': {
    history: {
      ...historyOf(
        ...block(),
        feature('pyramid', 'spire', {
          support: top,
          x: 20,
          y: 20,
          z: -2,
          sides: 5,
          radius: 9,
          height: 'tall',
        }),
        feature('pyramid', 'plinth', {
          support: top,
          x: 60,
          y: 30,
          sides: 4,
          radius: 12,
          topRadius: 'tall / 2',
          height: 8,
        }),
      ),
      variables: { tall: 12 },
    },
    edit: { variable: 'tall', value: 17 },
  },
  'a partition': onBlock(
    feature('datumPlane', 'knife', { base: XY, distance: 8 }),
    feature('partition', 'cells', { plane: { kind: 'datum', feature: 'knife' } }),
  ),
  'an edge extended and thickened': onBlock(
    feature('extend', 'fin', { elements: picked(edge(top, side(2))), direction: axis('Z'), distance: 30 }),
    feature('thicken', 'back', { body: 'fin', thickness: 3 }),
  ),
  'a revolution by two angles': {
    history: historyOf(
      sketchOn('XY', 's', rectangle(5, 0, 10, 20)),
      feature('revolve', 'turn', { sketch: 's', axis: axis('Y'), angle: 100, backAngle: 30 }),
    ),
  },
  'angles to a line that runs backwards, and to an axis': {
    history: {
      ...historyOf(
        sketchOn(
          'XY',
          's',
          polygon([
            [0, 0],
            [40, 0],
            [20, 20],
          ]),
          {
            ...Object.fromEntries(
              [0, 1, 2].map((i) => [
                `k${i}`,
                {
                  kind: 'coincident',
                  a: { curve: `l${i}`, point: 'end' },
                  b: { curve: `l${(i + 1) % 3}`, point: 'start' },
                },
              ]),
            ),
            base: { kind: 'fixed', a: { curve: 'l0' } },
            left: { kind: 'angle', a: { curve: 'l0' }, b: { curve: 'l2', point: 'end' }, value: 'slope' },
            right: { kind: 'angle', a: { curve: 'x-axis' }, b: { curve: 'l1' }, value: 135 },
          },
        ),
        feature('extrude', 'wedge', { sketch: 's', depth: 10 }),
      ),
      variables: { slope: 45 },
    },
    edit: { variable: 'slope', value: 60 },
  },
  'a rod': {
    history: historyOf(
      arch,
      feature('wire', 'line', { sketch: 'arch' }),
      feature('rod', 'bar', { body: 'line', radius: 2 }),
    ),
  },
  'a sheet thickened to both sides': {
    history: historyOf(
      sketchOn('YZ', 's', rectangle(0, 0, 10, 20)),
      feature('sheet', 'skin', { sketch: 's' }),
      feature('thicken', 'plate', { body: 'skin', thickness: 3, side: 'both' }),
    ),
  },
};
