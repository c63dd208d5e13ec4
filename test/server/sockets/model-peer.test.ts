/** Which models a client is sent, with a kernel and a connection that move only when the test says. */
import { afterEach, beforeEach, expect, test } from 'vitest';
import { ResultCache } from '../../../server/kernel-pool/result-cache.ts';
import { createLogger } from '../../../server/monitoring/logger.ts';
import { createMetrics } from '../../../server/monitoring/metrics.ts';
import { createRoom } from '../../../server/rooms/create-room.ts';
import { Rooms } from '../../../server/rooms/rooms.ts';
import { ModelPeer } from '../../../server/sockets/model-peer.ts';
import { Store } from '../../../server/store/store.ts';
import { partOf } from '../../../shared/history/history.ts';
import { serverLimits } from '../../../shared/limits.ts';
import { ModelDecoder } from '../../../shared/protocol/stream/model-codec.ts';
import { until } from '../../support/harnesses/clients.ts';
import { removeFolder, temporaryFolder } from '../../support/harnesses/server.ts';

const metrics = createMetrics();
const modelOf = ({ variables }) => ({
  report: { volume: variables.size, features: [] },
  bodies: [],
  sketches: {},
  datums: {},
});

let data, store, rooms, room, builds;
beforeEach(async () => {
  data = temporaryFolder();
  store = await Store.open({ data });
  builds = [];
  const run = (_, { history }) => new Promise((resolve) => builds.push(() => resolve(modelOf(history))));
  const services = {
    store,
    kernel: { run },
    results: new ResultCache(),
    limits: serverLimits,
    logger: createLogger('silent'),
    metrics,
  };
  rooms = new Rooms(services);
  ({ room } = await rooms.lease((await createRoom(services, partOf('Part', { variables: { size: 1 } }))).id));
});
afterEach(async () => {
  await rooms.close();
  await store.close();
  removeFolder(data);
});

const resize = (value) => room.edit([{ op: 'variable', name: 'size', value }]);
const finishBuild = async () => (await until(() => builds.shift()))();

function connect() {
  const decoder = new ModelDecoder();
  const client = { sizes: [], isStalled: false };
  function send(message, onSent) {
    if (typeof message !== 'string') client.sizes.push(decoder.decode(message).model.report.volume);
    if (client.isStalled) client.resume = onSent;
    else onSent();
  }
  client.peer = new ModelPeer({ isOpen: true, send }, room, { role: 'view' });
  return client;
}

test('a build that an edit overtook is never shown, and the edits between are never built', async () => {
  const client = connect();
  await resize(2);
  await resize(3);
  await finishBuild();
  await finishBuild();
  await until(() => client.sizes.length > 0);
  expect(client.sizes).toEqual([3]);
});

test('under steady edits the viewport still moves', async () => {
  const client = connect();
  for (const size of [2, 3, 4]) {
    await until(() => builds.length > 0);
    await resize(size);
    await finishBuild();
  }
  await finishBuild();
  await until(() => client.sizes.includes(4));
  expect(client.sizes).toEqual([2, 3, 4]);
});

test('a slow client skips to the newest, and holds nobody else up', async () => {
  const [slow, quick] = [connect(), connect()];
  await finishBuild();
  await until(() => slow.sizes.length > 0);
  slow.isStalled = true;
  for (const size of [2, 3, 4]) {
    await resize(size);
    await finishBuild();
    await until(() => quick.sizes.includes(size));
  }
  slow.isStalled = false;
  slow.resume();
  await until(() => slow.sizes.includes(4));
  expect(slow.sizes).toEqual([1, 4]);
});
