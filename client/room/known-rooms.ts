/** The rooms that this browser has been in, with the keys that it holds. The server keeps only their hashes. */
import * as z from 'zod';
import { roles } from '../../shared/protocol/access.ts';
import { storedSignal } from '../ui/stored.ts';

const knownRoomSchema = z.object({
  id: z.string(),
  name: z.string(),
  /** Milliseconds since 1970. */
  visited: z.number(),
  keys: z.partialRecord(z.enum(roles), z.string()),
});
export type KnownRoom = z.output<typeof knownRoomSchema>;

/** The rooms, most recent first. An old entry is never removed, because it may hold the only owner key. */
export const knownRooms = storedSignal('rooms', z.array(knownRoomSchema), []);

export const knownRoom = (id: string): KnownRoom | undefined =>
  knownRooms.peek().find((room) => room.id === id);

export const strongestKey = (room: KnownRoom | undefined): string | undefined =>
  roles.map((role) => room?.keys[role]).findLast(Boolean);

export function forgetRoom(id: string): void {
  knownRooms.value = knownRooms.peek().filter((room) => room.id !== id);
}

/** Keys are added to those already held. */
export function rememberRoom(id: string, news: Partial<Pick<KnownRoom, 'name' | 'keys'>>): void {
  const known = knownRoom(id);
  const room = {
    id,
    name: news.name ?? known?.name ?? 'Untitled part',
    visited: Date.now(),
    keys: { ...known?.keys, ...news.keys },
  };
  knownRooms.value = [room, ...knownRooms.peek().filter((other) => other !== known)];
}

export function forgetKey(id: string, key: string): void {
  const without = ({ keys }: KnownRoom) =>
    Object.fromEntries(Object.entries(keys).filter(([, held]) => held !== key));
  knownRooms.value = knownRooms
    .peek()
    .map((room) => (room.id === id ? { ...room, keys: without(room) } : room));
}
