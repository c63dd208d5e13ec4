/** Writes a part's bodies as STEP, in the unit that it is shown in, and reads the file back to check it. */
import { InputError } from '../../../shared/result.ts';
import { encodeText } from '../../../shared/text.ts';
import { spell } from '../common/part21.ts';
import { contactWarnings, readBackWarning } from '../common/read-back.ts';
import { readShapes } from '../../occt/exchange/read-shapes.ts';
import { writeStepText } from '../../occt/exchange/step-writer.ts';
import type { ExportSource, Written } from '../common/export-source.ts';
import { exportedBodies } from '../common/exported-bodies.ts';

const token = (index: number): string => `name@${index}`;

type Source = Pick<ExportSource, 'part' | 'input' | 'regenerator'>;

function writeAndCheck(source: Source, surfaceCurves: boolean): Written {
  const bodies = exportedBodies(source);
  const names = [source.part.name, ...bodies.map(({ name }) => name!)];
  // The kernel does not escape text as the standard says, so it writes tokens and the names take their place.
  const written = writeStepText(
    token(0),
    bodies.map((body, index) => ({ ...body, name: token(index + 1) })),
    source.part.units,
    { surfaceCurves },
  );
  if (!written.ok) throw new InputError(written.message);
  const header = `FILE_NAME(${spell(source.part.name)},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Open CASCADE','Inksolid','');`;
  const text = written.value
    .replace(/'name@(\d+)'/g, (_, index: string) => spell(names[Number(index)]!))
    .replace(/^FILE_NAME\([^;]*;/m, () => header);
  const bytes = encodeText(text);
  const shapes = bodies.map(({ shape }) => shape);
  const warning = readBackWarning('STEP', shapes, () => readShapes(bytes, 'step'));
  return { bytes, warnings: warning ? [warning] : [] };
}

/**
 * Where a fillet runs out to a point, the curves on its surfaces leave small gaps, and a reader that fills them with
 * new edges cannot close the solid. Such a file is written again without those curves.
 */
export function writeStep(source: Source): Written {
  const usual = writeAndCheck(source, true);
  const plain = usual.warnings?.length ? writeAndCheck(source, false) : usual;
  const { bytes, warnings = [] } = plain.warnings?.length ? usual : plain;
  const shapes = exportedBodies(source).map(({ shape }) => shape);
  return { bytes, warnings: [...warnings, ...contactWarnings('STEP', shapes)] };
}
