/** One kernel worker thread. OpenCascade can hang or trap, so every job has a deadline and any may end the thread. */
import { Worker } from 'node:worker_threads';
import type { JobRequest, Progress, WorkerMessage } from '../../shared/protocol/jobs/jobs.ts';
import { InputError } from '../../shared/result.ts';
import { KernelCrash } from './kernel.ts';
import { WorkClock } from './work-clock.ts';

export interface ThreadOptions {
  readonly script: string;
  /** Whether to run the common paths once before taking jobs, since a first run is about three times slower. */
  readonly warm: boolean;
  /** How long a job may work without progress or a heartbeat, unless its worker names a shorter time. */
  readonly stepDeadlineMs: number;
  readonly jobDeadlineMs: number;
  /** Multiplies every time limit, for a slow machine or an unusually heavy part. */
  readonly timeFactor: number;
}

interface Running {
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: Error) => void;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  readonly watchdog: NodeJS.Timeout;
  readonly jobTimer: NodeJS.Timeout;
  /** Work since the last progress or heartbeat. */
  silentMs: number;
  progress?: Progress;
}

const SCRIPT_HEAP_MB = 2048;
const WATCH_INTERVAL_MS = 250;

const CRASHED = 'The geometry kernel stopped unexpectedly on this shape.';
const OUT_OF_MEMORY = 'The geometry kernel ran out of memory on this shape.';
const gaveUp = (ms: number) =>
  `The geometry kernel found no result, and gave up after ${Math.round(ms / 1000)} seconds.`;

export class KernelThread {
  state: 'starting' | 'ready' | 'ended' = 'starting';
  /** The size of the kernel's own heap after the last job. */
  heapBytes = 0;
  private readonly worker: Worker;
  private systemThreadId: number | undefined;
  private running: Running | undefined;

  /**
   * `onChange` is called when the thread becomes ready and when it ends. It gets a `fault` if the thread never became
   * ready.
   */
  constructor(
    private readonly options: ThreadOptions,
    private readonly onChange: (fault?: string) => void,
  ) {
    this.worker = new Worker(options.script, {
      workerData: { warm: options.warm },
      execArgv: [],
      stdout: true,
      resourceLimits: { maxOldGenerationSizeMb: SCRIPT_HEAP_MB },
    });
    // OpenCascade prints as it works, and stdout is for results alone.
    this.worker.stdout.resume();
    this.worker.on('message', (message: WorkerMessage) => this.hear(message));
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      void this.end(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_MEMORY : CRASHED, error.message);
    });
    this.worker.on('exit', () => void this.end(CRASHED));
  }

  run(request: JobRequest, onProgress?: (progress: Progress) => void): Promise<unknown> {
    const jobMs = this.options.jobDeadlineMs * this.options.timeFactor;
    const clock = new WorkClock(this.systemThreadId);
    return new Promise((resolve, reject) => {
      this.worker.postMessage(request);
      const watchdog = setInterval(() => this.watch(clock.lap()), WATCH_INTERVAL_MS);
      const jobTimer = setTimeout(() => void this.end(gaveUp(jobMs)), jobMs);
      this.running = { resolve, reject, onProgress, watchdog, jobTimer, silentMs: 0 };
    });
  }

  /** Fails the running job, if any, with this message. `detail` is the raw error, which is for the log alone. */
  async end(message: string, detail?: string): Promise<void> {
    if (this.state === 'ended') return;
    const fault =
      this.state === 'starting' ? `The geometry kernel could not start. ${detail ?? message}` : undefined;
    this.state = 'ended';
    const job = this.finish();
    job?.reject(new KernelCrash(message, job.progress?.feature, detail));
    this.onChange(fault);
    await this.worker.terminate();
  }

  private watch(workedMs: number): void {
    const { running: job, options } = this;
    if (!job) return;
    // One lap may span a pause of this thread, during which heartbeats were waiting to be heard.
    job.silentMs += Math.min(workedMs, 2 * WATCH_INTERVAL_MS);
    const allowedMs = 1000 * (job.progress?.allowedSeconds ?? Infinity);
    const limitMs = options.timeFactor * Math.min(options.stepDeadlineMs, allowedMs);
    if (job.silentMs > limitMs) void this.end(gaveUp(limitMs));
  }

  private finish(): Running | undefined {
    const job = this.running;
    this.running = undefined;
    clearInterval(job?.watchdog);
    clearTimeout(job?.jobTimer);
    return job;
  }

  private hear(message: WorkerMessage): void {
    if (this.state === 'ended') return;
    switch (message.kind) {
      case 'ready':
        this.state = 'ready';
        this.systemThreadId = message.systemThreadId;
        return this.onChange();
      case 'progress':
        if (!this.running) return;
        this.running.progress = message.progress;
        this.running.silentMs = 0;
        return this.running.onProgress?.(message.progress);
      case 'heartbeat':
        if (this.running) this.running.silentMs = 0;
        return;
      case 'done':
        this.heapBytes = message.heapBytes;
        return this.finish()?.resolve(message.output);
      case 'failed':
        if (message.cause === 'input') this.finish()?.reject(new InputError(message.message));
        else void this.end(CRASHED, message.message);
    }
  }
}
