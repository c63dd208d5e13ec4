/** The links that open each room. The store sees only the hashes of their keys. */
import type { Role } from '../../shared/protocol/access.ts';
import { sql, type Database, type Statement } from './database.ts';
import { advancingEpoch } from './epoch.ts';

export interface StoredLink {
  readonly id: string;
  readonly keyHash: string;
  readonly role: Role;
  readonly label: string | null;
  readonly createdAt: number;
}

export const addingLink = (room: string, link: StoredLink): Statement =>
  sql`INSERT INTO links (room, id, key_hash, role, label, created_at)
      VALUES (${room}, ${link.id}, ${link.keyHash}, ${link.role}, ${link.label}, ${link.createdAt})`;

export class LinkTable {
  constructor(private readonly database: Database) {}

  list(room: string): Promise<StoredLink[]> {
    return this.database.read(
      sql`SELECT id, key_hash AS "keyHash", role, label, created_at AS "createdAt"
          FROM links WHERE room = ${room} ORDER BY created_at, id`,
    );
  }

  async find(room: string, keyHash: string): Promise<Pick<StoredLink, 'id' | 'role'> | undefined> {
    const [link] = await this.database.read<StoredLink>(
      sql`SELECT id, role FROM links WHERE room = ${room} AND key_hash = ${keyHash}`,
    );
    return link;
  }

  /** The replaced link is removed in the same transaction, so one of the two links always works. */
  async add(room: string, link: StoredLink, replaced?: string): Promise<void> {
    await this.database.write(
      advancingEpoch(room),
      ...(replaced === undefined ? [] : [sql`DELETE FROM links WHERE room = ${room} AND id = ${replaced}`]),
      addingLink(room, link),
    );
  }

  /** Returns false if the room would have no owner. The epoch update locks the room, so two calls cannot both succeed. */
  async revoke(room: string, id: string): Promise<boolean> {
    const left = await this.database.write(
      advancingEpoch(room),
      sql`DELETE FROM links WHERE room = ${room} AND id = ${id}
          AND EXISTS (SELECT id FROM links WHERE room = ${room} AND role = 'owner' AND id <> ${id})`,
      sql`SELECT id FROM links WHERE room = ${room} AND id = ${id}`,
    );
    return left.length === 0;
  }
}
