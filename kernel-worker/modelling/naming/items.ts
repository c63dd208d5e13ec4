/** An item is a face, edge, vertex or cell that has a name. This file lists the items of a shape, with their neighbours. */
import { sortedBy, unique } from '../../../shared/collections.ts';
import type { TopoKind } from '../../../shared/history/references.ts';
import type { Edge, Element, Face, Vertex } from '../../occt/elements.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import { edgeMass, faceMass, solidMass, totalMass, type Mass } from '../../occt/measure.ts';
import { edgeRunsOf, visibleEdgesAt, type EdgeRun } from './edge-runs.ts';
import type { BodyFrame, NamedShape } from './named-shape.ts';
import type { Origins } from './origins.ts';

/** One term of a name. It is normally a face. For a wire or the free edge of a sheet, it is the edge's own basic name. */
export interface Part {
  readonly origins: Origins;
  readonly face?: Face;
}

export interface Item {
  readonly kind: TopoKind | 'cell';
  /** The terms of its name, in alphabetical order. */
  readonly parts: readonly Part[];
  /** The kernel's elements: one face, one vertex, the edges of a run, or the faces of a cell. */
  readonly elements: readonly Element[];
  readonly run?: EdgeRun;
  /**
   * Returns the neighbours that a split may list. For an edge they begin with `<` at its start and `>` at its end, and
   * the edge has the direction of the boundary of `firstPart`.
   */
  neighbours(firstPart?: Part): Origins[];
  /** Returns every face that it touches. For a face this includes the walls of its holes. An edge counts only its ends. */
  surroundings(): Origins[];
  mass(): Mass;
  /** The frame of its body. */
  readonly frame: BodyFrame | undefined;
}

/** The caller must know that the item is a face, or for `edgesOf` an edge. */
export const faceOf = (item: Item): Face => item.elements[0] as Face;
export const edgesOf = (item: Item): readonly Edge[] => item.elements as readonly Edge[];

/** Is added to the name of a vertex where fewer than three faces meet, so that it differs from the name of an edge. */
export const POINT = 'point';
/** Replaces the second face in the name of a sheet's free edge, if that edge has no basic name of its own. */
const RIM = 'rim';

const inOrder = (parts: readonly Part[]): Part[] => sortedBy(parts, ({ origins }) => String(origins));

/** Of the faces that were merged into this face, returns those that had these edges on their boundary. */
function originsAlong({ shape, origins, merges }: NamedShape, face: Face, edges: readonly Edge[]): Origins {
  const all = origins.get(face)!;
  if (all.length === 1) return all;
  const byEdge = edges
    .filter((edge) => shape.facesAt(edge).includes(face))
    .map((edge) => merges.edgeOrigins.get(edge));
  const bounded = all.filter((origin) => byEdge.some((names) => names?.includes(origin) ?? true));
  return bounded.length > 0 ? bounded : all;
}

/** Returns the faces at some edges, and the edges' own basic names if they have any. */
function partsAt(named: NamedShape, edges: readonly Edge[]): Part[] {
  const faces = unique(edges.flatMap((edge) => named.shape.facesAt(edge))).map((face) => ({
    face,
    origins: originsAlong(named, face, edges),
  }));
  if (named.marks.size === 0) return faces;
  const marks = unique(edges.flatMap((edge) => named.marks.get(edge) ?? []));
  return [...faces, ...marks.map((mark) => ({ origins: [mark] }))];
}

/** The neighbours leave out holes. A new hole, or a hole that moves to another piece, must not change the split. */
function faceItem(named: NamedShape, face: Face): Item {
  const across = (edge: Edge) => partsAt(named, [edge]).filter((part) => part.face !== face);
  return {
    kind: 'face',
    parts: [{ face, origins: named.origins.get(face)! }],
    elements: [face],
    neighbours: () => face.outerEdges.flatMap(across).map(({ origins }) => origins),
    surroundings: () => face.edges.flatMap(across).map(({ origins }) => origins),
    mass: () => faceMass(face),
    frame: named.frame,
  };
}

