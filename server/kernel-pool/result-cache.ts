/** Caches the results of jobs within a memory limit. Callers that ask for a running job share its result. */
import { LRUCache } from 'lru-cache';
import { unlessAborted } from './abort.ts';

interface Flight {
  readonly result: Promise<unknown>;
  readonly controller: AbortController;
  askers: number;
}

const DEFAULT_BUDGET = 192 * 1024 * 1024;
const BYTES_PER_VALUE = 16;
const BYTES_PER_BUFFER = 200;

/** Estimates the memory that plain data uses. */
function weigh(value: unknown): number {
  if (typeof value === 'string') return BYTES_PER_VALUE + value.length;
  if (typeof value !== 'object' || value === null) return BYTES_PER_VALUE;
  if (ArrayBuffer.isView(value)) return BYTES_PER_BUFFER + value.byteLength;
  let total = BYTES_PER_VALUE;
  for (const part of Object.values(value)) total += weigh(part);
  return total;
}

export class ResultCache {
  private readonly finished: LRUCache<string, object>;
  private readonly flights = new Map<string, Flight>();

  constructor(budgetBytes = DEFAULT_BUDGET) {
    this.finished = new LRUCache({ maxSize: budgetBytes, sizeCalculation: weigh });
  }

  get(key: string): unknown {
    return this.finished.get(key);
  }

  set(key: string, result: object): void {
    this.finished.set(key, result);
  }

  /** Starts the work unless it is already running. It is cancelled when all callers have cancelled. */
  async share<T>(key: string, work: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
    let flight = this.flights.get(key);
    if (!flight) {
      const controller = new AbortController();
      flight = { result: work(controller.signal), controller, askers: 0 };
      this.flights.set(key, flight);
    }
    flight.askers++;
    try {
      return (await unlessAborted(flight.result, signal)) as T;
    } finally {
      if (--flight.askers === 0) {
        this.flights.delete(key);
        if (signal?.aborted) flight.controller.abort();
      }
    }
  }
}
