/** The sync socket, with the unmodified y-websocket provider and with frames that it would never send. */
import * as encoding from 'lib0/encoding';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import * as sync from 'y-protocols/sync';
import * as Y from 'yjs';
import { closeCodes } from '../../../shared/protocol/access.ts';
import { encodeCheckpoint, MESSAGE_CHECKPOINT } from '../../../shared/protocol/checkpoint.ts';
import { closeClients, join, ModelClient, rawSocket, until } from '../../support/harnesses/clients.ts';
import { block, circle, edge, face, feature, picked, sketchOn } from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

let server, room;
beforeAll(async () => void (server = await startTestServer()));
beforeEach(async () => void (room = await server.createRoom(block(10, 10, 10))));
afterEach(closeClients);
afterAll(() => server.stop());

const frame = (...parts) =>
  encoding.encode((encoder) => {
    for (const part of parts) {
      if (typeof part === 'number') encoding.writeVarUint(encoder, part);
      else encoding.writeVarUint8Array(encoder, Buffer.from(part));
    }
  });
const updateFrame = (update, step = sync.messageYjsUpdate) => frame(0, step, update);

function updateSetting(value) {
  const doc = new Y.Doc();
  doc.getMap('variables').set('a', value);
  return Y.encodeStateAsUpdate(doc);
}

async function apart(clients, work) {
  for (const { provider } of clients) provider.disconnect();
  work();
  for (const { provider } of clients) provider.connect();
  for (const client of clients) await client.saved();
  const { features } = await room.call('GET', '/history');
  await until(() =>
    clients.every(({ history }) => JSON.stringify(history.features) === JSON.stringify(features)),
  );
}

test('a client that asks for no checkpoint is sent only what y-websocket knows', async () => {
  const listener = rawSocket(room, 'sync');
  const [author, peer] = [await join(room), await join(room)];
  author.set('pad', { depth: 12 });
  await author.saved();
  await until(
    () =>
      peer.feature('pad').depth === 12 && listener.messages.some(([type, step]) => type === 0 && step === 2),
  );
  expect(new Set(listener.messages.map(([type]) => type))).toEqual(new Set([0, 1]));
});

test('presence reaches others, ends with the connection, and returns with it', async () => {
  const [first, second] = [await join(room), await join(room, 'view')];
  const seenBy = (client, other) =>
    client.provider.awareness.getStates().get(other.document.doc.clientID)?.name;
  second.provider.awareness.setLocalState({ name: 'Viewer' });
  await until(() => seenBy(first, second) === 'Viewer');
  const third = await join(room);
  await until(() => seenBy(third, second) === 'Viewer');
  // It stays away until it is missed: a leave and a return within one relay would rightly go unseen.
  second.provider.shouldConnect = false;
  second.provider.ws.terminate();
  await until(() => seenBy(first, second) === undefined && !second.provider.ws);
  second.provider.connect();
  await until(() => seenBy(first, second) === 'Viewer');
});

test.each(['view', 'review'])(
  "a %s link's Update and SyncStep2 change nothing, and are never called saved",
  async (role) => {
    const [reader, editor] = [await join(room, role), await join(room)];
    reader.set('pad', { depth: 99 });
    reader.provider.ws.send(
      updateFrame(Y.encodeStateAsUpdate(reader.document.doc), sync.messageYjsSyncStep2),
    );
    reader.checkpoint();
    reader.provider.awareness.setLocalState({ isDone: true });
    await until(() => editor.provider.awareness.getStates().get(reader.document.doc.clientID)?.isDone);
    expect((await room.call('GET', '/history')).features[1].depth).toBe(10);
    expect(editor.feature('pad').depth).toBe(10);
    expect(reader.acknowledged).toBe(-1);
  },
);

test.each([
  ['a new deletion is never called saved', 'pad', false],
  ['only known deletions is', 'base', true],
])("a reader's state with %s", async (_, id, isSaved) => {
  await room.call('DELETE', '/features/base');
  const editor = await join(room);
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(editor.document.doc));
  doc.getMap('features').delete(id);
  const { socket, opened, messages } = rawSocket(room, 'sync', 'view');
  await opened;
  const state = Y.encodeStateAsUpdate(doc, Y.encodeStateVector(doc));
  socket.send(updateFrame(state, sync.messageYjsSyncStep2));
  socket.send(encodeCheckpoint(1));
  // The answer to this comes after any answer to the checkpoint.
  socket.send(updateFrame(Y.encodeStateVector(doc), sync.messageYjsSyncStep1));
  await until(() => messages.some(([type, step]) => type === 0 && step === sync.messageYjsSyncStep2));
  expect(messages.some(([type]) => type === 100)).toBe(isSaved);
});

test('an update that builds on a missing one is not called saved until the gap is filled', async () => {
  const doc = new Y.Doc();
  const updates = [];
  doc.on('update', (update) => updates.push(update));
  for (const name of ['a', 'b']) doc.getMap('variables').set(name, 1);
  const { socket, opened, messages } = rawSocket(room, 'sync');
  await opened;
  socket.send(updateFrame(Y.encodeStateAsUpdate(new Y.Doc()), sync.messageYjsSyncStep2));
  socket.send(updateFrame(updates[1]));
  socket.send(encodeCheckpoint(7));
  await until(
    () => messages.filter(([type, step]) => type === 0 && step === sync.messageYjsSyncStep1).length === 2,
  );
  expect(messages.some(([type]) => type === MESSAGE_CHECKPOINT)).toBe(false);
  socket.send(updateFrame(Y.encodeStateAsUpdate(doc), sync.messageYjsSyncStep2));
  await until(() => messages.some(([type]) => type === MESSAGE_CHECKPOINT));
  expect((await room.call('GET', '/history')).variables).toEqual({ a: 1, b: 1 });
});

