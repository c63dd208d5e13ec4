/** Every route and socket, with every role, with no key, and with another room's. */
import { get } from 'node:http';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { createApp } from '../../../server/http/app.ts';
import { Gate } from '../../../server/http/gate.ts';
import { closeCodes } from '../../../shared/protocol/access.ts';
import { serverLimits } from '../../../shared/limits.ts';
import {
  closeClients,
  join,
  ModelClient,
  rawSocket,
  SyncClient,
  until,
} from '../../support/harnesses/clients.ts';
import { block } from '../../support/generators/histories.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const PREFIX = '/api/rooms/:id';

const roles = ['view', 'review', 'edit', 'owner'];

/** The keys that may call a route, by its weakest role. This is written out so that it does not depend on the product. */
const admitted = {
  view: ['view', 'review', 'edit', 'owner'],
  review: ['review', 'edit', 'owner'],
  edit: ['edit', 'owner'],
  owner: ['owner'],
};

/** The weakest role for each route. One that is not listed must be a GET, which anyone in the room may make. */
const needed = {
  'PATCH ': 'edit',
  'DELETE ': 'owner',
  'POST /features': 'edit',
  'PATCH /features/:feature': 'edit',
  'POST /features/:feature/move': 'edit',
  'DELETE /features/:feature': 'edit',
  'PATCH /variables': 'edit',
  'POST /strokes': 'edit',
  'POST /import': 'edit',
  'POST /files': 'edit',
  'POST /drawing/survey': 'edit',
  'POST /drawing/reconstruction': 'edit',
  'GET /links': 'owner',
  'POST /links': 'edit',
  'POST /links/:link/replace': 'owner',
  'DELETE /links/:link': 'owner',
  'POST /threads': 'review',
  'PATCH /threads/:thread': 'review',
  'DELETE /threads/:thread': 'edit',
  'POST /threads/:thread/comments': 'review',
  'POST /threads/:thread/comments/:comment/accept': 'edit',
  'POST /versions': 'edit',
  'POST /versions/:version/approve': 'review',
  'POST /versions/:version/restore': 'edit',
  'POST /versions/:version/fork': 'review',
};

const routes = new Set(
  createApp({}, {}, {})
    .routes.filter(({ method, path }) => method !== 'ALL' && path.startsWith(PREFIX))
    .map(({ method, path }) => `${method} ${path.slice(PREFIX.length)}`),
);

let server, stranger;
beforeAll(async () => {
  server = await startTestServer();
  stranger = await server.createRoom();
});
afterEach(closeClients);
afterAll(() => server.stop());

test('the table names only routes that exist', () => {
  expect(Object.keys(needed).filter((route) => !routes.has(route))).toEqual([]);
});

test.each([...routes])('%s', async (route) => {
  const [method, pattern] = route.split(' ');
  const weakest = needed[route] ?? (method === 'GET' ? 'view' : undefined);
  expect(weakest, 'a route that writes must be in the table').toBeDefined();
  const room = await server.createRoom();
  const statusWith = async (role) => {
    const response = await room.request(
      method,
      pattern.replace(/:\w+/g, 'none'),
      method === 'GET' ? undefined : {},
      role,
    );
    await response.arrayBuffer();
    return response.status;
  };
  for (const key of [null, 'wrong', stranger.keys.owner]) expect(await statusWith(key)).toBe(401);
  for (const role of roles) {
    if (admitted[weakest].includes(role))
      expect([200, 201, 204, 400, 404], role).toContain(await statusWith(role));
    else expect(await statusWith(role), role).toBe(403);
  }
});

test.each(['sync', 'model'])('the %s socket opens to every role, and to nobody else', async (protocol) => {
  const room = await server.createRoom();
  for (const role of roles) {
    const { messages } = rawSocket(room, protocol, role);
    await until(() => messages.length > 0);
  }
  for (const key of ['', 'wrong', stranger.keys.owner]) {
    const { closed, messages } = rawSocket(room, protocol, key);
    expect((await closed).code).toBe(closeCodes.badKey);
    expect(messages).toEqual([]);
  }
});

