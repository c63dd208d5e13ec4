import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { partOf } from '../../../shared/history/history.ts';
import { writePartFile } from '../../../shared/history/part-file.ts';
import { closeClients, SyncClient } from '../../support/harnesses/clients.ts';
import { block, feature } from '../../support/generators/histories.ts';
import { inksolid, startServerProcess } from '../../support/harnesses/processes.ts';
import { removeFolder, roomAt, startTestServer, temporaryFolder } from '../../support/harnesses/server.ts';

const cwd = temporaryFolder();
const run = (line, options) => inksolid(line.split(' '), { cwd, ...options });
afterAll(() => removeFolder(cwd));

beforeAll(() => {
  const [base, pad] = block(10, 20, 30);
  const write = (name, ...features) =>
    writeFileSync(join(cwd, name), writePartFile(partOf('Part', { features, variables: { height: 2 } })));
  write('part.inksolid', base, { ...pad, name: 'Pad.1' });
  write('faulty.inksolid', base, pad, feature('extrude', 'orphan', { sketch: 'gone', depth: 1 }));
});

test('build prints the report alone on stdout, after each --set', async () => {
  const { status, stdout } = await run(
    'build part.inksolid --set Pad.1.depth=height*5 --set height=7 --json',
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    volume: expect.closeTo(7000),
    valid: true,
    counts: { solids: 1, faces: 6, edges: 12, vertices: 8 },
  });
});

test('a failed feature gives status 1, and the rest is built', async () => {
  const { status, stdout } = await run('-- build faulty.inksolid');
  expect(status).toBe(1);
  expect(stdout).toMatch(/error +orphan[^]*Volume +6000 mm³/);
});

test('convert goes by the extension in any case, and keeps stdout empty', async () => {
  expect(await run('convert part.inksolid out/part.STL --set Pad.1.depth=1')).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(readFileSync(join(cwd, 'out/part.STL'))).toHaveLength(84 + 12 * 50);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['part.STL']);
});

test('convert to a format without a history names only the features that are left out', async () => {
  const { stderr } = await run('convert faulty.inksolid faulty.svg');
  expect(stderr).toContain('orphan: unsupported');
  expect(stderr).not.toContain('frozen');
});

test.each([
  ['build missing.xml', /Cannot read missing.xml: no such file/],
  ['build part.inksolid --set Pad.2.depth=1', /no feature "Pad.2"/],
  ['build part.inksolid --units furlong', /not a unit of length/],
  ['convert part.inksolid never.dwg', /tells no format/],
  ['serve --redis redis://127.0.0.1:1', /both --database and --redis/],
  ['restore nowhere', /no Inksolid store/],
  ['frobnicate', /unknown command/],
])('%s gives status 2 and says why', async (line, why) => {
  expect(await run(line)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(why) });
  expect(existsSync(join(cwd, 'never.dwg'))).toBe(false);
});

describe('recognize', () => {
  const line = { points: Array.from({ length: 30 }, (_, i) => [10 * i, 3 * i, 8 * i]) };
  const ring = {
    id: 7,
    points: Array.from({ length: 61 }, (_, i) => [80 * Math.cos(i / 9.55), 80 * Math.sin(i / 9.55)]),
  };

  test('prints a line for each stroke, from a file in any encoding', async () => {
    writeFileSync(
      join(cwd, 'strokes.jsonl'),
      `\ufeff${JSON.stringify(line)}\r\n\r\n${JSON.stringify(ring)}`,
      'utf16le',
    );
    const { stdout } = await run('recognize strokes.jsonl');
    expect(
      stdout
        .trim()
        .split('\n')
        .map((each) => JSON.parse(each).readings[0]),
    ).toEqual(['line', 'circle']);
  });

  test('names the line that it cannot read', async () => {
    const input = `${JSON.stringify(line)}\n{"points": [[1, "two"]]}\n`;
    expect(await run('recognize -', { input })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Line 2 .*points\.0\.1/),
    });
  });
});

test('serve keeps keys out of its log and its store, can be backed up live, and stops cleanly', async () => {
  const data = join(cwd, 'data');
  const server = await startServerProcess(['--data', data, '--log-level', 'debug']);
  const room = await server.createRoom();
  const client = await new SyncClient(room).synced();
  client.steps.apply([{ op: 'settings', name: 'Kept' }]);
  await client.saved();
  await room.call('GET', '');
  expect(await run(`serve --port ${server.port} --data other`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Cannot listen/),
  });
  expect((await run('backup saved --data data')).status).toBe(0);
  expect(await server.stop()).toBe(0);
  closeClients();

  const written = server.output + readdirSync(data).map((file) => readFileSync(join(data, file), 'latin1'));
  expect(written).toContain('"route":"/api/rooms/:id"');
  expect(Object.values(room.keys).filter((key) => written.includes(key))).toEqual([]);
  expect((await run('restore saved --data restored')).status).toBe(0);
  const restored = await startTestServer({ data: join(cwd, 'restored') });
  expect((await roomAt(restored.url, room).call('GET', '')).name).toBe('Kept');
  await restored.stop();
});
