/** Two servers and two workers on a real PostgreSQL and Redis, each of which is then killed in turn. */
import { createHash } from 'node:crypto';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { closeCodes } from '../../../shared/protocol/access.ts';
import { closeClients, join, ModelClient, until } from '../../support/harnesses/clients.ts';
import { startPostgres, startRedis } from '../../support/harnesses/cluster.ts';
import { block } from '../../support/generators/histories.ts';
import { box, stlOf } from '../../support/generators/meshes.ts';
import { inksolid, killPrograms, startWorkerProcess } from '../../support/harnesses/processes.ts';
import { roomAt, startTestServer } from '../../support/harnesses/server.ts';
import { findTool } from '../../support/harnesses/tools.ts';

afterAll(killPrograms);

describe.skipIf(!findTool('postgres') || !findTool('redis'))('a cluster', () => {
  let postgres, redis, database;
  let [servers, workers] = [[], []];
  beforeAll(async () => {
    [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
    database = await postgres.createDatabase();
    workers = await Promise.all([1, 2].map(() => startWorkerProcess(redis.url, ['--log-level', 'debug'])));
    servers = await Promise.all([1, 2].map(() => startTestServer({ database, redis: redis.url })));
  });
  afterEach(closeClients);
  afterAll(async () => {
    await Promise.all([...servers, ...workers].map((each) => each.stop()));
    await Promise.all([postgres?.stop(), redis?.stop()]);
  });

  /** One room, as each server shows it. */
  async function sharedRoom() {
    const room = await servers[0].createRoom(block(10, 10, 10));
    return servers.map(({ url }) => roomAt(url, room));
  }

  const buildsBy = (worker, { id }) =>
    worker.output.split('\n').filter((line) => line.includes(`"room":"${id}","job":"model"`)).length;
  const builds = (room) => workers.reduce((sum, worker) => sum + buildsBy(worker, room), 0);

  test('edits, presence and notices cross between servers, and each reads what the other wrote', async () => {
    const [here, there] = await sharedRoom();
    const near = await join(here);
    near.provider.awareness.setLocalState({ name: 'Near' });
    const [far, watcher] = [await join(there), new ModelClient(there)];
    await until(() => far.provider.awareness.getStates().get(near.document.doc.clientID)?.name === 'Near');
    for (let n = 0; n < 220; n++) {
      for (const [side, client] of [near, far].entries())
        client.steps.apply([{ op: 'variable', name: `v${side}_${n}`, value: n }]);
      await near.saved();
    }
    await until(() => [near, far].every(({ history }) => Object.keys(history.variables).length === 440));

    await here.call('PATCH', '/features/pad', { depth: 25 });
    expect((await there.report()).volume).toBeCloseTo(2500);
    await here.call('POST', '/threads', { author: { id: 'a', name: 'A', color: '#000000' }, text: 'Hello' });
    await until(() => watcher.notices.some(({ topic }) => topic === 'comments'));
    await here.call('DELETE', '');
    expect((await until(() => far.ended)).code).toBe(closeCodes.roomDeleted);
  });

  test('a revision is built once for both servers', async () => {
    const rooms = await sharedRoom();
    const watchers = rooms.map((room) => new ModelClient(room));
    for (const depth of [10, 11, 12, 13]) {
      await rooms[depth % 2].call('PATCH', '/features/pad', { depth });
      await Promise.all(watchers.map((watcher) => watcher.shows(100 * depth)));
    }
    await until(() => builds(rooms[0]) >= 4);
    expect(builds(rooms[0])).toBe(4);
  });

  test('a feature that waits for its file builds when that is uploaded to the other server', async () => {
    const [here, there] = await sharedRoom();
    const stl = stlOf(box([10, 10, 20], [50, 0, 0]));
    const file = createHash('sha256').update(stl).digest('hex');
    await here.call('POST', '/features', { type: 'mesh', file, format: 'stl' });
    const watcher = new ModelClient(there);
    await watcher.shows(1000);
    await here.call('POST', '/files', stl);
    await watcher.shows(3000);
  });

  test('while Redis is away, edits, models and revocations still arrive; then the workers take over again', async () => {
    const [here, there] = await sharedRoom();
    const [near, far, viewer] = [await join(here), await join(there), await join(there, 'view')];
    await redis.pause();
    near.set('pad', { depth: 20 });
    await near.saved();
    await until(() => far.feature('pad').depth === 20);
    expect((await there.report()).volume).toBeCloseTo(2000);
    await here.call(
      'DELETE',
      `/links/${(await here.call('GET', '/links')).find(({ role }) => role === 'view').id}`,
    );
    expect((await until(() => viewer.ended)).code).toBe(closeCodes.revoked);

    await redis.resume();
    let depth = 20;
    await until(async () => {
      await there.call('PATCH', '/features/pad', { depth: ++depth });
      await there.report();
      return builds(here) > 0;
    });
  });

  test('edits made while PostgreSQL is down are not called saved, and are kept when it is back', async () => {
    const [here, there] = await sharedRoom();
    const [near, far] = [await join(here), await join(there)];
    near.set('pad', { depth: 20 });
    await near.saved();
    await postgres.pause();
    near.set('pad', { name: 'From near' });
    far.set('base', { name: 'From far' });
    near.checkpoint();
    await until(async () => (await servers[0].metric('inksolid_store_failures_total')) > 0);
    expect(near.acknowledged).toBe(1);
    expect((await fetch(`${here.url}/healthz`)).status).toBe(503);
    expect((await here.request('GET', '/model')).status).toBe(503);

    await postgres.resume();
    await Promise.all([near.saved(), far.saved()]);
    await until(() => near.feature('base').name === 'From far' && far.feature('pad').name === 'From near');
    await servers[0].restart();
    expect((await here.call('GET', '/history')).features).toMatchObject([
      { name: 'From far' },
      { name: 'From near', depth: 20 },
    ]);
  });

  test("when a room's worker is killed, the other builds for it", async () => {
    const [room] = await sharedRoom();
    await room.report();
    const home = await until(() => workers.find((worker) => buildsBy(worker, room) > 0));
    await home.stop('SIGKILL');
    await room.call('PATCH', '/features/pad', { depth: 30 });
    expect((await room.report()).volume).toBeCloseTo(3000);
    await until(
      () =>
        buildsBy(
          workers.find((worker) => worker !== home),
          room,
        ) > 0,
    );
  });

  test('an embedded store moves in with its keys', async () => {
    const alone = await startTestServer();
    const room = await alone.createRoom(block(10, 10, 7));
    await alone.pause();
    expect(await inksolid(['migrate', '--data', alone.data, '--database', database])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/copied: 1/),
    });
    await alone.stop();
    expect((await roomAt(servers[1].url, room).report()).volume).toBeCloseTo(700);
  });
});
