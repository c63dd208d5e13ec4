/** `inksolid backup`, `restore` and `migrate`: three names for copying rooms from one store to another. */
import type { Command } from 'commander';
import { InputError } from '../../shared/result.ts';
import { writeBackup } from '../store/backup.ts';
import { copyRooms, type Copied } from '../store/copy.ts';
import { holdsStore, Store, type StorePlace } from '../store/store.ts';
import { note, print } from './output.ts';
import { databaseOption, dataOption } from './server-options.ts';

function printCounts({ copied, skipped }: Copied): void {
  print(`Rooms copied: ${copied}.${skipped > 0 ? ` Already there, and left as they were: ${skipped}.` : ''}`);
  if (copied + skipped === 0)
    note('Warning: the store that was copied has no rooms. Check that it is the right one.');
}

async function copy(source: StorePlace, target: StorePlace): Promise<void> {
  await using from = await Store.openForReading(source);
  await using to = await Store.open(target);
  printCounts(await copyRooms(from, to));
}

async function backUp(folder: string, source: StorePlace): Promise<void> {
  if (holdsStore(folder))
    throw new InputError(`${folder} already holds a store. Give each backup a new folder.`);
  await using from = await Store.openForReading(source);
  printCounts(await writeBackup(from, folder));
}

export function addStoreCommands(program: Command): void {
  program
    .command('backup')
    .description('copy every room into a new folder, while servers go on running')
    .argument('<folder>')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action(backUp);
  program
    .command('restore')
    .description('copy the rooms of a backup into a store that lacks them')
    .argument('<folder>')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action((folder: string, store: StorePlace) => copy({ data: folder }, store));
  program
    .command('migrate')
    .description('copy an embedded store into PostgreSQL; stop its server first')
    .addOption(dataOption())
    .addOption(databaseOption().makeOptionMandatory())
    .action((store: StorePlace) => copy({ data: store.data }, store));
}
