/** Reads the neutral commands that make or change the solid. */
import { uprightFrame } from '../../../shared/geometry/frame.ts';
import type { Feature, FeatureInput } from '../../../shared/history/feature.ts';
import { Y_AXIS } from '../../../shared/history/features/sketch.ts';
import { MAX_QUOTED_LENGTH, type HistoryBuilder } from '../common/reading/history-builder.ts';
import type { Made } from '../common/reading/made.ts';
import { addExtrusion, addRevolution, type Limit } from '../common/reading/sweeps.ts';
import type { Selections } from './selections.ts';
import type { XmlCommand } from './xml-commands.ts';

export interface Reading {
  readonly builder: HistoryBuilder;
  readonly selections: Selections;
}

export type CommandReader = (command: XmlCommand, reading: Reading) => Feature | readonly Made[];

const CONDITIONS = ['Dimension', 'ThroughAll', 'ThroughNext'] as const;
const FLAT = 180;

const operationOf = ({ tag }: XmlCommand) => (tag.includes('_cut_') ? 'cut' : 'add');

/**
 * For a cut, the start side runs against the sketch's normal, or backwards about the axis. `flip` reverses this again.
 */
const startsReversed = (command: XmlCommand): boolean =>
  (operationOf(command) === 'cut') !== command.flag('flip');

function limitOf(command: XmlCommand, side: 'start' | 'end', size: 'depth' | 'angle'): Limit {
  const condition = command.choice(`${side}_condition`, CONDITIONS);
  if (condition === 'Dimension') return command.number(`${side}_${size}`);
  return condition === 'ThroughAll' ? 'throughAll' : 'upToNext';
}

const extrude: CommandReader = (command, { builder, selections }) => {
  const limits: [Limit, Limit] = [limitOf(command, 'start', 'depth'), limitOf(command, 'end', 'depth')];
  const negative = limits.findIndex((limit) => typeof limit === 'number' && limit < 0);
  if (negative >= 0 && limits[1 - negative] !== 0) {
    builder.remark('approximated', 'Its negative depth counts as zero, as it does in TransCAD.');
    limits[negative] = 0;
  }
  const sketch = selections.feature(command.text('profile_sketch'));
  return addExtrusion(
    builder,
    command.name,
    { sketch, operation: operationOf(command), reversed: startsReversed(command) },
    limits,
  );
};

const revolve: CommandReader = (command, { builder, selections }) => {
  const [start, end] = [limitOf(command, 'start', 'angle'), limitOf(command, 'end', 'angle')];
  if (start === 'upToNext' || end === 'upToNext')
    builder.remark('approximated', 'It makes a full turn, instead of ending at a face.');
  const sketch = selections.feature(command.text('profile_sketch'));
  const profile = builder.feature(sketch);
  const curves = profile?.type === 'sketch' ? Object.entries(profile.curves) : [];
  const curve = curves.findLast(([, { role }]) => role === 'centerline')?.[0] ?? Y_AXIS;
  const fields = { sketch, axis: { kind: 'curve', sketch, curve }, operation: operationOf(command) } as const;
  const angles =
    typeof start === 'number' && typeof end === 'number' ? ([start, end] as const) : ([360, 0] as const);
  return [addRevolution(builder, command.name, { ...fields, reversed: startsReversed(command) }, angles)];
};

const sweep: CommandReader = (command, { builder, selections }) =>
  builder.add('sweep', command.name, {
    sketch: selections.feature(command.text('profile_sketch')),
    path: selections.feature(command.text('guide_curve')),
    operation: operationOf(command),
  });

function hole(sizes: (command: XmlCommand) => FeatureInput<'hole'>): CommandReader {
  return (command, { builder, selections }) => {
    const [x, y, z] = command.point(command.has('center_point') ? 'center_point' : 'center_position');
    const face = selections.flatFace(command.text('target_face'));
    const tipAngle = (command.has('bottom_angle') && command.number('bottom_angle')) || FLAT;
    return builder.add('hole', command.name, { face, x, y, z, tipAngle, ...sizes(command) });
  };
}

const plainSizes = (command: XmlCommand) => ({
  radius: command.number('radius'),
  depth: command.number('depth'),
});

const draft: CommandReader = (command, { builder, selections }) => {
  const plane = uprightFrame({
    origin: command.point('pulling_origin'),
    normal: command.direction('pulling_direction'),
  });
  const angle = command.number('draft_angle');
  return builder.add('draft', command.name, {
    faces: selections.picks('face', command.texts('target_faces')),
    neutral: builder.planeAt(plane, `${command.name} plane`),
    angle: Math.abs(angle),
    reversed: angle < 0,
  });
};

export const solidReaders: Readonly<Record<string, CommandReader>> = {
  SOLID_Create_Protrusion_Extrude: extrude,
  SOLID_Create_Cut_Extrude: extrude,
  SOLID_Create_Protrusion_Revolve: revolve,
  SOLID_Create_Cut_Revolve: revolve,
  SOLID_Create_Protrusion_Sweep: sweep,
  SOLID_Create_Cut_Sweep: sweep,
  SOLID_Create_Loft_Sections: (command, { builder, selections }) =>
    builder.add('loft', command.name, {
      sections: command.texts('loft_section').map((section) => selections.feature(section)),
      operation: command.flag('isCut') ? 'cut' : 'add',
    }),
  SOLID_Operate_Filleting_Fillet_Constant: (command, { builder, selections }) =>
    builder.add('fillet', command.name, {
      edges: selections.picks('edge', command.texts('selected_objects')),
      radius: command.number('radius'),
    }),
  SOLID_Operate_Filleting_Chamfer: (command, { builder, selections }) =>
    builder.add('chamfer', command.name, {
      edges: selections.picks('edge', command.texts('selected_objects')),
      length: command.number('length'),
    }),
  SOLID_Create_Hole_Simple: hole(plainSizes),
  SOLID_Create_Hole_Counterbored: hole((command) => ({
    style: 'counterbored',
    headRadius: command.number('upper_hole_radius'),
    headDepth: command.number('upper_hole_depth'),
    radius: command.number('lower_hole_radius'),
    // TransCAD measures the lower hole from the floor of the upper one.
    depth: command.number('upper_hole_depth') + command.number('lower_hole_depth'),
  })),
  SOLID_Create_Hole_Countersunk: hole((command) => ({
    ...plainSizes(command),
    style: 'countersunk',
    headRadius: command.number('sink_radius'),
    headAngle: command.number('sink_angle'),
  })),
  SOLID_Create_Shell: (command, { builder, selections }) =>
    builder.add('shell', command.name, {
      faces: selections.picks('face', command.texts('target_faces')),
      thickness: command.number('inner_thickness'),
      outerThickness: command.number('outer_thickness'),
    }),
  SOLID_Create_Draft: draft,
  SOLID_Create_Offset: (command, { builder, selections }) =>
    builder.add('lift', command.name, {
      faces: selections.picks('face', command.texts('target_faces')),
      distance: command.number('offset_thickness'),
    }),
  SOLID_Import_Brep: (command, { builder }) => {
    const path = command.text('file_path').slice(0, MAX_QUOTED_LENGTH);
    builder.leaveOut(
      command.name,
      `It names the file "${path}", and a macro may not open files. Import that shape as STEP.`,
    );
    return [];
  },
};
