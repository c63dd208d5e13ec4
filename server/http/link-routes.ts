/** Creates, lists, replaces and revokes the links to a room. */
import * as z from 'zod';
import { nameSchema } from '../../shared/history/fields.ts';
import { allows, roles, type Role } from '../../shared/protocol/access.ts';
import type { Link, MintedLink } from '../../shared/protocol/api.ts';
import { Refusal } from '../errors/refusal.ts';
import { mintLink } from '../rooms/keys.ts';
import type { Room } from '../rooms/room.ts';
import type { StoredLink } from '../store/link-table.ts';
import { linkSchema, mintedLinkSchema } from './answer-schemas.ts';
import { needs, readJson, roomRoutes } from './room-context.ts';

const newLinkSchema = z.object({
  role: z.enum(roles),
  label: nameSchema.regex(/^\P{Cc}*$/u, 'must be one line of text').optional(),
});

const shown = ({ id, role, label, createdAt }: StoredLink): Link => ({
  id,
  role,
  label: label ?? undefined,
  createdAt,
});

const linksOf = (room: Room): Promise<StoredLink[]> => room.services.store.links.list(room.id);

function linkAmong(links: readonly StoredLink[], id: string): StoredLink {
  const link = links.find((each) => each.id === id);
  if (!link) throw new Refusal(404, 'This room has no such link. It may have been revoked already.');
  return link;
}

async function mint(room: Room, role: Role, label: string | null, replaced?: string): Promise<MintedLink> {
  const { key, link } = mintLink(role, label);
  await room.services.store.links.add(room.id, link, replaced);
  await room.announce('links');
  return { ...shown(link), key };
}

export const linkRoutes = roomRoutes()
  .get(
    '/links',
    needs('owner', { summary: 'Lists the links, without their keys.', answer: z.array(linkSchema) }),
    async (c) => c.json((await linksOf(c.var.room)).map(shown)),
  )

  .post(
    '/links',
    needs('edit', {
      summary: "Creates a link, for a role that is no stronger than the caller's.",
      body: newLinkSchema,
      status: 201,
      answer: mintedLinkSchema,
    }),
    async (c) => {
      const { room, grant } = c.var;
      const { role, label } = await readJson(c, newLinkSchema);
      if (!allows(grant.role, role)) throw new Refusal(403, 'A link cannot be stronger than your own.');
      const { linksPerRoom } = room.services.limits;
      if ((await linksOf(room)).length >= linksPerRoom) {
        throw new Refusal(409, `A room may have ${linksPerRoom} links. Its owner can revoke some.`);
      }
      return c.json(await mint(room, role, label ?? null), 201);
    },
  )

  .post(
    '/links/:link/replace',
    needs('owner', {
      summary: 'Revokes a link and creates a new one with the same role.',
      status: 201,
      answer: mintedLinkSchema,
    }),
    async (c) => {
      const { id, role, label } = linkAmong(await linksOf(c.var.room), c.req.param('link'));
      return c.json(await mint(c.var.room, role, label, id), 201);
    },
  )

  .delete(
    '/links/:link',
    needs('owner', { summary: 'Revokes a link and closes its sockets.', status: 204 }),
    async (c) => {
      const { room } = c.var;
      const { id } = linkAmong(await linksOf(room), c.req.param('link'));
      if (!(await room.services.store.links.revoke(room.id, id))) {
        throw new Refusal(409, "That is the room's only owner link. Replace it instead.");
      }
      await room.announce('links');
      return c.body(null, 204);
    },
  );
