/** Copies rooms from one store to another. Backup, restore and migration all use it. */
import type { Store } from './store.ts';

export interface Copied {
  readonly copied: number;
  /** The number of rooms that the target already has. They are not changed. */
  readonly skipped: number;
}

async function copyRoom(id: string, from: Store, to: Store): Promise<boolean> {
  // A file is stored before anything refers to it. Reading the files last therefore finds all of them, even during
  // edits.
  const log = (await from.log.read(id)).map(({ data }) => data);
  const links = await from.links.list(id);
  const records = await from.records.list(id);
  const hashes = (await from.files.list(id)).map(({ hash }) => hash);
  const files = Object.values(await from.files.getAll(id, hashes));
  const room = await from.rooms.get(id);
  if (room) await to.rooms.create(room, { log, links, files, records });
  return room !== undefined;
}

/** Each room is copied in one transaction, so an interrupted copy can be run again. */
export async function copyRooms(from: Store, to: Store): Promise<Copied> {
  const present = new Set(await to.rooms.ids());
  let copied = 0;
  let skipped = 0;
  for (const id of await from.rooms.ids()) {
    if (present.has(id)) skipped++;
    else if (await copyRoom(id, from, to)) copied++;
  }
  return { copied, skipped };
}
