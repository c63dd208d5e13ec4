/** A room on a real server process, with one person who edits it and another who watches its model. */
import { closeClients, join, ModelClient, until } from '../support/harnesses/clients.ts';
import { startServerProcess } from '../support/harnesses/processes.ts';
import { removeFolder, temporaryFolder } from '../support/harnesses/server.ts';

const PATIENCE_MS = 60_000;

export async function withServer(work) {
  const data = temporaryFolder();
  const server = await startServerProcess(['--data', data]);
  try {
    return await work(server);
  } finally {
    closeClients();
    await server.stop();
    removeFolder(data);
  }
}

export async function openLiveRoom(server, content) {
  const room = await server.createRoom(content);
  const [author, peer] = [await join(room), new ModelClient(room)];
  await until(() => peer.model);

  /** Milliseconds from the start of `act` until the peer has decoded a model that `isNew`; by default, in its volume. */
  function timeToPeer(act, isNew = (model, old) => model.report.volume !== old.report.volume) {
    const old = peer.model;
    return new Promise((resolve, reject) => {
      const deadline = setTimeout(
        () => reject(new Error(`No new model came of ${act}`)),
        PATIENCE_MS,
      ).unref();
      const start = performance.now();
      peer.socket.on('message', function check() {
        if (!isNew(peer.model, old)) return;
        resolve(performance.now() - start);
        clearTimeout(deadline);
        peer.socket.off('message', check);
      });
      act();
    });
  }

  return { room, author, peer, timeToPeer };
}
