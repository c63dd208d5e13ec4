/** Listens to Redis channels. Subscriptions survive a restart of Redis, but messages sent during the restart are lost. */
import { deserialize } from 'node:v8';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { ignoreLoss, openRedis } from './redis.ts';

export class Channels<Message> {
  private readonly redis: Redis;
  private readonly listeners = new Map<string, Set<(message: Message) => void>>();

  constructor(url: string, logger: Logger) {
    this.redis = openRedis(url, logger);
    this.redis.on('messageBuffer', (channel: Buffer, data: Buffer) => {
      try {
        const message = deserialize(data) as Message;
        this.listeners.get(channel.toString())?.forEach((listener) => listener(message));
      } catch (error) {
        logger.warn({ err: error }, 'ignored an unreadable message from Redis');
      }
    });
  }

  /** `onListening` runs once messages can arrive. Returns a function that stops listening. */
  listen(channel: string, listener: (message: Message) => void, onListening?: () => void): () => void {
    const listeners = this.listeners.get(channel) ?? new Set();
    this.listeners.set(channel, listeners.add(listener));
    this.redis.subscribe(channel).then(onListening, ignoreLoss);
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.listeners.delete(channel);
      this.redis.unsubscribe(channel).catch(ignoreLoss);
    };
  }

  close(): void {
    this.redis.disconnect();
  }
}
