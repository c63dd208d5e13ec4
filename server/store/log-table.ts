/** The append-only log of Yjs updates of each room. A snapshot is an entry that replaces all earlier entries. */
import { sql, type Database, type Statement } from './database.ts';

export interface LogEntry {
  /** The number of the entry. It counts from 1 within a room, in the order of commit. */
  readonly seq: number;
  readonly data: Uint8Array;
}

/** The first statement locks the room's row, which puts the entries from several servers in one order. */
export const appending = (room: string, data: Uint8Array): Statement[] => [
  sql`UPDATE rooms SET head = head + 1 WHERE id = ${room}`,
  sql`INSERT INTO updates (room, seq, data) SELECT id, head, ${data} FROM rooms WHERE id = ${room} RETURNING seq`,
];

export class LogTable {
  constructor(private readonly database: Database) {}

  /** Returns the number of the new entry, or undefined if the room no longer exists. */
  async append(room: string, data: Uint8Array): Promise<number | undefined> {
    const [entry] = await this.database.write<{ seq: number }>(...appending(room, data));
    return entry?.seq;
  }

  read(room: string, after = 0): Promise<LogEntry[]> {
    return this.database.read(
      sql`SELECT seq, data FROM updates WHERE room = ${room} AND seq > ${after} ORDER BY seq`,
    );
  }

  /** The snapshot must hold every entry up to `through`, and nothing that is not yet in the log. */
  async compact(room: string, through: number, snapshot: Uint8Array): Promise<void> {
    await this.database.write(
      sql`UPDATE updates SET data = ${snapshot} WHERE room = ${room} AND seq = ${through}`,
      sql`DELETE FROM updates WHERE room = ${room} AND seq < ${through}`,
    );
  }
}
