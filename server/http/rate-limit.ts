/** Rate limits as token buckets, which allow a steady rate and a short burst. */
import { LRUCache } from 'lru-cache';

const BURST_PERIODS = 10;
const REMEMBERED_ADDRESSES = 50_000;

export class RateLimit {
  private tokens: number;
  private filledAt = performance.now();

  constructor(
    private readonly perPeriod: number,
    private readonly periodMs = 1000,
  ) {
    this.tokens = perPeriod * BURST_PERIODS;
  }

  admits(): boolean {
    const now = performance.now();
    const earned = ((now - this.filledAt) / this.periodMs) * this.perPeriod;
    this.tokens = Math.min(this.perPeriod * BURST_PERIODS, this.tokens + earned);
    this.filledAt = now;
    if (this.tokens < 1) return false;
    this.tokens--;
    return true;
  }
}

/** A bucket for each address. */
export function rateByAddress(perPeriod: number, periodMs?: number): (address: string) => boolean {
  const buckets = new LRUCache<string, RateLimit>({
    max: REMEMBERED_ADDRESSES,
    memoMethod: () => new RateLimit(perPeriod, periodMs),
  });
  return (address) => buckets.memo(address).admits();
}