function edgeItem(named: NamedShape, run: EdgeRun): Item {
  const edges = run.steps.map(({ edge }) => edge);
  const own = partsAt(named, edges);
  const isOwn = ({ face, origins }: Part) =>
    own.some((part) => (face ? part.face === face : part.origins[0] === origins[0]));
  const facesAtEnd = (end: Vertex) =>
    partsAt(named, visibleEdgesAt(named, end)).filter((part) => !isOwn(part));
  const neighbours = (firstPart?: Part) => {
    const { edge, forward } = run.steps[0]!;
    const sense = firstPart?.face?.uses.find((use) => use.edge === edge)?.sense ?? 0;
    const signs = sense === 0 ? ['<>', '<>'] : sense > 0 === forward ? ['<', '>'] : ['>', '<'];
    return run.ends.flatMap((end, side) =>
      [...signs[side]!].flatMap((sign) =>
        facesAtEnd(end).map(({ origins }) => origins.map((origin) => sign + origin)),
      ),
    );
  };
  const parts = own.length === 1 && own[0]!.face ? [...own, { origins: [RIM] }] : own;
  return {
    kind: 'edge',
    parts: inOrder(parts),
    elements: edges,
    run,
    neighbours,
    surroundings: () => run.ends.flatMap(facesAtEnd).map(({ origins }) => origins),
    mass: () => totalMass(edges.map(edgeMass)),
    frame: named.frame,
  };
}

function vertexItem(named: NamedShape, vertex: Vertex): Item {
  const edges = named.shape.edgesAt(vertex);
  const parts = partsAt(named, edges);
  const freeEnds = edges.filter((edge) => named.shape.facesAt(edge).length === 0 && edges.length === 1);
  const padding = freeEnds.map((edge) => (edge.ends[0] === vertex ? 'start' : 'end'));
  const farEnds = edges.flatMap((edge) => edge.ends).filter((end) => end !== vertex);
  const neighbours = () =>
    farEnds.flatMap((end) => partsAt(named, named.shape.edgesAt(end))).map(({ origins }) => origins);
  return {
    kind: 'vertex',
    parts: [
      ...inOrder(parts),
      ...[...padding, ...(parts.length < 3 ? [POINT] : [])].map((word) => ({ origins: [word] })),
    ],
    elements: [vertex],
    neighbours,
    surroundings: neighbours,
    mass: () => ({ size: 0, center: vertex.at }),
    frame: named.frame,
  };
}

function visibleVertices(named: NamedShape): Vertex[] {
  const { shape } = named;
  const isApex = (edge: Edge) =>
    edge.degenerate && shape.facesAt(edge).some((face) => surfaceOf(face).kind === 'cone');
  return unique([...edgeRunsOf(named), ...shape.edges.filter(isApex)].flatMap(({ ends }) => ends));
}

export function itemsOf(named: NamedShape, kind: TopoKind): Item[] {
  if (kind === 'face') return named.shape.faces.map((face) => faceItem(named, face));
  if (kind === 'edge') return edgeRunsOf(named).map((run) => edgeItem(named, run));
  return visibleVertices(named).map((vertex) => vertexItem(named, vertex));
}

/** Returns the solids of a partitioned body. They have the same basic name, and their faces act as their neighbours. */
export function cellsOf(named: NamedShape, origin: string): Item[] {
  return named.shape.solids.map((solid) => {
    const faces = solid.faces.map(({ handle }) => named.shape.find(handle) as Face);
    const neighbours = () => faces.map((face) => named.origins.get(face)!);
    return {
      kind: 'cell',
      parts: [{ origins: [origin] }],
      elements: faces,
      neighbours,
      surroundings: neighbours,
      mass: () => solidMass(solid),
      frame: named.frame,
    };
  });
}
