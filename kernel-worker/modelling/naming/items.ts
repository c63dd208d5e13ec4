/** The things that have names (faces, edges, vertices and cells), each with what it is made of and what lies next to it. */
import { sortedBy, unique } from '../../../shared/collections.ts';
import type { Frame } from '../../../shared/geometry/frame.ts';
import type { TopoKind } from '../../../shared/history/references.ts';
import type { Edge, Element, Face, Vertex } from '../../occt/elements.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import { edgeMass, faceMass, solidMass, totalMass, type Mass } from '../../occt/measure.ts';
import { edgeRunsOf, visibleEdgesAt, type EdgeRun } from './edge-runs.ts';
import type { NamedShape } from './named-shape.ts';
import type { Origins } from './origins.ts';

/** One term of a name: a face, or what stands in for one. */
export interface Part {
  readonly origins: Origins;
  readonly face?: Face;
}

export interface Item {
  readonly kind: TopoKind | 'cell';
  /** In the order of their names. */
  readonly parts: readonly Part[];
  /** One face or vertex, the edges of a run, or the faces of a cell. */
  readonly elements: readonly Element[];
  readonly run?: EdgeRun;
  /** What lies next to it. An edge marks them `<` at its start and `>` at its end, as it runs round the given part. */
  neighbours(lead?: Part): Origins[];
  /** Every face that it meets, across holes too, or at the ends of an edge. */
  surroundings(): Origins[];
  mass(): Mass;
  /** That of its body. */
  readonly frame: Frame | undefined;
}

/** For an item that is known to be a face, and for one that is known to be an edge. */
export const faceOf = (item: Item): Face => item.elements[0] as Face;
export const edgesOf = (item: Item): readonly Edge[] => item.elements as readonly Edge[];

/** Pads the name of a vertex where fewer than three faces meet, to keep it apart from that of an edge. */
export const POINT = 'point';
/** Stands in for the missing face at the rim of a sheet that has no mark. */
const RIM = 'rim';

const inOrder = (parts: readonly Part[]): Part[] => sortedBy(parts, ({ origins }) => String(origins));

/** Those of a merged face's origins that some edges really bounded. */
function originsBounded({ shape, origins, merges }: NamedShape, face: Face, edges: readonly Edge[]): Origins {
  const all = origins.get(face)!;
  if (all.length === 1) return all;
  const lineages = edges
    .filter((edge) => shape.facesAt(edge).includes(face))
    .map((edge) => merges.lineage.get(edge));
  const bounded = all.filter((origin) => lineages.some((lineage) => lineage?.includes(origin) ?? true));
  return bounded.length > 0 ? bounded : all;
}

/** The faces at some edges, and their marks. */
function partsAt(named: NamedShape, edges: readonly Edge[]): Part[] {
  const faces = unique(edges.flatMap((edge) => named.shape.facesAt(edge))).map((face) => ({
    face,
    origins: originsBounded(named, face, edges),
  }));
  if (named.marks.size === 0) return faces;
  const marks = unique(edges.flatMap((edge) => named.marks.get(edge) ?? []));
  return [...faces, ...marks.map((mark) => ({ origins: [mark] }))];
}

/** Holes do not count: drilling one, or moving it to another piece, must not change which piece is which. */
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
  const beyond = (end: Vertex) => partsAt(named, visibleEdgesAt(named, end)).filter((part) => !isOwn(part));
  const neighbours = (lead?: Part) => {
    const { edge, forward } = run.steps[0]!;
    const sense = lead?.face?.uses.find((use) => use.edge === edge)?.sense ?? 0;
    const signs = sense === 0 ? ['<>', '<>'] : sense > 0 === forward ? ['<', '>'] : ['>', '<'];
    return run.ends.flatMap((end, side) =>
      [...signs[side]!].flatMap((sign) =>
        beyond(end).map(({ origins }) => origins.map((origin) => sign + origin)),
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
    surroundings: () => run.ends.flatMap(beyond).map(({ origins }) => origins),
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

/** The solids of a partitioned body. They share one basic name, and their walls tell them apart. */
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
