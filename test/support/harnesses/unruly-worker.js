/** The real kernel worker, except that a feature with the id `hang` never ends and one with the id `trap` kills it. */
import { parentPort } from 'node:worker_threads';

parentPort.on('message', ({ input }) => {
  const { features = [] } = input.history ?? input.part?.history ?? {};
  const culprit = features.find(({ id }) => ['hang', 'trap'].includes(id) && !input.barred?.[id]);
  if (!culprit) return;
  parentPort.postMessage({ kind: 'progress', progress: { feature: culprit.id, stage: 'Misbehaving' } });
  if (culprit.id === 'trap') process.exit(1);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
});

await import('../../../dist/kernel-worker/main.js');
