/** Builds tasks in order, from wherever the cache leaves off. */
import type { Files } from '../../../shared/history/history.ts';
import type { Progress } from '../../../shared/protocol/jobs/jobs.ts';
import { ok } from '../../../shared/result.ts';
import type { Bodies, Effect } from '../features/builder.ts';
import { buildFeature } from '../features/builders.ts';
import { Context } from '../features/context.ts';
import { attempt } from '../../occt/kernel.ts';
import { Scope } from '../../occt/scope.ts';
import { Batch, isCut, mayJoinBatch } from './batch.ts';
import type { Task } from './plan.ts';
import { finish, KERNEL_FAILED, type PreparedFeature, type BuildStep } from './build-step.ts';
import { allowedSeconds } from './time-allowance.ts';
import type { MeshReader } from '../features/mesh-body.ts';

export interface RunOptions {
  readonly files: Files;
  readonly readMesh?: MeshReader;
  /** The most cuts to make in one boolean. */
  readonly batchSize: number;
  readonly onProgress?: (progress: Progress) => void;
}

export class Run {
  private readonly tasks: readonly Task[];
  private readonly options: RunOptions;
  private readonly earlier = new Map<string, Effect>();
  private bodies: Bodies = new Map();
  private done = 0;
  /** Halves when a batch is thrown away and doubles otherwise, so that cuts which do interact cost little extra. */
  private batchLimit: number;

  /** The last of the cached steps must have its bodies. */
  constructor(tasks: readonly Task[], cached: readonly BuildStep[], options: RunOptions) {
    this.tasks = tasks;
    this.options = options;
    this.batchLimit = options.batchSize;
    this.accept(cached);
  }

  get isFinished(): boolean {
    return this.done === this.tasks.length;
  }

  /** Builds one feature or one batch, or nothing if a batch was thrown away. The caller must release the steps. */
  advance(): BuildStep[] {
    using _scope = new Scope();
    const first = this.prepare(this.done);
    const batch = isCut(first) ? this.gather(first) : undefined;
    // Gathering has announced later features.
    if (batch) this.announce(this.done, batch.cuts > 1);
    if (!batch || batch.cuts === 1) {
      if (batch) this.batchLimit = Math.min(2 * this.batchLimit, this.options.batchSize);
      return this.accept([finish(first, this.bodies)]);
    }
    const cut = attempt(KERNEL_FAILED, () => ok(batch.cut(this.bodies)));
    const steps = cut.ok ? cut.value : undefined;
    this.batchLimit = steps
      ? Math.min(2 * this.batchLimit, this.options.batchSize)
      : Math.floor(batch.cuts / 2);
    return this.accept(steps ?? []);
  }

  private gather(first: PreparedFeature): Batch {
    const batch = new Batch();
    for (
      let prepared = first;
      batch.add(prepared);
      prepared = this.prepare(this.done + batch.members.length)
    ) {
      if (prepared.built.ok) this.earlier.set(prepared.task.feature.id, prepared.built.value);
      const next = this.tasks[this.done + batch.members.length];
      if (batch.cuts >= this.batchLimit || !next || !mayJoinBatch(next)) break;
    }
    for (const { task } of batch.members) this.earlier.delete(task.feature.id);
    return batch;
  }

  private prepare(index: number): PreparedFeature {
    const task = this.tasks[index]!;
    this.announce(index);
    const context = new Context(this.bodies, this.earlier, this.options.files, this.options.readMesh);
    const built = attempt(KERNEL_FAILED, () => buildFeature(task.feature, context));
    return { task, built, references: context.references };
  }

  /** The time that a batch takes cannot be estimated from one of its features. */
  private announce(index: number, isBatch = false): void {
    this.options.onProgress?.({
      feature: this.tasks[index]!.feature.id,
      fraction: index / this.tasks.length,
      allowedSeconds: isBatch ? undefined : allowedSeconds(this.tasks[index]!, this.bodies, this.earlier),
    });
  }

  private accept<S extends readonly BuildStep[]>(steps: S): S {
    for (const step of steps) {
      if (step.effect) this.earlier.set(this.tasks[this.done]!.feature.id, step.effect);
      this.bodies = step.bodies ?? this.bodies;
      this.done++;
    }
    return steps;
  }
}
