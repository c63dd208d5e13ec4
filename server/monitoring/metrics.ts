/** The metrics of a server, for Prometheus. No label holds a room's id, a name or a key. */
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Kernel } from '../kernel-pool/kernel.ts';

const SECONDS = [0.001, 0.005, 0.02, 0.1, 0.5, 2, 10, 60];

export function createMetrics() {
  const registry = new Registry();
  const about = (name: string, help: string) => ({ name: `inksolid_${name}`, help, registers: [registry] });
  const timing = (name: string, help: string, ...labelNames: string[]) =>
    new Histogram({ ...about(`${name}_seconds`, help), labelNames, buckets: SECONDS });
  collectDefaultMetrics({ register: registry });
  return {
    registry,
    rooms: new Gauge(about('rooms_loaded', 'Rooms in memory.')),
    roomLoads: new Counter(about('room_loads_total', 'Rooms read from the store.')),
    sockets: new Gauge(about('sockets_open', 'Open sync and model sockets.')),
    dismissals: new Counter({
      ...about('sockets_closed_total', 'Sockets that the server closed.'),
      labelNames: ['code'],
    }),
    storeFailures: new Counter(about('store_failures_total', 'Commits that failed and will be tried again.')),
    commits: timing('commit', 'Time to commit a group of updates.'),
    requests: timing('request', 'Time to answer an HTTP request.', 'method', 'route', 'status'),
    jobs: timing('job', 'Time from asking for a kernel job to its end.', 'job', 'outcome'),
  };
}

export type Metrics = ReturnType<typeof createMetrics>;

export function measured(kernel: Kernel, metrics: Metrics): Kernel {
  return {
    isReady: () => kernel.isReady(),
    close: () => kernel.close(),
    async run(job, input, options) {
      const stop = metrics.jobs.startTimer({ job });
      try {
        const output = await kernel.run(job, input, options);
        stop({ outcome: 'done' });
        return output;
      } catch (error) {
        stop({ outcome: error instanceof Error ? error.name : 'Error' });
        throw error;
      }
    },
  };
}
