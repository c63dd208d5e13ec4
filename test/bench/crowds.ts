/** People at work, for the load benchmark. Each crowd is spread over the servers that it is given, and stops by itself. */
import { setTimeout as sleep } from 'node:timers/promises';
import { originFrames } from '../../shared/geometry/frame.ts';
import { closeClients, join, ModelClient, until } from '../support/harnesses/clients.ts';
import { block, circle, face, feature, sketchOn, sketchOnTop } from '../support/generators/histories.ts';
import { seededRandom } from '../support/generators/random.ts';
import { roomAt } from '../support/harnesses/server.ts';

const STROKE_INTERVAL_MS = 4000;
const EDIT_INTERVAL_MS = 10_000;
/** A stroke takes a second, and its wet ink is shared ten times on the way. */
const WET_UPDATES = 10;
const WET_INTERVAL_MS = 100;
const POINTS = 60;
const camera = {
  position: [0, 0, 100],
  target: [0, 0, 0],
  up: [0, 1, 0],
  viewport: [1280, 800],
  projection: { kind: 'orthographic', height: 200 },
};

const range = (count) => Array.from({ length: count }, (_, n) => n);

/** Calls `act` about once an interval, from a random start, until the time is up. */
async function repeatedly(random, intervalMs, seconds, act) {
  const end = performance.now() + seconds * 1000;
  for (let at = performance.now() + random.between(0, intervalMs), n = 0; at < end; at += intervalMs, n++) {
    await sleep(Math.max(0, at - performance.now()));
    await act(n);
  }
}

class Tally {
  sentAt = new Map();
  toPeer = [];
  toMesh = [];

  /** Times the arrival of each stroke at this client. */
  listenAt({ document, provider }) {
    document.onChange(({ strokes, origin }) => {
      if (origin === provider)
        this.toPeer.push(...strokes.map((id) => performance.now() - this.sentAt.get(id)));
    });
  }

  draw(client, id, points, edit) {
    const author = { id: 'someone', name: 'Someone', color: '#336699' };
    const stroke = {
      id,
      author,
      time: Date.now(),
      points,
      camera,
      frame: originFrames.XY,
      reading: 'circle',
      became: {},
    };
    this.sentAt.set(id, performance.now());
    client.steps.apply([edit, { op: 'stroke', id, stroke }]);
    client.checkpoint();
  }

  /** Times, at this watcher, the first model that shows each stroke. `strokesIn` names those that a model shows. */
  watchAt(watcher, strokesIn) {
    const seen = new Set();
    watcher.socket.on('message', () => {
      for (const id of watcher.model ? strokesIn(watcher.model) : []) {
        if (this.sentAt.has(id) && !seen.has(id)) this.toMesh.push(performance.now() - this.sentAt.get(id));
        seen.add(id);
      }
      watcher.frames.splice(0, watcher.frames.length - 1);
    });
    return seen;
  }

  /** Counts the strokes that the rooms do not give back to a newcomer. */
  async lostFrom(rooms) {
    closeClients();
    let found = 0;
    for (const room of rooms) {
      const newcomer = await join(room);
      found += newcomer.document.layout.strokes.size;
      newcomer.close();
    }
    return this.sentAt.size - found;
  }
}

const scribble = (random) =>
  range(POINTS).map((n) => [random.integer(0, 1280), random.integer(0, 800), 16 * n]);

/** Everyone draws circles in a sketch of their own, with wet ink, and watches the model. */
export async function oneRoom(servers, people, seconds, whileBusy) {
  const random = seededRandom(1);
  const tally = new Tally();
  const room = await servers[0].createRoom([
    ...block(),
    ...range(people).map((n) => sketchOn('XY', `s${n}`, {})),
  ]);
  const seats = range(people).map((n) => roomAt(servers[n % servers.length].url, room));
  const clients = await Promise.all(seats.map((seat) => join(seat)));
  const watchers = seats.map((seat) => new ModelClient(seat));
  await until(() => watchers.every(({ model }) => model));
  clients.forEach((client) => tally.listenAt(client));
  const curvesIn = ({ sketches }) => Object.values(sketches).flatMap(({ curves }) => Object.keys(curves));
  const seen = tally.watchAt(watchers.at(-1), curvesIn);

  const drawing = clients.map((client, person) =>
    repeatedly(random, STROKE_INTERVAL_MS, seconds, async (n) => {
      const points = scribble(random);
      for (const step of range(WET_UPDATES)) {
        client.provider.awareness.setLocalState({
          person,
          wet: points.slice(0, ((step + 1) * POINTS) / WET_UPDATES),
        });
        await sleep(WET_INTERVAL_MS);
      }
      const key = `c${person}_${n}`;
      tally.draw(client, key, points, {
        op: 'put',
        id: `s${person}`,
        field: 'curves',
        key,
        value: circle(12 * n, 12 * person, 5),
      });
    }),
  );
  await Promise.all(drawing);
  await until(() => clients.every(({ document }) => document.layout.strokes.size === tally.sentAt.size));
  await until(() => [...tally.sentAt.keys()].every((id) => seen.has(id)));
  return { ...tally, busy: await whileBusy(), lost: await tally.lostFrom([room]) };
}

/** In each room one person keeps changing the height of a drilled block, and another watches from the next server. */
export async function manyRooms(servers, count, seconds, whileBusy) {
  const random = seededRandom(2);
  const tally = new Tally();
  const pairs = [];
  for (const n of range(count)) {
    const room = await servers[n % servers.length].createRoom([
      ...block(100 + n, 60, 20),
      sketchOnTop(face('pad', 'end'), 'round', { c: circle(30, 30, 5) }),
      feature('extrude', 'hole', { sketch: 'round', operation: 'cut', reversed: true, depth: 10 }),
    ]);
    const elsewhere = roomAt(servers[(n + 1) % servers.length].url, room);
    const [author, peer, watcher] = [await join(room), await join(elsewhere), new ModelClient(elsewhere)];
    tally.listenAt(peer);
    tally.watchAt(watcher, ({ report }) =>
      range(Math.round(report.bounds[1][2]) - 20).map((edit) => `r${n}_${edit}`),
    );
    pairs.push({ room, author, watcher });
  }
  await until(() => pairs.every(({ watcher }) => watcher.model));

  const editing = pairs.map(({ author }, n) =>
    repeatedly(random, EDIT_INTERVAL_MS, seconds, (edit) =>
      tally.draw(author, `r${n}_${edit}`, scribble(random), {
        op: 'set',
        id: 'pad',
        fields: { depth: 21 + edit },
      }),
    ),
  );
  await Promise.all(editing);
  await until(() => tally.toPeer.length === tally.sentAt.size && tally.toMesh.length === tally.sentAt.size);
  return { ...tally, busy: await whileBusy(), lost: await tally.lostFrom(pairs.map(({ room }) => room)) };
}
