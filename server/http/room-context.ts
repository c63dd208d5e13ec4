/** Helpers for the routes under `/api/rooms/:id`. The key is checked and the room is loaded before such a route runs. */
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import * as z from 'zod';
import type { HistoryDocument } from '../../shared/history/document/history-document.ts';
import { allows, type Role } from '../../shared/protocol/access.ts';
import type { JobOutput } from '../../shared/protocol/jobs/jobs.ts';
import { decodeText } from '../../shared/text.ts';
import { Refusal } from '../errors/refusal.ts';
import { parseJson, parseWith } from '../input/parse.ts';
import type { AskOptions, HistoryJob, HistoryJobInput } from '../kernel-pool/room-builder.ts';
import { readVersion } from '../review/versions.ts';
import type { Grant } from '../rooms/keys.ts';
import type { Room } from '../rooms/room.ts';
import { readBytes, readQuery, type GateEnv } from './request.ts';
import { described, type RouteDescription } from './route-description.ts';

export interface RoomEnv extends GateEnv {
  Variables: GateEnv['Variables'] & { room: Room; grant: Grant };
}
export type RoomContext = Context<RoomEnv>;

export const roomRoutes = (): Hono<RoomEnv> => new Hono<RoomEnv>();

/** Refuses a key that is weaker than the role, and describes the route for the OpenAPI document. */
export const needs = (role: Role, description: Omit<RouteDescription, 'role'>): MiddlewareHandler<RoomEnv> =>
  described<MiddlewareHandler<RoomEnv>>({ ...description, role }, (c, next) => {
    if (allows(c.var.grant.role, role)) return next();
    throw new Refusal(403, `This needs the ${role} link of the room, and yours is for ${c.var.grant.role}.`);
  });

export async function readJson<T>(c: RoomContext, schema: z.ZodType<T>): Promise<T> {
  const bytes = await readBytes(c, c.var.room.services.limits.messageBytes);
  return parseWith(schema, parseJson(decodeText(bytes)));
}

export const versionQuery = z.object({
  version: z.string().optional().describe('The id of a version to read instead of the live part.'),
});

/** Returns the live document, or the version that `?version=` names. */
export async function documentOf(c: RoomContext): Promise<HistoryDocument> {
  const { version } = readQuery(c, versionQuery);
  return version === undefined ? c.var.room.document : readVersion(c.var.room, version);
}

/**
 * Runs kernel work for a request. It shows progress to the room, stops if the request is cancelled, and returns only
 * after the history is stored.
 */
export async function runForRequest<T>(
  c: RoomContext,
  work: (options: AskOptions) => Promise<T>,
): Promise<T> {
  const { room } = c.var;
  let isShowing = false;
  const onProgress: AskOptions['onProgress'] = (progress) => {
    if (progress.stage === undefined || c.req.raw.signal.aborted) return;
    isShowing = true;
    room.showActivity(progress);
  };
  try {
    const [output] = await Promise.all([work({ signal: c.req.raw.signal, onProgress }), room.log.saved()]);
    return output;
  } finally {
    if (isShowing) room.showActivity(undefined);
  }
}

/** Runs a job on the room's history. Equal requests on the same history share one result. */
export async function ask<N extends HistoryJob>(
  c: RoomContext,
  name: N,
  input: HistoryJobInput<N>,
): Promise<JobOutput<N>> {
  const { history } = await documentOf(c);
  return runForRequest(c, (options) => c.var.room.builder.ask(name, history, input, options));
}
