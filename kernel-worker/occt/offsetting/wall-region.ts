/** Tells which points belong to a wall, from their distances to the faces of the solid. No offset is needed for this. */
import { greatest, sum } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import { heightAbove } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { elementBounds } from '../bounds.ts';
import type { Face } from '../elements.ts';
import { deflectionFor, encloses, meshFaces, type FaceMesh, type Foot } from './face-mesh.ts';
import { closedFaces, creaseAngles, isTangentEdge, marginOf, type WallSpec } from './wall-spec.ts';

const COARSENING = 3;

export class WallRegion {
  readonly spec: WallSpec;
  readonly deflection: number;
  readonly meshes: ReadonlyMap<Face, FaceMesh>;
  private readonly closed: readonly Face[];
  private readonly collapsed: ReadonlySet<Face>;
  private readonly margins = new Map<Face, number>();

  /**
   * `collapsed` lists the faces that have no offset, because their radius is no larger than the thickness. A coarse
   * region is quicker, and is enough to check a wall whose surfaces are exact.
   */
  constructor(spec: WallSpec, { collapsed = [] as readonly Face[], isCoarse = false }) {
    this.spec = spec;
    this.deflection = deflectionFor(spec) * (isCoarse ? COARSENING : 1);
    this.meshes = meshFaces(spec.solid.faces, this.deflection);
    this.closed = closedFaces(spec);
    this.collapsed = new Set(collapsed);
  }

  /** Whether a point is inside the solid for an inward wall, or outside it for an outward one. */
  isOnWallSide(point: Vec3): boolean {
    return encloses(this.meshes.values(), point) === this.spec.offset < 0;
  }

  /** Whether a point lies straight behind a closed face, by less than `depth`. */
  isBehindFace(point: Vec3, depth: number): boolean {
    return this.closed.some((face) => {
      const foot = this.footOn(face, point, depth);
      return foot && this.depthOf(point, foot) > 0 && this.feetAt(foot).length === 1;
    });
  }

  /** For a point on the wall's side. The wall includes its mitred corners, and runs up to its openings. */
  contains(point: Vec3, thickness = Math.abs(this.spec.offset)): boolean {
    return (
      this.isBehindFace(point, thickness) ||
      this.closed.some((face) => this.isInCorner(face, point, thickness))
    );
  }

  /** Whether a point is in the wall that continues past an edge of this face. */
  private isInCorner(face: Face, point: Vec3, thickness: number): boolean {
    if (!this.margins.has(face)) this.margins.set(face, marginOf(this.spec, face));
    const foot = this.footOn(face, point, Math.hypot(thickness, this.margins.get(face)!));
    if (!foot) return false;
    const meeting = this.feetAt(foot);
    const openings = meeting.filter(([other]) => this.spec.open.includes(other));
    const walls = meeting.filter(([other]) => !this.spec.open.includes(other) && !this.collapsed.has(other));
    if (!openings.every(([open, at]) => this.sideOf(face, open) * heightAbove(at, point) > 0)) return false;
    // If the point is behind the neighbour, it is the neighbour's wall that decides.
    const isPast = ([other]: [Face, Foot]) =>
      other !== face && !this.footOn(other, point, foot.distance - LENGTH_TOLERANCE.coarse);
    if (walls.length === meeting.length && !walls.some(isPast)) return false;
    const depth = greatest(walls.map(([, at]) => this.depthOf(point, at)));
    return depth > 0 && depth < thickness;
  }

  /** 1 if a face stands above an open face, -1 if it hangs below it, and 0 if they are tangent or share no edge. */
  private sideOf(face: Face, open: Face): number {
    const creases = face.edges.filter(
      (edge) => open.edges.includes(edge) && !isTangentEdge(edge, face, open),
    );
    return -Math.sign(
      sum(
        creases.flatMap((edge) => creaseAngles(edge, face, open)),
        (angle) => angle,
      ),
    );
  }

  private depthOf(point: Vec3, foot: Foot): number {
    return Math.sign(this.spec.offset) * heightAbove(foot, point);
  }

  private footOn(face: Face, point: Vec3, limit: number): Foot | undefined {
    if (!boundsMeet(elementBounds(face), [point, point], limit)) return undefined;
    return this.meshes.get(face)?.footOf(point, limit);
  }

  /** The faces that pass through a point: more than one at an edge or a vertex. */
  private feetAt({ origin }: Foot): [Face, Foot][] {
    return this.spec.solid.faces.flatMap((face): [Face, Foot][] => {
      const foot = this.footOn(face, origin, LENGTH_TOLERANCE.coarse);
      return foot ? [[face, foot]] : [];
    });
  }
}
