/** The options of the commands that run or maintain a server. Each can also come from the environment. */
import { InvalidArgumentError, Option } from 'commander';
import { serverLimits, type ServerLimits } from '../../shared/limits.ts';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** `--public-url` is also `INKSOLID_PUBLIC_URL`. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`INKSOLID_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

function onOrOff(text: string): boolean {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0|)$/i.test(text)) return false;
  throw new InvalidArgumentError('It must be true or false.');
}

/**
 * The switch accepts a value, because any value of its environment variable, even `false`, would turn on a plain flag.
 */
export const switchSetting = (flag: string, description: string): Option =>
  setting(`${flag} [on]`, description).preset('true').argParser(onOrOff);

export const wholeNumber = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
};

/** Several may be given at once, with commas between. */
export function addUrls(text: string, earlier: readonly string[] = []): string[] {
  const urls = text.split(',').map((url) => url.trim());
  if (urls.every((url) => /^https?:\/\//.test(url) && URL.canParse(url))) return [...earlier, ...urls];
  throw new InvalidArgumentError('It must be an address such as https://cad.example.com.');
}

/** Several may be given at once, with commas between. */
export function addLimits(text: string, earlier: Partial<ServerLimits> = {}): Partial<ServerLimits> {
  const entries = text.split(',').map((pair) => {
    const [name = '', value = ''] = pair.trim().split('=');
    if (Object.hasOwn(serverLimits, name))
      return [name, wholeNumber(1, Number.MAX_SAFE_INTEGER)(value)] as const;
    throw new InvalidArgumentError(`The limits are: ${Object.keys(serverLimits).join(', ')}.`);
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export const dataOption = (): Option =>
  setting('--data <dir>', 'the folder of the embedded store').default('.inksolid-data');
export const databaseOption = (): Option =>
  setting('--database <url>', 'keep rooms in this PostgreSQL instead');
export const redisOption = (): Option => setting('--redis <url>', 'the Redis that joins servers and workers');
export const threadsOption = (): Option =>
  setting('--threads <n>', 'kernel threads to keep warm (default: 2 to 4, by the cores)').argParser(
    wholeNumber(1, 256),
  );
export const logLevelOption = (): Option =>
  setting('--log-level <level>', 'how much to log on stderr').choices(LOG_LEVELS).default('info');
