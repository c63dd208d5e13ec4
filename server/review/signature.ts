/** Records who did something in a review, and when. */
import type { Author } from '../../shared/history/stroke.ts';
import type { Signature } from '../../shared/protocol/review.ts';
import type { Grant } from '../rooms/keys.ts';

let lastTime = 0;

/** One server never gives the same time twice, so a reply always sorts after the comment that it answers. */
export function sign(author: Author, { role }: Grant): Signature {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return { author, role, time: lastTime };
}

export const inOrderOfTime = (a: Signature, b: Signature): number => a.time - b.time;
