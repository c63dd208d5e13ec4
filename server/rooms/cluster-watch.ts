/**
 * Keeps loaded rooms up to date with other servers. The bus is quick, and a regular check of the store covers lost
 * messages.
 */
import type { RoomTopic } from '../../shared/protocol/stream/messages.ts';
import type { Services } from '../services.ts';
import type { RoomPulse } from '../store/room-table.ts';
import type { Bus, News } from './bus.ts';
import type { Room } from './room.ts';

const PULSE_MS = 1000;
const TOPICS: readonly RoomTopic[] = ['links', 'comments', 'versions'];

export class ClusterWatch {
  /** The watched rooms, each with the last epoch that it has processed. */
  private readonly rooms = new Map<Room, number>();
  private readonly timer = setInterval(() => this.attempt(this.checkStore()), PULSE_MS).unref();
  private isChecking = false;

  constructor(
    private readonly bus: Bus,
    private readonly services: Services,
  ) {}

  /** Returns a function that stops watching. */
  watch(room: Room): () => void {
    this.rooms.set(room, 0);
    const leave = this.bus.join(room.id, (news) => this.attempt(this.hear(room, news)));
    return () => {
      this.rooms.delete(room);
      leave();
    };
  }

  close(): void {
    clearInterval(this.timer);
  }

  /** A failure is only logged, because the next check of the store repairs it. */
  private attempt(work: Promise<void>): void {
    work.catch((error: unknown) => this.services.logger.warn({ err: error }, 'could not follow the cluster'));
  }

  private async hear(room: Room, news: News): Promise<void> {
    switch (news.kind) {
      case 'update':
        return room.log.follow(news, news.after) ? undefined : room.log.catchUp();
      case 'presence':
        return void room.presence.receive(news.data);
      case 'hello':
        return room.presence.announce();
      case 'changed':
        return room.noteChange(news.topic);
      case 'file':
        return room.feed.retry();
      case 'deleted':
        return room.closeAsDeleted();
    }
  }

  private async checkStore(): Promise<void> {
    const rooms = [...this.rooms.keys()];
    if (this.isChecking || rooms.length === 0) return;
    this.isChecking = true;
    try {
      const pulses = await this.services.store.rooms.pulses(rooms.map(({ id }) => id));
      const byId = new Map(pulses.map((pulse) => [pulse.id, pulse]));
      for (const room of rooms) await this.reconcile(room, byId.get(room.id));
    } finally {
      this.isChecking = false;
    }
  }

  private async reconcile(room: Room, pulse: RoomPulse | undefined): Promise<void> {
    if (!pulse) return room.closeAsDeleted();
    if (pulse.head !== room.log.seq) await room.log.catchUp();
    if (pulse.epoch === this.rooms.get(room)) return;
    for (const topic of TOPICS) await room.noteChange(topic);
    if (this.rooms.has(room)) this.rooms.set(room, pulse.epoch);
  }
}
