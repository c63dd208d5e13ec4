/** The kernel jobs that a client may ask for on the model socket. */
import * as z from 'zod';
import type { History } from '../../shared/history/history.ts';
import { topoRefSchema } from '../../shared/history/references.ts';
import type { JobOutput } from '../../shared/protocol/jobs/jobs.ts';
import { solveInputSchema } from '../../shared/protocol/jobs/sketch-jobs.ts';
import type { Question } from '../../shared/protocol/stream/messages.ts';
import { InputError } from '../../shared/result.ts';
import { parseWith } from '../input/parse.ts';
import type { Room } from '../rooms/room.ts';

export interface Asking {
  readonly room: Room;
  /** The history as the asking client views it. */
  readonly history: History;
  readonly input: unknown;
  readonly signal: AbortSignal;
}

const topologyInputSchema = z.object({ ref: topoRefSchema.optional() });

const answerers: { readonly [Q in Question]: (asking: Asking) => Promise<JobOutput<Q>> } = {
  solve: ({ room, input, signal }) =>
    room.services.kernel.run('solve', parseWith(solveInputSchema, input), { room: room.id, signal }),
  topology: ({ room, history, input, signal }) =>
    room.builder.ask('topology', history, parseWith(topologyInputSchema, input), { signal }),
};

export async function answer(job: string, asking: Asking): Promise<JobOutput<Question>> {
  if (Object.hasOwn(answerers, job)) return answerers[job as Question](asking);
  throw new InputError(`A client may ask for ${Object.keys(answerers).join(' or ')}, and nothing else.`);
}
