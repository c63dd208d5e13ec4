/** The model of a history that keeps changing. One build runs at a time, and it is always of the newest history. */
import { isDeepStrictEqual } from 'node:util';
import type { History } from '../../shared/history/history.ts';
import type { Model } from '../../shared/protocol/model.ts';
import type { Explanation } from '../errors/explain.ts';
import { checkFeatureCount } from '../input/feature-count.ts';
import type { BuiltModel, RoomBuilder } from '../kernel-pool/room-builder.ts';

export interface FeedSource {
  readonly history: () => History;
  readonly builder: Pick<RoomBuilder, 'knownModel' | 'provisionalModel' | 'model'>;
  /** The model of an edit is shown only after that edit is saved. */
  readonly afterSaved: (proceed: () => void) => void;
  readonly explain: (error: unknown) => Explanation;
}

interface Revision {
  readonly history: History;
  readonly serial: number;
}

interface Build {
  readonly controller: AbortController;
  readonly startedAt: number;
  abandonTimer?: NodeJS.Timeout;
}

const LEAST_PATIENCE_MS = 3000;
const RETRY_MS = 2000;
/** A provisional model is tested once the edits pause for this long, so that a drag never waits for the test. */
const TEST_DELAY_MS = 400;

export class ModelFeed {
  shown: (Revision & { readonly model: Model }) | undefined;
  /** Why the newest history has no model. */
  fault: string | undefined;
  private wanted: Revision | undefined;
  private revisions = 0;
  /** The serial of the newest revision that got a model or a fault. */
  private answered = 0;
  private build: Build | undefined;
  /** The test of the provisional model that is shown. */
  private test: AbortController | undefined;
  private overtakenInARow = 0;
  /**
   * How long a build may continue after a newer edit. The time grows, so that a slow part is still shown during steady
   * edits.
   */
  private patienceMs = LEAST_PATIENCE_MS;
  private isRefreshDue = false;
  private readonly watchers = new Set<() => void>();

  constructor(private readonly source: FeedSource) {}

  get isBuilding(): boolean {
    return this.fault === undefined && (!this.shown || this.shown.history !== this.source.history());
  }

  /** Builds only while someone watches. Returns a function that stops watching. */
  watch(watcher: () => void): () => void {
    this.watchers.add(watcher);
    if (this.wanted?.history !== this.source.history()) this.takeNewest();
    return () => {
      this.watchers.delete(watcher);
      if (this.watchers.size === 0) this.abandonSoon();
    };
  }

  /** Call when the history may have changed, or anything else that watchers show. */
  refresh(): void {
    if (this.isRefreshDue) return;
    this.isRefreshDue = true;
    setImmediate(() => {
      this.isRefreshDue = false;
      if (this.watchers.size > 0 && this.wanted?.history !== this.source.history()) this.takeNewest();
      this.notify();
    });
  }

  /** Builds the same history again, as when a file that it lacked has arrived. */
  retry(): void {
    this.wanted = undefined;
    this.refresh();
  }

  private takeNewest(): void {
    const history = this.source.history();
    this.wanted = { history, serial: ++this.revisions };
    this.fault = undefined;
    this.test?.abort();
    const known = this.source.builder.knownModel(history);
    if (known) this.show(this.wanted, known);
    if (this.build) this.abandonSoon();
    else if (!known) void this.run(this.wanted);
  }

  private abandonSoon(): void {
    const { build } = this;
    if (!build) return;
    const abandon = () => {
      this.patienceMs *= 2;
      build.controller.abort();
    };
    const leftMs = Math.max(0, build.startedAt + this.patienceMs - performance.now());
    build.abandonTimer ??= setTimeout(abandon, leftMs).unref();
  }

  private async run(revision: Revision): Promise<void> {
    const build: Build = { controller: new AbortController(), startedAt: performance.now() };
    const { signal } = build.controller;
    this.build = build;
    try {
      checkFeatureCount(revision.history.features.length);
      const model = await this.source.builder.provisionalModel(revision.history, { signal });
      this.patienceMs = Math.max(LEAST_PATIENCE_MS, 2 * (performance.now() - build.startedAt));
      // An outdated result is dropped, unless edits keep coming, as in a drag, and the viewport would freeze.
      this.overtakenInARow = revision === this.wanted ? 0 : this.overtakenInARow + 1;
      if (this.overtakenInARow !== 1) this.show(revision, model);
    } catch (error) {
      if (revision === this.wanted && !signal.aborted) this.fail(revision, error);
    }
    clearTimeout(build.abandonTimer);
    this.build = undefined;
    if (!this.wanted || this.wanted.serial <= this.answered) return;
    if (this.watchers.size > 0) this.takeNewest();
    else this.wanted = undefined;
  }

  private show(revision: Revision, model: BuiltModel): void {
    if (revision.serial < this.answered) return;
    this.answered = revision.serial;
    if (model.provisional) setTimeout(() => void this.testShown(revision, model), TEST_DELAY_MS).unref();
    this.source.afterSaved(() => {
      this.shown = { ...revision, model };
      this.notify();
    });
  }

  /** Replaces a provisional model if the test for crossing faces changes its report. */
  private async testShown(revision: Revision, provisional: Model): Promise<void> {
    if (revision !== this.wanted) return;
    if (this.watchers.size === 0) {
      this.wanted = undefined;
      return;
    }
    const { signal } = (this.test = new AbortController());
    try {
      const model = await this.source.builder.model(revision.history, { signal });
      if (!isDeepStrictEqual(model.report, provisional.report)) this.show(revision, model);
    } catch (error) {
      if (revision === this.wanted && !signal.aborted) this.fail(revision, error);
    }
  }

  private fail(revision: Revision, error: unknown): void {
    const { status, message } = this.source.explain(error);
    this.answered = revision.serial;
    this.fault = message;
    if (status === 503) setTimeout(() => revision === this.wanted && this.retry(), RETRY_MS).unref();
    this.notify();
  }

  private notify(): void {
    for (const watcher of this.watchers) watcher();
  }
}
