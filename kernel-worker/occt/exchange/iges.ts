/** IGES needs the full build of OpenCascade, which is too large to keep. Each file gets a thread of its own. */
import { Worker } from 'node:worker_threads';
import type { DisplayUnit } from '../../../shared/history/history.ts';
import { fail, type Result } from '../../../shared/result.ts';
import { reportOperation } from '../kernel.ts';
import type { StyledBody } from './styled-body.ts';

/** Its shape is B-rep text. */
export type IgesBody = StyledBody<string>;

export interface IgesFile {
  readonly bytes: Uint8Array;
  /** What the file gives when it is read again; undefined if it cannot be read. */
  readonly readBack: readonly IgesBody[] | undefined;
}

export type IgesTask =
  | { readonly kind: 'read'; readonly bytes: Uint8Array }
  | { readonly kind: 'write'; readonly bodies: readonly IgesBody[]; readonly unit: DisplayUnit };

/** Node 20 runs no TypeScript in a thread, so from the sources too it is the compiled file that runs. */
const ENTRY = new URL(
  import.meta.url.endsWith('.ts')
    ? '../../../dist/kernel-worker/occt/exchange/iges-thread.js'
    : 'iges-thread.js',
  import.meta.url,
);

function run<T>(task: IgesTask, failure: string): Promise<Result<T>> {
  const thread = new Worker(ENTRY, { workerData: task, execArgv: [] });
  return new Promise<Result<T>>((resolve, reject) => {
    thread.on('message', (message: Result<T> | 'heartbeat' | undefined) =>
      message === 'heartbeat' ? reportOperation() : resolve(message ?? fail(failure)),
    );
    thread.once('error', reject);
    thread.once('exit', () => resolve(fail(failure)));
  }).finally(() => thread.terminate());
}

export const readIgesBodies = (bytes: Uint8Array): Promise<Result<IgesBody[]>> =>
  run({ kind: 'read', bytes }, 'The IGES file is damaged: its geometry cannot be read.');

export const writeIgesFile = (bodies: readonly IgesBody[], unit: DisplayUnit): Promise<Result<IgesFile>> =>
  run({ kind: 'write', bodies, unit }, 'The model could not be written as IGES.');