describe('links', () => {
  test('replacing one closes its sockets for good, says why, and leaves the others', async () => {
    const room = await server.createRoom(block());
    const [editor, owner, watcher] = [
      await join(room, 'edit'),
      await join(room, 'owner'),
      new ModelClient(room, 'edit'),
    ];
    await watcher.opened;
    const link = (await room.call('GET', '/links')).find(({ role }) => role === 'edit');
    const { key } = await room.call('POST', `/links/${link.id}/replace`);
    expect(await until(() => editor.ended)).toMatchObject({
      code: closeCodes.revoked,
      reason: expect.stringMatching(/revoked/),
    });
    expect((await watcher.closed).code).toBe(closeCodes.revoked);
    expect(editor.provider.shouldConnect).toBe(false);
    expect(owner.provider.wsconnected).toBe(true);
    expect((await room.request('GET', '', undefined, 'edit')).status).toBe(401);
    expect((await room.call('GET', '', undefined, key)).role).toBe('edit');
  });

  test('nobody mints above their role, keys are never listed, and the last owner link stays', async () => {
    const room = await server.createRoom();
    expect((await room.request('POST', '/links', { role: 'owner' }, 'edit')).status).toBe(403);
    const minted = await room.call('POST', '/links', { role: 'review', label: 'Fabricator' }, 'edit');
    const links = await room.call('GET', '/links');
    expect(links).toContainEqual({ ...minted, key: undefined });
    expect(JSON.stringify(links)).not.toMatch(/key/i);
    expect(
      (await room.request('DELETE', `/links/${links.find(({ role }) => role === 'owner').id}`)).status,
    ).toBe(409);
    await room.call('DELETE', `/links/${minted.id}`);
    expect((await room.request('GET', '', undefined, minted.key)).status).toBe(401);
  });

  test('deleting a room sends everyone away, and it stays gone', async () => {
    const room = await server.createRoom();
    const client = await join(room);
    await room.call('DELETE', '');
    expect((await until(() => client.ended)).code).toBe(closeCodes.roomDeleted);
    const late = new SyncClient(room);
    expect((await until(() => late.ended)).code).toBe(closeCodes.roomDeleted);
    expect((await room.request('GET', '/model')).status).toBe(404);
  });
});

describe('browsers', () => {
  const statusWith = (headers) =>
    new Promise((resolve) =>
      get(`${server.url}/api/server`, { headers }, (response) => resolve(response.resume().statusCode)),
    );

  test('a foreign Host or Origin is refused, over HTTP and on sockets', async () => {
    expect(await statusWith({ host: 'localhost:1' })).toBe(200);
    expect(await statusWith({ host: 'rebound.example' })).toBe(403);
    expect(await statusWith({ origin: server.url })).toBe(200);
    expect(await statusWith({ origin: 'http://other.example' })).toBe(403);
    expect(await statusWith({ origin: 'null' })).toBe(403);
    await expect(
      rawSocket(stranger, 'sync', 'owner', { origin: 'http://other.example' }).opened,
    ).rejects.toThrow(/403/);
  });

  test('a shared server answers to names of the local network and to its public address', () => {
    const gate = new Gate({ host: '0.0.0.0', publicUrls: ['https://cad.example.com'] }, serverLimits);
    const admits = (host, origin) => gate.objectionTo({ headers: { host, origin } }) === undefined;
    expect(
      ['192.168.1.5:4800', '[::1]:4800', 'studio:4800', 'studio.local', 'CAD.example.com'].map((host) =>
        admits(host),
      ),
    ).not.toContain(false);
    expect(admits('server:4800', 'https://cad.example.com')).toBe(true);
    expect(admits('cad.example.com.other.example')).toBe(false);
  });

  test('every answer forbids inline and foreign scripts, also a refusal', async () => {
    for (const path of ['/', '/api/server', '/api/rooms/none', '/nowhere']) {
      const { headers } = await fetch(server.url + path);
      expect(headers.get('content-security-policy')).toMatch(/default-src 'none'; script-src 'self';/);
      expect(headers.get('x-content-type-options')).toBe('nosniff');
    }
  });
});

test('with a token set, creating a room and reading metrics need it', async () => {
  const guarded = await startTestServer({ token: 'secret' });
  const statusOf = async (method, path, token) =>
    (await fetch(guarded.url + path, { method, headers: { authorization: `Bearer ${token}` } })).status;
  expect([await statusOf('POST', '/api/rooms', 'guess'), await statusOf('GET', '/metrics', 'guess')]).toEqual(
    [401, 401],
  );
  expect([
    await statusOf('POST', '/api/rooms', 'secret'),
    await statusOf('GET', '/metrics', 'secret'),
  ]).toEqual([201, 200]);
  await guarded.stop();
});
