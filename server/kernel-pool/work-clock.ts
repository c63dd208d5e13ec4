/** Measures how long a thread has worked. Time spent waiting for a core does not count, so a busy machine ends no job. */
import { readFileSync } from 'node:fs';

interface Usage {
  readonly processorMs: number;
  /** Whether the thread is running or waiting for a core. Undefined where the system does not tell. */
  readonly isRunnable?: boolean;
}

/** Linux counts processor time in hundredths of a second, in these fields after the command's name. */
const [STATE_FIELD, USER_FIELD, SYSTEM_FIELD, MS_PER_TICK] = [0, 11, 12, 10];

/** A thread that ran for less than this share of the time, and is not runnable, is blocked. */
const BLOCKED_SHARE = 0.02;

function threadUsage(systemThreadId: number): Usage | undefined {
  try {
    const text = readFileSync(`/proc/self/task/${systemThreadId}/stat`, 'latin1');
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    const ticks = Number(fields[USER_FIELD]) + Number(fields[SYSTEM_FIELD]);
    return { processorMs: MS_PER_TICK * ticks, isRunnable: fields[STATE_FIELD] === 'R' };
  } catch {
    return undefined;
  }
}

/** Where the system gives no figure for one thread, that of the whole process is an upper bound. */
function processUsage(): Usage {
  const { user, system } = process.cpuUsage();
  return { processorMs: (user + system) / 1000 };
}

export class WorkClock {
  private last: { readonly wallMs: number; readonly processorMs: number } | undefined;

  constructor(private readonly systemThreadId: number | undefined) {}

  /** The milliseconds of work since the last call; 0 at the first. A blocked thread is charged the whole time. */
  lap(): number {
    const { last, systemThreadId } = this;
    const usage = (systemThreadId === undefined ? undefined : threadUsage(systemThreadId)) ?? processUsage();
    const wallMs = performance.now();
    this.last = { wallMs, processorMs: usage.processorMs };
    if (!last) return 0;
    const [elapsed, used] = [wallMs - last.wallMs, Math.max(0, usage.processorMs - last.processorMs)];
    const isBlocked = !usage.isRunnable && used < BLOCKED_SHARE * elapsed;
    return isBlocked ? elapsed : Math.min(elapsed, used);
  }
}
