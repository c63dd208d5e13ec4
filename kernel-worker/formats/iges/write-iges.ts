/** Writes a part's bodies as IGES, in the unit that it is shown in, and reads the file back to check it. */
import { allOk, fail, InputError } from '../../../shared/result.ts';
import { brepText, readBrep } from '../../occt/exchange/brep.ts';
import { writeIgesFile } from '../../occt/exchange/iges.ts';
import { withTrueTori } from '../../occt/exchange/true-tori.ts';
import type { ExportSource, Written } from '../common/export-source.ts';
import { exportedBodies } from '../common/exported-bodies.ts';
import { contactWarnings, readBackWarning } from '../common/read-back.ts';

/** IGES is printable ASCII in fixed columns. Accents are dropped, and any other character becomes `_`. */
const plainName = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .normalize()
    .replace(/[^ -~]/gu, '_');

export async function writeIges(
  source: Pick<ExportSource, 'part' | 'input' | 'regenerator'>,
): Promise<Written> {
  const bodies = exportedBodies(source).map(({ shape, name = '', color }) => ({
    shape: withTrueTori(brepText(shape)),
    name: plainName(name),
    color,
  }));
  const written = await writeIgesFile(bodies, source.part.units);
  if (!written.ok) throw new InputError(written.message);
  const { bytes, readBack } = written.value;
  const shapes = exportedBodies(source).map(({ shape }) => shape);
  const read = () => (readBack ? allOk(readBack.map(({ shape }) => readBrep(shape))) : fail(''));
  const warning = readBackWarning('IGES', shapes, read);
  return { bytes, warnings: [...(warning ? [warning] : []), ...contactWarnings('IGES', shapes)] };
}
