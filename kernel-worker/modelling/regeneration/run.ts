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
import { finish, KERNEL_GAVE_UP, type Draft, type Step } from './step.ts';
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
  private room: number;

  /** The last of the cached steps must have its bodies. */
  constructor(tasks: readonly Task[], cached: readonly Step[], options: RunOptions) {
    this.tasks = tasks;
    this.options = options;
    this.room = options.batchSize;
    this.accept(cached);
  }

  get isFinished(): boolean {
    return this.done === this.tasks.length;
  }

  /** Builds one feature or one batch, or nothing if a batch was thrown away. The caller must release the steps. */
  advance(): Step[] {
    using _scope = new Scope();
    const first = this.draft(this.done);
    const batch = isCut(first) ? this.gather(first) : undefined;
    // Gathering has announced later features.
    if (batch) this.announce(this.done);
    if (!batch || batch.cuts === 1) {
      if (batch) this.room = Math.min(2 * this.room, this.options.batchSize);
      return this.accept([finish(first, this.bodies)]);
    }
    const cut = attempt(KERNEL_GAVE_UP, () => ok(batch.cut(this.bodies)));
    const steps = cut.ok ? cut.value : undefined;
    this.room = steps ? Math.min(2 * this.room, this.options.batchSize) : Math.floor(batch.cuts / 2);
    return this.accept(steps ?? []);
  }

  private gather(first: Draft): Batch {
    const batch = new Batch();
    for (let draft = first; batch.add(draft); draft = this.draft(this.done + batch.drafts.length)) {
      if (draft.built.ok) this.earlier.set(draft.task.feature.id, draft.built.value);
      const next = this.tasks[this.done + batch.drafts.length];
      if (batch.cuts >= this.room || !next || !mayJoinBatch(next)) break;
    }
    for (const { task } of batch.drafts) this.earlier.delete(task.feature.id);
    return batch;
  }

  private draft(index: number): Draft {
    const task = this.tasks[index]!;
    this.announce(index);
    const context = new Context(this.bodies, this.earlier, this.options.files, this.options.readMesh);
    const built = attempt(KERNEL_GAVE_UP, () => buildFeature(task.feature, context));
    return { task, built, references: context.references };
  }

  private announce(index: number): void {
    this.options.onProgress?.({
      feature: this.tasks[index]!.feature.id,
      fraction: index / this.tasks.length,
    });
  }

  private accept<S extends readonly Step[]>(steps: S): S {
    for (const step of steps) {
      if (step.effect) this.earlier.set(this.tasks[this.done]!.feature.id, step.effect);
      this.bodies = step.bodies ?? this.bodies;
      this.done++;
    }
    return steps;
  }
}
