/** Builds histories, and remembers enough of each that the next one costs only what differs. */
import type { Progress } from '../../../shared/protocol/jobs/jobs.ts';
import type { BuildInput } from '../../../shared/protocol/jobs/model-jobs.ts';
import { loadKernel } from '../../occt/kernel.ts';
import { loadSolver } from '../sketch/solver.ts';
import { isTask, planBuild, type Task } from './plan.ts';
import { Regeneration } from './regeneration.ts';
import { Run, type RunOptions } from './run.ts';
import { StepCache } from './step-cache.ts';
import type { Step } from './step.ts';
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

export class Regenerator implements Disposable {
  private readonly cache = new StepCache();
  private readonly options: RegeneratorOptions;

  static async create(options: RegeneratorOptions = {}): Promise<Regenerator> {
    await Promise.all([loadKernel(), loadSolver()]);
    return new Regenerator(options);
  }

  private constructor(options: RegeneratorOptions) {
    this.options = options;
  }

  /** Progress is reported for each feature that is built, so never when everything is cached. */
  build(input: BuildInput, onProgress?: (progress: Progress) => void): Regeneration {
    const { cacheSize = DEFAULT_CACHE_SIZE } = this.options;
    // A bar suggests that a batch hung, with no telling which of its cuts was to blame.
    const batchSize = Object.keys(input.barred ?? {}).length > 0 ? 1 : (this.options.batchSize ?? Infinity);
    const options = { files: input.files, readMesh: this.options.readMesh, batchSize };
    const plan = planBuild(input);
    this.cache.trim(this.run(plan.filter(isTask), { ...options, onProgress }), cacheSize);
    return new Regeneration(input.history, plan, (tasks) => this.run(tasks, options));
  }

  /** Frees every cached shape. */
  [Symbol.dispose](): void {
    this.cache.trim([], 0);
  }

  private run(tasks: readonly Task[], options: RunOptions): Step[] {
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
