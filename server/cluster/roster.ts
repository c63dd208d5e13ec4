/** A server's list of the running workers, and its connections to their queues. */
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { sortedBy } from '../../shared/collections.ts';
import { digestOf } from '../kernel-pool/digest.ts';
import { COMMON_QUEUE, QUEUE_PREFIX, RENEW_MS, type JobBoard, type Ticket } from './job-board.ts';
import { ignoreLoss } from './redis.ts';

export class Roster {
  private workers: readonly string[] = [];
  private readonly queues = new Map<string, Queue<Ticket>>();
  private readonly timer = setInterval(() => void this.update(), RENEW_MS).unref();

  constructor(
    private readonly redis: Redis,
    private readonly board: JobBoard,
  ) {}

  get isEmpty(): boolean {
    return this.workers.length === 0;
  }

  /** While Redis is unreachable, the list is empty. */
  async update(): Promise<void> {
    this.workers = await this.board.workers().catch(() => []);
    for (const [name, queue] of this.queues) {
      if (name === COMMON_QUEUE || this.workers.includes(name)) continue;
      this.queues.delete(name);
      await queue.close().catch(ignoreLoss);
    }
  }

  /** Rendezvous hashing: every server picks the same worker for a room, and few rooms move when workers come or go. */
  homeOf(room: string): string {
    const [first] = sortedBy(this.workers, (worker) => digestOf(worker, room));
    return room === '' ? COMMON_QUEUE : (first ?? COMMON_QUEUE);
  }

  async offer(name: string, ticket: Ticket): Promise<void> {
    let queue = this.queues.get(name);
    if (!queue) {
      const options = { connection: this.redis, prefix: QUEUE_PREFIX, streams: { events: { maxLen: 100 } } };
      queue = new Queue<Ticket>(name, options).on('error', ignoreLoss);
      this.queues.set(name, queue);
    }
    await queue.add('job', ticket, { removeOnComplete: true, removeOnFail: true });
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
  }
}
