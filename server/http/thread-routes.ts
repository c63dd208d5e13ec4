/** The routes for comment threads. Threads are stored outside the history, so a reviewer needs no right to edit it. */
import {
  newCommentSchema,
  newThreadSchema,
  signedSchema,
  threadChangeSchema,
} from '../../shared/protocol/review.ts';
import { sign } from '../review/signature.ts';
import {
  acceptSuggestion,
  deleteThread,
  listThreads,
  openThread,
  reply,
  resolveThread,
} from '../review/threads.ts';
import { needs, readJson, roomRoutes } from './room-context.ts';

export const threadRoutes = roomRoutes()
  .get('/threads', needs('view', { summary: 'Lists the comment threads, oldest first.' }), async (c) =>
    c.json(await listThreads(c.var.room)),
  )

  .post(
    '/threads',
    needs('review', {
      summary: 'Opens a comment thread, and returns it.',
      body: newThreadSchema,
      status: 201,
    }),
    async (c) => {
      const { author, text, suggestion, ...place } = await readJson(c, newThreadSchema);
      return c.json(
        await openThread(c.var.room, place, { text, suggestion }, sign(author, c.var.grant)),
        201,
      );
    },
  )

  .patch(
    '/threads/:thread',
    needs('review', { summary: 'Resolves or reopens a thread, and returns it.', body: threadChangeSchema }),
    async (c) => {
      const { author, resolved } = await readJson(c, threadChangeSchema);
      const by = resolved ? sign(author, c.var.grant) : undefined;
      return c.json(await resolveThread(c.var.room, c.req.param('thread'), by));
    },
  )

  .delete('/threads/:thread', needs('edit', { summary: 'Deletes a thread.', status: 204 }), async (c) => {
    await deleteThread(c.var.room, c.req.param('thread'));
    return c.body(null, 204);
  })

  .post(
    '/threads/:thread/comments',
    needs('review', {
      summary: 'Adds a reply, and returns the thread.',
      body: newCommentSchema,
      status: 201,
    }),
    async (c) => {
      const { author, ...remark } = await readJson(c, newCommentSchema);
      return c.json(await reply(c.var.room, c.req.param('thread'), remark, sign(author, c.var.grant)), 201);
    },
  )

  .post(
    '/threads/:thread/comments/:comment/accept',
    needs('edit', { summary: 'Sets the value that the comment suggests.', body: signedSchema }),
    async (c) => {
      const { author } = await readJson(c, signedSchema);
      const { thread, comment } = c.req.param();
      return c.json(await acceptSuggestion(c.var.room, thread, comment, sign(author, c.var.grant)));
    },
  );
