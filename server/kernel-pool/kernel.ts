/** Somewhere to run jobs: threads of this process, or the workers of a cluster. */
import type { FeatureId } from '../../shared/history/ids.ts';
import type { JobInput, JobName, JobOutput, Progress } from '../../shared/protocol/jobs/jobs.ts';

export interface RunOptions {
  /** A room's jobs take turns with other rooms' and prefer the worker that has its shapes. */
  readonly room?: string;
  /** Jobs with equal keys have equal results, so a cluster runs only one of them. */
  readonly key?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Kernel {
  /** Rejects with an `InputError`, a `KernelCrash`, a `KernelBusy` or the signal's reason. */
  run<N extends JobName>(name: N, input: JobInput<N>, options?: RunOptions): Promise<JobOutput<N>>;
  isReady(): boolean;
  close(): Promise<void>;
}

/** The job hung, trapped or ran out of memory. */
export class KernelCrash extends Error {
  override readonly name = 'KernelCrash';

  /** `feature` is the one that was being built. `detail` is the raw error, which a log shows and a user never sees. */
  constructor(
    message: string,
    readonly feature?: FeatureId,
    readonly detail?: string,
  ) {
    super(message);
  }
}

/** The job was not run, because no worker was available. */
export class KernelBusy extends Error {
  override readonly name = 'KernelBusy';
}

export const shuttingDown = (): KernelBusy => new KernelBusy('The server is shutting down.');
