/** Converts any error into a status and a message for the client. */
import type { Logger } from 'pino';
import { InputError } from '../../shared/result.ts';
import { KernelBusy, KernelCrash } from '../kernel-pool/kernel.ts';
import { StoreError } from '../store/database.ts';
import { Refusal, type RefusalStatus } from './refusal.ts';

export interface Explanation {
  readonly status: RefusalStatus | 500;
  readonly message: string;
}

/** An internal error is logged for the operator, and the client does not get its details. */
export function explain(error: unknown, logger: Logger): Explanation {
  if (error instanceof Refusal) return error;
  if (error instanceof InputError) return { status: 400, message: error.message };
  if (error instanceof KernelBusy) return { status: 503, message: error.message };
  if (error instanceof Error && error.name === 'AbortError')
    return { status: 400, message: 'It was cancelled.' };
  logger.error({ err: error }, 'request failed');
  if (error instanceof KernelCrash) return { status: 422, message: error.message };
  if (error instanceof StoreError) {
    return { status: 503, message: 'The server cannot reach its store. Try again shortly.' };
  }
  return { status: 500, message: 'The server met an unexpected error. Its log has the details.' };
}
