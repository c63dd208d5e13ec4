import { describe, expect, it } from 'vitest';
import { buildHistory } from '../../../support/harnesses/build.ts';
import {
  base,
  BLOCK,
  block,
  brep,
  built,
  circle,
  closeTo,
  constraint,
  edge,
  expectVolume,
  GROUND,
  PAD,
  pocket,
  recorded,
  rectangle,
  side,
  sketch,
  support,
  surface,
  TOP,
} from './recorder.ts';

const { PI } = Math;
const squared = [
  ...[0, 2].map((i) => constraint('Horizontality', [`line${i}`, 'hAxis'])),
  ...[1, 3].map((i) => constraint('Verticality', [`line${i}`, 'vAxis'])),
].join('');
const projection = (name, reference, isConstruction = true) =>
  `\nSet ${name} = factory.CreateProjections(${reference}).Item("Mark.1")\n${name}.Construction = ${isConstruction}`;
const rim = (line) => brep(edge(TOP, side(line)));
const pin = (content) => [sketch(2, support(TOP), 20, content), 'shapeFactory1.AddNewPad sketch2, 5'];
const pinned = (content) =>
  pin(
    `Set centre = factory.CreatePoint(50, 30)\n${circle(50, 30, 4)}\ncircle1.CenterPoint = centre${content}`,
  );
const sketchNamed = ({ part }, name) => part.history.features.find((feature) => feature.name === name);

/** Where the pin stands once the block is 80 long. */
async function centreAfterShortening(content) {
  const held = [
    constraint('On', ['point0', 'axis2D.GetItem("Origin")']),
    constraint('Length', ['line0'], 80),
  ];
  const result = await built(recorded(base(squared + held.join('')), PAD, ...pinned(content)));
  expect(result.features.filter(({ status }) => status !== 'ok')).toEqual([]);
  const { traces } = buildHistory(result.part.history);
  return Object.values(traces[2].sketch.curves).find(({ kind, role }) => kind === 'circle' && !role)
    .center[0];
}

