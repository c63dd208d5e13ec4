/** Reads an IGES file as bodies for further modelling, with their names and colours. */
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import { decodeText, encodeText } from '../../../shared/text.ts';
import { readIgesBodies } from '../../occt/exchange/iges.ts';
import type { ImportSource } from '../common/import-source.ts';
import { importedBodies } from '../common/imported-bodies.ts';

/** Column 73 of each line says which section it is in. */
const SECTION_COLUMN = 72;

/** Refuses a file that is clearly not complete IGES, before the kernel takes seconds to load. */
function wholeRecords(text: string): string {
  // The kernel reads bytes by column, so each character must stay one byte.
  const lines = text
    .replace(/[^\n -~]/g, '_')
    .split('\n')
    .filter((line) => line.trim());
  const sections = new Set(lines.map((line) => line[SECTION_COLUMN]));
  if (!sections.has('G')) throw new InputError('This is not an IGES file in the usual form of 80 columns.');
  if (!sections.has('T')) throw new InputError('The IGES file is cut short: its last record is missing.');
  return `${lines.join('\n')}\n`;
}

export async function readIges({ name, bytes }: Pick<ImportSource, 'name' | 'bytes'>): Promise<Imported> {
  const bodies = await readIgesBodies(encodeText(wholeRecords(decodeText(bytes))));
  if (!bodies.ok) throw new InputError(bodies.message);
  return importedBodies(name, bodies.value);
}
