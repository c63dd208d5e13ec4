import { describe, expect, it } from 'vitest';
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
  NO_REFERENCE,
  OPTIONS,
  PAD,
  pocket,
  recorded,
  rectangle,
  side,
  sketch,
  slot,
  support,
  surface,
  TOP,
  wire,
} from './recorder.ts';

const { PI } = Math;
const WIREFRAME = 'part1.HybridShapeFactory';
const plane = (distance) =>
  `Set plane1 = ${WIREFRAME}.AddNewPlaneOffset(${GROUND}, ${Math.abs(distance)}, ${distance < 0})`;
const upTo = (limit, element, mode = 'Plane') =>
  `${limit}.LimitMode = catUpTo${mode}Limit\n${limit}.LimitingElement = ${element}`;
const hole = (...settings) => [
  block,
  `Set hole1 = shapeFactory1.AddNewHoleFromPoint(50, 30, 20, ${surface(TOP)}, 10)`,
  'hole1.Diameter.Value = 6',
  ...settings.map((setting) => `hole1.${setting}`),
];
const holeFace = (n) => side(n, 'Hole.1', 'Sketch.3');
const chamfer = (a, b, length) =>
  `shapeFactory1.AddNewChamfer ${brep(edge(a, b))}, 0, catLengthAngleChamfer, 0, ${length}, 45`;
const row = (count, spacing, direction, position = 1) =>
  `Set pattern1 = shapeFactory1.AddNewRectPattern(pocket1, ${count}, 1, ${spacing}, 20, ${position}, 1, ${direction}, ${NO_REFERENCE}, True, True, 0)`;
const crown = (rings, count, step, isAligned) =>
  `Set axis1 = ${WIREFRAME}.AddNewLinePtDir(${WIREFRAME}.AddNewPointCoord(50, 30, 0), ${WIREFRAME}.AddNewDirection(${GROUND}), 0, 9, False)
shapeFactory1.AddNewCircPattern pocket1, ${rings}, ${count}, -10, ${step}, 1, 1, ${NO_REFERENCE}, axis1, True, 0, ${isAligned}`;
const UPRIGHT = [0, 0, 0, 0, 1, 0, 0, 0, 1];
const DIMPLE = PI * 80;

describe('the limits of a recorded pad', () => {
  it.each([
    ['a negative length', ['length9.Value = -20'], [-20, 0]],
    ['a negative second length', ['pad1.SecondLimit.Dimension.Value = -5'], [5, 20]],
    [
      'a negative first length within the second',
      ['length9.Value = -5', 'pad1.SecondLimit.Dimension.Value = 20'],
      [-20, -5],
    ],
    [
      'an offset start against the normal',
      ['pad1.DirectionOrientation = 1', 'pad1.SecondLimit.Dimension.Value = -5'],
      [-20, -5],
    ],
    ['a plane behind the sketch', [plane(-7), upTo('pad1.FirstLimit', 'plane1')], [-7, 0]],
    ['a plane for its second side', [plane(-7), upTo('pad1.SecondLimit', 'plane1')], [-7, 20]],
  ])('take %s', async (_title, parts, [low, high]) => {
    const { bounds } = await expectVolume([block, ...parts], 6000 * (high - low), {
      fidelity: 'approximated',
    });
    expect(bounds).toEqual(
      closeTo([
        [0, 0, low],
        [100, 60, high],
      ]),
    );
  });
});

