/** Past each limit comes a refusal that names it, and the room goes on. */
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { afterEach, expect, test } from 'vitest';
import { partOf } from '../../../shared/history/history.ts';
import { writePartFile } from '../../../shared/history/part-file.ts';
import { closeCodes } from '../../../shared/protocol/access.ts';
import { encodeCheckpoint } from '../../../shared/protocol/checkpoint.ts';
import { limits } from '../../../shared/limits.ts';
import { closeClients, join, ModelClient, rawSocket, until } from '../../support/harnesses/clients.ts';
import { block, feature } from '../../support/generators/histories.ts';
import { startServerProcess } from '../../support/harnesses/processes.ts';
import { removeFolder, startTestServer, temporaryFolder } from '../../support/harnesses/server.ts';

const KB = 1024;
const MB = KB * KB;

let server;
afterEach(async () => {
  closeClients();
  await server.stop();
});

async function roomWith(limits) {
  server = await startTestServer({ limits });
  return server.createRoom();
}

const load = (client, bytes, key = 'ballast') =>
  client.document.doc.getMap('ballast').set(key, new Uint8Array(randomBytes(bytes)));

test('an oversized message is refused for good, and its author keeps the work', async () => {
  const room = await roomWith({ messageBytes: 64 * KB });
  const author = await join(room);
  load(author, 65 * KB);
  expect(await until(() => author.ended)).toEqual({
    code: closeCodes.tooLarge,
    reason: 'One change may be 64 kB at most.',
  });
  expect(author.document.doc.getMap('ballast').size).toBe(1);
  expect((await join(room)).document.doc.getMap('ballast').size).toBe(0);
  expect((await room.request('PATCH', '/variables', ' '.repeat(65 * KB))).status).toBe(413);
});

test('a full room refuses more, but can still be joined', async () => {
  const room = await roomWith({ roomBytes: 100 * KB, roomFileBytes: KB });
  const author = await join(room);
  load(author, 60 * KB, 'first');
  await author.saved();
  load(author, 60 * KB, 'second');
  expect(await until(() => author.ended)).toMatchObject({
    code: closeCodes.tooLarge,
    reason: expect.stringMatching(/room is full/),
  });
  expect([...(await join(room)).document.doc.getMap('ballast').keys()]).toEqual(['first']);
  expect((await room.request('POST', '/files', new Uint8Array(2 * KB))).status).toBe(413);
});

test('a full room takes more once something is deleted', async () => {
  const room = await roomWith({ roomBytes: 100 * KB });
  const author = await join(room);
  load(author, 60 * KB, 'first');
  author.document.doc.getMap('ballast').delete('first');
  load(author, 60 * KB, 'second');
  await until(() => {
    author.checkpoint();
    return author.ended || author.acknowledged === author.edits;
  });
  expect(author.ended).toBeUndefined();
  closeClients();
  await server.restart();
  expect([...(await join(room)).document.doc.getMap('ballast').keys()]).toEqual(['second']);
});

test('a file that the room already keeps takes no more space', async () => {
  const room = await roomWith({ roomFileBytes: 3 * KB });
  const first = await room.call('POST', '/files', new Uint8Array(2 * KB));
  expect(await room.call('POST', '/files', new Uint8Array(2 * KB))).toEqual(first);
});

test('an import that is refused leaves neither variables nor files behind', async () => {
  const room = await roomWith({});
  const variables = (stem) => Object.fromEntries(Array.from({ length: 600 }, (_, n) => [stem + n, n]));
  await room.call('PATCH', '/variables', variables('mine'));
  const bytes = new Uint8Array(KB);
  const file = createHash('sha256').update(bytes).digest('hex');
  const features = [feature('mesh', 'scan', { file, format: 'stl' })];
  const part = partOf('Scan', { features, variables: variables('theirs') }, { [file]: bytes });
  await expect(room.call('POST', '/import', writePartFile(part))).rejects.toThrow(/413.*1000 variables/);
  expect((await room.request('GET', `/files/${file}`)).status).toBe(404);
});

