/**
 * Relays the awareness protocol of Yjs, which tells who is in a room. Clients echo every state that they receive, so
 * known states are skipped. Changes are sent in batches, at most a few times in each frame.
 */
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { formatBytes } from '../../shared/limits.ts';
import { InputError } from '../../shared/result.ts';
import { parseJson } from '../input/parse.ts';

interface Entry {
  readonly client: number;
  readonly clock: number;
  /** JSON, which is `null` for someone who has left. */
  readonly state: Uint8Array;
}

interface Known extends Entry {
  /** The connection of this client, or undefined if it is on another server. */
  readonly source: object | undefined;
  readonly heardAt: number;
}

export interface PresenceOutlets {
  readonly toPeers: (update: Uint8Array) => void;
  readonly toCluster: (update: Uint8Array) => void;
}

const GONE = new TextEncoder().encode('null');
const RELAY_INTERVAL_MS = 30;
/** Clients renew their state every 15 seconds. */
const FORGET_AFTER_MS = 45_000;
/** The limit is above one, because the tabs of one browser may relay each other's states. */
const CLIENTS_PER_CONNECTION = 32;

const isGone = ({ state }: Entry): boolean => Buffer.compare(state, GONE) === 0;

const encode = (entries: readonly Entry[]): Uint8Array =>
  encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length);
    for (const { client, clock, state } of entries) {
      encoding.writeVarUint(encoder, client);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarUint8Array(encoder, state);
    }
  });

function* decode(update: Uint8Array): Generator<Entry> {
  const decoder = decoding.createDecoder(update);
  for (let left = decoding.readVarUint(decoder); left > 0; left--) {
    const client = decoding.readVarUint(decoder);
    const clock = decoding.readVarUint(decoder);
    const state = decoding.readVarUint8Array(decoder);
    if (decoder.pos > update.length) throw new InputError('An awareness update is cut short.');
    yield { client, clock, state };
  }
}

export class Presence {
  private readonly known = new Map<number, Known>();
  private readonly changed = new Set<number>();

  constructor(
    private readonly outlets: PresenceOutlets,
    private readonly mostBytes: number,
  ) {}

  everyone(): Uint8Array {
    return encode([...this.known.values()].filter((entry) => !isGone(entry)));
  }

  /**
   * Returns a reply for the sender alone, which lists its clients that are recorded as gone. A client that has
   * reconnected then announces itself with a newer clock.
   */
  receive(update: Uint8Array, source?: object): Uint8Array | undefined {
    const departed: Entry[] = [];
    for (const entry of decode(update)) {
      const known = this.known.get(entry.client);
      const isNewer = !known || entry.clock > known.clock;
      if (isGone(entry)) {
        if (known && known.source === source && entry.clock >= known.clock) this.accept(entry, source);
      } else if (isNewer) {
        if (source) this.check(entry, source, known);
        this.accept(entry, source);
      } else if (isGone(known)) departed.push(known);
    }
    return departed.length > 0 ? encode(departed) : undefined;
  }

  leave(source: object): void {
    for (const entry of this.known.values()) {
      if (entry.source === source) this.accept({ ...entry, state: GONE }, source);
    }
  }

  /** Announces everyone on this server to the cluster again. */
  announce(): void {
    const local = [...this.known.values()].filter(({ source }) => source);
    if (local.length > 0) this.outlets.toCluster(encode(local));
  }

  private check({ state }: Entry, source: object, known: Known | undefined): void {
    if (state.length > this.mostBytes) {
      throw new InputError(`An awareness state may be ${formatBytes(this.mostBytes)} at most.`);
    }
    // Every client would throw on a state that it cannot parse.
    const value = parseJson(new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(state));
    if (typeof value !== 'object') throw new InputError('An awareness state must be an object.');
    if (known?.source === source) return;
    const spokenFor = [...this.known.values()].filter((entry) => entry.source === source);
    if (spokenFor.length >= CLIENTS_PER_CONNECTION) {
      throw new InputError(`One connection may speak for ${CLIENTS_PER_CONNECTION} clients at most.`);
    }
  }

  private accept(entry: Entry, source: object | undefined): void {
    // The state is copied, because a view would keep the whole message in memory.
    const state = Uint8Array.from(entry.state);
    this.known.set(entry.client, { ...entry, state, source, heardAt: performance.now() });
    if (this.changed.size === 0) setTimeout(() => this.relay(), RELAY_INTERVAL_MS).unref();
    this.changed.add(entry.client);
  }

  private relay(): void {
    const entries = [...this.changed].flatMap((client) => this.known.get(client) ?? []);
    this.changed.clear();
    // Senders also receive their own state, because y-websocket drops a connection that stays silent.
    this.outlets.toPeers(encode(entries));
    const local = entries.filter(({ source }) => source);
    if (local.length > 0) this.outlets.toCluster(encode(local));
    for (const { client, heardAt } of this.known.values()) {
      if (performance.now() - heardAt > FORGET_AFTER_MS) this.known.delete(client);
    }
  }
}
