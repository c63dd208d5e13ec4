/** Writes a history as a CATIA V5 CATScript that selects by geometry and ends by checking its volume. */
import type { MacroText } from '../../../shared/protocol/formats.ts';
import { revolveAxes } from '../common/commands/command.ts';
import type { Dialect } from '../common/commands/dialect.ts';
import { Formulas } from '../common/commands/formulas.ts';
import type { MacroSource } from '../common/commands/macro-source.ts';
import { translate, writeSteps } from '../common/commands/translate.ts';
import {
  centreCheck,
  countLeftOut,
  heading,
  list,
  proceduresFor,
  quoted,
} from '../common/commands/visual-basic.ts';
import { enterBody } from './writing/bodies.ts';
import { writeFeature } from './writing/features.ts';
import { bindSizes, catiaLanguage, writeParameters } from './writing/formulas.ts';
import { OPENING, PROCEDURES } from './writing/prelude.ts';
import { Script } from './writing/script.ts';
import { writeSketch } from './writing/sketch.ts';
import { catiaFields } from './writing/fields.ts';

/** CATIA's mirror always repeats the whole body. */
export const catiaDialect: Dialect = {
  label: 'CATIA',
  fields: catiaFields,
  // prettier-ignore
  has: ['datumAxis', 'helix', 'hole', 'mirror', 'linearPattern', 'circularPattern', 'move', 'combine', 'imported', 'sheet',
    'ellipses', 'splines', 'dimensions', 'turnedPlanes', 'upToFace', 'holesAnywhere', 'slantedTurns', 'confinedTools'],
  takes: (command) => command.type !== 'mirror' || Object.keys(command.features).length === 0,
};

export function writeCatia(source: MacroSource): MacroText {
  const program = translate(source, catiaDialect);
  const axes = revolveAxes(program);
  const script = new Script(program, new Formulas(source.history.variables, catiaLanguage));
  script.write(OPENING, `document.Product.PartNumber = ${quoted(source.name)}`);
  writeParameters(script);
  script.write('');
  writeSteps(program, script, (step) => {
    script.write(...heading(step));
    for (const command of step.commands) {
      enterBody(command, script);
      const object =
        command.type === 'sketch'
          ? writeSketch(command, axes.get(command.id), script)
          : writeFeature(command, step, script);
      bindSizes(command, object, script);
      script.objects.set(command.id, object);
      script.write(`${object}.Name = ${quoted(command.name)}`, `part.UpdateObject ${object}`);
    }
    script.write('');
  });
  script.write('part.InWorkObject = body', 'part.Update', ...centreCheck(program));
  script.write(
    `CompareVolumes ${list('BodyVolume()', program.volume, countLeftOut(program))}`,
    'End Sub',
    '',
  );
  script.write(proceduresFor(script.finish().text, PROCEDURES));
  return script.finish();
}