test('past the memory for rooms, idle ones make way, and a further one waits until there is an idle one', async () => {
  const busy = await roomWith({ loadedBytes: 50 * KB });
  const other = await server.createRoom();
  const author = await join(busy);
  load(author, 60 * KB);
  await author.saved();
  await expect(other.call('GET', '')).rejects.toThrow(/503.*50 kB of rooms/);
  expect((await rawSocket(other, 'sync').closed).code).toBe(closeCodes.tryLater);
  expect((await busy.request('GET', '')).status).toBe(200);

  author.close();
  await until(async () => (await server.metric('inksolid_sockets_open')) === 0);
  expect((await other.request('GET', '')).status).toBe(200);
  expect(await server.metric('inksolid_rooms_loaded')).toBe(1);
  expect((await join(busy)).document.doc.getMap('ballast').size).toBe(1);
});

test('uploads share one budget, which each gives back when it ends', async () => {
  const room = await roomWith({ intakeBytes: 100 * KB });
  const body = new Uint8Array(80 * KB);
  const unfinished = [1, 2].map(() =>
    request(`${server.url}/api/rooms`, { method: 'POST' }).on('error', () => {}),
  );
  for (const upload of unfinished) upload.write(body);
  const [response] = await Promise.any(unfinished.map((upload) => once(upload, 'response')));
  expect(response.statusCode).toBe(503);
  for (const upload of unfinished) upload.destroy();
  await until(async () => (await room.request('POST', '/files', body)).ok);
});

test('rooms, connections and rates are counted', async () => {
  const room = await roomWith({
    rooms: 1,
    connectionsPerRoom: 1,
    messagesPerSecond: 2,
    requestsPerSecond: 2,
  });
  await expect(server.createRoom()).rejects.toThrow(/409.*limit of 1 rooms/);
  const first = rawSocket(room, 'sync');
  await first.opened;
  expect(await rawSocket(room, 'sync').closed).toMatchObject({
    code: closeCodes.tryLater,
    reason: expect.stringMatching(/limit of 1 connections/),
  });
  for (let n = 0; n < 500; n++) first.socket.send(encodeCheckpoint(n));
  expect(await first.closed).toMatchObject({
    code: closeCodes.tryLater,
    reason: expect.stringMatching(/2 messages a second/),
  });
  await until(async () => (await room.request('GET', '')).status === 429);
});

test('too many features are a fault that the page can show, until they are undone', async () => {
  server = await startTestServer();
  const room = await server.createRoom(block(10, 10, 10));
  const [author, watcher] = [await join(room), new ModelClient(room)];
  const pad = author.feature('pad');
  author.steps.apply(
    Array.from({ length: limits.features }, (_, n) => ({ op: 'add', feature: { ...pad, id: `f${n}` } })),
  );
  expect(await until(() => watcher.last('status')?.fault)).toMatch(/5000 features at most/);
  expect((await room.request('GET', '/model')).status).toBe(413);
  author.steps.undo();
  await until(() => !watcher.last('status').fault);
  await watcher.shows(1000);
});

test('under a memory cap, a reader that stops is dropped and a huge upload is refused unread', async () => {
  const data = temporaryFolder();
  server = await startServerProcess(['--data', data, '--limit', `backlogBytes=${MB}`], {
    nodeOptions: ['--max-old-space-size=128'],
  });
  const room = await server.createRoom();
  const [author, stalled] = [await join(room), rawSocket(room, 'sync', 'view')];
  await stalled.opened;
  stalled.socket.pause();
  await until(async () => {
    load(author, MB);
    await author.saved();
    return (await server.metric('inksolid_sockets_open')) === 1;
  });

  const upload = request(`${server.url}/api/rooms?filename=huge.stl`, {
    method: 'POST',
    headers: { 'content-length': 4096 * MB },
  });
  const status = await new Promise((resolve) =>
    upload
      .on('response', ({ statusCode }) => resolve(statusCode))
      .on('error', () => {})
      .write('solid'),
  );
  upload.destroy();
  expect(status).toBe(413);
  load(author, KB);
  await author.saved();
  expect(await server.stop()).toBe(0);
  removeFolder(data);
});
