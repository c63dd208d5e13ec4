/** Small JSON records that a room stores outside its history, such as comments and versions. */
import { sql, type Database, type Statement } from './database.ts';
import { advancingEpoch } from './epoch.ts';

export interface StoredRecord<Body = unknown> {
  readonly kind: string;
  readonly id: string;
  /** The id of the record that this one belongs to. Removing that record also removes this one. */
  readonly parent: string | null;
  readonly body: Body;
}

const parsed = <Body>(row: StoredRecord<string>): StoredRecord<Body> => ({
  ...row,
  body: JSON.parse(row.body) as Body,
});

export const puttingRecord = (room: string, { kind, id, parent, body }: StoredRecord): Statement =>
  sql`INSERT INTO records (room, kind, id, parent, body)
      VALUES (${room}, ${kind}, ${id}, ${parent}, ${JSON.stringify(body)})
      ON CONFLICT (room, kind, id) DO UPDATE SET body = excluded.body`;

export class RecordTable {
  constructor(private readonly database: Database) {}

  async put(room: string, ...records: StoredRecord[]): Promise<void> {
    await this.database.write(advancingEpoch(room), ...records.map((record) => puttingRecord(room, record)));
  }

  async get<Body>(room: string, kind: string, id: string): Promise<StoredRecord<Body> | undefined> {
    const [row] = await this.database.read<StoredRecord<string>>(
      sql`SELECT kind, id, parent, body FROM records WHERE room = ${room} AND kind = ${kind} AND id = ${id}`,
    );
    return row && parsed(row);
  }

  /** Lists the records of one kind, or of all kinds. */
  async list<Body>(room: string, kind?: string): Promise<StoredRecord<Body>[]> {
    const rows = await this.database.read<StoredRecord<string>>(
      kind === undefined
        ? sql`SELECT kind, id, parent, body FROM records WHERE room = ${room}`
        : sql`SELECT kind, id, parent, body FROM records WHERE room = ${room} AND kind = ${kind}`,
    );
    return rows.map(parsed<Body>);
  }

  async children<Body>(room: string, parent: string): Promise<StoredRecord<Body>[]> {
    const rows = await this.database.read<StoredRecord<string>>(
      sql`SELECT kind, id, parent, body FROM records WHERE room = ${room} AND parent = ${parent}`,
    );
    return rows.map(parsed<Body>);
  }

  async count(room: string, kind: string): Promise<number> {
    const [row] = await this.database.read<{ total: number }>(
      sql`SELECT COUNT(*) AS total FROM records WHERE room = ${room} AND kind = ${kind}`,
    );
    return row?.total ?? 0;
  }

  async remove(room: string, id: string): Promise<void> {
    await this.database.write(
      advancingEpoch(room),
      sql`DELETE FROM records WHERE room = ${room} AND (id = ${id} OR parent = ${id})`,
    );
  }
}
