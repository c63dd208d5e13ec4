/** A piece of exact geometry of any dimension, with its faces, edges and vertices and how they meet. Immutable. */
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { append, unique } from '../../shared/collections.ts';
import { destroy } from './destroy.ts';
import { Edge, elementsFor, Face, Vertex, type Element } from './elements.ts';
import { Counted, own, Scope } from './scope.ts';
import { explore, toCompound } from './values.ts';

export interface Solid {
  readonly handle: TopoDS_Shape;
  /** The faces are oriented outwards, so the wall between two cells is a different object in each cell. */
  readonly faces: readonly Face[];
}

interface Adjacency {
  readonly faces: Map<Edge, Face[]>;
  readonly edges: Map<Vertex, Edge[]>;
}

export class Shape extends Counted {
  /** Only the code in this folder may use the handle. */
  readonly handle: TopoDS_Shape;
  readonly solids: readonly Solid[];
  /** Faces that bound no solid, and edges that bound no face. */
  readonly sheets: readonly Face[];
  readonly wires: readonly Edge[];
  /** Each face is listed once, even if two solids share it. */
  readonly faces: readonly Face[];
  private readonly faceSet = new Set<Element>();
  private links: Adjacency | undefined;

  /** The shape lives until the open scope closes, unless it is retained. The caller still owns the handle. */
  static of(handle: TopoDS_Shape): Shape {
    return own(new Shape(handle));
  }

  /** Returns a compound of the parts, without joining them. */
  static compound(parts: readonly (Shape | Solid | Element)[]): Shape {
    return Shape.of(toCompound(parts));
  }

  private constructor(handle: TopoDS_Shape) {
    super();
    using _scope = new Scope();
    const copy = (shape: TopoDS_Shape) => shape.Oriented(shape.Orientation());
    const hold = <E extends Element>(elements: E[]) => elements.map((element) => this.adopt(element));
    this.handle = copy(handle);
    this.solids = explore(handle, 'SOLID').map((solid) => ({
      handle: copy(solid),
      faces: hold(explore(solid, 'FACE').map(Face.acquire)),
    }));
    this.sheets = hold(explore(handle, 'FACE', 'SOLID').map(Face.acquire));
    this.wires = unique(hold(explore(handle, 'EDGE', 'FACE').map(Edge.acquire)));
    const hashes = new Set<number>();
    for (const face of [...this.solids.flatMap((solid) => solid.faces), ...this.sheets]) {
      const isRepeat =
        hashes.has(face.hash) && elementsFor(face.handle).some((same) => this.faceSet.has(same));
      if (!isRepeat) this.faceSet.add(face);
      hashes.add(face.hash);
    }
    this.faces = [...this.faceSet] as Face[];
  }

  get edges(): Edge[] {
    return [...this.adjacency.faces.keys()];
  }

  get vertices(): Vertex[] {
    return [...this.adjacency.edges.keys()];
  }

  facesAt(edge: Edge): readonly Face[] {
    return this.adjacency.faces.get(edge) ?? [];
  }

  get shellCount(): number {
    using _scope = new Scope();
    return this.solids.flatMap(({ handle }) => explore(handle, 'SHELL')).length;
  }

  /** A closed edge is listed twice. */
  edgesAt(vertex: Vertex): readonly Edge[] {
    return this.adjacency.edges.get(vertex) ?? [];
  }

  has(element: Element): boolean {
    if (element instanceof Face) return this.faceSet.has(element);
    return element instanceof Edge
      ? this.adjacency.faces.has(element)
      : this.adjacency.edges.has(element as Vertex);
  }

  /** Returns this shape's own object for a face, edge or vertex, in either orientation. */
  find(handle: TopoDS_Shape): Element | undefined {
    // Edge and vertex objects are created on first use.
    if (handle.ShapeType() !== 'TopAbs_FACE') void this.adjacency;
    return elementsFor(handle).find((element) => this.has(element));
  }

  private get adjacency(): Adjacency {
    if (this.links) return this.links;
    const faces = new Map<Edge, Face[]>(this.wires.map((edge) => [edge, []]));
    for (const face of this.faces) for (const edge of face.edges) append(faces, edge, face);
    const edges = new Map<Vertex, Edge[]>();
    for (const edge of faces.keys()) for (const vertex of edge.ends) append(edges, vertex, edge);
    // Loose points occur only as the profile of a sweep.
    using _scope = new Scope();
    for (const point of faces.size === 0 ? explore(this.handle, 'VERTEX') : [])
      edges.set(this.adopt(Vertex.acquire(point)), []);
    return (this.links = { faces, edges });
  }

  protected override free(): void {
    for (const solid of this.solids) destroy(solid.handle);
    destroy(this.handle);
  }
}
