/** Comment threads. Each comment is a separate record, so two replies at the same time are both kept. */
import type * as z from 'zod';
import type { Edit } from '../../shared/history/edits.ts';
import type { History } from '../../shared/history/history.ts';
import { idSchema, newId } from '../../shared/history/ids.ts';
import { changeParameters, featureNamed } from '../../shared/history/parameters.ts';
import type {
  Comment,
  newCommentSchema,
  Signature,
  Suggestion,
  Thread,
  ThreadPlace,
} from '../../shared/protocol/review.ts';
import { orRefuse, Refusal } from '../errors/refusal.ts';
import type { Room } from '../rooms/room.ts';
import type { StoredRecord } from '../store/record-table.ts';
import { inOrderOfTime } from './signature.ts';

type ThreadBody = Omit<Thread, 'id' | 'comments'>;
type Remark = Omit<z.output<typeof newCommentSchema>, 'author'>;

async function recordOf<Body>(
  room: Room,
  kind: 'thread' | 'comment',
  id: string,
): Promise<StoredRecord<Body>> {
  const record =
    idSchema.safeParse(id).success && (await room.services.store.records.get<Body>(room.id, kind, id));
  if (!record) throw new Refusal(404, `There is no such ${kind}. It may have been deleted.`);
  return record;
}

function editFor(history: History, { feature: id, parameter, value }: Suggestion): Edit {
  const feature = orRefuse(409, featureNamed(history, id));
  const { fields } = orRefuse(400, changeParameters(history, feature, { [parameter]: value }));
  return { op: 'set', id: feature.id, fields };
}

async function commentRecord(
  room: Room,
  thread: string,
  remark: Remark,
  by: Signature,
  hasMarkup = false,
): Promise<StoredRecord> {
  const { store, limits } = room.services;
  if (remark.suggestion) editFor(room.document.history, remark.suggestion);
  else if (remark.text.trim() === '' && !hasMarkup)
    throw new Refusal(400, 'A comment needs some text, a suggestion or markup.');
  if ((await store.records.count(room.id, 'comment')) >= limits.commentsPerRoom) {
    throw new Refusal(409, `A room may hold ${limits.commentsPerRoom} comments. Delete some threads first.`);
  }
  const id = newId();
  return { kind: 'comment', id, parent: thread, body: { id, ...by, ...remark } satisfies Comment };
}

async function save(room: Room, thread: string, ...records: StoredRecord[]): Promise<Thread> {
  const { store } = room.services;
  await store.records.put(room.id, ...records);
  await room.announce('comments');
  const { body } = await recordOf<ThreadBody>(room, 'thread', thread);
  const comments = await store.records.children<Comment>(room.id, thread);
  return { id: thread, ...body, comments: comments.map((comment) => comment.body).sort(inOrderOfTime) };
}

export async function listThreads(room: Room): Promise<Thread[]> {
  const { records } = room.services.store;
  const threads = new Map<string | null, Thread & { comments: Comment[] }>();
  for (const { id, body } of await records.list<ThreadBody>(room.id, 'thread')) {
    threads.set(id, { id, ...body, comments: [] });
  }
  const comments = await records.list<Comment>(room.id, 'comment');
  for (const { parent, body } of comments.sort((a, b) => inOrderOfTime(a.body, b.body))) {
    threads.get(parent)?.comments.push(body);
  }
  // A thread that was deleted between the two reads has lost its comments.
  return [...threads.values()]
    .filter((thread) => thread.comments.length > 0)
    .sort((a, b) => inOrderOfTime(a.comments[0]!, b.comments[0]!));
}

export async function openThread(
  room: Room,
  place: ThreadPlace,
  remark: Remark,
  by: Signature,
): Promise<Thread> {
  if (place.markup.length > 0 && !place.camera)
    throw new Refusal(400, 'Markup needs the camera that it was drawn with.');
  const id = newId();
  return save(
    room,
    id,
    { kind: 'thread', id, parent: null, body: place },
    await commentRecord(room, id, remark, by, place.markup.length > 0),
  );
}

export async function reply(room: Room, thread: string, remark: Remark, by: Signature): Promise<Thread> {
  await recordOf(room, 'thread', thread);
  return save(room, thread, await commentRecord(room, thread, remark, by));
}

/** Resolves a thread. Without a signature, it reopens the thread. */
export async function resolveThread(
  room: Room,
  thread: string,
  resolved: Signature | undefined,
): Promise<Thread> {
  const record = await recordOf<ThreadBody>(room, 'thread', thread);
  return save(room, thread, { ...record, body: { ...record.body, resolved } });
}

export async function acceptSuggestion(
  room: Room,
  thread: string,
  id: string,
  by: Signature,
): Promise<Thread> {
  const record = await recordOf<Comment>(room, 'comment', id);
  const { suggestion, accepted } = record.body;
  if (record.parent !== thread || !suggestion) throw new Refusal(404, 'That thread has no such suggestion.');
  if (accepted) throw new Refusal(409, `${accepted.author.name} has already accepted this suggestion.`);
  await room.edit([editFor(room.document.history, suggestion)]);
  return save(room, thread, { ...record, body: { ...record.body, accepted: by } });
}

export async function deleteThread(room: Room, thread: string): Promise<void> {
  await recordOf(room, 'thread', thread);
  await room.services.store.records.remove(room.id, thread);
  await room.announce('comments');
}