describe('a recorded sketch', () => {
  it('keeps its distance from a projected edge', async () => {
    const content = projection('mark', rim(12)) + constraint('Distance', ['centre', 'mark'], 50);
    expect(await centreAfterShortening(content)).toBeCloseTo(30, 6);
  });

  it('measures to the rim of a circle', async () => {
    const content =
      projection('mark', rim(12)) +
      constraint('Radius', ['circle1'], 4) +
      constraint('Distance', ['circle1', 'mark'], 25);
    expect(await centreAfterShortening(content)).toBeCloseTo(51, 6);
  });

  it('stays midway between two projected edges', async () => {
    const content =
      projection('left', rim(14)) +
      projection('right', rim(12)) +
      constraint('Equidistance', ['left', 'right', 'centre']);
    expect(await centreAfterShortening(content)).toBeCloseTo(40, 6);
  });

  it.each([
    ['the projection of a face', pin(projection('mark', surface(TOP), false)), 1.25 * BLOCK],
    [
      'the projection of a round edge',
      [
        pocket,
        sketch(
          3,
          support('Pad.1;1'),
          0,
          projection('mark', brep(edge(TOP, side(4, 'Pocket.1', 'Sketch.2'))), false),
        ),
        'shapeFactory1.AddNewPad sketch3, -3',
      ],
      BLOCK - PI * 16 * 2,
    ],
    ['a face in place of a sketch', [`shapeFactory1.AddNewPadFromRef ${surface(TOP)}, 5`], 1.25 * BLOCK],
  ])('gives a pad %s', (_title, parts, volume) => expectVolume([block, ...parts], volume));

  it('copies what it projects from another sketch', () =>
    expectVolume([block, ...pin(projection('mark', 'sketch1', false))], 1.25 * BLOCK, {
      fidelity: 'approximated',
    }));

  it('follows the points and curves that are moved later', () =>
    expectVolume(
      [
        base(`\n${circle(20, 20, 3)}`),
        PAD,
        'point1.SetData 50, 0\npoint2.SetData 50, 60\nline1.SetData 50, -33, 0, 1',
        'circle1.SetData 25, 25, 4',
      ],
      (3000 - PI * 16) * 20,
    ));

  it('centres a rectangle on its origin', async () => {
    const origin = 'axis2D.GetItem("Origin")';
    const centred = [
      [0, 2],
      [1, 3],
    ].map(([a, b]) => constraint('Equidistance', [`line${a}`, `line${b}`, origin]));
    const sizes = constraint('Length', ['line0'], 30) + constraint('Length', ['line1'], 10);
    const { bounds } = await expectVolume(
      [sketch(1, GROUND, 0, rectangle(-20, -10, 40, 20) + squared + centred.join('') + sizes), PAD],
      6000,
    );
    expect(bounds).toEqual(
      closeTo([
        [-15, -5, 0],
        [15, 5, 20],
      ]),
    );
  });

  it('holds lines symmetric and in line, without repeating what it already holds', async () => {
    const content = [
      rectangle(-20, 0, 40, 20),
      squared,
      constraint('Symmetry', ['line1', 'line3', 'vAxis']),
      constraint('On', ['line0', 'hAxis']),
      constraint('Length', ['line0'], 30),
      constraint('Distance', ['hAxis', 'line2'], 10),
    ];
    const { bounds } = await expectVolume([sketch(1, GROUND, 0, content.join('')), PAD], 6000);
    expect(bounds).toEqual(
      closeTo([
        [-15, 0, 0],
        [15, 10, 20],
      ]),
    );
  });

  it('knows its axes in any language', async () => {
    const text = recorded(
      base(
        squared +
          constraint('Distance', ['line1', 'vAxis'], 50) +
          constraint('On', ['point0', 'axis2D.GetItem("Origen")']) +
          constraint('Length', ['line1'], 60),
      ),
      PAD,
    );
    const spanish = text
      .replace('AbsoluteAxis"', 'Eje absoluto"')
      .replace('HDirection', 'Dirección H')
      .replace('VDirection', 'Dirección V');
    expect((await built(spanish)).volume).toBeCloseTo(BLOCK / 2, 3);
  });

  it('joins a line to the ends of a spline', async () => {
    const content = `Set a = factory.CreateControlPoint(0, 0) : Set b = factory.CreateControlPoint(10, 10) : Set c = factory.CreateControlPoint(20, 0)
Set spline = factory.CreateSpline(Array(a, b, factory.CreateControlPoint(15, 8), c))
Set chord = factory.CreateLine(0, 0, 20, 0)
chord.StartPoint = a : chord.EndPoint = c`;
    const result = await built(recorded(sketch(1, GROUND, 0, content), PAD));
    expect(Object.values(sketchNamed(result, 'Sketch.1').constraints).map(({ kind }) => kind)).toEqual([
      'coincident',
      'coincident',
    ]);
    expect(result.volume).toBeGreaterThan(2000);
  });

  it('takes the ends of an arc from its points', () =>
    expectVolume(
      [
        sketch(
          1,
          GROUND,
          0,
          `Set a = factory.CreatePoint(5, 0) : Set b = factory.CreatePoint(0, 5)
Set arc = factory.CreateCircle(0, 0, 5, 0, 6.283185) : arc.StartPoint = b : arc.EndPoint = a
Set chord = factory.CreateLine(5, 0, 0, 5) : chord.StartPoint = a : chord.EndPoint = b`,
        ),
        PAD,
      ],
      (18.75 * PI + 12.5) * 20,
    ));

  it('stands on the planes of an axis system', async () => {
    const upright = sketch(
      1,
      support('AxisSystem.1;2'),
      [0, 0, 0, 0, 1, 0, 0, 0, 1],
      rectangle(0, 0, 100, 60),
    );
    const result = await expectVolume([upright, PAD], BLOCK);
    expect(sketchNamed(result, 'Sketch.1').support).toEqual({ kind: 'origin', plane: 'YZ' });
  });

  it('stands on the face that lies where it does, when its name is not understood', () =>
    expectVolume([block, pocket.replace(TOP, 'Stiffener.1;2')], 1.5 * BLOCK - PI * 80, {
      fidelity: 'approximated',
      edits: { 'Pad.1.depth': 30 },
    }));

  it('fixes a plane that cannot be worked out where the sketch says it is', () =>
    expectVolume(
      [
        'Set plane1 = part1.HybridShapeFactory.AddNewPlaneTangent(Nothing, Nothing)',
        sketch(1, 'plane1', 7, rectangle(0, 0, 100, 60)),
        PAD,
      ],
      BLOCK,
      { fidelity: 'approximated' },
    ));
});
