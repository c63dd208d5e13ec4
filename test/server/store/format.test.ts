/** format-1/ is a store as the first release wrote it, with keys that open nothing else. It must never be remade. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { sql } from '../../../server/store/database.ts';
import { openDatabase } from '../../../server/store/store.ts';
import { closeCodes } from '../../../shared/protocol/access.ts';
import { rawSocket } from '../../support/harnesses/clients.ts';
import { removeFolder, roomAt, startTestServer, temporaryFolder } from '../../support/harnesses/server.ts';

const fixture = join(import.meta.dirname, 'format-1');

let server, room;
beforeEach(async () => {
  const data = temporaryFolder();
  cpSync(fixture, data, { recursive: true });
  server = await startTestServer({ data });
  room = roomAt(server.url, JSON.parse(readFileSync(join(fixture, 'room.json'), 'utf8')));
});
afterEach(async () => {
  await server.stop();
  removeFolder(server.data);
});

test('a room of format 1 still opens, with its shape, its version and its comment', async () => {
  const roundedAway = 40 * (4 - Math.PI);
  expect((await room.report()).volume).toBeCloseTo(40 * 30 * 20 - roundedAway);
  const [version] = await room.call('GET', '/versions');
  expect((await room.call('GET', `/model?version=${version.id}`)).volume).toBeCloseTo(40 * 30 * 10);
  expect(await room.call('GET', '/threads', undefined, 'view')).toMatchObject([
    { pin: { name: 'pad.end' }, comments: [{ text: 'Round this' }] },
  ]);
});

test('a room of a newer format is refused in words', async () => {
  const database = await openDatabase({ data: server.data });
  await database.write(sql`UPDATE rooms SET format_version = 99`);
  await database.close();
  await expect(room.report()).rejects.toThrow(/409.*format 99, from a newer Inksolid/);
  expect((await rawSocket(room, 'sync').closed).code).toBe(closeCodes.newerFormat);
});
