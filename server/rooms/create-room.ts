/** Stores a part as a new room, with a key for each role. */
import * as Y from 'yjs';
import { HistoryDocument } from '../../shared/history/document/history-document.ts';
import { FORMAT_VERSION } from '../../shared/history/format-version.ts';
import type { Part } from '../../shared/history/history.ts';
import { newId } from '../../shared/history/ids.ts';
import { roles } from '../../shared/protocol/access.ts';
import type { CreatedRoom } from '../../shared/protocol/api.ts';
import { formatBytes } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';
import type { Services } from '../services.ts';
import { mintLink } from './keys.ts';

export async function createRoom(
  { store, limits }: Services,
  part: Part,
): Promise<Pick<CreatedRoom, 'id' | 'keys'>> {
  if ((await store.rooms.count()) >= limits.rooms) {
    throw new Refusal(409, `This server holds its limit of ${limits.rooms} rooms. Delete one first.`);
  }
  const state = Y.encodeStateAsUpdate(HistoryDocument.fromPart(part).doc);
  if (state.length > limits.roomBytes) {
    throw new Refusal(413, `A room may hold ${formatBytes(limits.roomBytes)} of history and ink at most.`);
  }
  const id = newId();
  const minted = roles.map((role) => mintLink(role));
  await store.rooms.create(
    { id, formatVersion: FORMAT_VERSION, createdAt: Date.now() },
    { log: [state], links: minted.map(({ link }) => link), files: Object.values(part.files), records: [] },
  );
  return {
    id,
    keys: Object.fromEntries(minted.map(({ key, link }) => [link.role, key])) as CreatedRoom['keys'],
  };
}
