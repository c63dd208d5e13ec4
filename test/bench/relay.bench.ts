/** An edit's way to 49 other clients, stored first, beside the stock y-websocket server, which stores nothing. */
import { setTimeout as sleep } from 'node:timers/promises';
import { inPackage } from '../../server/package-root.ts';
import { closeClients, join } from '../support/harnesses/clients.ts';
import { freePort, startProgram, startServerProcess } from '../support/harnesses/processes.ts';
import { removeFolder, temporaryFolder } from '../support/harnesses/server.ts';
import { finding, percentile } from './measure.ts';
import { scaled } from './scale.ts';

const CLIENTS = scaled(50);
const EDITS = scaled(600);
const WARM_UP_EDITS = scaled(200);
const PAUSE_MS = 5;

async function startStockServer() {
  const port = await freePort();
  const script = inPackage('node_modules/@y/websocket-server/src/server.js');
  const program = await startProgram(process.execPath, [script], /running at/, {
    env: { HOST: '127.0.0.1', PORT: port },
  });
  return { program, room: { url: `http://127.0.0.1:${port}`, id: 'room', keys: {} } };
}

/** Returns a function that makes edit `n` and resolves with the milliseconds until the last of the others has it. */
async function audienceOf(room) {
  const clients = await Promise.all(Array.from({ length: CLIENTS }, () => join(room)));
  let onArrival;
  for (const { document, provider } of clients)
    document.doc.on('update', (_, origin) => origin === provider && onArrival?.());
  return (n) =>
    new Promise((resolve) => {
      let waiting = CLIENTS - 1;
      const start = performance.now();
      onArrival = () => --waiting === 0 && resolve(performance.now() - start);
      clients[n % CLIENTS].document.apply([{ op: 'variable', name: 'width', value: n }]);
    });
}

export async function run() {
  const data = temporaryFolder();
  const [server, stock] = [await startServerProcess(['--data', data]), await startStockServer()];
  try {
    const room = await server.createRoom();
    // So that the kernel has finished warming up.
    await room.report();
    const sides = [await audienceOf(room), await audienceOf(stock.room)];
    const times = [[], []];
    for (let n = 0; n < WARM_UP_EDITS + EDITS; n++) {
      for (const [side, relay] of sides.entries()) {
        times[side].push(await relay(n));
        await sleep(PAUSE_MS);
      }
    }
    const [ours, theirs] = times.map((all) => percentile(all.slice(WARM_UP_EDITS), 0.95));
    const detail = `${ours.toFixed(2)} ms against ${theirs.toFixed(2)} ms`;
    return [
      finding(`Relay among ${CLIENTS} clients, p95, against the stock server`, ours / theirs, {
        atMost: 2,
        detail,
      }),
    ];
  } finally {
    closeClients();
    await Promise.all([server.stop(), stock.program.stop()]);
    removeFolder(data);
  }
}
