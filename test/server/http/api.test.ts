import { createHash } from 'node:crypto';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { project } from '../../../shared/geometry/camera.ts';
import { partOf } from '../../../shared/history/history.ts';
import { writePartFile } from '../../../shared/history/part-file.ts';
import { hasFaults } from '../../../shared/protocol/report.ts';
import { closeClients, join, ModelClient, until } from '../../support/harnesses/clients.ts';
import { block, circle, feature, sketchOn } from '../../support/generators/histories.ts';
import { roomAt, startTestServer } from '../../support/harnesses/server.ts';

let server, room;
beforeAll(async () => void (server = await startTestServer()));
beforeEach(async () => void (room = await server.createRoom(block(10, 20, 30))));
afterEach(closeClients);
afterAll(() => server.stop());

const volume = async () => (await room.report()).volume;
const bytesOf = async (response) => new Uint8Array(await (await response).arrayBuffer());

async function refusal(...request) {
  const response = await room.request(...request);
  return `${response.status} ${(await response.json()).error}`;
}

test('is healthy once its kernel is', () => until(async () => (await fetch(`${server.url}/healthz`)).ok));

test('an edit by name reaches the model and the peers', async () => {
  const peer = await join(room, 'view');
  await room.call('PATCH', '/features/pad', { name: 'Pad.1 / top' });
  await room.call('PATCH', `/features/${encodeURIComponent('Pad.1 / top')}`, { depth: '1 in' });
  expect(await volume()).toBeCloseTo(200 * 25.4);
  await until(() => peer.feature('pad').depth === '1 in');
});

test('a bad edit is refused with its cause, and changes nothing', async () => {
  expect(await refusal('PATCH', '/features/pad', { depth: -1 })).toMatch(/^400 .*more than zero/);
  expect(await refusal('PATCH', '/features/pad', { depth: 5, colour: 1 })).toMatch(
    /^400 .*no parameter "colour"/,
  );
  expect(await refusal('PATCH', '/features/nope', { depth: 5 })).toMatch(/^404 .*base, pad/);
  expect(await refusal('PATCH', '/features/pad', '{"depth":')).toMatch(/^400 This is not JSON/);
  expect(await refusal('PATCH', '/features/pad', '['.repeat(100_000) + ']'.repeat(100_000))).toMatch(
    /^400 .*nested/,
  );
  expect(await refusal('PATCH', '/variables', { a: 'b', b: 'a' })).toMatch(/^400 a:/);
  expect(
    await refusal('POST', '/features', { type: 'extrude', id: 'pad', sketch: 'base', depth: 1 }),
  ).toMatch(/^409/);
  expect(await refusal('GET', '/export/dwg')).toMatch(/^400 .*step/);
  expect(await volume()).toBeCloseTo(6000);
});

test('features can be added, moved and deleted, and follow variables', async () => {
  await room.call('PATCH', '/variables', { height: 40 });
  const added = await room.call('POST', '/features?before=pad', {
    type: 'extrude',
    sketch: 'base',
    depth: 'height * 2',
  });
  expect(added.name).toBe('Extrude 1');
  expect(await volume()).toBeCloseTo(16_000);
  await room.call('POST', `/features/${added.id}/move`, {});
  expect((await room.call('GET', '/history')).features.map(({ id }) => id)).toEqual([
    'base',
    'pad',
    added.id,
  ]);
  await room.call('DELETE', '/features/Extrude 1');
  expect(await room.call('PATCH', '/variables', { height: null })).toEqual({});
  expect(await volume()).toBeCloseTo(6000);
});

test('strokes make a block, also when they come in separate requests', async () => {
  const camera = {
    position: [150, -200, 180],
    target: [0, 0, 0],
    up: [0, 0, 1],
    viewport: [1200, 800],
    projection: { kind: 'orthographic', height: 160 },
  };
  const through = (corners) =>
    corners
      .slice(1)
      .flatMap((to, n) =>
        Array.from({ length: 21 }, (_, i) =>
          corners[n].map((from, axis) => from + ((to[axis] - from) * i) / 20),
        ),
      );
  const outline = [
    [-30, -20],
    [30, -20],
    [30, 20],
    [-30, 20],
    [-30, -20],
  ].map(([x, y]) => project(camera, [x, y, 0]));
  const [tail, [x, y]] = [project(camera, [0, 0, 0]), project(camera, [0, 0, 30])];
  const arrow = [tail, [x, y], [x - 14, y + 22], [x, y], [x + 14, y + 22]];
  room = await server.createRoom();
  const draw = async (corners) =>
    (await room.call('POST', '/strokes', { camera, strokes: [{ points: through(corners) }] })).strokes[0];
  expect((await draw(outline)).reading).toBe('polygon:4');
  expect((await draw(arrow)).reading).toBe('arrow');
  expect(await volume()).toBeCloseTo(60 * 40 * 30);
  expect((await join(room)).document.strokes()).toHaveLength(2);
});

