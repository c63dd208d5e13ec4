/** Writes a backup that is either complete or absent. */
import { closeSync, fsyncSync, mkdirSync, mkdtempSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../shared/result.ts';
import { copyRooms, type Copied } from './copy.ts';
import { sql } from './database.ts';
import { DATABASE_FILE, openDatabase, Store } from './store.ts';

async function copyIntoOneFile(from: Store, folder: string): Promise<Copied> {
  const database = await openDatabase({ data: folder });
  await using to = await Store.on(database);
  const copied = await copyRooms(from, to);
  // Leaving WAL mode moves all data into the main file, which can then be read from read-only media.
  const [mode] = await database.read<{ journal_mode: string }>(sql`PRAGMA journal_mode = DELETE`);
  if (mode?.journal_mode !== 'delete') throw new Error('The database could not be closed.');
  return copied;
}

/** Makes a rename survive a power cut. Windows cannot sync a folder. */
function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The database is written in a subfolder, and moves into `folder` only when it holds every room. */
export async function writeBackup(from: Store, folder: string): Promise<Copied> {
  let unfinished: string | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    unfinished = mkdtempSync(join(folder, 'unfinished-'));
    const copied = await copyIntoOneFile(from, unfinished);
    renameSync(join(unfinished, DATABASE_FILE), join(folder, DATABASE_FILE));
    syncFolder(folder);
    return copied;
  } catch (error) {
    throw new InputError(`No backup was made in ${folder}. ${messageOf(error)}`);
  } finally {
    if (unfinished) rmSync(unfinished, { recursive: true, force: true });
  }
}
