/** Runs jobs on the workers of a cluster. While no worker can be reached, it runs them on a local thread. */
import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Logger } from 'pino';
import type { JobInput, JobName, JobOutput, JobRequest } from '../../shared/protocol/jobs/jobs.ts';
import { InputError } from '../../shared/result.ts';
import { unlessAborted } from '../kernel-pool/abort.ts';
import { KernelCrash, shuttingDown, type Kernel, type RunOptions } from '../kernel-pool/kernel.ts';
import { Channels } from './channels.ts';
import { COMMON_QUEUE, JobBoard, newsChannel, RENEW_MS, type JobNews, type Outcome } from './job-board.ts';
import { connectRedis } from './redis.ts';
import { Roster } from './roster.ts';

/** How long a job waits for its room's usual worker before any other worker may take it. */
const AFFINITY_WAIT_MS = 300;
/** A ticket that no worker has claimed for this long may be lost, so it is offered again. */
const OFFER_AGAIN_MS = 5000;
/** The most jobs that one room may have in the queues, so that a busy room cannot fill them. */
const OFFERED_PER_ROOM = 2;

export class QueueKernel implements Kernel {
  private readonly board: JobBoard;
  private readonly roster: Roster;
  private readonly lanes = new Map<string, { limit: LimitFunction; jobs: number }>();
  private fallback: Kernel | undefined;
  private closed = false;

  private constructor(
    private readonly redis: Redis,
    private readonly news: Channels<JobNews>,
    private readonly logger: Logger,
    private readonly startFallback: () => Kernel,
  ) {
    this.board = new JobBoard(redis);
    this.roster = new Roster(redis, this.board);
  }

  static async connect(url: string, logger: Logger, startFallback: () => Kernel): Promise<QueueKernel> {
    const redis = await connectRedis(url, logger);
    return new QueueKernel(redis, new Channels(url, logger), logger, startFallback);
  }

  isReady(): boolean {
    return !this.closed;
  }

  async run<N extends JobName>(name: N, input: JobInput<N>, options: RunOptions = {}): Promise<JobOutput<N>> {
    const outcome = await unlessAborted(this.inLane({ name, input }, options), options.signal);
    if (outcome?.kind === 'done') return outcome.output as JobOutput<N>;
    if (outcome?.kind === 'input') throw new InputError(outcome.message);
    if (outcome) throw new KernelCrash(outcome.message, outcome.feature);
    if (this.closed) throw shuttingDown();
    if (!this.fallback) this.logger.warn('no worker can be reached, so this server builds by itself');
    return (this.fallback ??= this.startFallback()).run(name, input, options);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.news.close();
    await Promise.all([this.roster.close(), this.fallback?.close()]);
    this.redis.disconnect();
  }

  private async inLane(request: JobRequest, options: RunOptions): Promise<Outcome | undefined> {
    const { room = '' } = options;
    const lane = this.lanes.get(room) ?? { limit: pLimit(OFFERED_PER_ROOM), jobs: 0 };
    this.lanes.set(room, lane);
    lane.jobs++;
    try {
      return await lane.limit(() => this.delegate(request, options));
    } catch (error) {
      this.logger.warn({ err: error }, 'could not hand a job to a worker');
      return undefined;
    } finally {
      if (--lane.jobs === 0) this.lanes.delete(room);
    }
  }

  /** Returns undefined if no worker is available. */
  private async delegate(request: JobRequest, options: RunOptions): Promise<Outcome | undefined> {
    const { room = '', key: id = randomUUID(), signal, onProgress } = options;
    if (this.roster.isEmpty) await this.roster.update();
    let wake = (): void => {};
    const hear = ({ progress }: JobNews) => (progress ? onProgress?.(progress) : wake());
    const stopListening = this.news.listen(newsChannel(id), hear);
    try {
      let offers = 0;
      let nextOfferAt = 0;
      while (!this.roster.isEmpty && !this.closed && !signal?.aborted) {
        const woken = new Promise<void>((resolve) => (wake = resolve));
        const state = await this.board.inquire(id);
        if (typeof state === 'object') return state;
        if (state === 'open' && performance.now() >= nextOfferAt) {
          await this.board.post(id, request);
          await this.roster.offer(offers === 0 ? this.roster.homeOf(room) : COMMON_QUEUE, { id, room });
          nextOfferAt = performance.now() + (offers++ === 0 ? 0 : OFFER_AGAIN_MS);
        }
        const timer = setTimeout(wake, offers === 1 ? AFFINITY_WAIT_MS : RENEW_MS);
        await woken;
        clearTimeout(timer);
      }
      return undefined;
    } finally {
      stopListening();
    }
  }
}
