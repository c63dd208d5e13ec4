/** A part from a newer version keeps its unknown fields through every route, and its features warn of them. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { HistoryDocument } from '../../../shared/history/document/history-document.ts';
import { unknownFieldsOf } from '../../../shared/history/feature.ts';
import { partOf } from '../../../shared/history/history.ts';
import { readPartFile, writePartFile } from '../../../shared/history/part-file.ts';
import { block } from '../../support/generators/histories.ts';
import { inksolid } from '../../support/harnesses/processes.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const server = await startTestServer();
afterAll(() => server.stop());

const author = { id: 'reviewer', name: 'Reviewer', color: '#336699' };

function newerFile(depth = 20) {
  const file = JSON.parse(writePartFile(partOf('Block', { features: block(100, 60, depth) })));
  const [sketch, pad] = file.features;
  sketch.curves.l0.lineWeight = 2;
  sketch.support.flavour = { list: [1, { deep: true }] };
  pad.twist = 30;
  // Other types of feature have a field of this name, which must not make the extrude look like an import.
  pad.file = 7;
  return { ...file, bodies: { pad: { color: '#aa0000', finish: 'matt' } }, sheets: [{ size: 'A3' }] };
}

const upload = (file) => server.createRoom({ filename: 'newer.inksolid', bytes: JSON.stringify(file) });

test('convert writes every field back, and --set changes only what it names', async () => {
  const [from, to] = ['newer', 'copy'].map((name) => join(server.data, `${name}.inksolid`));
  writeFileSync(from, JSON.stringify(newerFile()));
  await inksolid(['convert', from, to, '--set', 'pad.depth=35']);
  expect(JSON.parse(readFileSync(to, 'utf8'))).toEqual(newerFile(35));
});

test('a feature is built without its unknown fields, and names them in a warning', async () => {
  const { volume, features } = await (await upload(newerFile())).report();
  expect(volume).toBeCloseTo(100 * 60 * 20, 6);
  expect(features.map(({ status }) => status)).toEqual(['warning', 'warning']);
  expect(features[0].message).toContain('"curves.l0.lineWeight"');
  expect(features[0].message).toContain('"support.flavour"');
  expect(features[1].message).toContain('"twist"');
});

test('a room keeps them through an edit, a deletion, a restored version, a fork and a restart', async () => {
  const room = await upload(newerFile());
  const version = await room.call('POST', '/versions', { author, name: 'First' });
  await room.call('PATCH', '/features/pad', { depth: 35 });
  expect(await room.call('GET', '/export/inksolid')).toEqual(newerFile(35));

  await room.call('DELETE', '/features/pad');
  await room.call('POST', `/versions/${version.id}/restore`);
  await server.restart();
  expect(await room.call('GET', '/export/inksolid')).toEqual(newerFile());

  const fork = await room.call('POST', `/versions/${version.id}/fork`);
  const response = await fetch(`${server.url}/api/rooms/${fork.id}/export/inksolid`, {
    headers: { authorization: `Bearer ${fork.keys.view}` },
  });
  expect(await response.json()).toEqual(newerFile());
});

test('a misspelt field in a new feature is reported', async () => {
  const room = await server.createRoom();
  await room.call('POST', '/features', { type: 'cone', radius: 5, height: 9, topradius: 2 });
  expect((await room.report()).features[0]).toMatchObject({
    status: 'warning',
    message: expect.stringContaining('"topradius"'),
  });
});

test('the inverse of a deletion brings the fields back', () => {
  const document = HistoryDocument.fromPart(readPartFile(JSON.stringify(newerFile())));
  document.apply(document.apply([{ op: 'remove', id: 'pad' }]));
  expect(unknownFieldsOf(document.history.features[1])).toEqual(['file', 'twist']);
});

test('a field named __proto__ stays plain data', () => {
  const text = JSON.stringify(newerFile()).replace('"twist":30', '"__proto__":{"reversed":true}');
  const [, pad] = readPartFile(text).history.features;
  expect(Object.getPrototypeOf(pad)).toBe(Object.prototype);
  expect(pad.reversed).toBe(false);
});
