/** Reads and writes files as the worker does. */
import { exportPart, writeMacro } from '../../../kernel-worker/formats/registry/export.ts';
import { importFile } from '../../../kernel-worker/formats/registry/import.ts';
import { partOf } from '../../../shared/history/history.ts';
import { changeParameters, featureNamed } from '../../../shared/history/parameters.ts';
import { formats } from '../../../shared/protocol/formats.ts';
import { encodeText } from '../../../shared/text.ts';
import { regenerator } from './build.ts';

export const readFile = (filename, content, options = {}) =>
  importFile(
    { filename, bytes: typeof content === 'string' ? encodeText(content) : content, options },
    regenerator,
  );

export const writeFile = (part, format, options = {}) => exportPart({ part, format, options }, regenerator);

export const macroOf = (history, format, name = 'Part') =>
  writeMacro({ history, files: {}, name, format }, regenerator);

/** What comes back, and as `written` the account of the export. Takes a part or a history. */
export async function roundTrip(original, format) {
  const part = 'history' in original ? original : partOf('Part', original);
  const { bytes, translations } = await writeFile(part, format);
  return { ...(await readFile(`part${formats[format].extensions[0]}`, bytes)), written: translations };
}

/** The history after edits such as `{'Pad.1.depth': 35}`. */
export function edited(history, edits) {
  return Object.entries(edits).reduce((current, [path, value]) => {
    const dot = path.lastIndexOf('.');
    const found = featureNamed(current, path.slice(0, dot));
    const change = found.ok
      ? changeParameters(current, found.value, { [path.slice(dot + 1)]: value })
      : found;
    if (!change.ok) throw new Error(change.message);
    const { feature } = change.value;
    return {
      ...current,
      features: current.features.map((each) => (each.id === feature.id ? feature : each)),
    };
  }, history);
}
