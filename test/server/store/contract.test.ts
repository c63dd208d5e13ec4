/** One contract for both databases. */
import { createHash } from 'node:crypto';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { mintLink } from '../../../server/rooms/keys.ts';
import { copyRooms } from '../../../server/store/copy.ts';
import { sql, StoreError } from '../../../server/store/database.ts';
import { markOf } from '../../../server/store/log-table.ts';
import { openDatabase, Store } from '../../../server/store/store.ts';
import { startPostgres } from '../../support/harnesses/cluster.ts';
import { removeFolder, temporaryFolder } from '../../support/harnesses/server.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const bytes = (...values) => Buffer.from(values);
const NOTHING = { log: [], links: [], files: [], records: [] };
const roomNamed = (id) => ({ id, formatVersion: 1, createdAt: 1_800_000_000_000 });
const hasPostgres = Boolean(findTool('postgres'));

let postgres;
beforeAll(async () => void (postgres = hasPostgres && (await startPostgres())));
afterAll(() => postgres && postgres.stop());

describe.each(hasPostgres ? ['embedded', 'PostgreSQL'] : ['embedded'])('the %s store', (kind) => {
  let place, store;
  const emptyPlace = async () => ({
    data: temporaryFolder(),
    database: kind === 'PostgreSQL' ? await postgres.createDatabase() : undefined,
  });
  beforeEach(async () => {
    place = await emptyPlace();
    store = await Store.open(place);
    await store.rooms.create(roomNamed('a'), NOTHING);
  });
  afterEach(async () => {
    await store.close();
    removeFolder(place.data);
  });

  test('numbers concurrent appends from two processes without gaps, and keeps them', async () => {
    await using other = await Store.open(place);
    const appends = Array.from({ length: 40 }, (_, i) => [store, other][i % 2].log.append('a', bytes(i)));
    const seqs = await Promise.all(appends);
    expect(seqs.toSorted((a, b) => a - b)).toEqual(seqs.map((_, i) => i + 1));
    await using reopened = await Store.open(place);
    const entries = await reopened.log.read('a');
    expect(seqs.map((seq) => entries[seq - 1].data[0])).toEqual(seqs.map((_, i) => i));
    expect(await store.rooms.pulses(['a', 'gone'])).toEqual([{ id: 'a', head: 40, epoch: 0 }]);
  });

  test('gives a reader the snapshot in place of compacted entries, and ignores an older compaction', async () => {
    for (const value of [1, 2, 3, 4]) await store.log.append('a', bytes(value));
    await store.log.compact('a', markOf({ seq: 3, data: bytes(3) }), bytes(1, 2, 3));
    await store.log.compact('a', markOf({ seq: 2, data: bytes(2) }), bytes(1, 2));
    const expected = [
      { seq: 3, data: bytes(1, 2, 3) },
      { seq: 4, data: bytes(4) },
    ];
    expect(await store.log.read('a', 1)).toEqual(expected);
    expect(await store.log.read('a', 3)).toEqual(expected.slice(1));
  });

  test.each([
    ['a number that the log lacks', { seq: 9, data: bytes(2) }],
    ['the number of another entry', { seq: 2, data: bytes(7) }],
  ])('neither compacts through nor appends after %s', async (_, entry) => {
    for (const value of [1, 2]) await store.log.append('a', bytes(value));
    await store.log.compact('a', markOf(entry), bytes(1, 7));
    expect(await store.log.append('a', bytes(8), markOf(entry))).toBeUndefined();
    expect((await store.log.read('a')).map(({ data }) => data)).toEqual([bytes(1), bytes(2)]);
    expect(await store.log.append('a', bytes(3), markOf({ seq: 1, data: bytes(1) }))).toBe(3);
  });

  test('creates a room whole or not at all, and a failed write spoils no other', async () => {
    const { link } = mintLink('edit');
    const failing = store.rooms.create(roomNamed('b'), { ...NOTHING, log: [bytes(1)], links: [link, link] });
    const [failed, appended] = await Promise.allSettled([failing, store.log.append('a', bytes(7))]);
    expect(failed.reason).toBeInstanceOf(StoreError);
    expect(appended.value).toBe(1);
    expect(await store.rooms.ids()).toEqual(['a']);
    await store.rooms.create(roomNamed('b'), { ...NOTHING, links: [link] });
    expect(await store.rooms.get('b')).toEqual(roomNamed('b'));
  });

  test('keeps files by their SHA-256, each in its own room', async () => {
    const content = Uint8Array.from({ length: 300_000 }, (_, i) => i % 256).subarray(5);
    const hash = await store.files.put('a', content);
    expect(hash).toBe(createHash('sha256').update(content).digest('hex'));
    expect(await store.files.put('a', content)).toBe(hash);
    expect(Buffer.compare(await store.files.get('a', hash), content)).toBe(0);
    expect(await store.files.list('a')).toEqual([{ hash, size: content.length }]);
    expect(await store.files.get('b', hash)).toBeUndefined();
    expect(await store.files.get('a', await store.files.put('a', new Uint8Array()))).toHaveLength(0);
  });

  test('replaces a link in one step, and counts the change', async () => {
    const [old, fresh] = [mintLink('view', "'; DROP TABLE rooms; --").link, mintLink('view').link];
    await store.links.add('a', old);
    expect(await store.links.list('a')).toEqual([old]);
    await store.links.add('a', fresh, old.id);
    expect(await store.links.find('a', old.keyHash)).toBeUndefined();
    expect(await store.links.find('a', fresh.keyHash)).toEqual({ id: fresh.id, role: 'view' });
    expect((await store.rooms.pulses(['a']))[0].epoch).toBe(2);
  });

  test('keeps the last owner link, also when two processes revoke at once', async () => {
    await using other = await Store.open(place);
    const owners = [mintLink('owner').link, mintLink('owner').link];
    for (const link of owners) await store.links.add('a', link);
    const revoked = await Promise.all([store, other].map(({ links }, i) => links.revoke('a', owners[i].id)));
    expect(await store.links.list('a')).toEqual([owners[revoked.indexOf(false)]]);
  });

  test('keeps any text in a record, and removes a record with its children', async () => {
    const text = 'nul \0, half a pair \ud83d, ? $1 "quoted" 🙂';
    const thread = { kind: 'thread', id: 't', parent: null, body: {} };
    await store.records.put('a', thread, { kind: 'comment', id: 'c', parent: 't', body: { text } });
    await store.records.put('a', { ...thread, body: { resolved: true } });
    expect((await store.records.get('a', 'thread', 't')).body).toEqual({ resolved: true });
    expect((await store.records.children('a', 't'))[0].body.text).toBe(text);
    expect(await store.records.count('a', 'comment')).toBe(1);
    await store.records.remove('a', 't');
    expect(await store.records.list('a')).toEqual([]);
  });

  test('removes everything of a deleted room', async () => {
    await store.log.append('a', bytes(1));
    await store.files.put('a', bytes(2));
    await store.links.add('a', mintLink('owner').link);
    await store.records.put('a', { kind: 'thread', id: 't', parent: null, body: {} });
    await store.rooms.remove('a');
    const left = [store.log.read('a'), store.files.list('a'), store.links.list('a'), store.records.list('a')];
    expect((await Promise.all(left)).flat()).toEqual([]);
    expect(await store.log.append('a', bytes(3))).toBeUndefined();
    expect(await store.rooms.count()).toBe(0);
  });

  test('copies into an embedded store, once', async () => {
    await store.log.append('a', bytes(1));
    const hash = await store.files.put('a', bytes(2));
    const data = temporaryFolder();
    await using target = await Store.open({ data });
    expect(await copyRooms(store, target)).toEqual({ copied: 1, skipped: 0 });
    expect(await copyRooms(store, target)).toEqual({ copied: 0, skipped: 1 });
    expect(await target.log.read('a')).toEqual([{ seq: 1, data: bytes(1) }]);
    expect(await target.files.get('a', hash)).toEqual(bytes(2));
    removeFolder(data);
  });

  test('sets up its tables once when several servers start together', async () => {
    const fresh = await emptyPlace();
    const stores = await Promise.all([1, 2, 3].map(() => Store.open(fresh)));
    expect(await Promise.all(stores.map((each) => each.rooms.count()))).toEqual([0, 0, 0]);
    await Promise.all(stores.map((each) => each.close()));
    removeFolder(fresh.data);
  });

  test('refuses tables from a newer version', async () => {
    const database = await openDatabase(place);
    await database.write(sql`INSERT INTO migrations (version) VALUES (999)`);
    await expect(Store.on(database)).rejects.toThrow(/newer Inksolid \(schema 999/);
  });
});
