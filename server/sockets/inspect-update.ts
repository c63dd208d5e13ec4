/** Validates a Yjs update before it is applied to a room, because applying it cannot be undone. */
import * as Y from 'yjs';
import { limits } from '../../shared/limits.ts';
import { InputError } from '../../shared/result.ts';
import { isPlain } from '../input/parse.ts';

function valuesIn(content: Y.Item['content']): unknown[] {
  if (content instanceof Y.ContentType || content instanceof Y.ContentString) return [];
  return content instanceof Y.ContentFormat ? [content.value] : content.getContent();
}

function checkItem({ id, origin, rightOrigin, parent, content }: Y.Item): void {
  const isLater = (other: unknown) =>
    other instanceof Y.ID && other.client === id.client && other.clock >= id.clock;
  if ([origin, rightOrigin, parent].some(isLater))
    throw new InputError('An update refers to its own future.');
  if (content instanceof Y.ContentDoc) throw new InputError('A room cannot hold subdocuments.');
  if (!valuesIn(content).every((value) => isPlain(value))) {
    throw new InputError(`Values must be plain JSON, nested ${limits.nesting} deep at most.`);
  }
}

/** Throws if the update could harm the server or a peer. It returns whether the update adds anything, or only deletes. */
export function inspectUpdate(update: Uint8Array): { adds: boolean } {
  const { structs, ds } = Y.decodeUpdate(update);
  for (const struct of structs) {
    if (struct.length === 0) throw new InputError('An update holds an empty item.');
    if (struct instanceof Y.Item) checkItem(struct);
  }
  if ([...ds.clients.values()].flat().some(({ len }) => len === 0)) {
    throw new InputError('An update holds an empty deletion.');
  }
  return { adds: structs.length > 0 };
}
