/** The thread that does one IGES task. It ends with the task, so nothing in it is freed. */
import { parentPort, workerData } from 'node:worker_threads';
import initOpenCascade from 'opencascade.js/dist/node.js';
import { ok } from '../../../shared/result.ts';
import { readIges } from './iges-reader.ts';
import { writeIges } from './iges-writer.ts';
import type { IgesBody, IgesFile, IgesTask } from './iges.ts';

const task = workerData as IgesTask;
const silence = { print: () => {}, printErr: () => {} };
const full = await initOpenCascade({ module: silence });

/** Loading, writing and reading back each get a time limit of their own. */
function orUndefined<T>(work: () => T): T | undefined {
  parentPort?.postMessage('heartbeat');
  try {
    return work();
  } catch {
    // OpenCascade throws a bare address, or traps, on geometry that it cannot take.
    return undefined;
  }
}

function perform(): IgesBody[] | IgesFile | undefined {
  if (task.kind === 'read') return readIges(full, task.bytes);
  const bytes = writeIges(full, task.bodies, task.unit);
  return bytes && { bytes, readBack: orUndefined(() => readIges(full, bytes)) };
}

const value = orUndefined(perform);
parentPort?.postMessage(value && ok(value));
