/** Five peers edit, undo and drop out at random. They must end with one document, and one shape. */
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import * as Y from 'yjs';
import { Regenerator } from '../../../kernel-worker/modelling/regeneration/regenerator.ts';
import { withPlacesInMessages } from '../../../shared/protocol/report.ts';
import { closeClients, join, ModelClient, until } from '../../support/harnesses/clients.ts';
import { block } from '../../support/generators/histories.ts';
import { randomEdit } from '../../support/generators/random-edits.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const STEPS = 100;

let server;
beforeAll(async () => void (server = await startTestServer()));
afterEach(closeClients);
afterAll(() => server.stop());

async function act(random, peer, id) {
  const { provider, steps } = peer;
  const roll = random.next();
  if (roll < 0.05) provider.ws?.terminate();
  else if (roll < 0.15) provider[provider.shouldConnect ? 'disconnect' : 'connect']();
  else if (roll < 0.25) steps.undo();
  else if (roll < 0.3) steps.redo();
  else steps.apply([randomEdit(random, peer.history, id)]);
  if (provider.shouldConnect && random.chance(0.3)) await peer.saved();
}

const namesIn = ({ bodies }) => bodies.flatMap(({ faces }) => faces.map(({ name }) => name)).sort();

test.each([1, 2, 3])('seed %i', async (seed) => {
  const random = seededRandom(seed);
  const room = await server.createRoom(block());
  const peers = await Promise.all(Array.from({ length: 5 }, () => join(room)));
  const watcher = new ModelClient(room);
  for (let step = 0; step < STEPS; step++) await act(random, random.pick(peers), `f${step}`);
  for (const peer of peers) peer.provider.connect();
  for (const peer of peers) await peer.saved();

  const newcomer = await join(room);
  const snapshot = ({ document }) => Y.snapshot(document.doc);
  await until(() => peers.every((peer) => Y.equalSnapshots(snapshot(peer), snapshot(newcomer))));
  for (const peer of peers) expect(peer.history).toEqual(newcomer.history);

  using regenerator = await Regenerator.create({ batchSize: 1 });
  const cold = regenerator.build({ history: newcomer.history, files: {} }).model();
  const report = await room.report();
  expect(report.volume).toBeCloseTo(cold.report.volume, 4);
  expect(report.features).toEqual(withPlacesInMessages(cold.report).features);
  await until(
    () =>
      JSON.stringify(watcher.model?.report) === JSON.stringify(report) && !watcher.last('status').building,
  );
  expect(namesIn(watcher.model)).toEqual(namesIn(cold));
});
