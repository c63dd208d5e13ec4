/** Reads the file that is a request's body into a part. */
import type { Context } from 'hono';
import * as z from 'zod';
import type { Imported } from '../../shared/protocol/jobs/exchange-jobs.ts';
import type { Kernel, RunOptions } from '../kernel-pool/kernel.ts';
import { readQuery, unitsParameter } from './request.ts';

export const importQuery = z.object({
  filename: z
    .string()
    .max(1000)
    .default('Imported part')
    .describe('Without a name, the format is detected from the content.'),
  units: unitsParameter,
});

export function importBody(
  c: Context,
  bytes: Uint8Array,
  kernel: Kernel,
  running: RunOptions,
): Promise<Imported> {
  const { filename, units } = readQuery(c, importQuery);
  return kernel.run('import', { filename, bytes, options: { units } }, running);
}
