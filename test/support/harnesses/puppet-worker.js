/** A worker without a kernel, for tests of the pool. Each job's input says what it is to do. */
import { parentPort, threadId } from 'node:worker_threads';

parentPort.on('message', ({ input: { gate, heapBytes = 0, progress, exit, failure } }) => {
  if (progress) parentPort.postMessage({ kind: 'progress', progress });
  if (gate) Atomics.wait(gate, 0, 0);
  if (exit) process.exit(1);
  parentPort.postMessage(
    failure ? { kind: 'failed', ...failure } : { kind: 'done', output: { threadId }, heapBytes },
  );
});
parentPort.postMessage({ kind: 'ready' });
