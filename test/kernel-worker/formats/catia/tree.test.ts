import { describe, expect, it } from 'vitest';
import {
  base,
  BLOCK,
  block,
  built,
  circle,
  closeTo,
  constraint,
  expectVolume,
  GROUND,
  NO_REFERENCE,
  PAD,
  pocket,
  recorded,
  sketch,
  support,
  surface,
  TOP,
} from './recorder.ts';

const { PI } = Math;
const BORE = PI * 16 * 5;

const inBody = (n, ...content) => `Set body${n} = part1.Bodies.Add()\n${content.join('\n')}`;
const rod = (feature = 'AddNewPad') => `${sketch(2, GROUND, 0, circle(20, 20, 4), 'body2.Sketches')}
part1.InWorkObject = sketch2
Set rod1 = shapeFactory1.${feature}(sketch2, 30)
rod1.DirectionOrientation = catRegularOrientation`;
const into = (operation, body = 'body1') =>
  `part1.InWorkObject = ${body}\nshapeFactory1.AddNew${operation} body2`;
const deleting = (...objects) => `Set selection1 = partDocument1.Selection
selection1.Clear
${objects.map((object) => `selection1.Add ${object}`).join('\n')}
selection1.Delete`;
const change = (path, value) => `part1.Parameters.Item("Part1\\${path}").Value = ${value}`;

describe('the bodies of a recorded macro', () => {
  it.each([
    ['Add', 'AddNewPad', BLOCK + PI * 160],
    ['Remove', 'AddNewPad', BLOCK - PI * 320],
    ['Intersect', 'AddNewPad', PI * 320],
    ['Assemble', 'AddNewPad', BLOCK + PI * 160],
    ['Assemble', 'AddNewPocket', BLOCK - PI * 320],
    ['Remove', 'AddNewPocket', BLOCK - PI * 320],
  ])('%s a body that begins with %s', (operation, feature, volume) =>
    expectVolume([block, inBody(2, rod(feature)), into(operation)], volume),
  );

  it('stay apart without an operation, under their names', async () => {
    const { part } = await expectVolume([block, inBody(2, rod(), 'body2.Name = "Pin"')], BLOCK + PI * 480);
    expect(Object.values(part.history.bodies)).toEqual([{ name: 'Pin' }]);
  });

  it('may be assembled into an empty main body, and worked on there', () =>
    expectVolume(
      [
        inBody(2, rod()),
        into('Assemble'),
        sketch(3, GROUND, 0, circle(20, 20, 2)),
        'shapeFactory1.AddNewPocket sketch3, -10',
      ],
      PI * 440,
    ));

  it('take a feature that is added after the operation', () =>
    expectVolume(
      [
        block,
        inBody(2, rod()),
        into('Remove'),
        'part1.InWorkObject = part1.Bodies.Item("Body.2")',
        sketch(3, GROUND, 0, circle(50, 20, 4), 'body2.Sketches'),
        'shapeFactory1.AddNewPad sketch3, 5',
      ],
      BLOCK - PI * 320 - BORE,
    ));

  it('keep the names of their faces in the result', () =>
    expectVolume(
      [block, inBody(2, rod()), into('Add'), `shapeFactory1.AddNewThickness ${surface('Pad.2;2')}, 5`],
      BLOCK + PI * 240,
    ));

  it('are shifted and turned', async () => {
    const { bounds } = await expectVolume(
      [
        block,
        'Set shift = shapeFactory1.AddNewTranslate2(0).HybridShape',
        'shift.Direction = part1.HybridShapeFactory.AddNewDirectionByCoord(0, 0, 2)',
        'shift.Distance.Value = 7',
        `shapeFactory1.AddNewRotate2 ${GROUND}, 90`,
      ],
      BLOCK,
    );
    expect(bounds).toEqual(
      closeTo([
        [-60, 0, 7],
        [0, 100, 27],
      ]),
    );
  });
});

