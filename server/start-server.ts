/** Starts a server with a store, a kernel and a bus, and stops them in an order that loses no data. */
import { once } from 'node:events';
import { createServer, type Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Logger } from 'pino';
import { serverLimits, type ServerLimits } from '../shared/limits.ts';
import { InputError, messageOf } from '../shared/result.ts';
import { createApp } from './http/app.ts';
import { Gate, type GateOptions } from './http/gate.ts';
import { ResultCache } from './kernel-pool/result-cache.ts';
import { ThreadPool, type PoolOptions } from './kernel-pool/thread-pool.ts';
import { createLogger } from './monitoring/logger.ts';
import { createMetrics, measured } from './monitoring/metrics.ts';
import { Rooms } from './rooms/rooms.ts';
import type { Services } from './services.ts';
import { Sockets } from './sockets/upgrade.ts';
import { Store, type StorePlace } from './store/store.ts';

export interface ServerOptions extends StorePlace, Partial<GateOptions> {
  /** With 0, the system chooses a free port. */
  readonly port: number;
  /** A Redis URL. Together with `database`, it makes this server part of a cluster. */
  readonly redis?: string;
  readonly limits?: Partial<ServerLimits>;
  readonly pool?: PoolOptions;
  /** How long a room stays in memory after its last use. */
  readonly idleMs?: number;
  readonly logger?: Logger;
  /** A store that is already open. The server closes it when it stops. */
  readonly store?: Store;
}

export interface Server {
  readonly port: number;
  close(): Promise<void>;
}

/** The time that running requests get to finish at shutdown. */
const DRAIN_MS = 5000;
const SWEEP_MS = 20;

async function openKernelAndBus(
  { redis, pool }: ServerOptions,
  logger: Logger,
): Promise<Pick<Services, 'kernel' | 'bus'>> {
  if (!redis) return { kernel: new ThreadPool(pool) };
  const [{ QueueKernel }, { RedisBus }] = await Promise.all([
    import('./cluster/queue-kernel.ts'),
    import('./cluster/redis-bus.ts'),
  ]);
  const kernel = await QueueKernel.connect(redis, logger, () => new ThreadPool({ size: 1, ...pool }));
  return { kernel, bus: new RedisBus(redis, logger) };
}

async function openServices(options: ServerOptions): Promise<Services> {
  if (options.redis && !options.database)
    throw new InputError('A cluster needs --database as well as --redis.');
  const logger = options.logger ?? createLogger();
  const store = options.store ?? (await Store.open(options));
  const { kernel, bus } = await openKernelAndBus(options, logger).catch(async (error: unknown) => {
    await store.close();
    throw error;
  });
  const metrics = createMetrics();
  const limits = { ...serverLimits, ...options.limits };
  return {
    store,
    kernel: measured(kernel, metrics),
    results: new ResultCache(),
    bus,
    limits,
    logger,
    metrics,
  };
}

/** Resolves when every connection has ended, or after a timeout. */
function stopListening(http: HttpServer): Promise<void> {
  return new Promise((resolve) => {
    const sweeping = setInterval(() => http.closeIdleConnections(), SWEEP_MS);
    const deadline = setTimeout(finish, DRAIN_MS);
    http.close(finish);
    function finish() {
      clearInterval(sweeping);
      clearTimeout(deadline);
      resolve();
    }
  });
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const { port, host = '127.0.0.1' } = options;
  const services = await openServices(options);
  const rooms = new Rooms(services, options.idleMs);
  const gate = new Gate({ ...options, host }, services.limits);
  const sockets = new Sockets(rooms, gate, services);
  const app = createApp(services, rooms, gate);
  const http = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  http.on('upgrade', (request, stream, head) => void sockets.upgrade(request, stream, head));

  async function close(): Promise<void> {
    const drained = stopListening(http);
    await rooms.dismissEveryone();
    await drained;
    http.closeAllConnections();
    sockets.close();
    await rooms.close();
    await Promise.all([services.kernel.close(), services.bus?.close(), services.store.close()]);
  }

  try {
    await once(http.listen(port, host), 'listening');
  } catch (error) {
    await close();
    throw new InputError(
      `Cannot listen on ${host}:${port} (${messageOf(error)}). Choose another --port or --host.`,
    );
  }
  let closing: Promise<void> | undefined;
  return { port: (http.address() as AddressInfo).port, close: () => (closing ??= close()) };
}
