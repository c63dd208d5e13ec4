/** Reads an .inksolid file, and checks the files inside it against their hashes. */
import { filesOf } from '../../../shared/history/history.ts';
import { notesOfKind } from '../../../shared/history/note.ts';
import { readPartFile } from '../../../shared/history/part-file.ts';
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { InputError } from '../../../shared/result.ts';
import { decodeText } from '../../../shared/text.ts';
import { hashOfFile } from '../common/file-hash.ts';
import type { ImportSource } from '../common/import-source.ts';

export function readInksolid({ bytes }: ImportSource): Imported {
  const part = readPartFile(decodeText(bytes));
  for (const [hash, content] of Object.entries(part.files)) {
    if (hashOfFile(content) !== hash) {
      throw new InputError(`The .inksolid file is damaged: the file ${hash} inside it has been altered.`);
    }
  }
  const missing = filesOf(part.history).filter((hash) => !part.files[hash]);
  const photos = notesOfKind(part.notes ?? [], 'photo').filter(({ file }) => !part.files[file]);
  return {
    part,
    translations: part.history.features.map(({ id, name }) => ({ id, name, fidelity: 'editable' })),
    warnings: [
      ...missing.map((hash) => `The imported file ${hash} is not included, so its feature cannot be built.`),
      ...photos.map(({ file }) => `The photo ${file} is not included, so it cannot be shown.`),
    ],
  };
}
