/** A killed process loses nothing even without these settings, but a power cut does. No kill test can show that. */
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SqliteDatabase } from '../../../server/store/sqlite.ts';
import { removeFolder, temporaryFolder } from '../../support/harnesses/server.ts';

test('a commit waits for the disk, and foreign keys are enforced', async () => {
  const folder = temporaryFolder();
  const database = new SqliteDatabase(join(folder, 'store.db'));
  onTestFinished(() => database.close().then(() => removeFolder(folder)));
  await database.write({ text: 'CREATE TABLE notes (text)', values: [] });
  const setting = async (name) => (await database.read({ text: `PRAGMA ${name}`, values: [] }))[0][name];
  // In WAL mode only FULL (2) and EXTRA (3) sync the log at each commit.
  expect(await setting('synchronous')).toBeGreaterThanOrEqual(2);
  expect(await setting('journal_mode')).toBe('wal');
  expect(await setting('foreign_keys')).toBe(1);
});
