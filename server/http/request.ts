/** Reads the parts of a request, each checked and within its limit. */
import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import * as z from 'zod';
import { formatBytes, limits } from '../../shared/limits.ts';
import { Refusal } from '../errors/refusal.ts';
import { lengthUnitNamed } from '../input/length-unit.ts';
import { parseWith } from '../input/parse.ts';
import type { Gate } from './gate.ts';

export interface GateEnv {
  Bindings: HttpBindings;
  Variables: { gate: Gate };
}

export const bearerOf = (c: Context): string | undefined =>
  /^Bearer +(\S.*)$/i.exec(c.req.header('authorization') ?? '')?.[1];

export const unitsParameter = z
  .string()
  .transform(lengthUnitNamed)
  .optional()
  .describe('The unit of the numbers in an STL, VRML or DXF file.');

export const readQuery = <T>(c: Context, schema: z.ZodType<T>): T => parseWith(schema, c.req.query());

/** Reads a body up to a limit. A body that declares a larger size is refused before it is read. */
export async function readBytes<E extends GateEnv>(
  c: Context<E>,
  mostBytes: number = limits.uploadBytes,
): Promise<Uint8Array> {
  const checkSize = (size: number) => {
    if (size > mostBytes) throw new Refusal(413, `This may be ${formatBytes(mostBytes)} at most.`);
  };
  checkSize(Number(c.req.header('content-length')));
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of c.req.raw.body?.values({ preventCancel: true }) ?? []) {
    checkSize((size += chunk.length));
    c.var.gate.takeIn(c.env.outgoing, chunk.length);
    chunks.push(chunk);
  }
  // The bytes get their own buffer, because a worker thread receives the whole buffer that contains them.
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