describe('recorded sweeps', () => {
  it('close a shaft along its centre line', () =>
    expectVolume(
      [
        sketch(1, GROUND, 0, `${rectangle(0, 0, 10, 60)}\nsketch1.CenterLine = line3`),
        'shapeFactory1.AddNewShaft sketch1',
      ],
      PI * 6000,
    ));

  it('lead a rib along one curve of a sketch', () =>
    expectVolume(
      [
        base(),
        sketch(2, 'originElements1.PlaneYZ', UPRIGHT, circle(0, 0, 2)),
        `shapeFactory1.AddNewRibFromRef sketch2, ${WIREFRAME}.AddNewExtract(${wire('Sketch.1', 11)})`,
      ],
      PI * 400,
      { fidelity: 'approximated' },
    ));

  it('lead a rib along a helix', async () => {
    const helix = `${WIREFRAME}.AddNewHelix(${GROUND}, False, ${WIREFRAME}.AddNewPointCoord(0, 10, 0), 5, 10, False, 0, 0, False)`;
    const { volume } = await built(
      recorded(
        sketch(1, 'originElements1.PlaneYZ', UPRIGHT, circle(10, 0, 1)),
        `shapeFactory1.AddNewRibFromRef sketch1, ${helix}`,
      ),
    );
    expect(volume / (PI * 2 * PI * 10 * 2)).toBeCloseTo(1, 3);
  });

  it('turn a plane about a line', async () => {
    const { bounds } = await expectVolume(
      [
        base(),
        `Set plane1 = ${WIREFRAME}.AddNewPlaneAngle(${GROUND}, ${wire('Sketch.1', 13)}, 90, False)`,
        PAD,
        'shapeFactory1.AddNewMirror plane1',
      ],
      2 * BLOCK,
    );
    expect(bounds).toEqual(
      closeTo([
        [0, 0, 0],
        [100, 120, 20],
      ]),
    );
  });
});

describe('recorded holes', () => {
  const cone = (a, b, depth) => (PI * depth * (a * a + a * b + b * b)) / 3;
  it.each([
    [
      'tapped',
      hole('ThreadingMode = catThreadedHoleThreading', 'HoleThreadDescription.Value = "M8"'),
      PI * 3.3235 ** 2 * 10,
    ],
    [
      'countersunk to a diameter',
      hole(
        'Type = catCountersunkHole',
        'CounterSunkMode = catCSModeDepthDiameter',
        'HeadDiameter.Value = 10',
        'HeadDepth.Value = 4',
      ),
      cone(5, 3, 4) + PI * 54,
    ],
    [
      'counterdrilled',
      hole('Type = catCounterdrilledHole', 'HeadDiameter.Value = 10', 'HeadDepth.Value = 4'),
      PI * 100 + cone(5, 3, 2) + PI * 36,
    ],
    [
      'tapered',
      hole('Type = catTaperedHole', `HeadAngle.Value = ${(2 * Math.atan(0.1) * 180) / PI}`),
      cone(3, 2, 10),
    ],
    ['up to the next face', hole('BottomLimit.LimitMode = catUpToNextLimit'), PI * 180],
    [
      'counterbored up to a plane',
      [...hole('Type = catCounterboredHole'), plane(4), upTo('hole1.BottomLimit', 'plane1')],
      PI * (56.25 * 5 + 9 * 11),
    ],
    [
      'reversed, from a plane',
      [block, `Set hole1 = shapeFactory1.AddNewHoleFromPoint(50, 30, 0, ${GROUND}, 8)\nhole1.Reverse`],
      PI * 200,
    ],
    [
      'at the point of a sketch',
      [
        block,
        sketch(2, support(TOP), 20, 'Set p = factory.CreatePoint(0, 30)\np.ReportName = 3'),
        `shapeFactory1.AddNewHoleFromRefPoint ${brep('BorderFVertex:(BEdge:(Brp:(Sketch.2;3);None:(Limits1:();Limits2:();+1);Cf11:());WithTemporaryBody)')}, ${surface(TOP)}, 10`,
      ],
      PI * 125,
    ],
    [
      'moved in its own sketch',
      [
        ...hole(),
        'Set factory = hole1.Sketch.OpenEdition() : Set constraints = hole1.Sketch.Constraints',
        `Set mark = factory.CreateProjections(${brep(edge(TOP, side(12)))}).Item("Mark.1")`,
        constraint('On', ['hole1.Sketch.GeometricElements.Item("Point.1")', 'mark']),
      ],
      PI * 45,
    ],
  ])('may be %s', (_title, parts, removed) =>
    expectVolume(parts, BLOCK - removed, { fidelity: 'approximated' }),
  );
});

