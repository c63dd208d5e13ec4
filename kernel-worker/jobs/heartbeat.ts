/** Tells the pool that this thread is still getting through its kernel operations. */
import { parentPort } from 'node:worker_threads';
import type { WorkerMessage } from '../../shared/protocol/jobs/jobs.ts';

const INTERVAL_MS = 200;
let sentAt = 0;

export function sendHeartbeat(): void {
  if (performance.now() - sentAt < INTERVAL_MS) return;
  sentAt = performance.now();
  parentPort?.postMessage({ kind: 'heartbeat' } satisfies WorkerMessage);
}
