/** The database schema, as a list of migration steps. Never change a released step; add a new one. */
import { InputError } from '../../shared/result.ts';
import { sql, type Database, type Statement } from './database.ts';

const OF_ROOM = 'room TEXT NOT NULL REFERENCES rooms (id) ON DELETE CASCADE';

const steps: readonly ((bytes: string) => readonly string[])[] = [
  (bytes) => [
    `CREATE TABLE rooms (
       id TEXT PRIMARY KEY, format_version INTEGER NOT NULL, created_at BIGINT NOT NULL,
       head BIGINT NOT NULL DEFAULT 0, epoch BIGINT NOT NULL DEFAULT 0)`,
    `CREATE TABLE updates (${OF_ROOM}, seq BIGINT NOT NULL, data ${bytes} NOT NULL, PRIMARY KEY (room, seq))`,
    `CREATE TABLE links (
       ${OF_ROOM}, id TEXT NOT NULL, key_hash TEXT NOT NULL, role TEXT NOT NULL, label TEXT,
       created_at BIGINT NOT NULL, PRIMARY KEY (room, id), UNIQUE (room, key_hash))`,
    `CREATE TABLE files (${OF_ROOM}, hash TEXT NOT NULL, data ${bytes} NOT NULL, PRIMARY KEY (room, hash))`,
    `CREATE TABLE records (
       ${OF_ROOM}, kind TEXT NOT NULL, id TEXT NOT NULL, parent TEXT, body TEXT NOT NULL,
       PRIMARY KEY (room, kind, id))`,
  ],
];

/** The id of the migration lock. Any number works, if every server uses the same one. */
const MIGRATION_LOCK = 4800;

const plain = (text: string): Statement => ({ text, values: [] });

async function versionOf(database: Database): Promise<number> {
  const [row] = await database.read<{ version: number | null }>(
    sql`SELECT MAX(version) AS version FROM migrations`,
  );
  return row?.version ?? 0;
}

async function knownVersionOf(database: Database): Promise<number> {
  const found = await versionOf(database);
  if (found <= steps.length) return found;
  throw new InputError(
    `This store was written by a newer Inksolid (schema ${found}; this one knows ${steps.length}). Upgrade Inksolid.`,
  );
}

/** Tells whether the database holds a store, without writing to it. A store from a newer version is refused. */
export async function hasTables(database: Database): Promise<boolean> {
  const found = await database.read(
    database.dialect === 'postgres'
      ? sql`SELECT 1 WHERE to_regclass('migrations') IS NOT NULL`
      : sql`SELECT 1 FROM sqlite_master WHERE name = 'migrations'`,
  );
  return found.length > 0 && (await knownVersionOf(database)) > 0;
}

/** Several servers can run this at the same time. */
export async function migrate(database: Database): Promise<void> {
  const isPostgres = database.dialect === 'postgres';
  const lock = isPostgres ? [sql`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`] : [];
  await database.write(...lock, sql`CREATE TABLE IF NOT EXISTS migrations (version INTEGER PRIMARY KEY)`);
  const found = await knownVersionOf(database);
  for (let version = found + 1; version <= steps.length; version++) {
    const changes = steps[version - 1]!(isPostgres ? 'BYTEA' : 'BLOB').map(plain);
    try {
      await database.write(...lock, sql`INSERT INTO migrations (version) VALUES (${version})`, ...changes);
    } catch (error) {
      if ((await versionOf(database)) < version) throw error;
    }
  }
}
