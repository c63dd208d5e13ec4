/** Structured logs: a line of JSON each, on stderr. */
import { destination, pino, type Logger } from 'pino';

const STDERR = 2;

/**
 * Only these fields of an error are logged, because a driver's error may also hold a password or the values of a query.
 */
const serializers = {
  err: (error: unknown) =>
    error instanceof Error ? { type: error.name, message: error.message, stack: error.stack } : String(error),
};

export const createLogger = (level = 'info'): Logger =>
  pino({ level, serializers }, destination({ dest: STDERR, sync: true }));
