/** Each hole breaks out of an edge or passes through a boss, so a hole that is left behind gives another volume. */
import { beforeAll, describe, expect, it } from 'vitest';
import { nameBetween } from '../../../../shared/history/names.ts';
import {
  circle,
  datum,
  edge,
  face,
  feature,
  historyOf,
  ids,
  originAxis,
  originPlane,
  rectangle,
  sketchOn,
  sketchOnTop,
} from '../../../support/generators/histories.ts';
import { findTool } from '../../../support/harnesses/tools.ts';
import { macroOf, proveInFreeCAD } from '../../../support/oracles/freecad-proof.ts';

const top = face('pad', 'end');
const side = (curve) => face('pad', 'side', curve);
const at = (curve, point) => ({ curve, point });
const origin = { curve: 'origin' };
const plate = [
  sketchOn('XY', 'base', rectangle(0, 0, 100, 60), {
    ...Object.fromEntries(
      [0, 1, 2, 3].flatMap((i) => [
        [`joint${i}`, { kind: 'coincident', a: at(`l${i}`, 'end'), b: at(`l${(i + 1) % 4}`, 'start') }],
        [`straight${i}`, { kind: i % 2 ? 'vertical' : 'horizontal', a: { curve: `l${i}` } }],
      ]),
    ),
    corner: { kind: 'coincident', a: at('l0', 'start'), b: origin },
    wide: { kind: 'length', a: { curve: 'l0' }, value: 'width' },
    deep: { kind: 'length', a: { curve: 'l1' }, value: 60 },
  }),
  feature('extrude', 'pad', { sketch: 'base', depth: 20 }),
];
const boss = [
  sketchOnTop(
    top,
    'ring',
    { c: circle(80, 30, 8) },
    {
      x: { kind: 'distanceX', a: origin, b: at('c', 'center'), value: 'width - 20' },
      y: { kind: 'distanceY', a: origin, b: at('c', 'center'), value: 30 },
      size: { kind: 'radius', a: { curve: 'c' }, value: 8 },
    },
  ),
  feature('extrude', 'boss', { sketch: 'ring', depth: 10 }),
];
const hole = (fields) => feature('hole', 'it', { face: top, radius: 3, through: true, ...fields });
const fromEdges = hole({
  position: 'edges',
  firstEdge: edge(top, side('l2')),
  firstDistance: 20,
  secondEdge: edge(top, side('l1')),
  secondDistance: 'width / 50',
});
const corner = { kind: 'vertex', name: nameBetween(top.name, side('l0').name, side('l1').name) };

const parts = {
  'two edges': [fromEdges],
  'the centre of a boss': [
    ...boss,
    hole({ face: face('boss', 'end'), position: 'point', anchor: face('boss', 'side', 'c') }),
  ],
  'a corner': [hole({ position: 'point', anchor: corner, offsetX: -2, offsetY: 9 })],
  'two edges, with a pattern': [
    fromEdges,
    feature('linearPattern', 'row', { features: ids('it'), direction: originAxis('Y'), distance: -15 }),
  ],
};

it('writes a mirror of a mirror of a tied hole as one transformation', () => {
  const mirrors = [
    feature('datumPlane', 'across', { base: originPlane('YZ'), distance: 50 }),
    feature('datumPlane', 'along', { base: originPlane('ZX'), distance: 30 }),
    feature('mirror', 'two', { features: ids('it'), plane: datum('across') }),
    feature('mirror', 'four', { features: ids('it', 'two'), plane: datum('along') }),
  ];
  const { text } = macroOf({ ...historyOf(...plate, fromEdges, ...mirrors), variables: { width: 100 } });
  expect(text).toContain('"PartDesign::MultiTransform", "four"');
});

describe.skipIf(!findTool('freecad'))('a hole in FreeCAD', () => {
  let outcomes;
  beforeAll(async () => {
    outcomes = await proveInFreeCAD(
      Object.values(parts).map((features) => ({
        history: { ...historyOf(...plate, ...features), variables: { width: 100 } },
        edit: { variable: 'width', value: 45 },
      })),
    );
  }, 300_000);

  it.each(Object.keys(parts).map((name, index) => [name, index]))(
    'follows %s when the plate shrinks past it',
    (_, index) => {
      const { macro, faults } = outcomes[index];
      expect([faults.run, faults.edit, faults.import]).toEqual([undefined, undefined, undefined]);
      expect(macro.translations.filter(({ fidelity }) => fidelity !== 'editable')).toEqual([]);
    },
  );
});
