/** Attaches to a route what the OpenAPI document says about it. The description stands beside the route's handler. */
import type { MiddlewareHandler } from 'hono';
import type * as z from 'zod';
import type { Role } from '../../shared/protocol/access.ts';

/** A schema stands for JSON, and `file` for bytes in any format. */
export type Payload = z.ZodType | 'file';

export interface RouteDescription {
  /** What the route does, in one or two sentences. */
  readonly summary: string;
  /** The weakest role that may call a route of a room. */
  readonly role?: Role;
  /** Whether a server that has a token asks for it. */
  readonly needsToken?: boolean;
  readonly query?: readonly z.ZodObject[];
  readonly body?: Payload;
  /** The status of success. The default is 200. */
  readonly status?: 201 | 204;
  /** Left out, the answer is JSON that only the summary describes. */
  readonly answer?: Payload;
}

const descriptions = new WeakMap<object, RouteDescription>();

/** Returns the handler, which `descriptionOf` then knows. */
export function described<H extends object>(description: RouteDescription, handler: H): H {
  descriptions.set(handler, description);
  return handler;
}

export const descriptionOf = (handler: object): RouteDescription | undefined => descriptions.get(handler);

/** Describes a route that needs no key of a room. */
export const openRoute = (description: RouteDescription): MiddlewareHandler =>
  described<MiddlewareHandler>(description, (_, next) => next());
