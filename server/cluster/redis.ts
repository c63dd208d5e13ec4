/** Connections to Redis. They reconnect without a time limit. */
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { InputError, messageOf } from '../../shared/result.ts';

const SLOWEST_RECONNECT_MS = 1000;

/** With these options a command fails while Redis is unreachable, and does not wait in memory. */
export const FAIL_WHEN_OFFLINE = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
} satisfies RedisOptions;

export function openRedis(url: string, logger: Logger, options: RedisOptions = {}): Redis {
  if (!/^rediss?:\/\//.test(url)) throw new InputError('--redis must be a URL such as redis://host:6379.');
  const redis = new Redis(url, {
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(attempt * 50, SLOWEST_RECONNECT_MS),
    ...options,
  });
  let isUp = false;
  redis.on('ready', () => (isUp = true));
  redis.on('error', (error) => {
    if (isUp) logger.warn({ err: error }, 'lost Redis and will reconnect');
    isUp = false;
  });
  return redis;
}

/** Makes the first connection of a process. A failure here probably means a wrong address, so it throws. */
export async function connectRedis(url: string, logger: Logger): Promise<Redis> {
  const redis = openRedis(url, logger, FAIL_WHEN_OFFLINE);
  try {
    await new Promise((resolve, reject) => redis.once('ready', resolve).once('error', reject));
    return redis;
  } catch (error) {
    redis.disconnect();
    throw new InputError(`Cannot reach Redis: ${messageOf(error)}. Check --redis.`);
  }
}

/** Ignores the failure of a message whose loss is repaired in another way. */
export const ignoreLoss = (): void => {};
