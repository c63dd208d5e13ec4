import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { project } from '../../../shared/geometry/camera.ts';
import { originFrames, toWorld } from '../../../shared/geometry/frame.ts';
import { partOf } from '../../../shared/history/history.ts';
import { readPartFile } from '../../../shared/history/part-file.ts';
import { hashOfFile } from '../../../server/store/file-table.ts';
import { block, originPlane } from '../../support/generators/histories.ts';
import { cameraAt } from '../../support/harnesses/pen.ts';
import { roomAt, startTestServer } from '../../support/harnesses/server.ts';

const author = { id: 'a', name: 'Ada', color: '#112233' };
const camera = cameraAt([170, -220, 190]);
const strokeThrough = (...points) => ({ points: points.map((point) => project(camera, point)) });
const onTop = strokeThrough([20, 20, 20], [60, 30, 20]);
const onGround = strokeThrough([0, -40, 0], [50, -40, 0]);

let server, room;
beforeAll(async () => void (server = await startTestServer()));
beforeEach(async () => void (room = await server.createRoom(block())));
afterAll(() => server.stop());

const leaveNotes = (...strokes) => room.call('POST', '/strokes', { as: 'note', author, camera, strokes });
const exported = async (from, format) => (await from.request('GET', `/export/${format}`)).text();
const partIn = async (from) => readPartFile(await exported(from, 'inksolid'));

test('strokes sent as notes stay where they were drawn, and leave the history alone', async () => {
  const before = await partIn(room);
  expect(await exported(room, 'inksolid')).not.toContain('"notes"');
  const { strokes } = await leaveNotes(onTop);
  await leaveNotes(onGround);
  expect(strokes).toEqual([{ reading: 'note', meaning: 'Just ink', alternatives: [] }]);

  const { history, notes } = await partIn(room);
  expect(history).toEqual(before.history);
  const endOn = (kind) => {
    const { frame, points } = notes.find(({ support }) => support.kind === kind);
    return toWorld(frame, points.at(-1));
  };
  expect(endOn('face')).toEqual([60, 30, 20].map((value) => expect.closeTo(value, 1)));
  expect(endOn('origin')).toEqual([50, -40, 0].map((value) => expect.closeTo(value, 1)));
});

test('a note that lies out of range is not kept, and the answer says so', async () => {
  const { strokes } = await leaveNotes({ points: [[1e12, 0]] });
  expect(strokes[0].advice).toMatch(/off the edge/);
  expect((await partIn(room)).notes).toBeUndefined();
});

test('notes and photos last through a file, a restore, a fork and an import, and change no export', async () => {
  const bytes = Uint8Array.from([0xff, 0xd8, 0xff, 1, 2, 3]);
  const file = hashOfFile(bytes);
  const placed = { author, support: originPlane('XY'), frame: originFrames.XY };
  const notes = [
    { ...placed, id: 'p', time: 1, kind: 'photo', file, center: [0, 0], size: [40, 30], opacity: 0.5 },
    { ...placed, id: 't', time: 2, kind: 'text', color: '#445566', at: [1, 2], text: '<b>M6</b>', later: 1 },
  ];
  const plain = room;
  room = await server.createRoom({ ...partOf('Test part', { features: block() }, { [file]: bytes }), notes });
  const version = await room.call('POST', '/versions', { author, name: 'First' });
  await leaveNotes(onTop);
  expect((await partIn(room)).notes).toHaveLength(3);
  expect(await exported(room, 'obj')).toBe(await exported(plain, 'obj'));

  await room.call('POST', `/versions/${version.id}/restore`);
  const fork = roomAt(server.url, await room.call('POST', `/versions/${version.id}/fork`));
  const importer = await server.createRoom();
  await importer.call('POST', '/import?filename=a.inksolid', await exported(room, 'inksolid'));
  for (const each of [room, fork, importer]) {
    const part = await partIn(each);
    expect(part.notes).toEqual(notes);
    expect([...part.files[file]]).toEqual([...bytes]);
  }
});

test('a thread with markup needs no text, but a reply does', async () => {
  const post = (path, body) => room.call('POST', path, { author, ...body }, 'review');
  const thread = await post('/threads', { camera, markup: [onTop.points] });
  expect(thread.comments).toMatchObject([{ text: '' }]);
  await expect(post(`/threads/${thread.id}/comments`, {})).rejects.toThrow(/400/);
});
