/**
 * Records the features that crashed a worker. They are skipped, so that the rest of the part builds without a crash
 * loop.
 */
import { LRUCache } from 'lru-cache';
import type { History } from '../../shared/history/history.ts';
import type { BuildInput } from '../../shared/protocol/jobs/model-jobs.ts';
import { shapeDigest } from './digest.ts';
import { KernelCrash } from './kernel.ts';

/** Each crash costs a thread, so one history gets only this many attempts. */
const MOST_CRASHES = 4;
const REMEMBERED = 200;

/** A feature is skipped until it, or anything that it is built on, changes. */
function circumstances(history: History, id: string): string | undefined {
  const index = history.features.findIndex((feature) => feature.id === id);
  return index < 0 ? undefined : shapeDigest({ ...history, features: history.features.slice(0, index + 1) });
}

export class Blame {
  private readonly bars = new LRUCache<string, { feature: string; message: string }>({ max: REMEMBERED });

  /** Runs a job on a history. If a feature crashes the job, it runs the job again without that feature. */
  async around<T>(history: History, run: (barred: BuildInput['barred']) => Promise<T>): Promise<T> {
    for (let crashes = 1; ; crashes++) {
      const barred = this.barredIn(history);
      try {
        return await run(barred);
      } catch (error) {
        if (!(error instanceof KernelCrash) || !error.feature) throw error;
        const key = circumstances(history, error.feature);
        if (key === undefined || Object.hasOwn(barred, error.feature)) throw error;
        const message = `${error.message} Change this feature, or one before it, to try again.`;
        this.bars.set(key, { feature: error.feature, message });
        if (crashes === MOST_CRASHES) throw error;
      }
    }
  }

  private barredIn(history: History): Record<string, string> {
    const holding = [...this.bars.entries()].filter(
      ([key, { feature }]) => key === circumstances(history, feature),
    );
    return Object.fromEntries(holding.map(([, { feature, message }]) => [feature, message]));
  }
}
