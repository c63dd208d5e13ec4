/**
 * Faces, edges and vertices. Each is one object for as long as any shape contains it. An operation leaves most faces
 * unchanged, so their cached area, mesh and validity are not computed again.
 */
import type { TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Vertex } from 'replicad-opencascadejs';
import { unique } from '../../shared/collections.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { destroy } from './destroy.ts';
import { oc } from './kernel.ts';
import { Counted, own, Scope } from './scope.ts';
import { explore, hashOf, takeVec3 } from './values.ts';

const living = new Map<number, Element[]>();

/** Returns the elements for this face, edge or vertex. A face has one element for each orientation. */
export const elementsFor = (handle: TopoDS_Shape): Element[] =>
  living.get(hashOf(handle))?.filter((element) => element.handle.IsSame(handle)) ?? [];

export abstract class Element<H extends TopoDS_Shape = TopoDS_Shape> extends Counted {
  readonly handle: H;
  readonly hash: number;

  protected constructor(handle: H) {
    super();
    this.handle = handle;
    this.hash = hashOf(handle);
    living.set(this.hash, [...(living.get(this.hash) ?? []), this]);
  }

  protected override free(): void {
    const others = living.get(this.hash)?.filter((element) => element !== this) ?? [];
    if (others.length > 0) living.set(this.hash, others);
    else living.delete(this.hash);
    destroy(this.handle);
  }
}

export class Vertex extends Element<TopoDS_Vertex> {
  private position: Vec3 | undefined;

  /** The caller must release it. */
  static acquire(handle: TopoDS_Shape): Vertex {
    const [known] = elementsFor(handle) as Vertex[];
    return known?.retain() ?? new Vertex(oc.TopoDS.Vertex(handle));
  }

  get at(): Vec3 {
    if (this.position) return this.position;
    using _scope = new Scope();
    return (this.position = takeVec3(oc.BRep_Tool.Pnt(this.handle)));
  }
}

export class Edge extends Element<TopoDS_Edge> {
  /** True if the edge has no length, like the pole of a sphere. */
  readonly degenerate = oc.BRep_Tool.Degenerated(this.handle);
  private vertices: readonly Vertex[] | undefined;

  /** The caller must release it. */
  static acquire(handle: TopoDS_Shape): Edge {
    const [known] = elementsFor(handle) as Edge[];
    return known?.retain() ?? new Edge(oc.TopoDS.Edge(own(handle.Oriented('TopAbs_FORWARD'))));
  }

  /** Returns its start and its end. For a closed edge they are the same vertex. */
  get ends(): readonly Vertex[] {
    if (this.vertices) return this.vertices;
    using _scope = new Scope();
    const all = new Map(explore(this.handle, 'VERTEX').map((end) => [end.Orientation(), end]));
    const ends = [all.get('TopAbs_FORWARD'), all.get('TopAbs_REVERSED')];
    return (this.vertices = ends.flatMap((end) => (end ? [this.adopt(Vertex.acquire(end))] : [])));
  }

  get endPoints(): readonly [start: Vec3, end: Vec3] {
    return [this.ends[0]!.at, this.ends.at(-1)!.at];
  }
}

export interface EdgeUse {
  readonly edge: Edge;
  /**
   * Seen from outside, this is 1 if the face is on the edge's left, -1 if it is on the right, and 0 if it is on both
   * sides.
   */
  readonly sense: number;
}

const senses: Readonly<Record<string, number>> = { TopAbs_FORWARD: 1, TopAbs_REVERSED: -1 };

export class Face extends Element<TopoDS_Face> {
  private boundary: readonly EdgeUse[] | undefined;
  private distinctEdges: readonly Edge[] | undefined;
  private outline: readonly Edge[] | undefined;
  private points: Vertex[] | undefined;

  /** The caller must release it. */
  static acquire(handle: TopoDS_Shape): Face {
    const known = living.get(hashOf(handle))?.find((face) => face.handle.IsEqual(handle)) as Face | undefined;
    return known?.retain() ?? new Face(oc.TopoDS.Face(handle));
  }

  /** A seam is used twice. */
  get uses(): readonly EdgeUse[] {
    if (this.boundary) return this.boundary;
    using _scope = new Scope();
    return (this.boundary = explore(this.handle, 'EDGE').map((handle) => ({
      edge: this.adopt(Edge.acquire(handle)),
      sense: senses[handle.Orientation()] ?? 0,
    })));
  }

  get edges(): readonly Edge[] {
    return (this.distinctEdges ??= unique(this.uses.map(({ edge }) => edge)));
  }

  /** Returns the vertices inside the face that belong to none of its edges, such as where a joined wire touches it. */
  get innerVertices(): Vertex[] {
    if (this.points) return this.points;
    using _scope = new Scope();
    return (this.points = explore(this.handle, 'VERTEX', 'EDGE').map((handle) =>
      this.adopt(Vertex.acquire(handle)),
    ));
  }

  /** Returns the edges of the outer loop, without those of the holes. */
  get outerEdges(): readonly Edge[] {
    if (this.outline) return this.outline;
    const { edges } = this;
    using _scope = new Scope();
    const wire = own(oc.BRepTools.OuterWire(this.handle));
    return (this.outline = wire.IsNull() ? edges : (explore(wire, 'EDGE').flatMap(elementsFor) as Edge[]));
  }
}
