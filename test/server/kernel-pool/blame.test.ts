import { afterEach, expect, test } from 'vitest';
import { inPackage } from '../../../server/package-root.ts';
import { closeClients, ModelClient, until } from '../../support/harnesses/clients.ts';
import { block, feature } from '../../support/generators/histories.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const script = inPackage('test/support/harnesses/unruly-worker.js');
const culprit = (id) => feature('extrude', id, { sketch: 'base', depth: 50 });

let server;
afterEach(async () => {
  closeClients();
  await server.stop();
});

test('a feature that kills its worker is marked, the rest is built, and it is tried again only once changed', async () => {
  server = await startTestServer({ pool: { script } });
  const room = await server.createRoom([...block(10, 10, 10), culprit('trap')]);
  const report = await room.report();
  expect(report.volume).toBeCloseTo(1000);
  expect(report.features.map(({ status }) => status)).toEqual(['ok', 'ok', 'error']);
  expect(report.features[2].message).toMatch(/stopped unexpectedly/);

  const crashes = () => server.metric('inksolid_job_seconds_count', 'KernelCrash');
  await room.call('POST', '/features', { type: 'extrude', sketch: 'base', depth: 20 });
  expect((await room.report()).volume).toBeCloseTo(2000);
  expect(await crashes()).toBe(1);
  await room.call('PATCH', '/features/trap', { depth: 40 });
  await room.report();
  expect(await crashes()).toBe(2);
});

test('while one room hangs, others go on, and deleting the feature ends the wait', async () => {
  server = await startTestServer({ pool: { script, stepDeadlineMs: 600_000 } });
  const stuck = await server.createRoom([...block(10, 10, 10), culprit('hang')]);
  const other = await server.createRoom(block(10, 10, 30));
  const watcher = new ModelClient(stuck);
  await until(() => watcher.last('status')?.building);
  expect((await other.report()).volume).toBeCloseTo(3000);
  expect(watcher.frames).toEqual([]);
  await stuck.call('DELETE', '/features/hang');
  await watcher.shows(1000);
});
