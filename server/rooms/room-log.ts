/**
 * Synchronises a room's document with its stored log. Updates that arrive during one commit are written together in the
 * next. Anything that would show an update waits in `afterSaved` until that update is on disk.
 */
import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import * as Y from 'yjs';
import { Refusal } from '../errors/refusal.ts';
import { unlessAborted } from '../kernel-pool/abort.ts';
import type { Services } from '../services.ts';
import { isSameMark, markOf, type EntryMark, type LogEntry } from '../store/log-table.ts';

interface Waiter {
  /** How many updates must have been saved. */
  readonly count: number;
  readonly proceed: () => void;
}

/** A compaction rewrites the whole document, so a large document waits until enough entries have been added. */
const COMPACT_AFTER_ENTRIES = 200;
const COMPACT_AT_LATEST_ENTRIES = 5000;
const FIRST_RETRY_MS = 50;
const SLOWEST_RETRY_MS = 2000;
/** How long a request waits for a failing store. */
const SAVE_TIMEOUT_MS = 5000;
/** The time to merge updates grows with the square of their number, and thousands may be waiting after an outage. */
const UPDATES_PER_COMMIT = 500;
const STORE_IS_STUCK =
  'The store is not taking writes. The latest edits are held, and will be saved when it recovers.';

/** Returns an update with everything that the document holds and the entries do not, or undefined if there is nothing. */
function missingFrom(entries: readonly LogEntry[], doc: Y.Doc): Uint8Array | undefined {
  const stored = new Y.Doc();
  stored.transact(() => entries.forEach(({ data }) => Y.applyUpdate(stored, data)));
  let missing: Uint8Array | undefined;
  stored.on('update', (update) => (missing = update));
  Y.applyUpdate(stored, Y.encodeStateAsUpdate(doc, Y.encodeStateVector(stored)));
  return missing;
}

export class RoomLog {
  /** The document holds every entry up to this one. */
  private newest: EntryMark | undefined;
  /** A commit and a reconciliation never run at the same time. */
  private readonly inTurn = pLimit(1);
  private unsaved: Uint8Array[] = [];
  private savedCount = 0;
  private waiters: Waiter[] = [];
  private flushing = false;
  private readonly stopping = new AbortController();
  private snapshotBytes = 0;
  private tail = { entries: 0, bytes: 0 };
  private wasRemeasured = false;

  constructor(
    private readonly room: string,
    private readonly doc: Y.Doc,
    private readonly services: Services,
  ) {
    // Any number of requests may be waiting for the store.
    setMaxListeners(0, this.stopping.signal);
  }

  get seq(): number {
    return this.newest?.seq ?? 0;
  }

  /** Roughly the size of the document. */
  get bytes(): number {
    return this.snapshotBytes + this.tail.bytes;
  }

  get isSaved(): boolean {
    return this.unsaved.length === 0;
  }

  /** `bytes` also counts deleted content. This makes it exact, and makes the next commit compact the log. */
  remeasure(): void {
    if (this.tail.bytes === 0) return;
    this.beginTail(Y.encodeStateAsUpdate(this.doc));
    this.wasRemeasured = true;
  }

  /** Takes an update that the document already holds. */
  record(update: Uint8Array): void {
    this.unsaved.push(update);
    this.tail.bytes += update.length;
    if (this.flushing) return;
    this.flushing = true;
    queueMicrotask(() => void this.flush());
  }

  /** Runs after everything recorded so far is on disk, in the order of the calls. */
  afterSaved(proceed: () => void): void {
    if (this.isSaved) proceed();
    else this.waiters.push({ count: this.savedCount + this.unsaved.length, proceed });
  }

  async saved(): Promise<void> {
    if (this.isSaved) return;
    let timer: NodeJS.Timeout | undefined;
    const outcome = new Promise<void>((resolve, reject) => {
      timer = setTimeout(() => reject(new Refusal(503, STORE_IS_STUCK)), SAVE_TIMEOUT_MS);
      this.afterSaved(resolve);
    });
    await unlessAborted(outcome, this.stopping.signal).finally(() => clearTimeout(timer));
  }

  /** Reads what is in the log but not in the document: everything at first, and later what other servers wrote. */
  async catchUp(): Promise<void> {
    const { log } = this.services.store;
    const known = this.newest;
    const entries = await log.read(this.room, this.seq);
    if (!known || (await log.has(this.room, known))) return this.absorbAll(entries);
    const isReconciled = await this.inTurn(async () => {
      if (known !== this.newest) return false;
      await this.reconcile();
      return true;
    });
    if (!isReconciled) await this.catchUp();
  }

