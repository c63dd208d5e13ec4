/**
 * The files that a room's history refers to, by the hash of their content. A hash gives no access to another room's
 * file.
 */
import { createHash } from 'node:crypto';
import { sql, type Database, type Statement } from './database.ts';

export const hashOfFile = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export const addingFile = (room: string, hash: string, bytes: Uint8Array): Statement =>
  sql`INSERT INTO files (room, hash, data) VALUES (${room}, ${hash}, ${bytes}) ON CONFLICT DO NOTHING`;

export class FileTable {
  constructor(private readonly database: Database) {}

  async put(room: string, bytes: Uint8Array, hash = hashOfFile(bytes)): Promise<string> {
    await this.database.write(addingFile(room, hash, bytes));
    return hash;
  }

  async get(room: string, hash: string): Promise<Uint8Array | undefined> {
    const [file] = await this.database.read<{ data: Uint8Array }>(
      sql`SELECT data FROM files WHERE room = ${room} AND hash = ${hash}`,
    );
    return file?.data;
  }

  /** Returns the files that the room has, and leaves out the others. */
  async getAll(room: string, hashes: readonly string[]): Promise<Record<string, Uint8Array>> {
    const files: Record<string, Uint8Array> = {};
    for (const hash of hashes) {
      const bytes = await this.get(room, hash);
      if (bytes) files[hash] = bytes;
    }
    return files;
  }

  list(room: string): Promise<{ hash: string; size: number }[]> {
    return this.database.read(sql`SELECT hash, LENGTH(data) AS size FROM files WHERE room = ${room}`);
  }
}
