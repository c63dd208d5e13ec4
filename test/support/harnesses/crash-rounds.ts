/** Kills a server with SIGKILL again and again while people edit, for the test and the benchmark. */
import * as Y from 'yjs';
import { Store } from '../../../server/store/store.ts';
import { closeClients, join, until } from './clients.ts';
import { startServerProcess } from './processes.ts';
import { seededRandom } from '../generators/random.ts';
import { removeFolder, roomAt, temporaryFolder } from './server.ts';

/** About the length of log at which a room is compacted, so that some kills land on one. */
const COMPACTION_ENTRIES = 200;
const BALLAST = 'x'.repeat(2000);

const marksOf = (doc) => doc.getMap('marks');

async function storedMarks(data, room) {
  await using store = await Store.open({ data });
  const entries = await store.log.read(room);
  const doc = new Y.Doc();
  for (const entry of entries) Y.applyUpdate(doc, entry.data);
  return { marks: marksOf(doc), entries: entries.length, snapshotAt: entries[0].seq };
}

/** Writes one mark a commit, each as soon as the peer has the last, and resolves when the peer has seen `count`. */
function keepWriting(writer, peer, round, count) {
  return new Promise((resolve) => {
    const names = [];
    const write = () => {
      if (names.length === count) resolve(names);
      names.push(`${round}.${names.length}`);
      marksOf(writer.document.doc).set(names.at(-1), names.length % 10 === 0 ? BALLAST.repeat(10) : 1);
      writer.checkpoint();
    };
    marksOf(peer.document.doc).observe(write);
    write();
  });
}

/** Each round has new clients, so nobody can send a lost edit again. */
export async function crashRounds(rounds, seed) {
  const random = seededRandom(seed);
  const data = temporaryFolder();
  const tally = { promised: 0, lost: 0, compactions: 0 };
  let server = await startServerProcess(['--data', data]);
  const created = await server.createRoom();
  let stored = { entries: 1, snapshotAt: 1 };
  try {
    for (let round = 0; round < rounds; round++) {
      const room = roomAt(server.url, created);
      const [writer, peer] = [await join(room), await join(room)];
      const toCompaction = Math.max(2, COMPACTION_ENTRIES - stored.entries + random.integer(0, 3));
      const names = await keepWriting(
        writer,
        peer,
        round,
        round % 2 === 0 ? toCompaction : random.integer(5, 80),
      );
      await server.stop('SIGKILL');
      await until(() => !writer.provider.wsconnected && !peer.provider.wsconnected);
      const promised = new Set([
        ...marksOf(peer.document.doc).keys(),
        ...names.slice(0, writer.acknowledged),
      ]);
      closeClients();

      const { snapshotAt } = stored;
      server = await startServerProcess(['--data', data]);
      stored = await storedMarks(data, room.id);
      tally.promised = promised.size;
      tally.lost += [...promised].filter((name) => !stored.marks.has(name)).length;
      tally.compactions += Number(stored.snapshotAt !== snapshotAt);
    }
    return tally;
  } finally {
    closeClients();
    await server.stop('SIGKILL');
    removeFolder(data);
  }
}
