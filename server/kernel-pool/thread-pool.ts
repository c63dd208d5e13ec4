/**
 * Runs jobs on threads of this process. It prefers the thread that has a room's cached shapes, and is fair between
 * rooms.
 */
import { availableParallelism } from 'node:os';
import { LRUCache } from 'lru-cache';
import { leastBy } from '../../shared/collections.ts';
import { clamp } from '../../shared/numbers.ts';
import type { JobInput, JobName, JobOutput, JobRequest } from '../../shared/protocol/jobs/jobs.ts';
import { inPackage } from '../package-root.ts';
import { unlessAborted } from './abort.ts';
import { JobQueue } from './job-queue.ts';
import { KernelBusy, shuttingDown, type Kernel, type RunOptions } from './kernel.ts';
import { ThreadSet, type ThreadSetOptions, type Slot } from './thread-set.ts';

export type PoolOptions = Partial<ThreadSetOptions>;

interface Job extends RunOptions {
  readonly room: string;
  readonly request: JobRequest;
  readonly queuedAt: number;
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** How long a job waits for the thread that has its room's shapes, before it settles for another. */
const AFFINITY_WAIT_MS = 200;
/** A job that has run this long no longer holds up the jobs behind it. */
const SLOW_JOB_MS = 1500;
/** Stopping a job loses its thread and all the shapes cached there, so a cancelled job first gets this time to finish. */
const CANCEL_GRACE_MS = 3000;
const RECHECK_MS = 50;
const RUNNING_PER_ROOM = 2;
const WAITING_PER_ROOM = 500;
const REMEMBERED_ROOMS = 10_000;
const MOST_TIME_FACTOR = 1000;

/** One core is left for sync, where there are enough. */
export const defaultPoolSize = (): number => clamp(availableParallelism() - 1, 2, 4);

function withDefaults({ size = defaultPoolSize(), ...options }: PoolOptions): ThreadSetOptions {
  return {
    script: inPackage('dist/kernel-worker/main.js'),
    warm: true,
    size,
    mostThreads: size + RUNNING_PER_ROOM,
    heapWatermark: 768 * 1024 * 1024,
    stepDeadlineMs: 60_000,
    jobDeadlineMs: 600_000,
    timeFactor: clamp(Number(process.env.INKSOLID_TIME_FACTOR) || 1, 1, MOST_TIME_FACTOR),
    ...options,
  };
}

export class ThreadPool implements Kernel {
  private readonly threads: ThreadSet;
  private readonly queue = new JobQueue<Job>();
  private readonly homes = new LRUCache<string, Slot>({ max: REMEMBERED_ROOMS });
  private recheck: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(options: PoolOptions = {}) {
    this.threads = new ThreadSet(withDefaults(options), (fault) =>
      fault ? this.refuseAll(new KernelBusy(fault)) : this.dispatch(),
    );
  }

  isReady(): boolean {
    return this.threads.ready.length > 0;
  }

  async run<N extends JobName>(name: N, input: JobInput<N>, options: RunOptions = {}): Promise<JobOutput<N>> {
    const { room = '', signal } = options;
    if (this.closed) throw shuttingDown();
    if (this.queue.countOf(room) >= WAITING_PER_ROOM) {
      throw new KernelBusy(`${WAITING_PER_ROOM} jobs are already waiting. Try again shortly.`);
    }
    const output = new Promise((resolve, reject) => {
      this.queue.add({
        ...options,
        room,
        request: { name, input },
        queuedAt: performance.now(),
        resolve,
        reject,
      });
    });
    this.dispatch();
    return (await unlessAborted(output, signal)) as JobOutput<N>;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.recheck);
    this.refuseAll(shuttingDown());
    await this.threads.close();
  }

  private refuseAll(error: KernelBusy): void {
    for (const job of this.queue.all()) {
      this.queue.remove(job);
      job.reject(error);
    }
  }

  private dispatch(): void {
    for (const job of this.queue.all()) if (job.signal?.aborted) this.queue.remove(job);
    for (const job of this.queue.heads()) {
      const slot = this.slotFor(job);
      if (slot) void this.start(job, slot);
    }
    clearTimeout(this.recheck);
    if (this.queue.size > 0) this.recheck = setTimeout(() => this.dispatch(), RECHECK_MS);
  }

  private slotFor({ room, queuedAt }: Job): Slot | undefined {
    const now = performance.now();
    const isSlow = ({ since }: Slot) => now - since > SLOW_JOB_MS;
    const { ready } = this.threads;
    const own = ready.filter((slot) => slot.room === room);
    if (own.length >= RUNNING_PER_ROOM || !own.every(isSlow)) return undefined;

    const idle = ready.filter((slot) => slot.room === undefined);
    const home = ready.find((slot) => slot === this.homes.get(room));
    if (home && idle.includes(home)) return home;
    if (home && now - queuedAt < AFFINITY_WAIT_MS) return undefined;
    if (idle.length === 0 && ready.every(isSlow)) this.threads.grow();
    return leastBy(idle, ({ since }) => since);
  }

  private async start(job: Job, slot: Slot): Promise<void> {
    this.queue.remove(job);
    this.homes.set(job.room, slot);
    Object.assign(slot, { room: job.room, since: performance.now() });
    let grace: NodeJS.Timeout | undefined;
    const cancel = () =>
      (grace = setTimeout(() => void slot.thread.end('It was cancelled.'), CANCEL_GRACE_MS));
    job.signal?.addEventListener('abort', cancel, { once: true });
    try {
      job.resolve(await slot.thread.run(job.request, job.onProgress));
    } catch (error) {
      job.reject(this.closed ? shuttingDown() : error);
    }
    clearTimeout(grace);
    job.signal?.removeEventListener('abort', cancel);
    Object.assign(slot, { room: undefined, since: performance.now() });
    this.threads.maintain();
    this.dispatch();
  }
}
