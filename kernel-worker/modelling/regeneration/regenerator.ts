/** Builds histories. It caches their steps, so that a build starts at the first feature that has changed. */
import { LRUCache } from 'lru-cache';
import { limits } from '../../../shared/limits.ts';
import type { Progress } from '../../../shared/protocol/jobs/jobs.ts';
import type { BuildInput } from '../../../shared/protocol/jobs/model-jobs.ts';
import { loadKernel } from '../../occt/kernel.ts';
import { loadSolver } from '../sketch/solver.ts';
import { checkSteps } from './crossing-check.ts';
import { isTask, planBuild, type Refusal, type Task } from './plan.ts';
import { Regeneration } from './regeneration.ts';
import { Run, type RunOptions } from './run.ts';
import { StepCache } from './step-cache.ts';
import type { BuildStep } from './build-step.ts';
import type { MeshReader } from '../features/mesh-body.ts';

export interface RegeneratorOptions {
  /** How much to keep of histories other than the latest, counted in faces. */
  readonly cacheSize?: number;
  /** The most cuts to make in one boolean; 1 builds strictly one feature at a time. */
  readonly batchSize?: number;
  /** Required to build a history that has a `mesh` feature. */
  readonly readMesh?: MeshReader;
}

const DEFAULT_CACHE_SIZE = 20_000;
/** More than a history has features, so that no refusal is forgotten while its history is being built. */
const REMEMBERED_REFUSALS = 2 * limits.features;

export class Regenerator implements Disposable {
  private readonly cache = new StepCache();
  /** Features that made faces cross, by the key of their task. */
  private readonly refusals = new LRUCache<string, Refusal>({ max: REMEMBERED_REFUSALS });
  private readonly options: RegeneratorOptions;

  static async create(options: RegeneratorOptions = {}): Promise<Regenerator> {
    await Promise.all([loadKernel(), loadSolver()]);
    return new Regenerator(options);
  }

  private constructor(options: RegeneratorOptions) {
    this.options = options;
  }

  /** Progress is reported for each feature that is built or tested, so never when everything is cached. */
  build(input: BuildInput, onProgress?: (progress: Progress) => void): Regeneration {
    const { cacheSize = DEFAULT_CACHE_SIZE } = this.options;
    // A barred feature may have hung as part of a batch, and only single cuts show which one it was.
    const batchSize = Object.keys(input.barred ?? {}).length > 0 ? 1 : (this.options.batchSize ?? Infinity);
    const options = { files: input.files, readMesh: this.options.readMesh, batchSize };
    for (;;) {
      const plan = planBuild(input, (key) => this.refusals.get(key));
      const tasks = plan.filter(isTask);
      const steps = this.run(tasks, { ...options, onProgress });
      const onCheck = (index: number) => onProgress?.({ feature: tasks[index]!.feature.id });
      const refused = input.provisional ? undefined : checkSteps(tasks, steps, onCheck);
      if (refused) {
        this.refusals.set(refused.key, refused.refusal);
        continue;
      }
      this.cache.trim(steps, cacheSize);
      return new Regeneration(input.history, plan, (wanted) => this.run(wanted, options));
    }
  }

  /** Frees every cached shape. */
  [Symbol.dispose](): void {
    this.cache.trim([], 0);
  }

  private run(tasks: readonly Task[], options: RunOptions): BuildStep[] {
    const steps = this.cache.prefixOf(tasks);
    for (const run = new Run(tasks, steps, options); !run.isFinished;) {
      for (const step of run.advance()) {
        this.cache.add(step);
        steps.push(step);
      }
    }
    return steps;
  }
}
