/** Steps by the hash of their prefix, the least recently used going first. */
import { sum } from '../../../shared/collections.ts';
import type { Task } from './plan.ts';
import type { Step } from './step.ts';

export class StepCache {
  /** In order of use. */
  private readonly steps = new Map<string, Step>();
  /** Replaced steps, whose shapes someone may be using until the next build. */
  private retired: Step[] = [];

  /** The longest run of steps from the start that ends in one to build on. */
  prefixOf(tasks: readonly Task[]): Step[] {
    const steps: Step[] = [];
    for (const { key } of tasks) {
      const step = this.steps.get(key);
      if (!step) break;
      steps.push(step);
    }
    return steps.slice(0, steps.findLastIndex(({ bodies }) => bodies) + 1);
  }

  /** Takes over the caller's hold on the step. */
  add(step: Step): void {
    const replaced = this.steps.get(step.key);
    if (replaced) this.retired.push(replaced);
    this.steps.set(step.key, step);
  }

  /** Keeps the given steps, however many, and others up to a weight. A step outlasts those that build on it. */
  trim(inUse: readonly Step[], spareWeight: number): void {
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

const weightOf = (step: Step) => step.weight;
