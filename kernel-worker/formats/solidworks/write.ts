/** Writes a history as a SolidWorks VBA macro that selects by geometry and ends by checking its volume. */
import { range } from '../../../shared/collections.ts';
import type { MacroText } from '../../../shared/protocol/formats.ts';
import { commandsOf, type Command } from '../common/commands/command.ts';
import type { Dialect } from '../common/commands/dialect.ts';
import { Formulas } from '../common/commands/formulas.ts';
import type { MacroSource } from '../common/commands/macro-source.ts';
import { translate, writeSteps } from '../common/commands/translate.ts';
import {
  centreCheck,
  countLeftOut,
  heading,
  proceduresFor,
  stepLines,
} from '../common/commands/visual-basic.ts';
import { writeCommand } from './features.ts';
import { bindDimensions, dimensionsOf, solidworksLanguage, writeVariables } from './formulas.ts';
import { Module } from './module.ts';
import { OPENING, PROCEDURES } from './prelude.ts';
import { solidworksFields } from './fields.ts';

/** VBA limits a compiled procedure to 64 kB. */
const STEP_LINES_PER_PROCEDURE = 200;

/** A hole with formulas becomes a cut, because a macro cannot know the names of a hole's dimensions. */
export const solidworksDialect: Dialect = {
  label: 'SolidWorks',
  fields: solidworksFields,
  // prettier-ignore
  has: ['datumAxis', 'helix', 'hole', 'mirror', 'linearPattern', 'circularPattern', 'move', 'combine', 'imported', 'sheet',
    'ellipses', 'splines', 'dimensions', 'turnedPlanes', 'upToFace', 'addingThroughAll', 'loftsToPoint', 'patternsOfMany'],
  takes: (command) => command.type !== 'hole' || !command.sizes.vary(),
};

/** Returns the procedures, which must be called in order. */
function writeStepFile(file: Uint8Array, stem: string, out: Module): string[] {
  const lines = stepLines(file);
  return range(Math.ceil(lines.length / STEP_LINES_PER_PROCEDURE)).map((index) => {
    const part = lines.slice(index * STEP_LINES_PER_PROCEDURE, (index + 1) * STEP_LINES_PER_PROCEDURE);
    out.write(`Sub ${stem}Part${index + 1}()`, ...part.map((line) => `  ${line}`), 'End Sub');
    return `${stem}Part${index + 1}`;
  });
}

function writeProcedure(command: Command, name: string, out: Module): void {
  const parts = command.type === 'imported' ? writeStepFile(out.program.files[command.file]!, name, out) : [];
  out.begin(command);
  out.write(`Sub ${name}()`);
  for (const part of parts) out.run(part);
  writeCommand(command, out);
  bindDimensions(out.key(), dimensionsOf(command), out);
  out.write('End Sub');
}

/** Writes the macro. Each command has its own procedure, because VBA limits the size of a procedure. */
export function writeSolidworks(source: MacroSource): MacroText {
  const program = translate(source, solidworksDialect);
  const procedures = new Map(commandsOf(program).map(({ id }, index) => [id, `Build${index + 1}`]));
  const out = new Module(program, new Formulas(source.history.variables, solidworksLanguage));
  out.write(OPENING, '', 'Sub main()');
  out.run('BeginPart');
  writeVariables(out);
  for (const procedure of procedures.values()) out.run(procedure);
  for (const check of centreCheck(program)) out.run(check);
  out.run('EndPart', program.volume, countLeftOut(program));
  out.write('End Sub', '');
  writeSteps(program, out, (step) => {
    out.write(...heading(step));
    for (const command of step.commands) writeProcedure(command, procedures.get(command.id)!, out);
    out.write('');
  });
  out.write(proceduresFor(out.finish().text, PROCEDURES));
  return out.finish();
}
