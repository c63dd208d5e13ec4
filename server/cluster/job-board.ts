/**
 * The state of each job, which servers and workers share in Redis. BullMQ carries only a ticket with the job's id, and
 * may deliver it more than once. A claim here lets one worker run the job. Every key expires, and a server offers a job
 * again if it is neither claimed nor done. So no job is lost when a worker dies or Redis restarts.
 */
import { deserialize, serialize } from 'node:v8';
import type { Redis } from 'ioredis';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { JobRequest, Progress } from '../../shared/protocol/jobs/jobs.ts';

export interface Ticket {
  readonly id: string;
  readonly room: string;
}

export type Outcome =
  | { readonly kind: 'done'; readonly output: unknown }
  | { readonly kind: 'input'; readonly message: string }
  | { readonly kind: 'crash'; readonly message: string; readonly feature?: FeatureId };

/** A message about a job. It holds the progress, or no progress when the outcome is ready. */
export interface JobNews {
  readonly progress?: Progress;
}

export const QUEUE_PREFIX = 'inksolid:queue';
export const COMMON_QUEUE = 'common';
/** How often a server renews its request for a job, and how often a worker renews its claim and its registration. */
export const RENEW_MS = 1000;
const LEASE_MS = 5 * RENEW_MS;
const INPUT_MS = 60_000;
/** Every outcome is kept long enough to be collected. A room's newest outcomes are kept longer, for other servers. */
const OUTCOME_MS = 10_000;
const RECENT_OUTCOME_MS = 600_000;
const RECENT_OUTCOMES = 4;
const ROLL = 'inksolid:workers';

const keyOf = (part: string, id: string): string => `inksolid:job:${id}:${part}`;
export const newsChannel = (id: string): string => keyOf('news', id);

export class JobBoard {
  constructor(private readonly redis: Redis) {}

  /** Returns the time of Redis, so that the clocks of the machines do not need to agree. */
  private async now(): Promise<number> {
    const [seconds] = await this.redis.time();
    return Number(seconds) * 1000;
  }

  async enrol(worker: string): Promise<void> {
    const now = await this.now();
    await this.redis
      .multi()
      .zadd(ROLL, now + LEASE_MS, worker)
      .zremrangebyscore(ROLL, 0, now)
      .exec();
  }

  async resign(worker: string): Promise<void> {
    await this.redis.zrem(ROLL, worker);
  }

  async workers(): Promise<string[]> {
    return this.redis.zrangebyscore(ROLL, await this.now(), '+inf');
  }

  /** Returns the state of a job, and renews the request. A worker drops a job whose request has expired. */
  async inquire(id: string): Promise<Outcome | 'claimed' | 'open'> {
    const [outcome, claims] = await Promise.all([
      this.redis.getBuffer(keyOf('outcome', id)),
      this.redis.exists(keyOf('claim', id)),
      this.redis.set(keyOf('wanted', id), 1, 'PX', LEASE_MS),
    ]);
    if (outcome) return deserialize(outcome) as Outcome;
    return claims > 0 ? 'claimed' : 'open';
  }

  async post(id: string, request: JobRequest): Promise<void> {
    if (await this.redis.pexpire(keyOf('input', id), INPUT_MS)) return;
    await this.redis.set(keyOf('input', id), serialize(request), 'PX', INPUT_MS);
  }

  /** Returns the job and the number of this attempt, or undefined if the job is claimed, done or no longer requested. */
  async claim(id: string): Promise<{ request: JobRequest; attempt: number } | undefined> {
    if (!(await this.redis.set(keyOf('claim', id), 1, 'PX', LEASE_MS, 'NX'))) return undefined;
    const [input, done, wanted, attempt] = await Promise.all([
      this.redis.getBuffer(keyOf('input', id)),
      this.redis.exists(keyOf('outcome', id)),
      this.redis.exists(keyOf('wanted', id)),
      this.redis.incr(keyOf('attempts', id)),
      this.redis.pexpire(keyOf('attempts', id), RECENT_OUTCOME_MS),
    ]);
    if (input && wanted && !done) return { request: deserialize(input) as JobRequest, attempt };
    await this.release(id);
    return undefined;
  }

  /** Returns whether anyone still wants the job. */
  async renew(id: string): Promise<boolean> {
    await this.redis.set(keyOf('claim', id), 1, 'PX', LEASE_MS);
    return (await this.redis.exists(keyOf('wanted', id))) > 0;
  }

  async release(id: string): Promise<void> {
    await this.redis.del(keyOf('claim', id), keyOf('attempts', id));
  }

  async report(id: string, news: JobNews): Promise<void> {
    await this.redis.publish(newsChannel(id), serialize(news));
  }

  async finish({ id, room }: Ticket, outcome: Outcome): Promise<void> {
    const isKept = room !== '' && outcome.kind === 'done';
    await Promise.all([
      this.redis.set(keyOf('outcome', id), serialize(outcome), 'PX', isKept ? RECENT_OUTCOME_MS : OUTCOME_MS),
      this.redis.del(keyOf('input', id)),
      this.release(id),
      this.report(id, {}),
    ]);
    if (isKept) await this.keepOnlyRecent(room, id);
  }

  private async keepOnlyRecent(room: string, id: string): Promise<void> {
    const recent = `inksolid:recent:${room}`;
    const [count] = await Promise.all([
      this.redis.lpush(recent, id),
      this.redis.pexpire(recent, RECENT_OUTCOME_MS),
    ]);
    const oldest = count > RECENT_OUTCOMES && (await this.redis.rpop(recent));
    if (oldest) await this.redis.pexpire(keyOf('outcome', oldest), OUTCOME_MS);
  }
}
