import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { closeCodes } from '../../../shared/protocol/access.ts';
import { closeClients, join, ModelClient, until } from '../../support/harnesses/clients.ts';
import { block, circle, face, feature, sketchOnTop } from '../../support/generators/histories.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const BLOCK = 100 * 60 * 20;
const holeOf = (depth) => Math.PI * 25 * depth;
const drilled = [
  ...block(),
  sketchOnTop(face('pad', 'end'), 'round', { c: circle(30, 30, 5) }),
  feature('extrude', 'hole', { sketch: 'round', operation: 'cut', reversed: true, depth: 5 }),
];

let server, room, watcher;
beforeAll(async () => void (server = await startTestServer()));
beforeEach(async () => {
  room = await server.createRoom(drilled);
  watcher = new ModelClient(room);
  await watcher.shows(BLOCK - holeOf(5));
});
afterEach(closeClients);
afterAll(() => server.stop());

const jobs = () => server.metric('inksolid_job_seconds_count');

test('only the faces that an edit changed are sent', async () => {
  const before = watcher.model;
  await room.call('PATCH', '/features/hole', { depth: 8 });
  const { model } = await watcher.shows(BLOCK - holeOf(8));
  const sent = model.bodies[0].faces.filter((each) => !before.bodies[0].faces.includes(each));
  expect(sent.map(({ name }) => name).sort()).toEqual(['hole.end', 'hole.side.c']);
  expect(model.sketches.base).toBe(before.sketches.base);
});

test('undo, redo, joining, renaming and the report take no kernel work', async () => {
  const author = await join(room);
  // The report waits for the test for crossing faces, which would otherwise run a moment later.
  await room.report();
  author.set('hole', { depth: 8 });
  await watcher.shows(BLOCK - holeOf(8));
  await room.report();
  const done = await jobs();
  author.steps.undo();
  await watcher.shows(BLOCK - holeOf(5));
  author.steps.redo();
  await watcher.shows(BLOCK - holeOf(8));
  await new ModelClient(room).shows(BLOCK - holeOf(8));
  author.set('hole', { name: 'Bore' });
  await until(() => watcher.model.report.features[3].name === 'Bore');
  expect((await room.report()).features[3].name).toBe('Bore');
  expect(await jobs()).toBe(done);
});

test('a drag is coalesced, never goes backwards, and ends on its last value', async () => {
  const author = await join(room);
  const done = await jobs();
  for (let depth = 21; depth <= 220; depth++) {
    author.set('pad', { depth });
    if (depth % 10 === 0) await author.saved();
  }
  await watcher.shows(100 * 60 * 220 - holeOf(5));
  const volumes = watcher.frames.map(({ model }) => model.report.volume);
  expect(volumes).toEqual(volumes.toSorted((a, b) => a - b));
  expect((await jobs()) - done).toBeLessThan(100);
});

test("a private view is that connection's alone, follows edits, and can be left", async () => {
  const editor = new ModelClient(room);
  await editor.send({ kind: 'view', serial: 1, view: { upTo: 'pad' } });
  expect((await editor.shows(BLOCK)).view).toBe(1);
  await editor.send({ kind: 'view', serial: 2, view: { draft: { ...drilled[3], depth: 12 } } });
  expect((await editor.shows(BLOCK - holeOf(12))).view).toBe(2);
  await editor.send({
    kind: 'view',
    serial: 3,
    view: { upTo: 'round', draft: { ...drilled[3], id: 'other', depth: 2 } },
  });
  await editor.shows(BLOCK - holeOf(2));
  expect(watcher.frames).toHaveLength(1);

  await room.call('PATCH', '/features/pad', { depth: 40 });
  expect((await editor.shows(2 * BLOCK - holeOf(2))).view).toBe(3);
  await editor.send({ kind: 'view', serial: 4, view: {} });
  expect((await editor.shows(2 * BLOCK - holeOf(5))).view).toBe(0);
});

test('a bad draft or question is refused in words, and nonsense closes the socket', async () => {
  await watcher.send({ kind: 'view', serial: 1, view: { draft: { type: 'extrude' } } });
  expect((await until(() => watcher.last('refusal'))).message).toMatch(/draft cannot be previewed/);
  expect(await watcher.ask('import', {})).toMatchObject({
    kind: 'refusal',
    message: expect.stringMatching(/may ask for/),
  });
  expect(await watcher.ask('solve', { curves: 3 })).toMatchObject({
    kind: 'refusal',
    message: expect.stringMatching(/"curves"/),
  });
  await watcher.send({ kind: 'dance' });
  expect((await watcher.closed).code).toBe(closeCodes.malformed);
});
