/**
 * Returns the XML element for each command except a sketch. Its selections are written first, while its children are
 * computed.
 */
import { yAxisOf } from '../../../shared/geometry/frame.ts';
import type { BasicType, Command } from '../common/commands/command.ts';
import { directedAxisOf, isFlipped, offsetOf, pullOf } from '../common/commands/directions.ts';
import { openingOf } from '../common/commands/holes.ts';
import { rowsOf, stepAngleOf } from '../common/commands/motions.ts';
import type { Children, XmlWriter } from './xml-writer.ts';

export type NativeType = 'hole' | 'linearPattern' | 'circularPattern';

type Element = readonly [tag: string, children: Children];
type Tool = Command<'extrude' | 'revolve' | 'sweep'>;

const tagOf = ({ operation }: Tool, shape: string) =>
  `SOLID_Create_${operation === 'cut' ? 'Cut' : 'Protrusion'}_${shape}`;

function plane(command: Command<'datumPlane'>, out: XmlWriter): Element {
  const { fixed, base, trace } = command;
  const self = trace.planes.self!;
  if (fixed) {
    const frame = { origin: self.origin, xdirection: self.x, ydirection: yAxisOf(self), flip: false };
    return ['CONSTRAINTS_Create_3DReference_OffsetPlanes2', frame];
  }
  const offset = { selected_object: out.selectPlane(base, trace, 'base'), ...offsetOf(command) };
  return ['CONSTRAINTS_Create_3DReference_OffsetPlanes', offset];
}

function extrude(command: Command<'extrude'>, out: XmlWriter): Element {
  const { extent, depth, backDepth } = command;
  const isThrough = extent === 'throughAll' || extent === 'throughAllBoth';
  const [start, end] = extent === 'symmetric' ? [depth / 2, depth / 2] : [depth, backDepth];
  return [
    tagOf(command, 'Extrude'),
    {
      profile_sketch: out.selectObject(command.sketch),
      start_depth: start,
      start_condition: isThrough ? 'ThroughAll' : extent === 'upToNext' ? 'ThroughNext' : 'Dimension',
      end_depth: end,
      end_condition: extent === 'throughAllBoth' ? 'ThroughAll' : 'Dimension',
      flip: isFlipped(command),
    },
  ];
}

function revolve(command: Command<'revolve'>, out: XmlWriter): Element {
  return [
    tagOf(command, 'Revolve'),
    {
      profile_sketch: out.selectObject(command.sketch),
      start_angle: command.angle,
      start_condition: 'Dimension',
      end_angle: command.backAngle,
      end_condition: 'Dimension',
      flip: isFlipped(command),
    },
  ];
}

// prettier-ignore
function hole(command: Command<'hole'>, out: XmlWriter): Element {
  const { radius, depth, headRadius, headDepth, headAngle, tipAngle, trace } = command;
  const face = { target_face: out.selectElements(trace.picks.face?.slice(0, 1)) };
  const center = openingOf(command).origin;
  switch (command.style) {
    case 'simple':
      return ['SOLID_Create_Hole_Simple', { ...face, center_point: center, radius, depth }];
    case 'counterbored':
      return ['SOLID_Create_Hole_Counterbored', { ...face, center_position: center, upper_hole_radius: headRadius,
        upper_hole_depth: headDepth, lower_hole_radius: radius, lower_hole_depth: depth - headDepth, bottom_angle: tipAngle }];
    case 'countersunk':
      return ['SOLID_Create_Hole_Countersunk', { ...face, center_position: center, radius, depth,
        sink_radius: headRadius, sink_angle: headAngle, bottom_angle: tipAngle }];
  }
}

// prettier-ignore
function pattern(command: Command<'linearPattern' | 'circularPattern'>, out: XmlWriter): Element {
  const originals = { selected_objects: Object.values(command.features).map((id) => out.select('FEATURE', out.nameOf(id))) };
  if (command.type === 'circularPattern') {
    const { origin, direction } = directedAxisOf(command);
    return ['SOLID_Operate_Pattern_Circular', { ...originals, center_position: origin, center_axis: direction,
      angle_number: command.count, angle_increment: stepAngleOf(command), radial_number: 1, radial_spacing: 0, radial_alignment: true }];
  }
  const [column, row] = rowsOf(command);
  return ['SOLID_Operate_Pattern_Rectangular', { ...originals, column_direction: column.direction, row_direction: row.direction,
    column_number: column.count, column_spacing: column.spacing, row_number: row.count, row_spacing: row.spacing }];
}

export function elementFor(
  command: Command<Exclude<BasicType, 'sketch'> | NativeType>,
  out: XmlWriter,
): Element {
  const { picks, planes } = command.trace;
  const edges = () => ({ selected_objects: out.selectElements(picks.edges) });
  const faces = () => ({ target_faces: out.selectElements(picks.faces) });
  switch (command.type) {
    case 'datumPlane':
      return plane(command, out);
    case 'extrude':
      return extrude(command, out);
    case 'revolve':
      return revolve(command, out);
    case 'sweep':
      return [
        tagOf(command, 'Sweep'),
        { profile_sketch: out.selectObject(command.sketch), guide_curve: out.selectObject(command.path) },
      ];
    case 'loft': {
      const sections = command.sections.map((id) => out.selectObject(id));
      return [
        'SOLID_Create_Loft_Sections',
        { number_of_sections: sections.length, loft_section: sections, isCut: command.operation === 'cut' },
      ];
    }
    case 'hole':
      return hole(command, out);
    case 'fillet':
      return [
        'SOLID_Operate_Filleting_Fillet_Constant',
        { ...edges(), radius: command.radius, propagation: 'Tangency' },
      ];
    case 'chamfer':
      return [
        'SOLID_Operate_Filleting_Chamfer',
        { ...edges(), length: command.length, chamfer_type: 'chamfer_length' },
      ];
    case 'shell':
      return [
        'SOLID_Create_Shell',
        { ...faces(), inner_thickness: command.thickness, outer_thickness: command.outerThickness },
      ];
    case 'draft': {
      const pull = { pulling_origin: planes.neutral!.origin, pulling_direction: pullOf(command) };
      if (!out.isFixed(command.neutral))
        out.remark('approximated', 'Its neutral plane no longer follows the face or plane that was picked.');
      return ['SOLID_Create_Draft', { ...faces(), ...pull, draft_angle: command.angle }];
    }
    case 'lift':
      return ['SOLID_Create_Offset', { ...faces(), offset_thickness: command.distance }];
    case 'linearPattern':
    case 'circularPattern':
      return pattern(command, out);
  }
}
