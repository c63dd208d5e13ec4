/** A room's epoch counts the changes to its links and records, so that a server can detect a missed notification. */
import { sql, type Statement } from './database.ts';

export const advancingEpoch = (room: string): Statement =>
  sql`UPDATE rooms SET epoch = epoch + 1 WHERE id = ${room}`;
