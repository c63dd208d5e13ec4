/** Makes the keys that open rooms, and checks them. */
import { createHash, randomBytes } from 'node:crypto';
import { idSchema, newId } from '../../shared/history/ids.ts';
import type { Role } from '../../shared/protocol/access.ts';
import { Refusal } from '../errors/refusal.ts';
import type { StoredLink } from '../store/link-table.ts';
import type { Store } from '../store/store.ts';

const KEY_BYTES = 24;

/** The link and the role that a key belongs to. */
export type Grant = Pick<StoredLink, 'id' | 'role'>;

/** A key is 192 random bits, so a slow, salted hash would add nothing. */
export const hashOfKey = (key: string): string => createHash('sha256').update(key).digest('hex');

export function mintLink(role: Role, label: string | null = null): { key: string; link: StoredLink } {
  const key = randomBytes(KEY_BYTES).toString('base64url');
  return { key, link: { id: newId(), keyHash: hashOfKey(key), role, label, createdAt: Date.now() } };
}

export const noSuchRoom = (): Refusal => new Refusal(404, 'There is no such room. It may have been deleted.');

export async function authorize(store: Store, room: string, key: string | undefined): Promise<Grant> {
  if (!key)
    throw new Refusal(401, 'This room needs a key. Use the whole link, or send "Authorization: Bearer KEY".');
  if (!idSchema.safeParse(room).success) throw noSuchRoom();
  const grant = await store.links.find(room, hashOfKey(key));
  if (grant) return grant;
  if (!(await store.rooms.get(room))) throw noSuchRoom();
  throw new Refusal(401, 'This key does not open the room. It may have been revoked: ask for a new link.');
}
