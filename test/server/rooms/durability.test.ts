/** Nothing is shown or acknowledged before it is stored, whatever the store is doing. */
import { afterEach, expect, test } from 'vitest';
import { closeClients, join, ModelClient, SyncClient, until } from '../../support/harnesses/clients.ts';
import { openFaultyStore } from '../../support/harnesses/faulty-store.ts';
import { block } from '../../support/generators/histories.ts';
import { removeFolder, startTestServer, temporaryFolder } from '../../support/harnesses/server.ts';

let server, data;
afterEach(async () => {
  closeClients();
  await server.stop();
  removeFolder(data);
});

async function setUp(options) {
  data = temporaryFolder();
  const faulty = await openFaultyStore(data);
  server = await startTestServer({ data, store: faulty.store, ...options });
  return { ...faulty, room: await server.createRoom(block(10, 10, 10)) };
}

/** What a new process finds in the folder. */
async function historyAfterRestart(room) {
  closeClients();
  await server.stop();
  server = await startTestServer({ data });
  return (await join({ ...room, url: server.url })).history;
}

const unloaded = () => until(async () => (await server.metric('inksolid_rooms_loaded')) === 0);

test('with a slow store, twenty cold joins load the room once and each first sync holds everything', async () => {
  const { room, hold } = await setUp();
  const release = hold('holdReads');
  const clients = Array.from({ length: 20 }, () => new SyncClient(room));
  const firstSyncs = clients.map(
    (client) =>
      new Promise((resolve) => client.provider.once('sync', () => resolve(client.history.features.length))),
  );
  await until(async () => (await server.metric('nodejs_active_resources', 'TCPSocketWrap')) >= 40);
  release();
  expect(await Promise.all(firstSyncs)).toEqual(clients.map(() => 2));
  expect(await server.metric('inksolid_room_loads_total')).toBe(1);
});

test('a failing store never says saved or shows the edit, and stores it on recovery', async () => {
  const { room, faults } = await setUp();
  const [author, peer, watcher] = [await join(room), await join(room), new ModelClient(room)];
  await watcher.shows(1000);
  faults.refusesWrites = true;
  author.set('pad', { depth: 20 });
  author.checkpoint();
  await until(async () => (await server.metric('inksolid_job_seconds_count', 'job="model"')) === 2);
  const latecomer = new SyncClient(room);
  const refused = faults.refused;
  await until(() => latecomer.provider.wsconnected && faults.refused >= refused + 1);
  expect(author.acknowledged).toBe(-1);
  expect(peer.feature('pad').depth).toBe(10);
  expect(latecomer.history.features).toEqual([]);
  expect(watcher.frames).toHaveLength(1);

  faults.refusesWrites = false;
  await author.saved();
  await watcher.shows(2000);
  await until(() => [peer, latecomer].every((client) => client.feature('pad')?.depth === 20));
  expect((await historyAfterRestart(room)).features[1].depth).toBe(20);
});

test('a deletion, which moves no state vector, is acknowledged only once stored', async () => {
  const { room, faults } = await setUp();
  const author = await join(room);
  await author.saved();
  faults.refusesWrites = true;
  author.steps.apply([{ op: 'remove', id: 'pad' }]);
  author.checkpoint();
  await until(() => faults.refused >= 2);
  expect(author.acknowledged).toBe(0);
  faults.refusesWrites = false;
  await author.saved();
  expect((await historyAfterRestart(room)).features).toHaveLength(1);
});

test('edits that arrive during a commit share the next one', async () => {
  const { room, faults, hold } = await setUp();
  const [author, peer] = [await join(room), await join(room)];
  const before = faults.writes;
  const release = hold('holdWrites');
  for (let depth = 11; depth <= 110; depth++) author.set('pad', { depth });
  author.provider.awareness.setLocalState({ isDone: true });
  await until(() => peer.provider.awareness.getStates().get(author.document.doc.clientID)?.isDone);
  release();
  await author.saved();
  expect(faults.writes - before).toBeLessThanOrEqual(2);
});

test('a room with unsaved edits is not unloaded, and rejoining around an unload loses nothing', async () => {
  const { room, faults } = await setUp({ idleMs: 1 });
  const author = await join(room);
  faults.refusesWrites = true;
  author.set('pad', { depth: 11 });
  await until(() => faults.refused >= 1);
  author.close();
  await until(() => faults.refused >= 3);
  expect(await server.metric('inksolid_rooms_loaded')).toBe(1);
  faults.refusesWrites = false;
  await unloaded();

  for (let depth = 12; depth < 30; depth++) {
    const client = await join(room);
    expect(client.feature('pad').depth).toBe(depth - 1);
    client.set('pad', { depth });
    await client.saved();
    client.close();
  }
  await unloaded();
  expect((await historyAfterRestart(room)).features[1].depth).toBe(29);
});

test('a long log is compacted into a snapshot that holds everything', async () => {
  const { room, store } = await setUp();
  for (let n = 0; n < 230; n++) await room.call('PATCH', '/variables', { [`v${n}`]: n });
  expect((await store.log.read(room.id)).length).toBeLessThan(50);
  expect(Object.keys((await historyAfterRestart(room)).variables)).toHaveLength(230);
});

test('two owners who revoke each other at once leave the room one owner link', async () => {
  const { room, store, faults, hold } = await setUp();
  await room.call('POST', '/links', { role: 'owner' });
  const owners = async () => (await store.links.list(room.id)).filter(({ role }) => role === 'owner');
  const [before, release] = [faults.writes, hold('holdWrites')];
  const revoking = (await owners()).map(({ id }) => room.request('DELETE', `/links/${id}`));
  await until(() => faults.writes === before + 2);
  release();
  expect((await Promise.all(revoking)).map(({ status }) => status).sort()).toEqual([204, 409]);
  expect(await owners()).toHaveLength(1);
});
