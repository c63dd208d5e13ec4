/** The embedded database. All writes in one turn of the event loop share one commit, and so one fsync. */
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import Libsql from 'libsql';
import { StoreError, type Database, type SqlValue, type Statement } from './database.ts';

interface Write {
  readonly statements: readonly Statement[];
  readonly resolve: (rows: unknown[]) => void;
  readonly reject: (error: StoreError) => void;
}

const LOCK_WAIT_MS = 5000;

const toSqlite = (value: SqlValue) =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;

function fromSqlite(row: unknown): unknown {
  const columns = Object.entries(row as Record<string, unknown>);
  return Object.fromEntries(
    columns.map(([name, value]) => [name, value instanceof ArrayBuffer ? Buffer.from(value) : value]),
  );
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * SQLite creates two files beside a database in WAL mode, even to read it. Where it cannot, and no server has created
 * them, the database is opened as immutable.
 */
function readOnlyAddress(path: string): string {
  const isImmutable = !isWritable(dirname(path)) && !existsSync(`${path}-wal`);
  return `${pathToFileURL(path).href}?${isImmutable ? 'immutable=1' : 'mode=ro'}`;
}

export class SqliteDatabase implements Database {
  readonly dialect = 'sqlite';
  private readonly connection: Libsql.Database;
  private readonly prepared = new Map<string, Libsql.Statement>();
  private waiting: Write[] = [];

  constructor(path: string, { readOnly = false } = {}) {
    this.connection = new Libsql(readOnly ? readOnlyAddress(path) : path);
    this.connection.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
    if (readOnly) return;
    this.connection.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = FULL;
      PRAGMA foreign_keys = ON;`);
  }

  async read<Row>(statement: Statement): Promise<Row[]> {
    try {
      return this.execute(statement) as Row[];
    } catch (error) {
      throw new StoreError(error);
    }
  }

  write<Row>(...statements: Statement[]): Promise<Row[]> {
    if (this.waiting.length === 0) setImmediate(() => this.commitWaiting());
    return new Promise<unknown[]>((resolve, reject) => {
      this.waiting.push({ statements, resolve, reject });
    }) as Promise<Row[]>;
  }

  async close(): Promise<void> {
    this.commitWaiting();
    this.prepared.clear();
    this.connection.close();
  }

  private execute({ text, values }: Statement): unknown[] {
    if (!this.connection.open) throw new Error('It is closed.');
    const statement = this.prepared.get(text) ?? this.connection.prepare(text);
    // The driver cannot reuse a statement that failed, so the statement is cached only after it succeeds.
    this.prepared.delete(text);
    const rows = statement.all(values.map(toSqlite)).map(fromSqlite);
    this.prepared.set(text, statement);
    return rows;
  }

  private commitWaiting(): void {
    const writes = this.waiting;
    this.waiting = [];
    if (writes.length > 0) this.commit(writes);
  }

  private commit(writes: readonly Write[]): void {
    try {
      this.connection.exec('BEGIN IMMEDIATE');
      const results = writes.map(({ statements }) => statements.map((each) => this.execute(each)).at(-1));
      this.connection.exec('COMMIT');
      writes.forEach(({ resolve }, index) => resolve(results[index] ?? []));
    } catch (error) {
      if (this.connection.open && this.connection.inTransaction) this.connection.exec('ROLLBACK');
      // The writes are retried one by one, so that one bad write does not fail the others.
      if (writes.length > 1) for (const write of writes) this.commit([write]);
      else writes[0]?.reject(new StoreError(error));
    }
  }
}
