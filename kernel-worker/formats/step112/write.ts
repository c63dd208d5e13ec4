/** Writes a history as ISO 10303-112 sketch commands and our extension of them, in ISO 10303-21 syntax. */
import { toBase64 } from 'lib0/buffer';
import { filesOf } from '../../../shared/history/history.ts';
import type { MacroText } from '../../../shared/protocol/formats.ts';
import type { MacroSource } from '../common/commands/macro-source.ts';
import { entityOf, fieldKeysOf, SCHEMA_NAME } from './commands.ts';
import { spell, type Value } from '../common/part21.ts';
import { RecordWriter } from './record-writer.ts';
import { FieldWriter, quantityValue } from './write-fields.ts';
import { step112Fields } from './fields.ts';

/** The time stamp is left empty, so that the same history always gives the same text. */
const header = (name: string): string[] => [
  'ISO-10303-21;',
  'HEADER;',
  "FILE_DESCRIPTION(('Modelling commands, in millimetres and degrees'),'2;1');",
  `FILE_NAME(${spell(name)},'',(''),(''),'Inksolid','Inksolid','');`,
  `FILE_SCHEMA((${spell(SCHEMA_NAME.toUpperCase())}));`,
  'ENDSEC;',
  'DATA;',
];

export function writeStep112({ name, history, files, traces }: MacroSource): MacroText {
  const out = new RecordWriter(step112Fields);
  const fields = new FieldWriter(out);
  const suppressed: Value[] = [];
  out.write(...header(name));
  for (const [variable, value] of Object.entries(history.variables)) {
    out.record('design_variable', variable, quantityValue(value));
  }
  for (const trace of traces) {
    const feature = trace.stored;
    out.feature(feature, () => {
      if (feature.type === 'broken')
        return out.remark('unsupported', `It is not a valid feature. ${feature.message}`);
      if ('file' in feature) out.remark('frozen', 'Its geometry is embedded in the file, without a history.');
      const attributes = fieldKeysOf(feature.type).map((key) => fields.field(feature, key, trace));
      const command = out.record(entityOf(feature), feature.name, feature.id, ...attributes);
      fields.commands.set(feature.id, command);
      if (feature.suppressed) suppressed.push(command);
    });
  }
  for (const [body, style] of Object.entries(history.bodies)) {
    out.record('body_style', style.name ?? '', body, style.color ?? null, style.material ?? null);
  }
  for (const hash of filesOf(history)) {
    if (files[hash]) out.record('carried_file', hash, toBase64(files[hash]));
  }
  out.record('procedural_representation_sequence', name, [...fields.commands.values()], suppressed, '');
  out.write('ENDSEC;', 'END-ISO-10303-21;');
  return out.finish();
}
