/** Cuts a sketch's curves wherever they meet, into a planar graph of half-edges. */
import { sortedBy, unique } from '../../collections.ts';
import { boxAround, boxesMeet } from '../box.ts';
import { bisect, closestPoint } from '../closest.ts';
import { endsOf, isClosed, pointAt, rangeOf, tangentAt, touch, TOUCHING } from '../curve-points.ts';
import type { Curve, SketchGeometry } from '../curves.ts';
import { selfCrossings } from '../freeform-contacts.ts';
import { intersect } from '../intersections.ts';
import { PointIndex } from '../point-index.ts';
import { boundsOf, lengthOf } from '../sampling.ts';
import * as v2 from '../vec2.ts';
import type { Vec2 } from '../vec2.ts';
import { reversed, type Piece } from './region.ts';

/** A sketch's curves by id. One with a role is there to construct with, and bounds nothing. */
export type Drawing = Readonly<Record<string, SketchGeometry & { readonly role?: string }>>;

export interface Node {
  readonly at: Vec2;
  /** Counter-clockwise. */
  leaving: HalfEdge[];
}

/** One side of an edge: the side on the left of its piece. */
export class HalfEdge {
  /** This piece, and those of any other curves that lie on top of it. */
  readonly pieces: Piece[];
  readonly twin: HalfEdge;

  constructor(
    readonly piece: Piece,
    readonly origin: Node,
    readonly target: Node,
    twin?: HalfEdge,
  ) {
    this.pieces = [piece];
    this.twin = twin ?? new HalfEdge(reversed(piece), target, origin, this);
    origin.leaving.push(this);
  }

  /** What follows around the face on the left. */
  get next(): HalfEdge {
    const { leaving } = this.target;
    return leaving.at(leaving.indexOf(this.twin) - 1)!;
  }
}

interface Cut {
  readonly t: number;
  readonly node: Node;
}

/** The curves that are long enough to be edges, and the others. Both are sorted by id; of curves that overlap, the first gives the edge. */
function boundingCurves(drawing: Drawing) {
  const curves = Object.entries(drawing).flatMap(([id, curve]) => {
    if (curve.kind === 'point' || curve.role) return [];
    return [
      { id, curve, length: lengthOf(curve), box: boxAround(boundsOf(curve), TOUCHING), cuts: [] as Cut[] },
    ];
  });
  const sorted = sortedBy(curves, ({ id }) => id);
  return [
    sorted.filter(({ length }) => length > TOUCHING),
    sorted.filter(({ length }) => length <= TOUCHING),
  ] as const;
}

const halfway = ({ curve, from, to }: Piece): Vec2 => pointAt(curve, (from + to) / 2);

function addEdge(piece: Piece, origin: Node, target: Node): void {
  const middle = halfway(piece);
  const same = origin.leaving.find((edge) => edge.target === target && runsAlong(edge.piece, piece, middle));
  if (same) {
    same.pieces.push(piece);
    same.twin.pieces.push(reversed(piece));
  } else if (origin !== target || v2.distance(middle, origin.at) > 2 * TOUCHING) {
    new HalfEdge(piece, origin, target);
  }
}

/** Whether two pieces between the same nodes take the same way, in the same direction. */
function runsAlong(known: Piece, piece: Piece, middle: Vec2): boolean {
  const { t, distance } = closestPoint(known.curve, middle);
  const period = isClosed(known.curve) ? rangeOf(known.curve)[1] : 0;
  const isWithin = [t, t + period].some((place) => (place - known.from) * (place - known.to) <= 0);
  if (distance > 2 * TOUCHING || !isWithin) return false;
  const heading = ({ curve, from, to }: Piece, at: number) => v2.scale(tangentAt(curve, at), to - from);
  return v2.dot(heading(known, t), heading(piece, (piece.from + piece.to) / 2)) > 0;
}

function addEdges(id: string, curve: Curve, cuts: Cut[]): void {
  cuts.sort((a, b) => a.t - b.t);
  if (isClosed(curve)) cuts.push({ t: cuts[0]!.t + rangeOf(curve)[1], node: cuts[0]!.node });
  let last = cuts[0]!;
  for (const cut of cuts.slice(1)) {
    addEdge(
      { id, curve, from: last.t, to: cut.t, start: last.node.at, end: cut.node.at },
      last.node,
      cut.node,
    );
    last = cut;
  }
}

