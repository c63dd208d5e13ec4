/** The name under which a file is stored beside a history. */
import { createHash } from 'node:crypto';

export const hashOfFile = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');
