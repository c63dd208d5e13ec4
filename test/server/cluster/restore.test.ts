/** The database goes back in time under running servers, and backups fail or come from read-only sources. */
import { existsSync, readdirSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { writeBackup } from '../../../server/store/backup.ts';
import { copyRooms } from '../../../server/store/copy.ts';
import { Store } from '../../../server/store/store.ts';
import { block } from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { closeClients, join, until } from '../../support/harnesses/clients.ts';
import { runSql, startPostgres, startRedis } from '../../support/harnesses/cluster.ts';
import { inksolid, killPrograms } from '../../support/harnesses/processes.ts';
import { removeFolder, roomAt, startTestServer, temporaryFolder } from '../../support/harnesses/server.ts';
import { findTool } from '../../support/harnesses/tools.ts';

afterAll(killPrograms);

function folderForTest() {
  const folder = temporaryFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

describe.skipIf(!findTool('postgres') || !findTool('redis'))('on PostgreSQL', () => {
  let postgres, redis, database, servers;
  beforeAll(async () => {
    [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
    database = await postgres.createDatabase();
    servers = await Promise.all([1, 2].map(() => startTestServer({ database, redis: redis.url })));
  });
  afterEach(closeClients);
  afterAll(async () => {
    await Promise.all(servers.map((server) => server.stop()));
    await Promise.all([postgres.stop(), redis.stop()]);
  });

  /** Returns a function that puts the database back to how it is now. */
  async function backUp() {
    const copy = await postgres.createDatabase();
    await using from = await Store.openForReading({ database });
    await using to = await Store.open({ database: copy });
    await copyRooms(from, to);
    return () => postgres.replaceDatabase(database, copy);
  }

  /** A request that meets a connection to the dropped database gets 503, and is sent again. */
  const persistently = (room, ...request) => until(async () => (await room.request(...request)).ok);

  async function historyAfterRestart(room) {
    closeClients();
    await Promise.all(servers.map((server) => server.restart()));
    return room.call('GET', '/history');
  }

  test('a restore just before a compaction erases nothing', async () => {
    const room = await servers[0].createRoom(block());
    const author = await join(room);
    async function edit(from, to) {
      for (let n = from; n < to; n++) {
        author.steps.apply([{ op: 'variable', name: `v${n}`, value: n }]);
        await author.saved();
      }
    }
    await edit(0, 390);
    const restore = await backUp();
    await restore();
    await edit(390, 405);
    const { features, variables } = await historyAfterRestart(room);
    expect(features.map(({ id }) => id)).toEqual(['base', 'pad']);
    expect(Object.keys(variables)).toHaveLength(405);
  });

  test('edits and deletions after the backup are saved again, though nobody edits', async () => {
    const room = await servers[0].createRoom(block());
    const restore = await backUp();
    await room.call('PATCH', '/variables', { late: 1 });
    await room.call('DELETE', '/features/pad');
    await restore();
    await using store = await Store.openForReading({ database });
    await until(async () => (await store.log.read(room.id)).length > 1);
    expect(await historyAfterRestart(room)).toMatchObject({
      features: [{ id: 'base' }],
      variables: { late: 1 },
    });
  });

  test('two servers lose no acknowledged edit over seeded restores', async () => {
    const created = await servers[0].createRoom(block());
    const rooms = servers.map(({ url }) => roomAt(url, created));
    const random = seededRandom(1);
    const expected = {};
    async function editSome() {
      for (let left = random.integer(1, 6); left > 0; left--) {
        const name = `v${Object.keys(expected).length}`;
        await persistently(random.pick(rooms), 'PATCH', '/variables', { [name]: 1 });
        expected[name] = 1;
      }
    }
    for (let round = 0; round < 4; round++) {
      const restore = await backUp();
      await editSome();
      await restore();
      await editSome();
    }
    for (const room of rooms) await persistently(room, 'GET', '/history');
    expect((await historyAfterRestart(created)).variables).toEqual(expected);
  });

  test('a read-only role can back up, and a database without tables is refused and left empty', async () => {
    await servers[0].createRoom();
    await runSql(
      database,
      'CREATE ROLE reader LOGIN',
      'GRANT SELECT ON ALL TABLES IN SCHEMA public TO reader',
    );
    const backup = await inksolid([
      'backup',
      folderForTest(),
      '--database',
      database.replace('inksolid@', 'reader@'),
    ]);
    expect(backup).toMatchObject({ status: 0, stdout: expect.stringMatching(/copied: [1-9]/), stderr: '' });

    const folder = folderForTest();
    const refused = await inksolid(['backup', folder, '--database', await postgres.createDatabase()]);
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/no Inksolid tables/) });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('a backup', () => {
  async function storeWith(...ids) {
    const data = folderForTest();
    const store = await Store.open({ data });
    onTestFinished(() => store.close());
    for (const id of ids) {
      const content = { log: [Buffer.from(id)], links: [], files: [], records: [] };
      await store.rooms.create({ id, formatVersion: 1, createdAt: 1 }, content);
    }
    return { data, store };
  }

  test('that fails halfway leaves nothing to restore', async () => {
    const { store } = await storeWith('a', 'b');
    const read = store.log.read.bind(store.log);
    store.log.read = (id) => (id === 'b' ? Promise.reject(new Error('The disk is full.')) : read(id));
    const folder = folderForTest();
    await expect(writeBackup(store, folder)).rejects.toThrow(/No backup was made.*disk is full/);
    expect(readdirSync(folder)).toEqual([]);
    expect((await inksolid(['restore', folder, '--data', folderForTest()])).status).toBe(2);
  });

  test('is one file, which restoring does not write to or beside', async () => {
    const folder = folderForTest();
    await writeBackup((await storeWith('a', 'b')).store, folder);
    const restored = await inksolid(['restore', folder, '--data', folderForTest()]);
    expect(restored.stdout).toContain('copied: 2');
    expect(readdirSync(folder)).toEqual(['inksolid.db']);
  });

  test('of a store without rooms gives a warning', async () => {
    const folder = folderForTest();
    const { stderr } = await inksolid(['backup', folder, '--data', (await storeWith()).data]);
    expect(stderr).toMatch(/no rooms/);
    expect(existsSync(joinPath(folder, 'inksolid.db'))).toBe(true);
  });
});
