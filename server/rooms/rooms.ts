/** The rooms that are in memory. Each is loaded once however many ask at the same time, and unloaded when idle. */
import { sum } from '../../shared/collections.ts';
import { FORMAT_VERSION } from '../../shared/history/format-version.ts';
import { closeCodes } from '../../shared/protocol/access.ts';
import { formatBytes } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';
import type { Services } from '../services.ts';
import { ClusterWatch } from './cluster-watch.ts';
import { noSuchRoom } from './keys.ts';
import { Room } from './room.ts';

/** The room stays in memory until every lease on it is disposed of. */
export interface Lease extends Disposable {
  readonly room: Room;
  /** Takes another lease on the room, which may last longer than this one. */
  extend(): Disposable;
}

interface Slot {
  readonly loading: Promise<Room>;
  room?: Room;
  leases: number;
  idleTimer?: NodeJS.Timeout;
  unwatch?: () => void;
}

/**
 * A room is unloaded only when everything is saved. Unloading is then one synchronous step that no request can
 * interrupt.
 */
const canUnload = ({ leases, room }: Slot): boolean =>
  leases === 0 && (!room || room.isClosed || room.log.isSaved);

const bytesOf = ({ room }: Slot): number => room?.log.bytes ?? 0;

const DEFAULT_IDLE_MS = 30_000;
const RESTARTING = 'The server is restarting.';

export class Rooms {
  private readonly slots = new Map<string, Slot>();
  private readonly cluster: ClusterWatch | undefined;

  constructor(
    private readonly services: Services,
    private readonly idleMs = DEFAULT_IDLE_MS,
  ) {
    this.cluster = services.bus && new ClusterWatch(services.bus, services);
  }

  /** The room holds everything that was acknowledged before the call, by any server. */
  async lease(id: string): Promise<Lease> {
    const slot = this.slotOf(id);
    const wasLoaded = slot.room !== undefined;
    using _whileLoading = this.hold(id, slot);
    const room = await slot.loading;
    if (wasLoaded && this.cluster) await room.log.catchUp();
    return { room, extend: () => this.hold(id, slot), ...this.hold(id, slot) };
  }

  async remove(room: Room): Promise<void> {
    await this.services.store.rooms.remove(room.id);
    this.services.bus?.publish(room.id, { kind: 'deleted' });
    room.closeAsDeleted();
  }

  /** Saves what it can, and tells every socket to reconnect. Running requests may still finish. */
  async dismissEveryone(): Promise<void> {
    const dismissing = [...this.slots.values()].map(async ({ loading }) => {
      const room = await loading;
      await room.log.saved().finally(() => room.dismissAll(closeCodes.restarting, RESTARTING));
    });
    await Promise.allSettled(dismissing);
  }

  async close(): Promise<void> {
    this.cluster?.close();
    await this.dismissEveryone();
    for (const [id, slot] of this.slots) this.unload(id, slot);
  }

  private hold(id: string, slot: Slot): Disposable {
    slot.leases++;
    clearTimeout(slot.idleTimer);
    return {
      [Symbol.dispose]: () => {
        if (--slot.leases === 0) this.unloadWhenIdle(id, slot);
      },
    };
  }

  private slotOf(id: string): Slot {
    const existing = this.slots.get(id);
    if (existing && !existing.room?.isClosed) return existing;
    if (existing) this.unload(id, existing);
    const slot: Slot = { loading: this.load(id), leases: 0 };
    this.slots.set(id, slot);
    slot.loading.then(
      (room) => {
        Object.assign(slot, { room, unwatch: this.cluster?.watch(room) });
        this.services.metrics.rooms.inc();
      },
      () => this.unload(id, slot),
    );
    return slot;
  }

  private async load(id: string): Promise<Room> {
    const stored = await this.services.store.rooms.get(id);
    if (!stored) throw noSuchRoom();
    if (stored.formatVersion > FORMAT_VERSION) {
      throw new Refusal(
        409,
        `This room is in format ${stored.formatVersion}, from a newer Inksolid. Upgrade the server.`,
      );
    }
    this.makeSpace();
    const room = new Room(stored, this.services);
    await room.load();
    this.services.metrics.roomLoads.inc();
    return room;
  }

  /** Unloads idle rooms early if it must. Rooms that are in use stay, and may go on growing. */
  private makeSpace(): void {
    const { loadedBytes } = this.services.limits;
    let loaded = sum([...this.slots.values()], bytesOf);
    for (const [id, slot] of this.slots) {
      if (loaded < loadedBytes) break;
      if (!canUnload(slot)) continue;
      loaded -= bytesOf(slot);
      this.unload(id, slot);
    }
    if (loaded < loadedBytes) return;
    throw new Refusal(
      503,
      `This server has its limit of ${formatBytes(loadedBytes)} of rooms open. Try again shortly.`,
    );
  }

  private unloadWhenIdle(id: string, slot: Slot): void {
    const attempt = () => (canUnload(slot) ? this.unload(id, slot) : this.unloadWhenIdle(id, slot));
    slot.idleTimer = setTimeout(attempt, this.idleMs).unref();
  }

  private unload(id: string, slot: Slot): void {
    clearTimeout(slot.idleTimer);
    if (this.slots.get(id) !== slot) return;
    this.slots.delete(id);
    if (!slot.room) return;
    slot.unwatch?.();
    slot.room.close(closeCodes.restarting, RESTARTING);
    this.services.metrics.rooms.dec();
  }
}
