/** Named versions: making, approving, comparing, restoring and forking them. */
import * as z from 'zod';
import { filesOfPart } from '../../shared/history/history.ts';
import type { CreatedRoom } from '../../shared/protocol/api.ts';
import { newVersionSchema, signedSchema } from '../../shared/protocol/review.ts';
import { compareHistories } from '../review/compare.ts';
import { editsRestoring } from '../review/restore.ts';
import { sign } from '../review/signature.ts';
import { approveVersion, listVersions, nameVersion, readVersion } from '../review/versions.ts';
import { createRoom } from '../rooms/create-room.ts';
import { createdRoomSchema } from './answer-schemas.ts';
import { readQuery } from './request.ts';
import { needs, readJson, roomRoutes } from './room-context.ts';

const compareQuery = z.object({
  to: z.string().optional().describe('Another version. The default is the live part.'),
});

export const versionRoutes = roomRoutes()
  .get('/versions', needs('view', { summary: 'Lists the versions, oldest first.' }), async (c) =>
    c.json(await listVersions(c.var.room)),
  )

  .post(
    '/versions',
    needs('edit', {
      summary: 'Stores the part as a named version, which never changes.',
      body: newVersionSchema,
      status: 201,
    }),
    async (c) => {
      const { author, name, note } = await readJson(c, newVersionSchema);
      return c.json(await nameVersion(c.var.room, name, note, sign(author, c.var.grant)), 201);
    },
  )

  .post(
    '/versions/:version/approve',
    needs('review', { summary: 'Adds an approval to a version.', body: signedSchema }),
    async (c) => {
      const { author } = await readJson(c, signedSchema);
      return c.json(await approveVersion(c.var.room, c.req.param('version'), sign(author, c.var.grant)));
    },
  )

  .get(
    '/versions/:version/compare',
    needs('view', {
      summary: 'Lists the features and variables that differ from this version.',
      query: [compareQuery],
    }),
    async (c) => {
      const { room } = c.var;
      const { to } = readQuery(c, compareQuery);
      const before = await readVersion(room, c.req.param('version'));
      const after = to === undefined ? room.document : await readVersion(room, to);
      const comparison = compareHistories(before.history, after.history);
      await room.log.saved();
      return c.json<object>(comparison);
    },
  )

  .post(
    '/versions/:version/restore',
    needs('edit', { summary: 'Restores a version as one new edit.', status: 204 }),
    async (c) => {
      const { room } = c.var;
      const version = await readVersion(room, c.req.param('version'));
      await room.edit(editsRestoring(room.document.toPart(), version.toPart()));
      return c.body(null, 204);
    },
  )

  .post(
    '/versions/:version/fork',
    needs('review', {
      summary: 'Copies a version into a new room. If the server has a token, send it as `X-Inksolid-Token`.',
      status: 201,
      answer: createdRoomSchema,
    }),
    async (c) => {
      const { room, gate } = c.var;
      // The room's key is the bearer here, so the server's token has a header of its own.
      gate.checkToken(c.req.header('x-inksolid-token'));
      gate.countNewRoom(c.env.incoming);
      const part = (await readVersion(room, c.req.param('version'))).toPart();
      const files = await room.services.store.files.getAll(room.id, filesOfPart(part));
      const created = await createRoom(room.services, { ...part, files });
      return c.json({ ...created, translations: [], warnings: [] } satisfies CreatedRoom, 201);
    },
  );
