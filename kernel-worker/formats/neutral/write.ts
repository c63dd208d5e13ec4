/** Writes a history as neutral macro XML, in the dialect of KAIST's TransCAD. */
import type { MacroText } from '../../../shared/protocol/formats.ts';
import { revolveAxes } from '../common/commands/command.ts';
import type { MacroSource } from '../common/commands/macro-source.ts';
import { namesIn } from '../common/commands/spelling.ts';
import { translate, writeSteps } from '../common/commands/translate.ts';
import { gridCopy } from '../common/reading/made.ts';
import { neutralDialect } from './dialect.ts';
import { FORBIDDEN_IN_NAMES } from './persistent-names.ts';
import { writeSketch } from './write-sketch.ts';
import { elementFor } from './write-solids.ts';
import { ROOT } from './xml-commands.ts';
import { XmlWriter } from './xml-writer.ts';

export function writeNeutral(source: MacroSource): MacroText {
  const program = translate(source, neutralDialect);
  const axes = revolveAxes(program);
  const out = new XmlWriter(
    namesIn(program, FORBIDDEN_IN_NAMES, ['XYPlane', 'YZPlane', 'ZXPlane']),
    program.built,
  );
  out.write('<?xml version="1.0" encoding="UTF-8"?>', `<${ROOT}>`);
  writeSteps(program, out, ({ commands }) => {
    for (const command of commands) {
      const name = out.nameOf(command.id);
      out.begin(command.id);
      if (name !== command.name) out.remark('editable', `It is renamed to "${name}" in the file.`);
      if (command.type === 'sketch') {
        const curves = writeSketch(command, axes.get(command.id), out);
        out.faceNames.enter(name, [{ feature: { ...command, curves } }]);
      } else {
        const [tag, children] = elementFor(command, out);
        out.command(tag, name, children);
        out.faceNames.enter(name, [{ feature: command, copyFor: gridCopy }]);
      }
    }
  });
  out.write(`</${ROOT}>`);
  return out.finish();
}
