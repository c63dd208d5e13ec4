/** Messages about a room between the servers of a cluster. A message may be lost, so rooms also check the store. */
import type { RoomTopic } from '../../shared/protocol/stream/messages.ts';
import type { EntryMark } from '../store/log-table.ts';

export type News =
  /** An entry that is already in the log, and the newest entry that its server held when it wrote it. */
  | { readonly kind: 'update'; readonly seq: number; readonly data: Uint8Array; readonly after?: EntryMark }
  | { readonly kind: 'presence'; readonly data: Uint8Array }
  /** A server has just loaded the room, and asks who is in it. */
  | { readonly kind: 'hello' }
  | { readonly kind: 'changed'; readonly topic: RoomTopic }
  /** A file has arrived, which a feature may have been waiting for. */
  | { readonly kind: 'file' }
  | { readonly kind: 'deleted' };

export interface Bus {
  /** Sends a message to every other server. */
  publish(room: string, news: News): void;
  /** Says `hello` to the others once it can hear their answers. Returns a function that stops listening. */
  join(room: string, listener: (news: News) => void): () => void;
  close(): Promise<void>;
}
