/** Curves that run on from each other without enclosing anything: paths, and profiles with a gap. */
import { fail, ok, type Result } from '../../result.ts';
import { formatNumber } from '../units.ts';
import type { Vec2 } from '../vec2.ts';
import { arrange } from './arrangement.ts';
import type { Drawing, HalfEdge } from './graph.ts';
import { joinPieces } from './loops.ts';
import type { Piece } from './region.ts';

export interface Chain {
  readonly pieces: readonly Piece[];
  readonly closed: boolean;
}

export const wordPoint = ([x, y]: Vec2): string => `(${formatNumber(x)}, ${formatNumber(y)})`;

/** The ends that meet no other curve. */
export const openEnds = (curves: Drawing): Vec2[] =>
  arrange(curves).nodes.flatMap(({ at, leaving }) => (leaving.length === 1 ? [at] : []));

const runsForward = ({ piece }: HalfEdge): boolean => piece.from < piece.to;

/** All the curves as one path, which runs the way that its first curve was drawn if it can. */
export function chainOf(curves: Drawing): Result<Chain> {
  const { nodes } = arrange(curves);
  const fork = nodes.find(({ leaving }) => leaving.length > 2);
  if (fork) return fail(`The path branches at ${wordPoint(fork.at)}. Trim it to a single run of curves.`);
  const ends = nodes.filter(({ leaving }) => leaving.length === 1);
  const starts = (ends.length > 0 ? ends : nodes).flatMap(({ leaving }) => leaving);
  const first = starts.find(runsForward) ?? starts[0];
  if (!first) return fail('The sketch has no curves to follow.');

  const edges = [first];
  for (let edge = first; edge.next !== first && edge.next !== edge.twin; edge = edge.next)
    edges.push(edge.next);
  const closed = ends.length === 0;
  if (edges.length + (closed ? 0 : 1) < nodes.length) {
    return fail('The path is in several parts. Connect their ends, or erase all but one.');
  }
  return ok({ pieces: joinPieces(edges), closed });
}
