import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { closeClients, join, ModelClient, until } from '../../support/harnesses/clients.ts';
import { block, face } from '../../support/generators/histories.ts';
import { roomAt, startTestServer } from '../../support/harnesses/server.ts';

const designer = { id: 'd', name: 'Designer', color: '#112233' };
const fabricator = { id: 'f', name: '<b>Fabricator</b>', color: '#445566' };
const camera = {
  position: [1, 2, 3],
  target: [0, 0, 0],
  up: [0, 0, 1],
  viewport: [800, 600],
  projection: { kind: 'perspective', fov: 30 },
};

let server, room;
beforeAll(async () => void (server = await startTestServer()));
beforeEach(async () => void (room = await server.createRoom(block(10, 10, 10))));
afterEach(closeClients);
afterAll(() => server.stop());

const asReviewer = (method, path, body) => room.call(method, path, { author: fabricator, ...body }, 'review');
const asEditor = (method, path, body) => room.call(method, path, { author: designer, ...body }, 'edit');

test('a thread keeps its pin, camera and markup, takes replies and is resolved, with notice of each', async () => {
  const watcher = new ModelClient(room);
  await watcher.opened;
  const place = {
    pin: face('pad', 'end'),
    camera,
    markup: [
      [
        [1, 2, 0],
        [3, 4, 16],
      ],
    ],
  };
  const { id } = await asReviewer('POST', '/threads', { text: 'Too thick <script>', ...place });
  await Promise.all(
    ['Why?', 'How much?'].map((text) => asEditor('POST', `/threads/${id}/comments`, { text })),
  );
  await asReviewer('PATCH', `/threads/${id}`, { resolved: true });
  await until(() => watcher.notices.filter(({ topic }) => topic === 'comments').length === 4);

  const [thread] = await room.call('GET', '/threads', undefined, 'view');
  expect(thread).toMatchObject({ ...place, resolved: { author: fabricator, role: 'review' } });
  expect(thread.comments.map(({ role }) => role)).toEqual(['review', 'edit', 'edit']);
  expect(thread.comments[0].text).toBe('Too thick <script>');
  expect((await asEditor('PATCH', `/threads/${id}`, { resolved: false })).resolved).toBeUndefined();
  await room.call('DELETE', `/threads/${id}`);
  expect(await room.call('GET', '/threads')).toEqual([]);
});

test('a suggestion changes nothing until an editor accepts it, once', async () => {
  const suggest = (value) =>
    asReviewer('POST', '/threads', { suggestion: { feature: 'pad', parameter: 'depth', value } });
  await expect(suggest(-6)).rejects.toThrow(/400.*more than zero/);
  await expect(asReviewer('POST', '/threads', { text: ' ' })).rejects.toThrow(/400/);
  const { id, comments } = await suggest('6 mm');
  const accept = `/threads/${id}/comments/${comments[0].id}/accept`;
  await expect(asReviewer('POST', accept)).rejects.toThrow(/403/);
  expect((await room.report()).volume).toBeCloseTo(1000);
  expect((await asEditor('POST', accept)).comments[0].accepted.author).toEqual(designer);
  expect((await room.report()).volume).toBeCloseTo(600);
  await expect(asEditor('POST', accept)).rejects.toThrow(/409.*already accepted/);
});

test('a version stays as it was, and can be viewed, exported, approved, compared, forked and restored', async () => {
  const { id } = await asEditor('POST', '/versions', { name: 'Quote' });
  await room.call('PATCH', '/features/pad', { depth: 20 });
  const added = await room.call('POST', '/features', { type: 'extrude', sketch: 'base', depth: 30 });

  expect((await room.call('GET', `/model?version=${id}`)).volume).toBeCloseTo(1000);
  expect((await room.call('GET', `/export/inksolid?version=${id}`)).features).toHaveLength(2);
  const watcher = new ModelClient(room);
  await watcher.send({ kind: 'view', serial: 5, view: { version: id } });
  expect((await watcher.shows(1000)).view).toBe(5);

  await asReviewer('POST', `/versions/${id}/approve`);
  await asReviewer('POST', `/versions/${id}/approve`);
  expect(await room.call('GET', '/versions')).toMatchObject([
    { name: 'Quote', approvals: [{ author: fabricator }] },
  ]);
  expect((await room.call('GET', `/versions/${id}/compare`)).features).toEqual([
    { id: 'pad', name: 'pad', change: 'changed', fields: [{ name: 'depth', before: 10, after: 20 }] },
    { id: added.id, name: added.name, change: 'added', fields: [] },
  ]);

  const fork = roomAt(server.url, await asReviewer('POST', `/versions/${id}/fork`));
  expect((await fork.report()).volume).toBeCloseTo(1000);
  expect((await fork.request('GET', `/model?version=${id}`)).status).toBe(404);
  expect((await room.report()).volume).toBeCloseTo(3000);

  const peer = await join(room);
  await asEditor('POST', `/versions/${id}/restore`);
  await until(() => peer.history.features.length === 2 && peer.feature('pad').depth === 10);
});
