/** Writes a sketch as neutral XML, with those constraints that the dialect has. */
import { unique } from '../../../shared/collections.ts';
import { yAxisOf } from '../../../shared/geometry/frame.ts';
import type { Constraint, Operand, SketchCurve } from '../../../shared/history/features/sketch.ts';
import { operandsOf, type Curves } from '../../../shared/history/sketch-operands.ts';
import { constraintLabels } from '../../../shared/sketching/wording.ts';
import type { Command } from '../common/commands/command.ts';
import { UniqueNames } from '../common/commands/spelling.ts';
import { FORBIDDEN_IN_NAMES } from './persistent-names.ts';
import type { Children, XmlWriter } from './xml-writer.ts';

const POINT_TYPES = { start: 'StartPoint', end: 'EndPoint', center: 'CenterPoint' } as const;

/**
 * Returns the command for a curve, or undefined if the format cannot draw it. Its only construction curve is the centre
 * line.
 */
function commandFor(curve: SketchCurve): [tag: string, children: Children] | undefined {
  if (curve.kind === 'line') {
    return [curve.role ? 'Centerline' : 'Line_2Points', { start_point: curve.start, end_point: curve.end }];
  }
  if (curve.role) return undefined;
  if (curve.kind === 'circle')
    return ['Circle_CenterPoint', { center_point: curve.center, radius: curve.radius }];
  if (curve.kind !== 'arc') return undefined;
  const { center, start, end } = curve;
  return [
    'Arc_CenterEnds',
    { center_point: center, start_point: start, end_point: end, own_rotation_direction: 'ccw' },
  ];
}

/** Writes a constraint, and returns false if the format lacks it. */
function writeConstraint(constraint: Constraint, sketch: string, curves: Curves, out: XmlWriter): boolean {
  if (!operandsOf(constraint).every(({ curve }) => Object.hasOwn(curves, curve))) return false;
  const select = ({ curve }: Operand) => out.select('SKETCHSEGMENT', `${sketch},${curves[curve]!.name}`);
  const typeOf = ({ point }: Operand) => (point ? POINT_TYPES[point] : 'Whole');
  const write = (tag: string, children: Children) => {
    out.command(`CONSTRAINTS_Create_Constraint_${tag}`, out.nextName('Constraint'), children);
    return true;
  };
  const join = (a: Operand, b: Operand) =>
    write('Coincident_SamePoints', {
      first_object: select(a),
      first_type: typeOf(a),
      second_object: select(b),
      second_type: typeOf(b),
    });
  switch (constraint.kind) {
    case 'horizontal':
    case 'vertical':
      return (
        !constraint.b &&
        write(constraint.kind === 'vertical' ? 'Vertical' : 'Horizontal', { target: select(constraint.a) })
      );
    case 'parallel':
    case 'perpendicular':
      return write(constraint.kind === 'parallel' ? 'Parallel' : 'Perpendicular', {
        reference_edit: select(constraint.a),
        target: select(constraint.b),
      });
    case 'coincident':
    case 'onCurve':
      return join(constraint.a, constraint.b);
    case 'concentric':
      return join({ ...constraint.a, point: 'center' }, { ...constraint.b, point: 'center' });
    case 'tangent':
      if (constraint.a.point && constraint.b.point) join(constraint.a, constraint.b);
      return false;
    default:
      return false;
  }
}

/** Returns the curves that were written, under their names in the file. */
export function writeSketch(sketch: Command<'sketch'>, axis: string | undefined, out: XmlWriter): Curves {
  const { frame, curves } = sketch.trace.sketch!;
  const name = out.nameOf(sketch.id);
  out.command('SKETCH_Open', name, {
    reference_edit: out.selectPlane(sketch.support, sketch.trace, 'support'),
  });
  const axes = { origin: frame.origin, first_direction: frame.x, second_direction: yAxisOf(frame) };
  out.command('CONSTRAINTS_Create_3DReference_CoordSys', out.nextName('Constraint'), axes);

  const names = new UniqueNames();
  const written: Record<string, SketchCurve> = {};
  // A revolution uses the last centre line as its axis.
  const ordered = Object.entries(curves).toSorted(([a], [b]) => Number(a === axis) - Number(b === axis));
  for (const [index, [id, curve]] of ordered.entries()) {
    const [tag, children] = commandFor(curve) ?? [];
    if (!tag) {
      out.remark('approximated', 'Points, and construction curves other than lines, are left out.');
      continue;
    }
    const title = names.claim(
      curve.name?.replace(FORBIDDEN_IN_NAMES, '_').trim() || `${tag.split('_')[0]}.${index + 1}`,
    );
    out.command(`SKETCH_Create_2D_${tag}`, title, children);
    written[id] = { ...curve, name: title };
  }
  const lacking = Object.values(sketch.constraints).filter(
    (constraint) => !writeConstraint(constraint, name, written, out),
  );
  if (lacking.length > 0) {
    const kinds = unique(lacking.map(({ kind }) => constraintLabels[kind].toLowerCase())).join(', ');
    out.remark('approximated', `Its shape is kept, but the format cannot store these constraints: ${kinds}.`);
  }
  out.command('SKETCH_Close', name);
  return written;
}