/**
 * Orders edges by where they cross a small circle around the node. Unlike their directions at the node itself, that
 * also tells tangent curves apart.
 */
function sortAround(node: Node): void {
  if (node.leaving.length <= 2) return;
  const reach = Math.min(...node.leaving.map(({ piece }) => v2.distance(node.at, halfway(piece)))) / 2;
  const bearing = ({ curve, from, to }: Piece) => {
    const t = bisect(from, (from + to) / 2, (place) => v2.distance(pointAt(curve, place), node.at) < reach);
    return v2.angleOf(v2.sub(pointAt(curve, t), node.at));
  };
  node.leaving = sortedBy(node.leaving, ({ piece }) => bearing(piece));
}

/** Gives points that touch one node. */
class Nodes {
  private readonly points = new PointIndex<{ at: Vec2; node: Node }>((at) => ({
    at,
    node: { at, leaving: [] },
  }));

  get all(): Node[] {
    return unique(this.points.all.map(({ node }) => node));
  }

  near(point: Vec2): Node {
    return this.points.near(point).node;
  }

  /** Makes one node of several. The earliest is kept. */
  merge(nodes: readonly Node[]): void {
    const merged = new Set(nodes.map(({ at }) => this.near(at)));
    if (merged.size < 2) return;
    const members = this.points.all.filter(({ node }) => merged.has(node));
    for (const member of members) member.node = members[0]!.node;
  }

  /** Merges all the nodes that touch a curve which is too short to be an edge. */
  collapse(curve: Curve): void {
    const ends = endsOf(curve);
    for (const end of ends) this.near(end);
    // A node may itself be `TOUCHING` away from the end of the neighbouring curve.
    const touched = this.points.all.filter(({ at }) =>
      ends.some((end) => v2.distance(at, end) <= 2 * TOUCHING),
    );
    this.merge(touched.map(({ node }) => node));
  }
}

/** Two nodes that are a little more than touching apart can both cut a curve at one place. They are then one node. */
function mergeNeighbours(curve: Curve, cuts: readonly Cut[], nodes: Nodes): void {
  const sorted = cuts.toSorted((a, b) => a.t - b.t);
  for (const [index, { t, node }] of sorted.slice(1).entries()) {
    const before = sorted[index]!;
    if (touch(pointAt(curve, before.t), pointAt(curve, t))) nodes.merge([before.node, node]);
  }
}

export function planarGraph(drawing: Drawing): Node[] {
  const [curves, tooShort] = boundingCurves(drawing);
  const nodes = new Nodes();
  // Ends come first, so that a node lies exactly on an end where there is one.
  for (const end of curves.flatMap(({ curve }) => endsOf(curve))) nodes.near(end);
  for (const { curve } of tooShort) nodes.collapse(curve);
  for (const { curve, cuts } of curves) {
    cuts.push(...endsOf(curve).map((end, i) => ({ t: rangeOf(curve)[i]!, node: nodes.near(end) })));
  }

  const leftToRight = curves.toSorted((a, b) => a.box[0][0] - b.box[0][0]);
  for (const [i, a] of leftToRight.entries()) {
    for (let j = i + 1; j < leftToRight.length && leftToRight[j]!.box[0][0] <= a.box[1][0]; j++) {
      const b = leftToRight[j]!;
      if (!boxesMeet(a.box, b.box)) continue;
      for (const node of intersect(a.curve, b.curve).map((point) => nodes.near(point))) {
        for (const { curve, cuts } of [a, b]) {
          if (!cuts.some((cut) => cut.node === node)) cuts.push({ t: closestPoint(curve, node.at).t, node });
        }
      }
    }
  }

  for (const { curve, cuts } of curves) mergeNeighbours(curve, cuts, nodes);
  for (const { id, curve, cuts: found } of curves) {
    const cuts = found.map(({ t, node }) => ({ t, node: nodes.near(node.at) }));
    const cutAt = (t: number) => cuts.push({ t, node: nodes.near(pointAt(curve, t)) });
    if (curve.kind === 'spline') selfCrossings(curve).forEach(cutAt);
    if (cuts.length === 0) cutAt(0);
    addEdges(id, curve, cuts);
  }
  const { all } = nodes;
  all.forEach(sortAround);
  return all.filter(({ leaving }) => leaving.length > 0);
}