describe('later changes in a recorded macro', () => {
  it.each([
    ['a deleted pocket', [block, pocket, deleting('pocket1')], BLOCK],
    ['a deleted body', [block, inBody(2, rod()), deleting('body2')], BLOCK],
    ['a deleted curve', [base(`\n${circle(20, 20, 4)}`), deleting('circle1'), PAD], BLOCK],
    [
      'a pocket that is switched off',
      [block, pocket, change('PartBody\\Pocket.1\\Activity', 'False')],
      BLOCK,
    ],
    ['a size given as text', [block, 'length9.ValuateFromString "10mm"'], BLOCK / 2],
    [
      'a size changed in a renamed feature',
      [block, 'pad1.Name = "Plate"', change('PartBody\\Plate\\FirstLimit\\Length', 10)],
      BLOCK / 2,
    ],
    [
      'a dimension changed by its path',
      [
        block,
        sketch(2, support(TOP), 20, circle(20, 20, 3) + constraint('Radius', ['circle1'])),
        'shapeFactory1.AddNewPocket sketch2, 5',
        change('PartBody\\Pocket.1\\Sketch.2\\Radius.1\\Radius', 4),
      ],
      BLOCK - BORE,
    ],
    [
      'a sketch that is made after its feature',
      [
        block,
        `Set pocket1 = shapeFactory1.AddNewPocketFromRef(${NO_REFERENCE}, 5)`,
        sketch(2, support(TOP), 20, circle(20, 20, 4)),
        'pocket1.SetProfileElement part1.CreateReferenceFromObject(sketch2)',
      ],
      BLOCK - BORE,
    ],
    [
      'a pocket put in before a mirror',
      [
        block,
        'shapeFactory1.AddNewMirror originElements1.PlaneYZ',
        sketch(2, support(TOP), 20, circle(20, 20, 4)),
        'part1.InWorkObject = pad1',
        'shapeFactory1.AddNewPocket sketch2, 5',
      ],
      2 * (BLOCK - BORE),
    ],
    [
      'a sketch added through the parent of another',
      [block, 'Set sketches1 = sketch1.Parent', pocket],
      BLOCK - BORE,
    ],
  ])('are followed: %s', (_title, parts, volume) => expectVolume(parts, volume));

  it.each([
    ['Extrusion.1', 'Plan.1', 'Esquisse.2', 'Corps principal\\Extrusion.1\\Première limite\\Longueur'],
    ['Block.1', 'Ebene.1', 'Skizze.2', 'Hauptkörper\\Block.1\\Erste Begrenzung\\Länge'],
    ['凸台.1', '平面.1', 'Boceto.2', '零件几何体\\凸台.1\\第一限制\\长度'],
  ])('find %s, %s and %s by their names', (pad, plane, profile, path) =>
    expectVolume(
      [
        block,
        `body1.InsertHybridShape part1.HybridShapeFactory.AddNewPlaneOffset(${GROUND}, 10, False)`,
        sketch(2, `body1.HybridShapes.Item("${plane}")`, 10, circle(20, 20, 4)),
        `shapeFactory1.AddNewPocket sketches1.Item("${profile}"), 5`,
        `body1.Shapes.Item("${pad}").SecondLimit.Dimension.Value = 10`,
        change(path, 10),
      ],
      BLOCK - BORE,
    ),
  );

  it('are reported where only CATIA could tell what they do', async () => {
    const text = `${recorded(block, 'partDocument1.Selection.Search "Name=Pad*,all"', 'partDocument1.Selection.Delete', 'Boss')}
Sub Boss()\nshapeFactory1.AddNewPad sketch1, 50\nEnd Sub`;
    const { warnings, volume } = await built(text);
    expect(warnings).toEqual([
      expect.stringMatching(/deletes cannot be identified/),
      expect.stringMatching(/"boss"/),
    ]);
    expect(volume).toBeCloseTo(BLOCK, 4);
  });

  it('may be written by hand, with constants, arrays and With', async () => {
    const text = `Const SIDE = 2 ^ 3
Sub CATMain
/* A disc */
With CATIA.ActiveDocument.Part
  Set profile = .Bodies.Item(1).Sketches.Add(.OriginElements.PlaneXY)
  profile.SetAbsoluteAxisData Array(0, 0, 0, 1, 0, 0, 0, 1, 0)
  Call profile.OpenEdition.CreateClosedCircle(0, 0, Sqr(SIDE))
  .ShapeFactory.AddNewPad .MainBody.Sketches.Item(1), SIDE
End With
End Sub`;
    expect((await built(text)).volume).toBeCloseTo(PI * 64, 5);
  });
});
