/** Named versions. A version is the room's whole document at one moment, stored as a file under its hash. */
import * as Y from 'yjs';
import { groupBy } from '../../shared/collections.ts';
import { HistoryDocument } from '../../shared/history/document/history-document.ts';
import { idSchema, newId } from '../../shared/history/ids.ts';
import type { Signature, Version } from '../../shared/protocol/review.ts';
import { Refusal } from '../errors/refusal.ts';
import type { Room } from '../rooms/room.ts';
import { inOrderOfTime } from './signature.ts';

interface VersionBody extends Omit<Version, 'approvals'> {
  readonly file: string;
}

async function bodyOf(room: Room, id: string): Promise<VersionBody> {
  const { records } = room.services.store;
  const record = idSchema.safeParse(id).success && (await records.get<VersionBody>(room.id, 'version', id));
  if (!record) throw new Refusal(404, 'This room has no such version.');
  return record.body;
}

const shown = (
  { file: _file, ...version }: VersionBody,
  approvals: readonly { body: Signature }[],
): Version => ({
  ...version,
  approvals: approvals.map(({ body }) => body).sort(inOrderOfTime),
});

export async function listVersions(room: Room): Promise<Version[]> {
  const { records } = room.services.store;
  const versions = await records.list<VersionBody>(room.id, 'version');
  const approvals = groupBy(await records.list<Signature>(room.id, 'approval'), ({ parent }) => parent);
  return versions.map(({ id, body }) => shown(body, approvals.get(id) ?? [])).sort(inOrderOfTime);
}

export async function nameVersion(room: Room, name: string, note: string, by: Signature): Promise<Version> {
  const { store, limits } = room.services;
  if ((await store.records.count(room.id, 'version')) >= limits.versionsPerRoom) {
    throw new Refusal(409, `A room may hold ${limits.versionsPerRoom} versions. Fork the newest to go on.`);
  }
  const state = Y.encodeStateAsUpdate(room.document.doc);
  await room.log.saved();
  const body: VersionBody = { id: newId(), name, note, ...by, file: await room.keepFile(state) };
  await store.records.put(room.id, { kind: 'version', id: body.id, parent: null, body });
  await room.announce('versions');
  return shown(body, []);
}

/** Someone who approves again renews their approval. */
export async function approveVersion(room: Room, id: string, by: Signature): Promise<Version> {
  const { store, limits } = room.services;
  const body = await bodyOf(room, id);
  if ((await store.records.count(room.id, 'approval')) >= limits.commentsPerRoom) {
    throw new Refusal(409, `A room may hold ${limits.commentsPerRoom} approvals.`);
  }
  await store.records.put(room.id, {
    kind: 'approval',
    id: `${id}/${by.role}/${by.author.id}`,
    parent: id,
    body: by,
  });
  await room.announce('versions');
  return shown(body, await store.records.children<Signature>(room.id, id));
}

export async function readVersion(room: Room, id: string): Promise<HistoryDocument> {
  const { file } = await bodyOf(room, id);
  const state = await room.services.store.files.get(room.id, file);
  if (!state) throw new Refusal(404, 'The content of this version is missing from the store.');
  const document = new HistoryDocument();
  Y.applyUpdate(document.doc, state);
  return document;
}
