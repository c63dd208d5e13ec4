/** A worker without a kernel, for tests of the pool. Each job's input says what it is to do. */
import { parentPort, threadId } from 'node:worker_threads';

function spin(totalMs, heartbeatMs = Infinity) {
  const start = performance.now();
  for (let beatAt = start; performance.now() - start < totalMs;) {
    if (performance.now() - beatAt < heartbeatMs) continue;
    beatAt = performance.now();
    parentPort.postMessage({ kind: 'heartbeat' });
  }
}

parentPort.on(
  'message',
  ({ input: { gate, heapBytes = 0, progress, exit, failure, spinMs, heartbeatMs } }) => {
    if (progress) parentPort.postMessage({ kind: 'progress', progress });
    if (gate) Atomics.wait(gate, 0, 0);
    if (spinMs) spin(spinMs, heartbeatMs);
    if (exit) process.exit(1);
    parentPort.postMessage(
      failure ? { kind: 'failed', ...failure } : { kind: 'done', output: { threadId }, heapBytes },
    );
  },
);
parentPort.postMessage({ kind: 'ready' });