describe('recorded patterns', () => {
  it.each([
    ['with the original in the middle', [row(3, 10, GROUND, 2)], 3],
    ['along an edge, the way that stays on the part', [row(3, -30, brep(edge(TOP, side(11))))], 3],
    ['across a face, along its line', [row(3, 30, surface(side(13)))], 3],
    ['in two rings', [crown(2, 2, 180, true)], 4],
    [
      'at the points of a sketch',
      [
        sketch(3, support(TOP), 20, 'factory.CreatePoint 50, 20 : factory.CreatePoint 100, 40'),
        'shapeFactory1.AddNewUserPattern(pocket1, 2).AddFeatureToLocatePositions sketch3',
      ],
      2.5,
    ],
  ])('are made %s', (_title, parts, dimples) =>
    expectVolume([block, pocket, ...parts], BLOCK - dimples * DIMPLE, { fidelity: 'approximated' }),
  );

  it('keep their copies parallel without radial alignment', () =>
    expectVolume(
      [
        block,
        sketch(2, support(TOP), 20, rectangle(65, 28, 20, 4)),
        'Set pocket1 = shapeFactory1.AddNewPocket(sketch2, 5)',
        crown(1, 4, 90, false),
      ],
      BLOCK - 4 * 400,
      { fidelity: 'approximated' },
    ));
});

describe('BRep names', () => {
  const ring = (radius, length) => PI * length ** 2 * (radius + length / 3);
  const shell = `shapeFactory1.AddNewShell ${surface(TOP)}, 2, 0`;
  const loft = [
    base(),
    plane(20),
    sketch(2, 'plane1', 20, rectangle(0, 0, 100, 60)),
    'Set loft1 = shapeFactory1.AddNewLoft().HybridShape',
    'loft1.AddSectionToLoft sketch1, 1, Nothing',
    'loft1.AddSectionToLoft sketch2, 1, Nothing',
  ];
  const lift = (key, distance) => `shapeFactory1.AddNewThickness ${surface(key)}, ${distance}`;
  it.each([
    ['the mouth of a blind hole', [...hole(), chamfer(TOP, holeFace(3), 1)], BLOCK - PI * 90 - ring(3, 1)],
    [
      'the mouth of a counterbore',
      [...hole('Type = 2'), chamfer(TOP, holeFace(7), 1)],
      BLOCK - PI * (56.25 * 5 + 45) - ring(7.5, 1),
    ],
    [
      'the floor of a shell',
      [block, shell, lift('Shell.1_ResultOUT;1:(Brp:(Pad.1;1))', 3)],
      BLOCK - 96 * 56 * 15,
    ],
    [
      'a chamfer',
      [block, chamfer(TOP, side(11), 4), lift(`Chamfer.1_ResultOUT;(Brp:(${TOP});Brp:(${side(11)}))`, 1)],
      BLOCK - 800 + 400 * Math.SQRT2,
    ],
    [
      'the floor of a copy',
      [block, pocket, row(3, 30, GROUND), lift('RectPattern.1_ResultOUT;2-0:(Brp:(Pocket.1;2))', 1)],
      BLOCK - 2.8 * DIMPLE,
    ],
    [
      'a copy round a crown',
      [block, pocket, crown(1, 2, 180, true), lift('CircPattern.1_ResultOUT;0-1:(Brp:(Pocket.1;2))', 1)],
      BLOCK - 1.8 * DIMPLE,
    ],
    [
      'the cap of a loft',
      [...loft, lift('GSMLoft.1;(Brp:(Sketch.2;11);Brp:(Sketch.2;12))', 5)],
      1.25 * BLOCK,
    ],
    [
      'the side of a loft',
      [...loft, lift('GSMLoft.1;(Brp:(Sketch.1;12);Brp:(Sketch.2;12))', 10)],
      1.1 * BLOCK,
    ],
    [
      'one piece of a split face',
      [
        block,
        slot,
        `shapeFactory1.AddNewThickness ${brep(`RSur:(Face:(Brp:(${TOP});AtLeastOneNoSharedIncluded:(Brp:(${side(14)}));Cf11:());${OPTIONS})`)}, 1`,
      ],
      BLOCK - 4800 + 1800,
    ],
    [
      'a side in a sketch without report names',
      [block.replace(/.*ReportName.*/g, ''), lift(side(2), 10)],
      1.1 * BLOCK,
    ],
  ])('find %s', (_title, parts, volume) => expectVolume(parts, volume));
});
