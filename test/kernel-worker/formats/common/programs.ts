/** Every sample part, and what the writers make of it. */
import { writeMacro } from '../../../../kernel-worker/formats/registry/export.ts';
import { catiaDialect } from '../../../../kernel-worker/formats/catia/write.ts';
import { translate } from '../../../../kernel-worker/formats/common/commands/translate.ts';
import { neutralDialect } from '../../../../kernel-worker/formats/neutral/dialect.ts';
import { solidworksDialect } from '../../../../kernel-worker/formats/solidworks/write.ts';
import { mapValues } from '../../../../shared/collections.ts';
import { buildHistory, regenerator } from '../../../support/harnesses/build.ts';
import { freeform, parametric, samples } from '../samples.ts';
import { drivenParts, parts } from './samples.ts';

const dialects = { catia: catiaDialect, solidworks: solidworksDialect, neutral: neutralDialect };
const macros = new Map();

export const everyPart = {
  ...mapValues({ ...samples, freeform, parametric }, (history) => ({ history })),
  ...parts,
  ...drivenParts,
};

export function programOf({ history, files = {} }, format) {
  const { traces } = buildHistory(history, files);
  return translate({ history, files, name: 'Part', traces, regenerator }, dialects[format]);
}

export const macroFor = ({ history, files = {} }, format) =>
  writeMacro({ history, files, name: 'Part', format }, regenerator);

/** Each is written once. */
export function writtenAs(name, format) {
  const key = `${format} ${name}`;
  if (!macros.has(key)) macros.set(key, macroFor(everyPart[name], format));
  return macros.get(key);
}
