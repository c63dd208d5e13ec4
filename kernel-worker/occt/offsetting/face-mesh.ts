/** Faces as meshes, for the many distances and sample points that would take the kernel too long. */
import { range, sortedBy, sum } from '../../../shared/collections.ts';
import { diagonalOf } from '../../../shared/geometry/bounds.ts';
import type { Plane } from '../../../shared/geometry/frame.ts';
import { castRayThrough } from '../../../shared/geometry/ray-cast.ts';
import { pointOf, type Triangles } from '../../../shared/geometry/triangles.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { nearestOnTriangle } from '../../../shared/review/nearest.ts';
import { boundsOf } from '../bounds.ts';
import type { Face } from '../elements.ts';
import { normalOf, triangleTree, type BoxTree, type Triangle } from '../triangle-contacts.ts';
import { triangulateQuickly } from '../triangulate.ts';
import type { WallSpec } from './wall-spec.ts';

/** A point of a face, with the normal out of the solid. */
export interface Foot extends Plane {
  readonly distance: number;
}

export interface Sample extends Plane {
  readonly area: number;
}

const areaOf = ([a, b, c]: Triangle) => v3.length(v3.cross(v3.sub(b, a), v3.sub(c, a))) / 2;

export class FaceMesh {
  readonly triangles: Triangles;
  private tree: BoxTree<Triangle> | undefined;

  constructor(triangles: Triangles) {
    this.triangles = triangles;
  }

  /** The nearest point of the face, if it is nearer than `limit`. */
  footOf(point: Vec3, limit = Infinity): Foot | undefined {
    this.tree ??= triangleTree(this.triangles);
    const footOn = (triangle: Triangle) => nearestOnTriangle(...triangle, point);
    const found = this.tree.nearest(point, limit, (triangle) => v3.distance(footOn(triangle), point));
    return found && { origin: footOn(found.item), normal: normalOf(found.item), distance: found.distance };
  }

  /** The centres of at most `count` triangles, each of which stands for an equal share of the area. */
  samples(count: number): Sample[] {
    const { positions, indices } = this.triangles;
    const all = range(indices.length / 3).map((index): Triangle => {
      const corner = (offset: number) => pointOf(positions, indices[3 * index + offset]!);
      return [corner(0), corner(1), corner(2)];
    });
    const share = sum(all, areaOf) / count;
    let passed = share / 2;
    return sortedBy(all, ([a, b, c]) => v3.dot(v3.centroid([a, b, c]), OBLIQUE)).flatMap((triangle) => {
      const before = Math.floor(passed / share);
      passed += areaOf(triangle);
      const shares = Math.floor(passed / share) - before;
      return shares > 0
        ? [{ origin: v3.centroid(triangle), normal: normalOf(triangle), area: shares * share }]
        : [];
    });
  }
}

/** A direction along which a designer aligns nothing. */
const OBLIQUE = v3.normalize([0.5377, 0.3188, 0.8622]);
const MESH_ANGLE = 0.5;

/** How far a mesh may be from its face: a small part of the wall, unless the wall is very thin for its size. */
export const deflectionFor = ({ solid, offset }: WallSpec): number =>
  Math.max(Math.abs(offset) / 100, diagonalOf(boundsOf(solid)) / 4000);

/** A face that cannot be meshed is left out. */
export function meshFaces(faces: readonly Face[], deflection: number): Map<Face, FaceMesh> {
  const meshes = triangulateQuickly(faces, [], { linear: deflection, angular: MESH_ANGLE }).faces;
  return new Map([...meshes].map(([face, triangles]) => [face, new FaceMesh(triangles)]));
}

/** Whether a point is inside the solid that these meshes bound. */
export function encloses(meshes: Iterable<FaceMesh>, point: Vec3): boolean {
  const ray = { origin: point, direction: OBLIQUE };
  return sum([...meshes], ({ triangles }) => castRayThrough(ray, triangles, 0).length) % 2 === 1;
}
