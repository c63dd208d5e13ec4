/** `inksolid serve` and `inksolid worker`. */
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Command } from 'commander';
import type { ServerLimits } from '../../shared/limits.ts';
import { InputError } from '../../shared/result.ts';
import { isLoopback } from '../http/hosts.ts';
import { createLogger } from '../monitoring/logger.ts';
import { startServer } from '../start-server.ts';
import { print } from './output.ts';
import * as options from './server-options.ts';
import { closeOnSignal } from './stop-signals.ts';

interface WorkerFlags {
  readonly redis: string;
  readonly threads?: number;
  readonly logLevel: string;
}

interface ServeFlags extends Partial<WorkerFlags> {
  readonly port: number;
  readonly host: string;
  readonly data: string;
  readonly database?: string;
  readonly publicUrl?: readonly string[];
  readonly behindProxy?: boolean;
  readonly token?: string;
  readonly limit?: Partial<ServerLimits>;
}

const isEverywhere = (host: string): boolean => host === '0.0.0.0' || host === '::';

function hostsToShare(host: string): string[] {
  if (!isEverywhere(host)) return isLoopback(host) ? [] : [host];
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family }) => !internal && family === 'IPv4')
    .map(({ address }) => address);
}

function announce({ host, publicUrl }: ServeFlags, port: number): void {
  const linkTo = (name: string) => `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
  const shared = publicUrl ?? hostsToShare(host).map(linkTo);
  print(`Inksolid is ready at ${linkTo(isEverywhere(host) ? '127.0.0.1' : host)}`);
  for (const url of shared) print(`Others can join at ${url}`);
  if (shared.length === 0 && isLoopback(host))
    print('Only this computer can reach it. To share it, add --host 0.0.0.0');
}

async function serve(flags: ServeFlags): Promise<void> {
  if (Boolean(flags.database) !== Boolean(flags.redis)) {
    throw new InputError(
      'A cluster needs both --database and --redis. With neither, rooms are kept in --data.',
    );
  }
  const server = await startServer({
    ...flags,
    publicUrls: flags.publicUrl,
    limits: flags.limit,
    pool: flags.threads === undefined ? {} : { size: flags.threads },
    logger: createLogger(flags.logLevel),
  });
  closeOnSignal(server);
  announce(flags, server.port);
}

async function work({ redis, threads, logLevel }: WorkerFlags): Promise<void> {
  const { startQueueWorker } = await import('../cluster/queue-worker.ts');
  closeOnSignal(await startQueueWorker(redis, createLogger(logLevel), { size: threads }));
  print('The Inksolid worker is ready.');
}

export function addServerCommands(program: Command): void {
  const { setting } = options;
  program
    .command('serve')
    .description('serve the page, the API and the rooms')
    .addOption(
      setting('--port <n>', 'the port; 0 takes any free one')
        .argParser(options.wholeNumber(0, 65_535))
        .default(4800),
    )
    .addOption(setting('--host <address>', 'where to listen; 0.0.0.0 lets others in').default('127.0.0.1'))
    .addOption(options.dataOption())
    .addOption(options.databaseOption())
    .addOption(options.redisOption())
    .addOption(
      setting('--public-url <url>', 'the address that people use, if it has a name').argParser(
        options.addUrls,
      ),
    )
    .addOption(options.switchSetting('--behind-proxy', 'take client addresses from X-Forwarded-For'))
    .addOption(setting('--token <secret>', 'require this to create a room or read /metrics'))
    .addOption(
      setting('--limit <NAME=VALUE>', 'change a limit; may be repeated').argParser(options.addLimits),
    )
    .addOption(options.threadsOption())
    .addOption(options.logLevelOption())
    .action(serve);
  program
    .command('worker')
    .description('build geometry for the servers of a cluster')
    .addOption(options.redisOption().makeOptionMandatory())
    .addOption(options.threadsOption())
    .addOption(options.logLevelOption())
    .action(work);
}
