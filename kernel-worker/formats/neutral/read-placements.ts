/** Reads the neutral commands that place things: datum planes and patterns. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import { frameFrom } from '../common/reading/history-builder.ts';
import { gridCopy } from '../common/reading/made.ts';
import { addRingPattern, repeating, type Originals } from '../common/reading/patterns.ts';
import type { CommandReader, Reading } from './read-solids.ts';
import type { XmlCommand } from './xml-commands.ts';

function originalsOf(command: XmlCommand, { builder, selections }: Reading): Originals {
  const references = command.texts('selected_objects');
  if (references.length === 0) command.fail('<selected_objects> is missing');
  if (references.some((reference) => selections.isBody(reference))) return { features: [] };
  const features = references.flatMap((reference) => selections.features(reference));
  if (features.some((id) => builder.feature(id)?.type === 'fillet'))
    builder.remark(
      'approximated',
      'Its copies are rounded like the original, but TransCAD leaves them sharp.',
    );
  return { features };
}

const rectangular: CommandReader = (command, reading) => {
  const { builder } = reading;
  const along = (line: 'column' | 'row') =>
    builder.axisAt(v3.ZERO, command.direction(`${line}_direction`), `${command.name} ${line} direction`);
  const [count, secondCount] = [command.number('column_number'), command.number('row_number')];
  const feature = builder.add('linearPattern', command.name, {
    ...repeating(originalsOf(command, reading)),
    direction: along('column'),
    count,
    distance: command.number('column_spacing'),
    ...(secondCount > 1 && {
      secondDirection: along('row'),
      secondCount,
      secondDistance: command.number('row_spacing'),
    }),
  });
  return [{ feature, copyFor: gridCopy }];
};

const circular: CommandReader = (command, reading) => {
  const { builder } = reading;
  const rings = command.number('radial_number');
  return addRingPattern(builder, command.name, originalsOf(command, reading), {
    axis: builder.axisAt(
      command.point('center_position'),
      command.direction('center_axis'),
      `${command.name} axis`,
    ),
    count: command.number('angle_number'),
    step: command.number('angle_increment'),
    rings,
    ringSpacing: rings > 1 ? command.number('radial_spacing') : 0,
    turnsCopies: command.flag('radial_alignment'),
  });
};

export const placementReaders: Readonly<Record<string, CommandReader>> = {
  CONSTRAINTS_Create_3DReference_OffsetPlanes: (command, { builder, selections }) =>
    builder.add('datumPlane', command.name, {
      base: selections.plane(command.text('selected_object')),
      distance: command.number('distance'),
      reversed: command.flag('flip'),
    }),
  CONSTRAINTS_Create_3DReference_OffsetPlanes2: (command, { builder }) => {
    const frame = frameFrom(
      command.point('origin'),
      command.direction('xdirection'),
      command.direction('ydirection'),
    );
    if (!frame) return command.fail('its two directions are parallel');
    const fixed = command.flag('flip') ? { ...frame, normal: v3.negate(frame.normal) } : frame;
    return builder.add('datumPlane', command.name, { base: { kind: 'origin', plane: 'XY' }, fixed });
  },
  SOLID_Operate_Pattern_Rectangular: rectangular,
  SOLID_Operate_Pattern_Circular: circular,
};
