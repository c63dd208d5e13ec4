/** Follows half-edges into simple loops, and turns those into regions. */
import { groupBy } from '../../collections.ts';
import { isClosed, pointAt, rangeOf } from '../curve-points.ts';
import { PARAMETER_TOLERANCE } from '../tolerances.ts';
import type { Vec2 } from '../vec2.ts';
import type { HalfEdge, Node } from './graph.ts';
import { signedArea, type Loop, type Piece, type Region } from './region.ts';

export interface Ring {
  readonly edges: readonly HalfEdge[];
  /** Negative when it runs clockwise. */
  readonly area: number;
}

/** Splits a walk wherever it returns to a node. What is left of a tail or a bridge goes there and back, and is dropped. */
function simpleRings(walk: readonly HalfEdge[]): Ring[] {
  const rings: Ring[] = [];
  const path: HalfEdge[] = [];
  const leftAt = new Map<Node, number>();
  for (const edge of walk) {
    leftAt.set(edge.origin, path.length);
    path.push(edge);
    const since = leftAt.get(edge.target);
    if (since === undefined) continue;
    const edges = path.splice(since);
    for (const { origin } of edges) leftAt.delete(origin);
    if (edges[0] !== edge.twin) rings.push({ edges, area: signedArea(edges.map(({ piece }) => piece)) });
  }
  return rings;
}

/** The rings of each closed walk along these half-edges, with all other edges taken as absent. */
export function walksAlong(edges: ReadonlySet<HalfEdge>): Ring[][] {
  const unvisited = new Set(edges);
  const walks: Ring[][] = [];
  for (let edge of unvisited) {
    const walk: HalfEdge[] = [];
    while (unvisited.delete(edge)) {
      walk.push(edge);
      edge = edge.next;
      while (!edges.has(edge)) edge = edge.twin.next;
    }
    walks.push(simpleRings(walk));
  }
  return walks;
}

/** One piece for two, if the second carries on along the same curve. */
function joined(first: Piece, second: Piece): Piece | undefined {
  const span = second.to - second.from;
  if (first.id !== second.id || span * (first.to - first.from) < 0) return undefined;
  const jump = Math.abs(first.to - second.from);
  const wraps =
    isClosed(first.curve) && Math.abs(jump - rangeOf(first.curve)[1]) < PARAMETER_TOLERANCE.rounding;
  return jump < PARAMETER_TOLERANCE.rounding || wraps
    ? { ...first, to: first.to + span, end: second.end }
    : undefined;
}

/** Undoes the cuts made by curves that only end on this path, which are no corners of it. */
export function joinPieces(edges: readonly HalfEdge[]): Piece[] {
  const pieces: Piece[] = [];
  for (const { piece } of edges) {
    const longer = pieces.length > 0 && joined(pieces.at(-1)!, piece);
    if (longer) pieces[pieces.length - 1] = longer;
    else pieces.push(piece);
  }
  return pieces;
}

function loopOf(ring: Ring): Loop {
  const pieces = joinPieces(ring.edges);
  const first = pieces[0]!;
  if (pieces.length > 1) {
    const around = joined(pieces.at(-1)!, first);
    return around ? [around, ...pieces.slice(1, -1)] : pieces;
  }
  const [low, high] = rangeOf(first.curve);
  const isWhole =
    isClosed(first.curve) && Math.abs(first.to - first.from) > high - PARAMETER_TOLERANCE.rounding;
  if (!isWhole) return pieces;
  const seam = pointAt(first.curve, low);
  const [from, to] = first.from < first.to ? [low, high] : [high, low];
  return [{ ...first, from, to, start: seam, end: seam }];
}

/** No ring passes a node twice, so a node that is left twice is on two of them. */
function contactsOf(rings: readonly Ring[]): Vec2[] {
  const edges = rings.flatMap((ring) => ring.edges).filter(({ origin }) => origin.leaving.length > 2);
  return [...groupBy(edges, ({ origin }) => origin)].flatMap(([{ at }, { length }]) =>
    length > 1 ? [at] : [],
  );
}

export function regionWithin(outer: Ring, holes: readonly Ring[]): Region {
  const contacts = contactsOf([outer, ...holes]);
  return {
    outer: loopOf(outer),
    holes: holes.map(loopOf),
    area: holes.reduce((area, hole) => area + hole.area, outer.area),
    ...(contacts.length > 0 && { contacts }),
  };
}
