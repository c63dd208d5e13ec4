/** The routes that do not belong to a room, including the one that creates a room. */
import { Hono, type Context } from 'hono';
import * as z from 'zod';
import { partOf } from '../../shared/history/history.ts';
import type { CreatedRoom, Example, ServerInfo } from '../../shared/protocol/api.ts';
import type { Imported } from '../../shared/protocol/jobs/exchange-jobs.ts';
import { Refusal } from '../errors/refusal.ts';
import { version } from '../package-root.ts';
import { createRoom } from '../rooms/create-room.ts';
import type { Services } from '../services.ts';
import { createdRoomSchema, exampleSchema, serverInfoSchema } from './answer-schemas.ts';
import { examples } from './examples.ts';
import { importBody, importQuery } from './import-body.ts';
import { bearerOf, readBytes, type GateEnv } from './request.ts';
import { openRoute } from './route-description.ts';

const LONGEST_BLANK = 9;

const exampleQuery = z.object({
  example: z.string().optional().describe('The id of an example to start from.'),
});

/** Some HTTP clients send `{}` with every POST. That counts as an empty body. */
const isBlank = (body: Uint8Array): boolean =>
  body.length <= LONGEST_BLANK && ['', '{}'].includes(new TextDecoder().decode(body).trim());

async function firstContent(c: Context<GateEnv>, { kernel }: Services): Promise<Imported> {
  const { example, filename } = c.req.query();
  const body = await readBytes(c);
  if (filename !== undefined || !isBlank(body))
    return importBody(c, body, kernel, { signal: c.req.raw.signal });
  const part = example === undefined ? partOf('Untitled part', {}) : (await examples()).get(example);
  if (!part) throw new Refusal(404, 'There is no such example. GET /api/examples lists them.');
  return { part, translations: [], warnings: [] };
}

export const serverRoutes = (services: Services) =>
  new Hono<GateEnv>()
    .get(
      '/metrics',
      openRoute({
        summary: 'Returns the metrics in the text format of Prometheus.',
        needsToken: true,
        answer: 'file',
      }),
      async (c) => {
        c.var.gate.checkToken(bearerOf(c));
        const { registry } = services.metrics;
        return c.body(await registry.metrics(), 200, { 'content-type': registry.contentType });
      },
    )

    .get(
      '/api/server',
      openRoute({
        summary: 'Returns the version, and whether a new room needs the token.',
        answer: serverInfoSchema,
      }),
      (c) => c.json({ version, needsToken: c.var.gate.needsToken } satisfies ServerInfo),
    )

    .get(
      '/api/examples',
      openRoute({ summary: 'Lists the examples.', answer: z.array(exampleSchema) }),
      async (c) => c.json([...(await examples())].map(([id, { name }]): Example => ({ id, name }))),
    )

    .post(
      '/api/rooms',
      openRoute({
        summary: 'Creates a room with a key for each role. It is empty, an example, or the file in the body.',
        needsToken: true,
        query: [importQuery, exampleQuery],
        body: 'file',
        status: 201,
        answer: createdRoomSchema,
      }),
      async (c) => {
        c.var.gate.checkToken(bearerOf(c));
        c.var.gate.countNewRoom(c.env.incoming);
        const { part, translations, warnings } = await firstContent(c, services);
        const created = await createRoom(services, part);
        return c.json({ ...created, translations, warnings } satisfies CreatedRoom, 201);
      },
    );
