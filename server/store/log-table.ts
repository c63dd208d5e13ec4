/** The append-only log of Yjs updates of each room. A snapshot is an entry that replaces all earlier entries. */
import { sql, type Database, type Statement } from './database.ts';

export interface LogEntry {
  /** The number of the entry. It counts from 1 within a room, in the order of commit. */
  readonly seq: number;
  readonly data: Uint8Array;
}

/**
 * Identifies an entry. Its number is not enough, because a restored backup or a lagging replica gives the same number
 * to another entry. A Yjs update begins with the id and the clock of its author, so its first bytes tell them apart.
 */
export interface EntryMark {
  readonly seq: number;
  readonly size: number;
  readonly prefix: Uint8Array;
}

const PREFIX_BYTES = 256;

export const markOf = ({ seq, data }: LogEntry): EntryMark => ({
  seq,
  size: data.length,
  prefix: Uint8Array.from(data.subarray(0, PREFIX_BYTES)),
});

export const isSameMark = (a: EntryMark, b: EntryMark): boolean =>
  a.seq === b.seq && a.size === b.size && Buffer.compare(a.prefix, b.prefix) === 0;

const findingEntry = (room: string, { seq, size, prefix }: EntryMark): Statement =>
  sql`SELECT 1 FROM updates AS marked WHERE marked.room = ${room} AND marked.seq = ${seq}
      AND length(marked.data) = ${size} AND substr(marked.data, 1, CAST(${PREFIX_BYTES} AS INTEGER)) = ${prefix}`;

/** Adds to a statement that ends in a WHERE clause the condition that the marked entry exists. */
function ifLogHas(room: string, mark: EntryMark | undefined, { text, values }: Statement): Statement {
  if (!mark) return { text, values };
  const entry = findingEntry(room, mark);
  return { text: `${text} AND EXISTS (${entry.text})`, values: [...values, ...entry.values] };
}

/** Locking the room's row puts the appends and compactions of several servers in one order. */
const locking = (room: string): Statement => sql`UPDATE rooms SET head = head WHERE id = ${room}`;

export const appending = (room: string, data: Uint8Array, after?: EntryMark): Statement[] => [
  locking(room),
  ifLogHas(
    room,
    after,
    sql`INSERT INTO updates (room, seq, data) SELECT id, head + 1, ${data} FROM rooms WHERE id = ${room}`,
  ),
  sql`UPDATE rooms SET head = head + 1 WHERE id = ${room}
      AND EXISTS (SELECT 1 FROM updates WHERE room = rooms.id AND seq = rooms.head + 1) RETURNING head`,
];

export class LogTable {
  constructor(private readonly database: Database) {}

  /**
   * Returns the number of the new entry. It appends nothing and returns undefined if the room no longer exists, or if
   * the log no longer has the entry `after`, on which the update may depend.
   */
  async append(room: string, data: Uint8Array, after?: EntryMark): Promise<number | undefined> {
    const [advanced] = await this.database.write<{ head: number }>(...appending(room, data, after));
    return advanced?.head;
  }

  read(room: string, after = 0): Promise<LogEntry[]> {
    return this.database.read(
      sql`SELECT seq, data FROM updates WHERE room = ${room} AND seq > ${after} ORDER BY seq`,
    );
  }

  async has(room: string, mark: EntryMark): Promise<boolean> {
    return (await this.database.read(findingEntry(room, mark))).length > 0;
  }

  /**
   * The snapshot must hold every entry up to `through`, and nothing that is not yet in the log. If the log no longer has
   * that entry, the snapshot is not written and nothing is deleted.
   */
  async compact(room: string, through: EntryMark, snapshot: Uint8Array): Promise<void> {
    const { seq } = through;
    await this.database.write(
      locking(room),
      ifLogHas(room, through, sql`DELETE FROM updates WHERE room = ${room} AND seq < ${seq}`),
      ifLogHas(
        room,
        through,
        sql`UPDATE updates SET data = ${snapshot} WHERE room = ${room} AND seq = ${seq}`,
      ),
    );
  }
}