  /** Takes an entry that another server announced, if it directly follows the newest entry here. */
  follow(entry: LogEntry, after: EntryMark | undefined): boolean {
    const isNext = entry.seq === this.seq + 1 && after && this.newest && isSameMark(after, this.newest);
    if (!isNext) return false;
    this.absorb(entry);
    return true;
  }

  /** Unsaved updates are dropped. Only their authors have seen them, and they will send them again. */
  stop(): void {
    this.stopping.abort(new Refusal(503, 'The room was closed before this could be saved. Try again.'));
  }

  /**
   * Merges the document and the whole log, when the log no longer has the newest entry that the document holds. Another
   * server may have compacted it, or the log may have gone back to a backup or to a lagging replica. Whatever the log
   * lacks is saved again, ahead of any edit that builds on it.
   */
  private async reconcile(): Promise<void> {
    const { store, logger } = this.services;
    const entries = await store.log.read(this.room);
    if (entries.length === 0) return this.stop();
    const missing = missingFrom(entries, this.doc);
    if (entries.at(-1)!.seq < this.seq || (missing && this.isSaved))
      logger.warn({ room: this.room }, 'the stored log has gone back, so the newer edits are saved again');
    this.newest = undefined;
    this.absorbAll(entries);
    if (!missing) return;
    if (this.isSaved) this.record(missing);
    else this.unsaved[0] = Y.mergeUpdates([missing, this.unsaved[0]!]);
  }

  private absorbAll(entries: readonly LogEntry[]): void {
    this.doc.transact(() => entries.forEach((entry) => this.absorb(entry)), this);
  }

  private absorb({ seq, data }: LogEntry): void {
    if (seq <= this.seq) return;
    Y.applyUpdate(this.doc, data, this);
    const isSnapshot = this.seq === 0 || seq > this.seq + 1;
    if (isSnapshot) this.beginTail(data);
    else this.tail = { entries: this.tail.entries + 1, bytes: this.tail.bytes + data.length };
    this.newest = markOf({ seq, data });
  }

  private beginTail(snapshot: Uint8Array): void {
    this.snapshotBytes = snapshot.length;
    this.tail = { entries: 0, bytes: 0 };
  }

  private async flush(): Promise<void> {
    const { logger, metrics } = this.services;
    let pauseMs = FIRST_RETRY_MS;
    while (!this.isSaved && !this.stopping.signal.aborted) {
      try {
        await this.inTurn(() => this.commit());
        pauseMs = FIRST_RETRY_MS;
      } catch (error) {
        metrics.storeFailures.inc();
        logger.error({ room: this.room, err: error }, 'commit failed and will be tried again');
        await new Promise((resolve) => setTimeout(resolve, pauseMs));
        pauseMs = Math.min(pauseMs * 2, SLOWEST_RETRY_MS);
      }
    }
    this.flushing = false;
  }

  private async commit(): Promise<void> {
    const { store, bus, metrics } = this.services;
    const count = Math.min(this.unsaved.length, UPDATES_PER_COMMIT);
    const data = Y.mergeUpdates(this.unsaved.slice(0, count));
    // The snapshot is taken now, while the document holds only the log and this group of updates.
    const compacts = count === this.unsaved.length && this.isCompactionDue();
    const snapshot = compacts ? Y.encodeStateAsUpdate(this.doc) : undefined;
    const after = this.newest;
    const stopTimer = metrics.commits.startTimer();
    const seq = await store.log.append(this.room, data, after);
    stopTimer();
    if (seq === undefined) return this.reconcile();

    if (seq === this.seq + 1) this.newest = markOf({ seq, data });
    this.tail.entries++;
    bus?.publish(this.room, { kind: 'update', seq, data, after });
    this.release(count);
    if (snapshot && after) this.compact(after, snapshot);
  }

  private release(count: number): void {
    this.unsaved = this.unsaved.slice(count);
    this.savedCount += count;
    const due = this.waiters.filter((waiter) => waiter.count <= this.savedCount);
    this.waiters = this.waiters.slice(due.length);
    for (const { proceed } of due) proceed();
  }

  private isCompactionDue(): boolean {
    const { entries, bytes } = this.tail;
    const isWorthIt = entries >= COMPACT_AFTER_ENTRIES && bytes >= this.snapshotBytes / 4;
    return isWorthIt || entries >= COMPACT_AT_LATEST_ENTRIES || this.wasRemeasured;
  }

  private compact(through: EntryMark, snapshot: Uint8Array): void {
    const { store, logger } = this.services;
    this.beginTail(snapshot);
    this.wasRemeasured = false;
    store.log
      .compact(this.room, through, snapshot)
      .catch((error: unknown) => logger.warn({ room: this.room, err: error }, 'compaction failed'));
  }
}
