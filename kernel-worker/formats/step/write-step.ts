/** Writes a part's bodies as STEP, in the unit that it is shown in. */
import { InputError } from '../../../shared/result.ts';
import { encodeText } from '../../../shared/text.ts';
import { spell } from '../common/part21.ts';
import { writeStepText } from '../../occt/exchange/step-writer.ts';
import type { ExportSource, Written } from '../common/export-source.ts';
import { exportedBodies } from '../common/exported-bodies.ts';

const token = (index: number): string => `name@${index}`;

export function writeStep(source: Pick<ExportSource, 'part' | 'input' | 'regenerator'>): Written {
  const bodies = exportedBodies(source);
  const names = [source.part.name, ...bodies.map(({ name }) => name!)];
  // The kernel does not escape text as the standard says, so it writes tokens and the names take their place.
  const written = writeStepText(
    token(0),
    bodies.map((body, index) => ({ ...body, name: token(index + 1) })),
    source.part.units,
  );
  if (!written.ok) throw new InputError(written.message);
  const header = `FILE_NAME(${spell(source.part.name)},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Open CASCADE','Inksolid','');`;
  const text = written.value
    .replace(/'name@(\d+)'/g, (_, index: string) => spell(names[Number(index)]!))
    .replace(/^FILE_NAME\([^;]*;/m, () => header);
  return { bytes: encodeText(text) };
}
