/** Caches build steps under the hash of their history. The least recently used step is dropped first. */
import { sum } from '../../../shared/collections.ts';
import type { Task } from './plan.ts';
import type { BuildStep } from './build-step.ts';

export class StepCache {
  /** In order of use. */
  private readonly steps = new Map<string, BuildStep>();
  /** Replaced steps, whose shapes someone may be using until the next build. */
  private retired: BuildStep[] = [];

  /** Returns the cached steps from the start of the history, up to the last one that has its bodies. */
  prefixOf(tasks: readonly Task[]): BuildStep[] {
    const steps: BuildStep[] = [];
    for (const { key } of tasks) {
      const step = this.steps.get(key);
      if (!step) break;
      steps.push(step);
    }
    return steps.slice(0, steps.findLastIndex(({ bodies }) => bodies) + 1);
  }

  /** Takes over the caller's hold on the step. */
  add(step: BuildStep): void {
    const replaced = this.steps.get(step.key);
    if (replaced) this.retired.push(replaced);
    this.steps.set(step.key, step);
  }

  /** Keeps all steps in use, and others up to `spareWeight`. Later steps of a history are dropped before earlier ones. */
  trim(inUse: readonly BuildStep[], spareWeight: number): void {
    for (const step of inUse.toReversed()) {
      this.steps.delete(step.key);
      this.steps.set(step.key, step);
    }
    let excess = sum([...this.steps.values()], weightOf) - sum(inUse, weightOf) - spareWeight;
    for (const step of this.steps.values()) {
      if (excess <= 0 || step === inUse.at(-1)) break;
      this.steps.delete(step.key);
      this.retired.push(step);
      excess -= step.weight;
    }
    for (const step of this.retired) step.release();
    this.retired = [];
  }
}

const weightOf = (step: BuildStep) => step.weight;
