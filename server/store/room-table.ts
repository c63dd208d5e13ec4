/** The table of rooms. Deleting a room also deletes its rows in every other table. */
import { sql, type Database } from './database.ts';
import { addingFile, hashOfFile } from './file-table.ts';
import { addingLink, type StoredLink } from './link-table.ts';
import { appending } from './log-table.ts';
import { puttingRecord, type StoredRecord } from './record-table.ts';

export interface StoredRoom {
  readonly id: string;
  readonly formatVersion: number;
  readonly createdAt: number;
}

export interface RoomContent {
  /** Yjs updates, oldest first. */
  readonly log: readonly Uint8Array[];
  readonly links: readonly StoredLink[];
  readonly files: readonly Uint8Array[];
  readonly records: readonly StoredRecord[];
}

export interface RoomPulse {
  readonly id: string;
  /** The number of the newest entry in its log. */
  readonly head: number;
  readonly epoch: number;
}

export class RoomTable {
  constructor(private readonly database: Database) {}

  /** Creates the room with its content in one transaction. */
  async create({ id, formatVersion, createdAt }: StoredRoom, content: RoomContent): Promise<void> {
    await this.database.write(
      sql`INSERT INTO rooms (id, format_version, created_at) VALUES (${id}, ${formatVersion}, ${createdAt})`,
      ...content.log.flatMap((update) => appending(id, update)),
      ...content.links.map((link) => addingLink(id, link)),
      ...content.files.map((bytes) => addingFile(id, hashOfFile(bytes), bytes)),
      ...content.records.map((record) => puttingRecord(id, record)),
    );
  }

  async get(id: string): Promise<StoredRoom | undefined> {
    const [room] = await this.database.read<StoredRoom>(
      sql`SELECT id, format_version AS "formatVersion", created_at AS "createdAt" FROM rooms WHERE id = ${id}`,
    );
    return room;
  }

  async ids(): Promise<string[]> {
    const rooms = await this.database.read<{ id: string }>(sql`SELECT id FROM rooms ORDER BY created_at, id`);
    return rooms.map(({ id }) => id);
  }

  async count(): Promise<number> {
    const [row] = await this.database.read<{ total: number }>(sql`SELECT COUNT(*) AS total FROM rooms`);
    return row?.total ?? 0;
  }

  /** Rooms that no longer exist are left out. */
  pulses(ids: readonly string[]): Promise<RoomPulse[]> {
    const list = JSON.stringify(ids);
    return this.database.read(
      this.database.dialect === 'postgres'
        ? sql`SELECT id, head, epoch FROM rooms WHERE id IN (SELECT json_array_elements_text(${list}))`
        : sql`SELECT id, head, epoch FROM rooms WHERE id IN (SELECT value FROM json_each(${list}))`,
    );
  }

  async remove(id: string): Promise<void> {
    await this.database.write(sql`DELETE FROM rooms WHERE id = ${id}`);
  }
}
