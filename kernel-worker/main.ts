/** The entry of a kernel worker thread: it takes one job at a time from its pool, and reports how each went. */
import { existsSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { JobName, JobRequest, WorkerMessage } from '../shared/protocol/jobs/jobs.ts';
import { InputError, messageOf } from '../shared/result.ts';
import { handlers, heapBytes, warmUp, type Handler } from './jobs/handlers.ts';

if (!parentPort) throw new Error('This is the script of a worker thread. Run "inksolid worker" instead.');
const port = parentPort;
const say = (message: WorkerMessage): void => port.postMessage(message);

const THIS_THREAD = '/proc/thread-self';
const systemThreadId = () =>
  existsSync(THIS_THREAD) ? Number(basename(readlinkSync(THIS_THREAD))) : undefined;

async function perform<N extends JobName>({ name, input }: JobRequest<N>): Promise<void> {
  try {
    // In a cluster, a newer server may ask for what this worker has never heard of.
    const handler: Handler<N> | undefined = handlers[name];
    if (!handler) throw new InputError(`This version of the kernel worker has no job "${name}".`);
    const output = await handler(input, (progress) => say({ kind: 'progress', progress }));
    say({ kind: 'done', output, heapBytes: await heapBytes() });
  } catch (error) {
    say({
      kind: 'failed',
      cause: error instanceof InputError ? 'input' : 'crash',
      message: messageOf(error),
    });
  }
}

if ((workerData as { warm: boolean }).warm) await warmUp();
port.on('message', (request: JobRequest) => void perform(request));
say({ kind: 'ready', systemThreadId: systemThreadId() });
