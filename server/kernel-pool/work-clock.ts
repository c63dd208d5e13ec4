/** Measures how long a thread has worked. Time spent waiting for a core does not count, so a busy machine ends no job. */
import { readFileSync } from 'node:fs';

/** Linux counts processor time in hundredths of a second, in these fields after the command's name. */
const [USER_FIELD, SYSTEM_FIELD, MS_PER_TICK] = [11, 12, 10];
/** A thread that ran for less than this share of the time was blocked, and not waiting for a core. */
const BLOCKED_SHARE = 0.02;

/** Where the system gives no figure for one thread, that of the whole process is an upper bound. */
function processorMs(systemThreadId: number | undefined): number {
  if (systemThreadId === undefined) {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  }
  try {
    const text = readFileSync(`/proc/self/task/${systemThreadId}/stat`, 'latin1');
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return MS_PER_TICK * (Number(fields[USER_FIELD]) + Number(fields[SYSTEM_FIELD]));
  } catch {
    return 0;
  }
}

export class WorkClock {
  private last: { readonly wall: number; readonly processor: number } | undefined;

  constructor(private readonly systemThreadId: number | undefined) {}

  /** The milliseconds of work since the last call; 0 at the first. A blocked thread is charged the whole time. */
  lap(): number {
    const { last } = this;
    const now = { wall: performance.now(), processor: processorMs(this.systemThreadId) };
    this.last = now;
    if (!last) return 0;
    const [wall, processor] = [now.wall - last.wall, now.processor - last.processor];
    return processor > BLOCKED_SHARE * wall ? Math.min(wall, processor) : wall;
  }
}
