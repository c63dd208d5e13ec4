/**
 * The one interface between a server and its kernel workers. Each job is written as a function from its input to its
 * output, both plain data that can cross a thread or a queue.
 */
import type { FeatureId } from '../../history/ids.ts';
import type { DrawingJobs } from './drawing-jobs.ts';
import type { ExchangeJobs } from './exchange-jobs.ts';
import type { MeshJobs } from './mesh-jobs.ts';
import type { ModelJobs } from './model-jobs.ts';
import type { SketchJobs } from './sketch-jobs.ts';

export interface Jobs extends ModelJobs, SketchJobs, ExchangeJobs, MeshJobs, DrawingJobs {}

export type JobName = keyof Jobs;
export type JobInput<N extends JobName> = Parameters<Jobs[N]>[0];
export type JobOutput<N extends JobName> = ReturnType<Jobs[N]>;

export interface Progress {
  /** The feature about to be built, which takes the blame if the worker then hangs or traps. */
  readonly feature?: FeatureId;
  /** For the user, in a long job. */
  readonly stage?: string;
  readonly fraction?: number;
  /** Until the next report, a kernel operation that takes more seconds of processor time than this has hung. */
  readonly allowedSeconds?: number;
}

export interface JobRequest<N extends JobName = JobName> {
  readonly name: N;
  readonly input: JobInput<N>;
}

/** A worker takes one job at a time, and says `ready` once, when it is warm. */
export type WorkerMessage =
  /** `systemThreadId` lets the pool read the thread's processor time, where the system offers that. */
  | { readonly kind: 'ready'; readonly systemThreadId?: number }
  | { readonly kind: 'progress'; readonly progress: Progress }
  /** A kernel operation has begun or ended, so the worker has not hung. */
  | { readonly kind: 'heartbeat' }
  | { readonly kind: 'done'; readonly output: unknown; readonly heapBytes: number }
  /** `input` is an InputError. After a `crash` the worker must not be used again. */
  | { readonly kind: 'failed'; readonly cause: 'input' | 'crash'; readonly message: string };
