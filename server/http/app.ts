/** Assembles the routes, with the gate, the key check and the error handler. */
import { Hono, type MiddlewareHandler } from 'hono';
import { routePath } from 'hono/route';
import type { ApiError, RoomInfo } from '../../shared/protocol/api.ts';
import { explain } from '../errors/explain.ts';
import { Refusal } from '../errors/refusal.ts';
import { inPackage } from '../package-root.ts';
import { authorize } from '../rooms/keys.ts';
import type { Rooms } from '../rooms/rooms.ts';
import type { Services } from '../services.ts';
import { roomInfoSchema } from './answer-schemas.ts';
import { drawingRoutes } from './drawing-routes.ts';
import { fabricationRoutes } from './fabrication-routes.ts';
import { fileRoutes } from './file-routes.ts';
import type { Gate } from './gate.ts';
import { protectiveHeaders } from './headers.ts';
import { historyRoutes } from './history-routes.ts';
import { linkRoutes } from './link-routes.ts';
import { describedRoutes, openApiDocument } from './openapi.ts';
import { pageRoutes } from './page-routes.ts';
import { bearerOf } from './request.ts';
import { needs, roomRoutes, type RoomEnv } from './room-context.ts';
import { openRoute } from './route-description.ts';
import { serverRoutes } from './server-routes.ts';
import { strokeRoutes } from './stroke-routes.ts';
import { threadRoutes } from './thread-routes.ts';
import { versionRoutes } from './version-routes.ts';

/**
 * Logs and times each request by its route pattern. The address and the headers are not logged, because they may hold a
 * key.
 */
const observing =
  ({ logger, metrics }: Services): MiddlewareHandler =>
  async (c, next) => {
    const stopTimer = metrics.requests.startTimer();
    await next();
    const request = { method: c.req.method, route: routePath(c), status: c.res.status };
    logger.debug({ ...request, seconds: stopTimer(request) }, 'request');
  };

function routesOfRoom(services: Services, rooms: Rooms): Hono<RoomEnv> {
  return roomRoutes()
    .use(async (c, next) => {
      const id = c.req.param('id')!;
      c.set('grant', await authorize(services.store, id, bearerOf(c)));
      using lease = await rooms.lease(id);
      c.set('room', lease.room);
      await next();
    })
    .get(
      '/',
      needs('view', {
        summary: 'Returns the name and units of the room, and the role of the key.',
        answer: roomInfoSchema,
      }),
      (c) => {
        const { room, grant } = c.var;
        const { name, units } = room.document;
        return c.json({
          id: room.id,
          name,
          units,
          role: grant.role,
          createdAt: room.stored.createdAt,
        } satisfies RoomInfo);
      },
    )
    .delete(
      '/',
      needs('owner', { summary: 'Deletes the room and closes its sockets.', status: 204 }),
      async (c) => {
        await rooms.remove(c.var.room);
        return c.body(null, 204);
      },
    )
    .route('/', historyRoutes)
    .route('/', strokeRoutes)
    .route('/', fileRoutes)
    .route('/', fabricationRoutes)
    .route('/', drawingRoutes)
    .route('/', linkRoutes)
    .route('/', threadRoutes)
    .route('/', versionRoutes);
}

export function createApp(services: Services, rooms: Rooms, gate: Gate): Hono<RoomEnv> {
  const { store, kernel, logger } = services;
  let openApi: object | undefined;
  const app: Hono<RoomEnv> = new Hono<RoomEnv>({ strict: false })
    .use(observing(services), protectiveHeaders)
    .get(
      '/healthz',
      openRoute({
        summary: 'Answers 200 when the store and the kernel are ready, and 503 when they are not.',
      }),
      async (c) => {
        // This route comes before the gate, because a load balancer may use any host name.
        const parts = { store: await store.isReachable(), kernel: kernel.isReady() };
        return c.json(parts, parts.store && parts.kernel ? 200 : 503);
      },
    )
    .use((c, next) => {
      const objection = gate.objectionTo(c.env.incoming);
      if (objection) throw new Refusal(403, objection);
      gate.countRequest(c.env.incoming);
      c.set('gate', gate);
      return next();
    })
    .get('/api/openapi.json', openRoute({ summary: 'Returns the OpenAPI document of these routes.' }), (c) =>
      c.json((openApi ??= openApiDocument(describedRoutes(app.routes)))),
    )
    .route('/', serverRoutes(services))
    .route('/api/rooms/:id', routesOfRoom(services, rooms))
    .route('/', pageRoutes(inPackage('dist/client')))
    .notFound((c) => c.json({ error: `There is no route for ${c.req.method} here.` } satisfies ApiError, 404))
    .onError((error, c) => {
      const { status, message } = explain(
        c.req.raw.signal.aborted ? new Refusal(400, 'It was cancelled.') : error,
        logger,
      );
      if (status === 401) c.header('www-authenticate', 'Bearer');
      if (status === 429 || status === 503) c.header('retry-after', '2');
      return c.json({ error: message } satisfies ApiError, status);
    });
  return app;
}
