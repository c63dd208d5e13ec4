/** Writes an .inksolid file, which keeps every feature as it is. */
import { writePartFile } from '../../../shared/history/part-file.ts';
import { encodeText } from '../../../shared/text.ts';
import type { ExportSource, Written } from '../common/export-source.ts';

export const writeInksolid = ({ part }: ExportSource): Written => ({
  bytes: encodeText(writePartFile(part)),
  translations: part.history.features.map(({ id, name }) => ({ id, name, fidelity: 'editable' })),
});
