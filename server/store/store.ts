/** All persistent data, stored in a folder or in PostgreSQL. */
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../shared/result.ts';
import { sql, type Database } from './database.ts';
import { FileTable } from './file-table.ts';
import { LinkTable } from './link-table.ts';
import { LogTable } from './log-table.ts';
import { RecordTable } from './record-table.ts';
import { RoomTable } from './room-table.ts';
import { hasTables, migrate } from './schema.ts';

/** `database` is a PostgreSQL URL, and `data` is a folder. If both are given, `database` is used. */
export interface StorePlace {
  readonly data: string;
  readonly database?: string;
}

export const DATABASE_FILE = 'inksolid.db';

export const holdsStore = (folder: string): boolean => existsSync(join(folder, DATABASE_FILE));

export async function openDatabase(
  { data, database }: StorePlace,
  { readOnly = false } = {},
): Promise<Database> {
  if (database) return new (await import('./postgres.ts')).PostgresDatabase(database);
  const { SqliteDatabase } = await import('./sqlite.ts');
  try {
    if (!readOnly) mkdirSync(data, { recursive: true, mode: 0o700 });
    return new SqliteDatabase(join(data, DATABASE_FILE), { readOnly });
  } catch (error) {
    if (readOnly) throw new InputError(`Cannot read the store in ${data}: ${messageOf(error)}.`);
    throw new InputError(
      `Cannot keep rooms in ${data}: ${messageOf(error)}. Choose another folder with --data.`,
    );
  }
}

export class Store {
  readonly rooms: RoomTable;
  readonly log: LogTable;
  readonly links: LinkTable;
  readonly files: FileTable;
  readonly records: RecordTable;

  private constructor(private readonly database: Database) {
    this.rooms = new RoomTable(database);
    this.log = new LogTable(database);
    this.links = new LinkTable(database);
    this.files = new FileTable(database);
    this.records = new RecordTable(database);
  }

  /** Migrates the database's tables first. */
  static async on(database: Database): Promise<Store> {
    try {
      await migrate(database);
      return new Store(database);
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  static async open(place: StorePlace): Promise<Store> {
    return Store.on(await openDatabase(place));
  }

  /** Opens a store without writing to it, so read-only media and read-only database roles work. */
  static async openForReading(place: StorePlace): Promise<Store> {
    if (!place.database && !holdsStore(place.data))
      throw new InputError(`There is no Inksolid store in ${place.data}.`);
    const database = await openDatabase(place, { readOnly: true });
    try {
      if (await hasTables(database)) return new Store(database);
      throw new InputError('That database has no Inksolid tables. Check its address.');
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  isReachable(): Promise<boolean> {
    return this.database.read(sql`SELECT 1`).then(
      () => true,
      () => false,
    );
  }

  close(): Promise<void> {
    return this.database.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
