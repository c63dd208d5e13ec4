import { afterEach, expect, test } from 'vitest';
import { KernelBusy, KernelCrash } from '../../../server/kernel-pool/kernel.ts';
import { ThreadPool } from '../../../server/kernel-pool/thread-pool.ts';
import { inPackage } from '../../../server/package-root.ts';
import { InputError } from '../../../shared/result.ts';
import { until } from '../../support/harnesses/clients.ts';

let pool;
const start = (options) =>
  (pool = new ThreadPool({
    script: inPackage('test/support/harnesses/puppet-worker.js'),
    size: 1,
    ...options,
  }));
const run = async (room, input = {}, options = {}) =>
  (await pool.run('report', input, { room, ...options })).threadId;
afterEach(() => pool.close());

/** A job that is running once this resolves, and goes on until it is released. */
async function occupy(room, options = {}) {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  let hasBegun = false;
  const thread = run(
    room,
    { gate, progress: { feature: 'slow' } },
    { onProgress: () => (hasBegun = true), ...options },
  );
  thread.catch(() => {});
  await until(() => hasBegun);
  return { thread, release: () => Atomics.store(gate, 0, 1) && Atomics.notify(gate, 0) };
}

test('a job past its deadline is ended and blamed on its feature, and the next one runs', async () => {
  start({ stepDeadlineMs: 1000 });
  const { thread } = await occupy('a');
  await expect(thread).rejects.toMatchObject({
    name: 'KernelCrash',
    feature: 'slow',
    message: expect.stringMatching(/gave up/),
  });
  expect(await run('a')).toBeGreaterThan(0);
});

test('bad input keeps the thread, and a crash replaces it', async () => {
  start();
  const first = await run('a');
  await expect(run('a', { failure: { cause: 'input', message: 'No.' } })).rejects.toEqual(
    new InputError('No.'),
  );
  expect(await run('a')).toBe(first);
  await expect(run('a', { failure: { cause: 'crash', message: 'unreachable' } })).rejects.toBeInstanceOf(
    KernelCrash,
  );
  await expect(run('a', { exit: true })).rejects.toBeInstanceOf(KernelCrash);
  expect(await run('a')).not.toBe(first);
});

test('a room keeps to its thread', async () => {
  start({ size: 2, mostThreads: 2 });
  const held = await occupy('a');
  const other = await run('b');
  held.release();
  const own = await held.thread;
  expect(own).not.toBe(other);
  expect([await run('b'), await run('b'), await run('a'), await run('a')]).toEqual([other, other, own, own]);
});

test('rooms take turns, however many jobs one has waiting', async () => {
  start({ mostThreads: 1 });
  const held = await occupy('heavy');
  const order = [];
  const jobs = ['heavy', 'heavy', 'heavy', 'heavy', 'light'].map((room) =>
    run(room).then(() => order.push(room)),
  );
  held.release();
  await Promise.all(jobs);
  expect(order.indexOf('light')).toBeLessThanOrEqual(1);
});

test('a slow job does not hold up another room', async () => {
  start();
  const held = await occupy('heavy');
  const light = await run('light');
  held.release();
  expect(await held.thread).not.toBe(light);
});

test('a thread past the heap watermark works on until its successor is ready', async () => {
  start({ heapWatermark: 100 });
  const worn = await run('a', { heapBytes: 101 });
  await until(async () => {
    expect(pool.isReady()).toBe(true);
    return (await run('a', { heapBytes: 101 })) !== worn;
  });
});

test('cancelling answers at once, drops a waiting job, and in the end frees the thread', async () => {
  start({ mostThreads: 1 });
  const controller = new AbortController();
  const { thread } = await occupy('a', { signal: controller.signal });
  const waiting = run('b', { exit: true }, { signal: controller.signal });
  controller.abort();
  await expect(thread).rejects.toHaveProperty('name', 'AbortError');
  await expect(waiting).rejects.toHaveProperty('name', 'AbortError');
  expect(await run('c')).toBeGreaterThan(0);
});

test('jobs are refused, not left waiting, when no worker can start', async () => {
  start({ script: inPackage('no-such-worker.js') });
  await expect(run('a')).rejects.toBeInstanceOf(KernelBusy);
});

test('an operation that outlasts its allowance is ended long before the general deadline', async () => {
  start({ stepDeadlineMs: 600_000 });
  const progress = { feature: 'shell', allowedSeconds: 0.3 };
  await expect(run('a', { progress, spinMs: Infinity })).rejects.toMatchObject({
    feature: 'shell',
    message: expect.stringMatching(/gave up/),
  });
});

test('a feature of many short operations may outlast its allowance', async () => {
  start();
  const progress = { feature: 'shell', allowedSeconds: 1 };
  expect(await run('a', { progress, spinMs: 2500, heartbeatMs: 50 })).toBeGreaterThan(0);
});

test('the text of a trap is kept for the log, and out of the message', async () => {
  start();
  const raw = 'memory access out of bounds';
  const error = await run('a', { failure: { cause: 'crash', message: raw } }).catch((thrown) => thrown);
  expect(error.detail).toBe(raw);
  expect(error.message).not.toContain(raw);
});
