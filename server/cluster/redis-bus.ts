/** The bus of a cluster: a Redis channel for each room. */
import { randomUUID } from 'node:crypto';
import { serialize } from 'node:v8';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Bus, News } from '../rooms/bus.ts';
import { Channels } from './channels.ts';
import { ignoreLoss, FAIL_WHEN_OFFLINE, openRedis } from './redis.ts';

interface Envelope {
  readonly from: string;
  readonly news: News;
}

/** Redis drops a listener that falls some megabytes behind, so larger updates are left to be read from the log. */
const LARGEST_UPDATE_BYTES = 1024 * 1024;

const channelOf = (room: string): string => `inksolid:room:${room}`;

export class RedisBus implements Bus {
  private readonly id = randomUUID();
  private readonly publisher: Redis;
  private readonly channels: Channels<Envelope>;

  constructor(url: string, logger: Logger) {
    this.publisher = openRedis(url, logger, FAIL_WHEN_OFFLINE);
    this.channels = new Channels(url, logger);
  }

  publish(room: string, news: News): void {
    if (news.kind === 'update' && news.data.length > LARGEST_UPDATE_BYTES) return;
    this.publisher
      .publish(channelOf(room), serialize({ from: this.id, news } satisfies Envelope))
      .catch(ignoreLoss);
  }

  join(room: string, listener: (news: News) => void): () => void {
    return this.channels.listen(
      channelOf(room),
      ({ from, news }) => from !== this.id && listener(news),
      () => this.publish(room, { kind: 'hello' }),
    );
  }

  async close(): Promise<void> {
    this.channels.close();
    await this.publisher.quit().catch(() => this.publisher.disconnect());
  }
}
