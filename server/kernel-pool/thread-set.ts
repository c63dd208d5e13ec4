/** The threads of a pool: how many there are, and when one is started or replaced. */
import { KernelThread, type ThreadOptions } from './thread.ts';

export interface ThreadSetOptions extends ThreadOptions {
  /** Threads that are kept warm. */
  readonly size: number;
  /** The most threads that may run while slow jobs block the others. */
  readonly mostThreads: number;
  /** The kernel leaks a little, so a thread whose heap passes this is replaced. */
  readonly heapWatermark: number;
}

/** A thread, and what the pool has it doing. */
export interface Slot {
  readonly thread: KernelThread;
  /** The room whose job it is running. */
  room?: string;
  /** When it began that job, or finished the last. */
  since: number;
}

const SURPLUS_IDLE_MS = 60_000;
const RESTART_PAUSE_MS = 1000;

export class ThreadSet {
  private slots: Slot[] = [];
  private pause: NodeJS.Timeout | undefined;
  private readonly trimming = setInterval(() => this.maintain(), SURPLUS_IDLE_MS).unref();
  private closed = false;

  /** `onChange` is called when a thread becomes ready or ends. It gets a `fault` if no thread can be started. */
  constructor(
    private readonly options: ThreadSetOptions,
    private readonly onChange: (fault?: string) => void,
  ) {
    this.maintain();
  }

  get ready(): Slot[] {
    return this.slots.filter(({ thread }) => thread.state === 'ready');
  }

  /** Adds a thread, unless one is on its way or there are enough. */
  grow(): void {
    if (this.ready.length === this.slots.length && this.slots.length < this.options.mostThreads) this.start();
  }

  /**
   * Starts or stops one thread if necessary. A thread above the heap limit keeps working until its replacement is
   * ready.
   */
  maintain(): void {
    const { size, heapWatermark } = this.options;
    const isWorn = ({ thread }: Slot) => thread.heapBytes > heapWatermark;
    const fresh = this.slots.filter((slot) => !isWorn(slot));
    const isStarting = this.ready.length < this.slots.length;
    // One at a time, so that the first is ready as soon as can be.
    if (fresh.length < size && !isStarting) return this.start();
    const isSurplus = ({ since }: Slot) => performance.now() - since > SURPLUS_IDLE_MS;
    const spent = this.ready.find((slot) => slot.room === undefined && (isWorn(slot) || isSurplus(slot)));
    if (spent && this.ready.length > size) void spent.thread.end('It was retired.');
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.pause);
    clearInterval(this.trimming);
    await Promise.all(this.slots.map(({ thread }) => thread.end('It was shut down.')));
  }

  private start(): void {
    if (this.closed || this.pause) return;
    const thread = new KernelThread(this.options, (fault) => this.onThreadChange(fault));
    this.slots.push({ thread, since: performance.now() });
  }

  private onThreadChange(fault: string | undefined): void {
    if (this.closed) return;
    this.slots = this.slots.filter(({ thread }) => thread.state !== 'ended');
    if (fault) {
      this.pause = setTimeout(() => {
        this.pause = undefined;
        this.maintain();
      }, RESTART_PAUSE_MS);
    }
    this.maintain();
    this.onChange(this.slots.length === 0 ? fault : undefined);
  }
}
