/** Where a server offers a job, on a real Redis. The workers are names on the roll, so nothing is ever taken up. */
import { setMaxListeners } from 'node:events';
import { Queue } from 'bullmq';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { COMMON_QUEUE, JobBoard, QUEUE_PREFIX } from '../../../server/cluster/job-board.ts';
import { QueueKernel } from '../../../server/cluster/queue-kernel.ts';
import { connectRedis } from '../../../server/cluster/redis.ts';
import { Roster } from '../../../server/cluster/roster.ts';
import { createLogger } from '../../../server/monitoring/logger.ts';
import { until } from '../../support/harnesses/clients.ts';
import { startRedis } from '../../support/harnesses/cluster.ts';
import { findTool } from '../../support/harnesses/tools.ts';

const WORKERS = ['first', 'second', 'third'];
const ROOMS = Array.from({ length: 12 }, (_, n) => `room${n}`);

test('when a worker leaves, only its own rooms move', async () => {
  async function homesAmong(workers) {
    const roster = new Roster(undefined, { workers: async () => workers });
    await roster.update();
    await roster.close();
    return ROOMS.map((room) => roster.homeOf(room));
  }
  const [before, after] = [await homesAmong(WORKERS), await homesAmong(['second', 'first'])];
  expect(new Set(before)).toEqual(new Set(WORKERS));
  expect(after.map((home, n) => home !== before[n])).toEqual(before.map((home) => home === 'third'));
});

describe.skipIf(!findTool('redis'))('with three workers on the roll', () => {
  const logger = createLogger('silent');
  let service, redis, enrolling, servers;
  beforeAll(async () => {
    service = await startRedis();
    redis = await connectRedis(service.url, logger);
    const enrol = () => Promise.all(WORKERS.map((name) => new JobBoard(redis).enrol(name)));
    await enrol();
    enrolling = setInterval(enrol, 500);
    servers = await Promise.all([1, 2].map(() => QueueKernel.connect(service.url, logger)));
  });
  afterAll(async () => {
    clearInterval(enrolling);
    await Promise.all(servers.map((server) => server.close()));
    redis.disconnect();
    await service.stop();
  });

  async function roomsOfferedTo(name) {
    const queue = new Queue(name, { connection: redis, prefix: QUEUE_PREFIX });
    const tickets = await queue.getWaiting();
    await queue.close();
    return tickets.map(({ data }) => data.room).sort();
  }

  test("every server offers a room's jobs to the same worker first, and to any when that one is slow", async () => {
    const cancel = new AbortController();
    setMaxListeners(0, cancel.signal);
    const jobs = servers.flatMap((server) =>
      ROOMS.map((room) => server.run('report', {}, { room, signal: cancel.signal })),
    );
    await until(async () => (await roomsOfferedTo(COMMON_QUEUE)).length >= jobs.length);
    cancel.abort();
    await Promise.allSettled(jobs);

    const offers = await Promise.all(WORKERS.map(roomsOfferedTo));
    expect(offers.flat()).toHaveLength(jobs.length);
    for (const room of ROOMS)
      expect(offers.map((rooms) => rooms.filter((each) => each === room).length).sort()).toEqual([0, 0, 2]);
  });
});