describe('merging', () => {
  test('a client that was offline for 1,000 edits, across a restart, loses none', async () => {
    const [away, present] = [await join(room), await join(room)];
    away.provider.disconnect();
    for (let n = 0; n < 1000; n++) away.steps.apply([{ op: 'variable', name: `v${n}`, value: n }]);
    present.set('pad', { depth: 15 });
    await present.saved();
    await server.restart();
    away.provider.connect();
    await away.saved();
    await until(
      () => Object.keys(present.history.variables).length === 1000 && away.feature('pad').depth === 15,
    );
    expect(away.history).toEqual(present.history);
  });

  test('a sketch deleted while another extrudes it is flagged, and undo heals it', async () => {
    const [a, b] = [await join(room), await join(room)];
    await apart([a, b], () => {
      a.steps.apply([{ op: 'remove', id: 'base' }]);
      b.steps.apply([{ op: 'add', feature: feature('extrude', 'tall', { sketch: 'base', depth: 30 }) }]);
    });
    expect((await room.report()).features.map(({ status }) => status)).toEqual(['error', 'error']);
    a.steps.undo();
    await a.saved();
    expect((await room.report()).volume).toBeCloseTo(3000);
  });

  test('two first sketches, and two edges added to one fillet, all survive', async () => {
    const top = (side) => edge(face('pad', 'end'), face('pad', 'side', side));
    await room.call('POST', '/features', feature('fillet', 'round', { edges: picked(top('l0')), radius: 1 }));
    const clients = [await join(room), await join(room)];
    await apart(clients, () =>
      clients.forEach((client, n) =>
        client.steps.apply([
          { op: 'add', feature: sketchOn('XY', `first${n}`, { c: circle(30 * n, 40, 5) }) },
          { op: 'put', id: 'round', field: 'edges', key: top(`l${n + 1}`).name, value: top(`l${n + 1}`) },
        ]),
      ),
    );
    const report = await room.report();
    expect(report.features.map(({ status }) => status)).toEqual(Array(5).fill('ok'));
    expect(report.counts.faces).toBe(9);
  });

  test('a move against an edit leaves one feature, with the edit', async () => {
    const [a, b] = [await join(room), await join(room)];
    await apart([a, b], () => {
      a.steps.apply([{ op: 'move', id: 'pad', before: 'base' }]);
      b.set('pad', { depth: 33 });
    });
    expect(a.history.features).toMatchObject([{ id: 'pad', depth: 33 }, { id: 'base' }]);
  });
});

describe('bad input', () => {
  const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);

  test.each([
    ['an empty frame', new Uint8Array()],
    ['an unknown type', frame(77)],
    ['a cut-off update', updateFrame(updateSetting('some text').slice(0, -6))],
    ['a value nested too deeply', updateFrame(updateSetting(nested(200)))],
    ['a subdocument', updateFrame(updateSetting(new Y.Doc()))],
    ['presence that is not JSON', frame(1, frame(1, 5, 1, '{oops'))],
  ])('%s costs that connection alone', async (_, bytes) => {
    const bystander = await join(room);
    const { ws } = bystander.provider;
    const { socket, opened, closed } = rawSocket(room, 'sync');
    await opened;
    socket.send(bytes);
    expect(await closed).toMatchObject({
      code: closeCodes.malformed,
      reason: expect.stringMatching(/could not be read/),
    });
    bystander.set('pad', { depth: 11 });
    await bystander.saved();
    expect(bystander.provider.ws).toBe(ws);
    expect(bystander.history.variables).toEqual({});
  });

  test('damaged updates never take the room down, and what was stored still loads', async () => {
    const random = seededRandom(8);
    const author = await join(room);
    const seeds = [];
    author.provider.disconnect();
    author.document.doc.on('update', (update) => seeds.push(update));
    author.steps.apply([{ op: 'add', feature: sketchOn('XY', 'more', { c: circle(0, 0, 5) }) }]);
    author.steps.apply([{ op: 'remove', id: 'more' }]);
    author.close();
    for (let round = 0; round < 150; round++) {
      const damaged = random.pick(seeds).slice();
      for (let n = random.integer(1, 3); n > 0; n--)
        damaged[random.integer(0, damaged.length - 1)] = random.integer(0, 255);
      const { socket, opened, closed } = rawSocket(room, 'sync');
      await opened;
      socket.send(updateFrame(damaged));
      socket.close();
      await closed;
    }
    const before = await room.call('GET', '/history');
    await server.restart();
    expect(await room.call('GET', '/history')).toEqual(before);
    const newcomer = await join(room);
    newcomer.steps.apply([{ op: 'variable', name: 'alive', value: 1 }]);
    await newcomer.saved();
    expect((await room.request('GET', '/model')).status).toBe(200);
  });

  test('a poisoned history costs the features that it touches', async () => {
    const vandal = await join(room);
    const { features, meta, variables } = vandal.document.layout;
    features.set('number', 5);
    features.set('text', new Y.Text('x'));
    features.set(
      'partial',
      new Y.Map([
        ['type', 'extrude'],
        ['sketch', 'base'],
      ]),
    );
    meta.set('name', { not: 'text' });
    variables.set('loop', 'loop + 1');
    await vandal.saved();
    const { model } = await new ModelClient(room).shows(1000);
    expect(model.report.features.map(({ status }) => status)).toEqual([
      'ok',
      'ok',
      'error',
      'error',
      'error',
    ]);
    expect(model.report.features.find(({ id }) => id === 'partial').message).toMatch(/"depth" is missing/);
  });
});
