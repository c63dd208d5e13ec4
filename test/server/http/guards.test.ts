/** Guards that no ordinary use reaches. Each test fails if its guard is removed. */
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { range } from '../../../shared/collections.ts';
import { block } from '../../support/generators/histories.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const author = { id: 'reviewer', name: 'Reviewer', color: '#336699' };

let server;
afterEach(() => server.stop());

async function roomOn(options) {
  server = await startTestServer(options);
  return server.createRoom();
}

test('comments, versions, approvals and links stop at their limits', async () => {
  const room = await roomOn({ limits: { commentsPerRoom: 1, versionsPerRoom: 1, linksPerRoom: 5 } });
  async function onlyOnce(path, body, refusal) {
    const first = await room.call('POST', path, body);
    await expect(room.call('POST', path, body, 'edit')).rejects.toThrow(refusal);
    return first;
  }
  await onlyOnce('/threads', { author, text: 'Too thin' }, /409.*1 comments/);
  const { id } = await onlyOnce('/versions', { author, name: 'First' }, /409.*1 versions/);
  await onlyOnce(`/versions/${id}/approve`, { author }, /409.*1 approvals/);
  await onlyOnce('/links', { role: 'view' }, /409.*5 links/);
});

test('a part takes 1,000 variables and no more', async () => {
  const room = await roomOn();
  await room.call('PATCH', '/variables', Object.fromEntries(range(1000).map((n) => [`v${n}`, n])));
  await expect(room.call('PATCH', '/variables', { more: 1 })).rejects.toThrow(/400.*1000 variables/);
});

test('a file that is larger than a room may be makes no room', async () => {
  await roomOn({ limits: { roomBytes: 300 } });
  await expect(server.createRoom(block())).rejects.toThrow(/413.*history and ink/);
});

test.each([
  { behindProxy: false, last: 429 },
  { behindProxy: true, last: 201 },
])('X-Forwarded-For tells clients apart only behind a proxy: %o', async ({ behindProxy, last }) => {
  server = await startTestServer({ behindProxy, limits: { newRoomsPerMinute: 0.2 } });
  const statuses = [];
  for (const n of range(3)) {
    const headers = { 'x-forwarded-for': `192.0.2.200, 192.0.2.${n}` };
    statuses.push((await fetch(`${server.url}/api/rooms`, { method: 'POST', headers })).status);
  }
  expect(statuses).toEqual([201, 201, last]);
});

test('a fork is a new room, so it needs the token', async () => {
  server = await startTestServer({ token: 'secret' });
  const post = (path, key, headers, body) =>
    fetch(`${server.url}/api/rooms${path}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}`, ...headers },
      body: body && JSON.stringify(body),
    });
  const { id, keys } = await (await post('', 'secret')).json();
  const version = await (await post(`/${id}/versions`, keys.owner, {}, { author, name: 'First' })).json();
  const fork = (headers) => post(`/${id}/versions/${version.id}/fork`, keys.owner, headers);
  expect((await fork({})).status).toBe(401);
  expect((await fork({ 'x-inksolid-token': 'secret' })).status).toBe(201);
});

test('the store holds no key', async () => {
  const room = await roomOn();
  const stored = readdirSync(server.data, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'))
    .join('');
  expect(stored).toContain(room.id);
  expect(Object.values(room.keys).filter((key) => stored.includes(key))).toEqual([]);
});

test('a server on loopback does not answer to names of the local network', async () => {
  await roomOn();
  const status = await new Promise((resolve) =>
    get(`${server.url}/api/server`, { headers: { host: 'other.lan' } }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );
  expect(status).toBe(403);
});

test('an answer is not cached, framed or named in a referrer', async () => {
  const { headers } = await (await roomOn()).request('GET', '');
  expect(headers.get('cache-control')).toBe('no-store');
  expect(headers.get('referrer-policy')).toBe('no-referrer');
  expect(headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
});

test("a part's name cannot put a path into the name of a download", async () => {
  server = await startTestServer();
  const room = await server.createRoom(block(10, 10, 1));
  await room.call('PATCH', '', { name: '../a"b' });
  const { headers } = await room.request('GET', '/slices.svg');
  expect(headers.get('content-disposition')).toContain('filename="__a_b.svg"');
});
