import { describe, expect, it } from 'vitest';
import {
  base,
  BLOCK,
  block,
  brep,
  built,
  constraint,
  edge,
  expectVolume,
  face,
  fillet,
  OPTIONS,
  PAD,
  pocket,
  recorded,
  rectangle,
  rounded,
  side,
  sketch,
  slot,
  TOP,
} from './recorder.ts';

const { PI } = Math;
describe('reading a recorded CATScript', () => {
  it.each([
    ['a pocket on a cap', [block, pocket], BLOCK - PI * 80],
    [
      'a pocket up to the last face',
      [block, pocket, 'pocket1.FirstLimit.LimitMode = catUpToLastLimit'],
      BLOCK - PI * 320,
    ],
    ['a mirrored extent', [block, 'pad1.IsSymmetric = True'], 2 * BLOCK],
    [
      'a change made through the tree',
      [block, 'body1.Shapes.Item("Pad.1").SecondLimit.Dimension.Value = 5'],
      1.25 * BLOCK,
    ],
    [
      'a change made to a parameter',
      [block, 'part1.Parameters.Item("Part1\\PartBody\\Pad.1\\FirstLimit\\Length").Value = 10'],
      BLOCK / 2,
    ],
    ['a fillet', [block, fillet(edge(TOP, side(12)), 4)], BLOCK - rounded(4, 60)],
    [
      'a fillet as R21 wraps it',
      [
        block,
        fillet(
          `TgtEdge:(GeneratedEdges;MfIE_R20GA;TgtPropagationFillet;FirstOperands:(Pad.1);SecondOperands:();InitEdges:(${edge(side(11), side(12))}))`,
          4,
        ),
      ],
      BLOCK - rounded(4, 20),
    ],
    ...['AtLeastOneNoSharedIncluded', 'AllPartiallySharedIncluded', 'AllOrientedIncluded'].map((list) => [
      `a fillet on the piece that ${list} tells`,
      [block, slot, fillet(edge(TOP, side(11), `${list}:(Limits1:(Brp:(${side(14)}));Limits2:())`), 2)],
      BLOCK - 4800 - rounded(2, 30),
    ]),
    [
      'a fillet on the mirrored half',
      [
        block,
        'Set mirror1 = shapeFactory1.AddNewMirror(originElements1.PlaneYZ)',
        fillet(edge(TOP, `Mirror.1;(Brp:(${side(12)}))`), 4),
      ],
      2 * BLOCK - rounded(4, 60),
    ],
    [
      'a fillet on the later part of a merged face',
      [
        block,
        sketch(2, 'originElements1.PlaneXY', 0, rectangle(90, 10, 40, 30)),
        'Set pad2 = shapeFactory1.AddNewPad(sketch2, 20)',
        fillet(edge(`(Brp:(${TOP});Brp:(Pad.2;2))`, side(12, 'Pad.2', 'Sketch.2')), 4),
      ],
      BLOCK + 30 * 30 * 20 - rounded(4, 30),
    ],
    [
      'a chamfer',
      [
        block,
        `Set chamfer1 = shapeFactory1.AddNewChamfer(${brep(edge('Pad.1;1', side(11)))}, catTangencyChamfer, catLengthAngleChamfer, catNoReverseChamfer, 3, 45)`,
      ],
      BLOCK - 450,
    ],
    [
      'a hole',
      [
        block,
        `Set hole1 = shapeFactory1.AddNewHoleFromPoint(50, 30, 20, ${brep(`FSur:(${face(TOP)};${OPTIONS})`)}, 10)`,
        'hole1.Diameter.Value = 6',
      ],
      BLOCK - PI * 90,
    ],
    [
      'a shaft about the V axis',
      [
        base(),
        'Set shaft1 = shapeFactory1.AddNewShaft(sketch1)',
        'part1.Parameters.Item("Part1\\PartBody\\Shaft.1\\ThickThin1").Value = 1',
        `shaft1.RevoluteAxis = ${brep(`WireREdge:(Wire:(Brp:(Sketch.1;2);None:(Limits1:();Limits2:());Cf11:());${OPTIONS})`)}`,
      ],
      PI * 100 ** 2 * 60,
    ],
    [
      'a pattern across a plane',
      [
        block,
        pocket,
        'Set empty = part1.CreateReferenceFromName("")',
        'Set pattern1 = shapeFactory1.AddNewRectPattern(pocket1, 2, 1, 20, 20, 1, 1, empty, empty, True, True, 0)',
        'pattern1.SetFirstDirection originElements1.PlaneXY',
        'pattern1.FirstDirectionRepartition.InstancesCount.Value = 4',
      ],
      BLOCK - 4 * PI * 80,
    ],
    ['an inactive pocket', [block, pocket, 'part1.Inactivate pocket1'], BLOCK],
  ])('builds %s', (_title, parts, volume) => expectVolume(parts, volume));

  it('keeps the names, and lets what stands on a face follow it', async () => {
    const { volume, features } = await built(
      recorded(block, 'pad1.Name = "Base ""A"""', pocket, fillet(edge(TOP, side(12)), 4)),
      { 'Base "A".depth': 30 },
    );
    expect(features.map(({ name }) => name)).toEqual([
      'Sketch.1',
      'Base "A"',
      'Sketch.2',
      'Pocket.1',
      'EdgeFillet.1',
    ]);
    expect(volume).toBeCloseTo(1.5 * BLOCK - PI * 80 - rounded(4, 60), 3);
  });

  it('drives the sketch by its dimensions', async () => {
    const constraints = [
      ...[0, 2].map((i) => constraint('Horizontality', [`line${i}`, 'hAxis'])),
      ...[1, 3].map((i) => constraint('Verticality', [`line${i}`, 'vAxis'])),
      constraint('Length', ['line0'], 80),
      constraint('Distance', ['line0', 'line2'], 50),
    ];
    expect((await built(recorded(base(constraints.join('')), PAD))).volume).toBeCloseTo(80 * 50 * 20, 3);
  });

  it.each([
    ['`Plate height` * 2', 2 * BLOCK, []],
    ['`Plate height` * sin(30deg) + 1cm', BLOCK, []],
    ['`Plate height` * sin(PI / 6)', BLOCK, [expect.stringMatching(/formula is not read/)]],
    ['`Plate height` + 5', BLOCK, [expect.stringMatching(/formula is not read/)]],
  ])('takes the formula %s only if it means the same here', async (formula, volume, warnings) => {
    const result = await built(
      recorded(
        block,
        'Set length2 = part1.Parameters.CreateDimension("", "LENGTH", 0.000000)',
        'length2.Rename "Plate height"',
        'part1.Parameters.Item("Plate height").Value = 20',
        `Set formula1 = part1.Relations.CreateFormula("Formula.1", "", length9, "${formula}")`,
      ),
    );
    expect(result.part.history.variables).toEqual({ Plate_height: '20 mm' });
    expect(result.warnings).toEqual(warnings);
    expect(result.volume).toBeCloseTo(volume, 4);
  });

  it('reports what it cannot read', async () => {
    const unread = [
      'Set s = shapeFactory1.AddNewStiffener(sketch1)',
      'part1.Parameters.Item("Width").Value = 3',
      fillet(edge(TOP, side(99)), 2),
    ];
    const { warnings, volume } = await built(recorded(block, ...unread));
    expect(warnings).toEqual(
      [/stiffener/, /EdgeFillet\.1: No edge/, /"Width"/].map((text) => expect.stringMatching(text)),
    );
    expect(volume).toBeCloseTo(BLOCK, 4);
  });

  it('runs nothing: other calls are passed over, and control flow is refused', async () => {
    expect((await built(recorded(block, 'MsgBox "done" : CATIA.ActiveWindow.Close'))).volume).toBeCloseTo(
      BLOCK,
      4,
    );
    await expect(built(recorded('For i = 1 To 9', block, 'Next'))).rejects.toThrow(/Line 12: "For"/);
  });
});
