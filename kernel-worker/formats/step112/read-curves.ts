/** Runs the curve commands of one sketch in order. */
import type { SketchCurve } from '../../../shared/history/features/sketch.ts';
import type { TopoRef } from '../../../shared/history/references.ts';
import type { HistoryBuilder } from '../common/reading/history-builder.ts';
import { APPROXIMATE_SPLINE, type Relation } from '../common/reading/sketches.ts';
import { constructions } from './constructions.ts';
import { corners } from './corners.ts';
import { curveCommands, runsBackwards } from './curve-commands.ts';
import { Drawing } from './drawing.ts';
import { explicitCurveOf } from './explicit-curves.ts';
import type { Entity } from './record-reader.ts';
import { transforms } from './transforms.ts';

type ReadSource = (selection: Entity) => TopoRef;

const operations = new Map(Object.entries({ ...constructions, ...corners, ...transforms }));

const CAVEATS = new Map([
  ['create_spline', APPROXIMATE_SPLINE],
  [
    'create_parabolic_arc',
    'A parabola passes through its three points, and is taken to be parallel to its chord at the second.',
  ],
]);

function qualities(
  record: Entity,
  readSource: ReadSource,
): Partial<Pick<SketchCurve, 'name' | 'role' | 'source'>> {
  const source = record.at(3).optional((selection) => readSource(selection.entity()));
  return {
    ...(record.name && { name: record.name }),
    ...(record.at(2).logical() && { role: 'construction' }),
    ...(source && { source }),
  };
}

/** Runs one command, and returns false if that is not possible. */
function runCommand(record: Entity, drawing: Drawing, readSource: ReadSource): boolean {
  const isQualified = record.type === 'qualified_curve';
  const command = isQualified ? record.at(1).entity() : record;
  const draw = curveCommands.get(command.type);
  // A sequence may mix commands with plain curves. Of those, only an infinite line cannot be drawn.
  const drawn = draw ? draw(command) : command.type !== 'line' && explicitCurveOf(command)?.curve;
  if (drawn) {
    const curves = [drawn].flat();
    drawing.add(command, curves, runsBackwards(command, curves[0]));
  } else if (!operations.get(command.type)?.(command, drawing)) {
    return false;
  }
  const caveat = CAVEATS.get(command.type);
  if (caveat) drawing.caveats.add(caveat);
  if (isQualified) drawing.qualify(command, qualities(record, readSource));
  return true;
}

/** `relations` are those that the commands imply, for a sketch that states no constraints. */
export function readCurves(
  records: readonly Entity[],
  builder: HistoryBuilder,
  readSource: ReadSource,
): { curves: Record<string, SketchCurve>; relations: readonly Relation[] } {
  const drawing = new Drawing();
  // A selection only records what the user picked for the next command.
  for (const record of records.filter(({ type }) => !type.startsWith('user_selected'))) {
    const { type, instance } = record;
    if (!runCommand(record, drawing, readSource))
      builder.remark('unsupported', `#${instance.number} ${type} cannot be carried out, and is left out.`);
  }
  for (const caveat of drawing.caveats) builder.remark('approximated', caveat);
  return { curves: Object.fromEntries(drawing.curves), relations: drawing.relations };
}