test('a download is named after the room, whatever is in that name', async () => {
  await room.call('PATCH', '', { name: '../Büchse "1"\r\nSet-Cookie: a=b' });
  const response = await room.request('GET', '/export/stl', undefined, 'view');
  expect(response.headers.get('content-disposition')).toMatch(
    /^attachment; filename="[\w =-]+\.stl"; filename\*=UTF-8''\S*B%C3%BCchse\S+$/,
  );
  expect(await bytesOf(response)).toHaveLength(84 + 12 * 50);
  const report = await room.call('GET', '/export/neutral/report');
  expect(report.translations.map(({ fidelity }) => fidelity)).toEqual(['editable', 'editable']);
});

test('a file is imported into a room, once', async () => {
  const features = [
    sketchOn('XY', 'disc', { c: circle(50, 0, 5) }),
    feature('extrude', 'rod', { sketch: 'disc', depth: 4, operation: 'new' }),
  ];
  const file = writePartFile(partOf('Rod', { features }));
  expect((await room.call('POST', '/import?filename=rod.inksolid', file)).features).toEqual(['disc', 'rod']);
  expect(await volume()).toBeCloseTo(6000 + 100 * Math.PI);
  expect(await refusal('POST', '/import?filename=rod.inksolid', file)).toMatch(/^409 .*already holds/);
  expect(await refusal('POST', '/import?filename=rod.xml', 'not a macro')).toMatch(/^400/);
});

test('a feature waits for its file, and builds when that is uploaded', async () => {
  const stl = await bytesOf(room.request('GET', '/export/stl'));
  const hash = createHash('sha256').update(stl).digest('hex');
  room = await server.createRoom();
  await room.call('POST', '/features', { type: 'mesh', file: hash, format: 'stl' });
  const watcher = new ModelClient(room);
  await until(() => watcher.model?.report.features[0].status === 'error');
  expect(await room.call('POST', '/files', stl)).toEqual({ hash });
  await until(() => watcher.model.bodies.length === 1);
  expect(await bytesOf(room.request('GET', `/files/${hash}`))).toEqual(stl);
});

test('the live macro follows edits in the subscribed format', async () => {
  const watcher = new ModelClient(room);
  await watcher.send({ kind: 'macro', format: 'neutral' });
  await room.call('PATCH', '/features/pad', { depth: 77.5 });
  await until(() => watcher.last('macro')?.text.includes('77.5'));
  await watcher.send({ kind: 'macro', format: 'step112' });
  await until(() => watcher.last('macro').format === 'step112');
  expect(watcher.last('macro').text).toMatch(/^ISO-10303-21/);
});

test('a client can have a sketch solved', async () => {
  const constraints = { size: { kind: 'radius', a: { curve: 'c' }, value: 8 } };
  const { output } = await new ModelClient(room).ask('solve', {
    curves: { c: circle(0, 0, 5) },
    constraints,
  });
  expect(output.curves.c.radius).toBeCloseTo(8);
});

test('topology is told over HTTP and on the socket alike', async () => {
  const topology = await room.call('GET', '/topology?kind=face&name=pad.end');
  expect(topology.elements[0].faces).toHaveLength(4);
  const { output } = await new ModelClient(room).ask('topology', { ref: { kind: 'face', name: 'pad.end' } });
  expect(output).toEqual(topology);
});

test('an example opens as a room, and a path is no example', async () => {
  const create = (example) => fetch(`${server.url}/api/rooms?example=${example}`, { method: 'POST' });
  expect((await create('../package')).status).toBe(404);
  const [example] = await (await fetch(`${server.url}/api/examples`)).json();
  room = roomAt(server.url, await (await create(example.id)).json());
  expect((await room.call('GET', '')).name).toBe(example.name);
  expect(hasFaults(await room.report())).toBe(false);
});

test('the page is served at a share link, with its script compressed and cached', async () => {
  const page = await fetch(room.link());
  const [, script] = /src="(\/assets\/[^"]+)"/.exec(await page.text());
  const { headers } = await fetch(server.url + script, { headers: { 'accept-encoding': 'gzip' } });
  expect([headers.get('content-encoding'), headers.get('cache-control')]).toEqual([
    'gzip',
    expect.stringMatching(/immutable/),
  ]);
  expect((await fetch(server.url, { headers: { 'if-none-match': page.headers.get('etag') } })).status).toBe(
    304,
  );
  expect((await fetch(`${server.url}/assets/..%2f..%2fserver%2findex.js`)).status).toBe(404);
});
