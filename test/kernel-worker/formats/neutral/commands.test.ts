import { describe, expect, it } from 'vitest';
import {
  base,
  BLOCK,
  block,
  box,
  built,
  circle,
  circular,
  command,
  disc,
  edge,
  expectVolume,
  extrude,
  faceOf,
  fillet,
  FRAMES,
  hole,
  line,
  macro,
  offsetPlane,
  pocket,
  revolve,
  select,
  sideOf,
  sketch,
  straightPath,
  sweep,
  TOP,
} from './transcad.ts';

const { PI } = Math;
describe('reading neutral XML', () => {
  it.each([
    [
      'an arc',
      [
        sketch('S', 'XYPlane', [
          line('L', [-5, 0], [5, 0]),
          command('SKETCH_Create_2D_Arc_CenterEnds', 'A', {
            center_point: [0, 0],
            start_point: [5, 0],
            end_point: [-5, 0],
            own_rotation_direction: 'ccw',
          }),
        ]),
        extrude('Protrusion', 'P', 'S', 2),
      ],
      PI * 25,
    ],
    ['a cut through all', [block, disc(), extrude('Cut', 'C', 'Disc', 'ThroughAll')], BLOCK - PI * 16 * 20],
    [
      'a cut through the next wall',
      [block, disc(), extrude('Cut', 'C', 'Disc', 'ThroughNext')],
      BLOCK - PI * 16 * 20,
    ],
    [
      'a cut with unlike sides, off its plane',
      [block, disc(12), extrude('Cut', 'C', 'Disc', 3, 'ThroughAll')],
      BLOCK - PI * 16 * 11,
    ],
    [
      'a revolution about the y axis',
      [sketch('S', 'XYPlane', box(5, 0, 5, 10)), revolve('Protrusion', 'R', 'S', 60, 30)],
      (PI * 75 * 10) / 4,
    ],
    [
      'a groove about a centre line',
      [
        block,
        sketch(
          'S',
          TOP,
          [
            box(50, 10, 5, 10),
            command('SKETCH_Create_2D_Centerline', 'Axis', { start_point: [50, 0], end_point: [50, 9] }),
          ],
          [0, 0, 20],
        ),
        revolve('Cut', 'G', 'S', 90, 0, 1),
      ],
      BLOCK - (PI * 250) / 4,
    ],
    [
      'a sweep',
      [
        straightPath,
        sketch('Section', 'YZPlane', circle([0, 0], 3), [0, 0, 0], FRAMES.YZ),
        sweep('Protrusion'),
      ],
      PI * 9 * 40,
    ],
    [
      'a swept cut',
      [
        block,
        straightPath,
        sketch('Section', 'YZPlane', circle([0, 0], 3), [0, 0, 0], FRAMES.YZ),
        sweep('Cut'),
      ],
      BLOCK - PI * 9 * 10,
    ],
    [
      'a loft to an offset plane',
      [
        base,
        offsetPlane(30, 1),
        sketch('Tip', 'Plane.1', box(25, 15, 50, 30), [0, 0, -30]),
        command('SOLID_Create_Loft_Sections', 'Loft', {
          number_of_sections: 2,
          loft_section: ['The Sketch.1', 'The Tip'],
          isCut: 0,
        }),
      ],
      10 * (6000 + 3000 + 1500),
    ],
    [
      'a lofted cut',
      [
        block,
        sketch('Mouth', TOP, box(10, 10, 20, 20), [0, 0, 20]),
        sketch('Floor', 'XYPlane', box(15, 15, 10, 10), [0, 0, 8]),
        command('SOLID_Create_Loft_Sections', 'Loft', {
          number_of_sections: 2,
          loft_section: ['The Mouth', 'The Floor'],
          isCut: 1,
        }),
      ],
      BLOCK - 4 * (400 + 200 + 100),
    ],
    [
      'a shell to both sides',
      [
        block,
        command('SOLID_Create_Shell', 'Shell.1', {
          target_faces: 'Top',
          inner_thickness: 2,
          outer_thickness: 1,
        }),
      ],
      102 * 62 * 21 - 96 * 56 * 18,
    ],
    [
      'a circular pattern that does not turn its copies',
      [
        block,
        sketch('Bar', TOP, box(50, 28, 20, 4), [0, 0, 20]),
        extrude('Cut', 'Pocket.1', 'Bar', 5),
        select('It', 'FEATURE', 'Pocket.1'),
        circular({ angle_number: 4, angle_increment: 90, radial_alignment: 0 }),
      ],
      BLOCK - 4 * 400,
    ],
    [
      'a plane by coordinates',
      [
        block,
        command('CONSTRAINTS_Create_3DReference_OffsetPlanes2', 'Plane.1', {
          origin: [0, 0, 18],
          xdirection: [1, 0, 0],
          ydirection: [0, 1, 0],
          flip: 0,
        }),
        sketch('S', 'Plane.1', circle([9, 9], 2), [0, 0, 18]),
        extrude('Protrusion', 'P', 'S', 7),
      ],
      BLOCK + PI * 4 * 5,
    ],
    [
      'a chamfer',
      [
        block,
        edge(TOP, sideOf(1)),
        command('SOLID_Operate_Filleting_Chamfer', 'C', {
          selected_objects: 'Edge',
          length: 4,
          chamfer_type: 'chamfer_length',
        }),
      ],
      BLOCK - 800,
    ],
    ['a fillet', [block, edge(TOP, sideOf(1)), fillet(5)], BLOCK - (1 - PI / 4) * 2500],
    ['a simple hole', [block, hole('Simple', { radius: 3, depth: 8 })], BLOCK - PI * 72],
    [
      'a counterbored hole',
      [
        block,
        hole('Counterbored', {
          upper_hole_radius: 5,
          upper_hole_depth: 2,
          lower_hole_radius: 3,
          lower_hole_depth: 8,
          bottom_angle: 90,
        }),
      ],
      BLOCK - PI * (50 + 72 + 9),
    ],
    [
      'a countersunk hole',
      [
        block,
        hole('Countersunk', { radius: 3, depth: 10, sink_radius: 6, sink_angle: 90, bottom_angle: 180 }),
      ],
      BLOCK - PI * (63 + 63),
    ],
    [
      'a shell',
      [
        block,
        command('SOLID_Create_Shell', 'Shell.1', {
          target_faces: 'Top',
          inner_thickness: 2,
          outer_thickness: 0,
        }),
      ],
      BLOCK - 96 * 56 * 18,
    ],
    [
      'a draft',
      [
        block,
        select('Side', 'FACE', sideOf(1)),
        command('SOLID_Create_Draft', 'D', {
          target_faces: 'Side',
          pulling_origin: [0, 0, 0],
          pulling_direction: [0, 0, 1],
          draft_angle: 45,
        }),
      ],
      BLOCK - 200 * 100,
    ],
    [
      'an offset face',
      [block, command('SOLID_Create_Offset', 'O', { target_faces: 'Top', offset_thickness: 5 })],
      BLOCK * 1.25,
    ],
    [
      'a rectangular pattern',
      [
        block,
        pocket,
        command('SOLID_Operate_Pattern_Rectangular', 'Grid', {
          selected_objects: 'It',
          column_direction: [1, 0, 0],
          row_direction: [0, -2, 0],
          column_number: 3,
          column_spacing: 20,
          row_number: 2,
          row_spacing: 10,
        }),
      ],
      BLOCK - 6 * PI * 80,
    ],
    [
      'a circular pattern',
      [block, pocket, circular({ angle_number: 6, angle_increment: 60 })],
      BLOCK - 6 * PI * 80,
    ],
    [
      'a circular pattern of two rings',
      [
        block,
        pocket,
        circular({ angle_number: 2, angle_increment: 180, radial_number: 2, radial_spacing: 10 }),
      ],
      BLOCK - 4 * PI * 80,
    ],
  ])('builds %s', (_title, commands, volume) => expectVolume(commands, volume));

  it('reads the five constraints', async () => {
    const constraint = (kind, children) => command(`CONSTRAINTS_Create_Constraint_${kind}`, kind, children);
    const content = [
      box(0, 0, 10, 10),
      [1, 2, 3].map((n) => select(`L${n}`, 'SKETCHSEGMENT', `S,Line.${n}`)),
      constraint('Horizontal', { target: 'L1' }),
      constraint('Vertical', { target: 'Line.4' }),
      constraint('Parallel', { reference_edit: 'L1', target: 'L3' }),
      constraint('Perpendicular', { reference_edit: 'L1', target: 'L2' }),
      constraint('Coincident_SamePoints', {
        first_object: 'L1',
        first_type: 'EndPoint',
        second_object: 'L2',
        second_type: 'StartPoint',
      }),
    ];
    const { part } = await built(macro(sketch('S', 'XYPlane', content)));
    const [{ constraints, curves }] = part.history.features;
    expect(Object.values(constraints).map(({ kind, a }) => `${kind} ${curves[a.curve].name}`)).toEqual([
      'horizontal Line.1',
      'vertical Line.4',
      'parallel Line.1',
      'perpendicular Line.1',
      'coincident Line.1',
    ]);
  });

  it('fails just the feature whose pick is not there', async () => {
    const { features, volume } = await built(macro(block, edge(TOP, sideOf(9)), fillet(2), pocket));
    expect(features.filter(({ status }) => status === 'error').map(({ name }) => name)).toEqual(['Fillet.1']);
    expect(volume).toBeCloseTo(BLOCK - PI * 80, 4);
  });

  it('says that it repeats a fillet, which TransCAD would not', async () => {
    const rounded = [edge(TOP, faceOf('Pocket.1', 'Disc,Circle.1')), fillet(1)];
    const twice = circular({ selected_objects: ['It', 'Round'], angle_number: 2, angle_increment: 180 });
    const { translations, volume } = await built(
      macro(block, pocket, rounded, select('Round', 'FEATURE', 'Fillet.1'), twice),
    );
    expect(translations.find(({ name }) => name === 'Crown').note).toMatch(/TransCAD leaves them sharp/);
    expect(volume).toBeLessThan(BLOCK - 2 * PI * 80);
  });

  it('reports a named file and an unknown command, and reads on', async () => {
    const { warnings, volume } = await built(
      macro(
        command('SOLID_Import_Brep', 'Lump', { file_path: 'lump.sat' }),
        command('SOLID_Twist', 'Twist.1'),
        block,
      ),
    );
    expect(warnings).toEqual([
      expect.stringMatching(/Lump.*lump\.sat/),
      expect.stringMatching(/Twist\.1.*SOLID_Twist/),
    ]);
    expect(volume).toBeCloseTo(BLOCK, 4);
  });
});
