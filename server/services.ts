/** The services that rooms and routes use. `start-server.ts` chooses their implementations. */
import type { Logger } from 'pino';
import type { ServerLimits } from '../shared/limits.ts';
import type { Kernel } from './kernel-pool/kernel.ts';
import type { ResultCache } from './kernel-pool/result-cache.ts';
import type { Metrics } from './monitoring/metrics.ts';
import type { Bus } from './rooms/bus.ts';
import type { Store } from './store/store.ts';

export interface Services {
  readonly store: Store;
  readonly kernel: Kernel;
  readonly results: ResultCache;
  /** The message bus, which only a cluster has. */
  readonly bus?: Bus;
  readonly limits: ServerLimits;
  readonly logger: Logger;
  readonly metrics: Metrics;
}
