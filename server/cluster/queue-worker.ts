/** `inksolid worker`: takes tickets from its own queue and from the common one, and runs them on a pool of threads. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import type { JobRequest, Progress } from '../../shared/protocol/jobs/jobs.ts';
import { InputError } from '../../shared/result.ts';
import { KernelCrash, type Kernel } from '../kernel-pool/kernel.ts';
import { defaultPoolSize, ThreadPool, type PoolOptions } from '../kernel-pool/thread-pool.ts';
import { COMMON_QUEUE, JobBoard, QUEUE_PREFIX, RENEW_MS, type Outcome, type Ticket } from './job-board.ts';
import { connectRedis, ignoreLoss, openRedis } from './redis.ts';

export interface QueueWorker {
  /** Stops the worker. Its unfinished jobs go to another worker. */
  close(): Promise<void>;
}

/** A job that has crashed a worker process this many times is not tried again. */
const MOST_ATTEMPTS = 3;
const GIVEN_UP: Outcome = {
  kind: 'crash',
  message: 'Every worker that tried this stopped. It may need more memory than they have.',
};
/** A worker holds this many more tickets than it has threads, so that two slow jobs of one room do not block it. */
const EXTRA_TICKETS = 2;
const READY_POLL_MS = 20;

/** Returns undefined for a job that was dropped or interrupted, because the job itself did not fail. */
function outcomeOfFailure(error: unknown): Outcome | undefined {
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (error instanceof KernelCrash) return { kind: 'crash', message: error.message, feature: error.feature };
  return undefined;
}

async function runClaimed(ticket: Ticket, request: JobRequest, board: JobBoard, kernel: Kernel) {
  const { id, room } = ticket;
  const unwanted = new AbortController();
  const renew = async () => {
    if (!(await board.renew(id))) unwanted.abort();
  };
  const renewing = setInterval(() => renew().catch(ignoreLoss), RENEW_MS);
  const onProgress = (progress: Progress) =>
    progress.stage && board.report(id, { progress }).catch(ignoreLoss);
  try {
    const output = await kernel.run(request.name, request.input, {
      room,
      signal: unwanted.signal,
      onProgress,
    });
    return { kind: 'done', output } satisfies Outcome;
  } catch (error) {
    return outcomeOfFailure(error);
  } finally {
    clearInterval(renewing);
  }
}

async function takeUp(ticket: Ticket, board: JobBoard, kernel: Kernel, logger: Logger): Promise<void> {
  const claim = await board.claim(ticket.id);
  if (!claim) return;
  const outcome =
    claim.attempt > MOST_ATTEMPTS ? GIVEN_UP : await runClaimed(ticket, claim.request, board, kernel);
  logger.debug({ room: ticket.room, job: claim.request.name, outcome: outcome?.kind ?? 'dropped' }, 'job');
  await (outcome ? board.finish(ticket, outcome) : board.release(ticket.id));
}

export async function startQueueWorker(
  url: string,
  logger: Logger,
  pool: PoolOptions = {},
): Promise<QueueWorker> {
  const name = randomUUID();
  const redis = await connectRedis(url, logger);
  const board = new JobBoard(redis);
  const kernel = new ThreadPool(pool);
  while (!kernel.isReady()) await sleep(READY_POLL_MS);

  const connection = openRedis(url, logger);
  const concurrency = (pool.size ?? defaultPoolSize()) + EXTRA_TICKETS;
  const consume = (queue: string) =>
    new Worker<Ticket>(queue, ({ data }) => takeUp(data, board, kernel, logger), {
      connection,
      concurrency,
      prefix: QUEUE_PREFIX,
      runRetryDelay: RENEW_MS,
    }).on('error', ignoreLoss);
  const consumers = [name, COMMON_QUEUE].map(consume);
  await board.enrol(name);
  const enrolling = setInterval(() => board.enrol(name).catch(ignoreLoss), RENEW_MS);

  return {
    async close() {
      clearInterval(enrolling);
      await board.resign(name).catch(ignoreLoss);
      await kernel.close();
      await Promise.allSettled(consumers.map((consumer) => consumer.close(true)));
      if (redis.status === 'ready') {
        const own = new Queue(name, { connection: redis, prefix: QUEUE_PREFIX }).on('error', ignoreLoss);
        await own.obliterate({ force: true }).catch(ignoreLoss);
      }
      connection.disconnect();
      redis.disconnect();
    },
  };
}
