/** Points inside faces, found from a coarse mesh. */
import { diagonalOf } from '../../shared/geometry/bounds.ts';
import { projectOnto, type Plane } from '../../shared/geometry/frame.ts';
import { pointOf } from '../../shared/geometry/triangles.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { elementBounds } from './bounds.ts';
import { reused } from './destroy.ts';
import { type Face } from './elements.ts';
import { type Triangles } from './flat-faces.ts';
import { surfaceOf, tangentPlane } from './geometry.ts';
import { oc } from './kernel.ts';
import { memoize } from './memoize.ts';
import { own } from './scope.ts';
import { extractFaces, triangulateQuickly } from './triangulate.ts';

const location = reused(() => new oc.TopLoc_Location());

function inradius(a: Vec3, b: Vec3, c: Vec3): number {
  const perimeter = v3.distance(a, b) + v3.distance(b, c) + v3.distance(c, a);
  return v3.length(v3.cross(v3.sub(b, a), v3.sub(c, a))) / (perimeter || 1);
}

/** Returns the corners of the triangle with the largest inscribed circle. */
function widestTriangle({ positions, indices }: Triangles): number[] {
  const point = (corner: number) => pointOf(positions, indices[corner]!);
  let best = { at: 0, room: -1 };
  for (let at = 0; at < indices.length; at += 3) {
    const room = inradius(point(at), point(at + 1), point(at + 2));
    if (room > best.room) best = { at, room };
  }
  return [...indices.subarray(best.at, best.at + 3)];
}

/** A point well inside a face, with the normal there. */
export const interiorOf = memoize((face: Face): Plane => {
  const tolerance = { linear: Math.max(1e-4, diagonalOf(elementBounds(face)) / 500), angular: 0.6 };
  const surface = surfaceOf(face);
  const flat = surface.kind === 'plane' && triangulateQuickly([face], [], tolerance).faces.get(face);
  if (flat) {
    const corners = widestTriangle(flat).map((corner) => pointOf(flat.positions, corner));
    return { origin: projectOnto(surface, v3.centroid(corners)), normal: surface.normal };
  }
  const triangles = extractFaces([face], tolerance).get(face);
  if (!triangles) {
    const { UMin, UMax, VMin, VMax } = oc.BRepTools.UVBounds(face.handle, 0, 0, 0, 0);
    return tangentPlane(face, (UMin + UMax) / 2, (VMin + VMax) / 2);
  }
  const mesh = own(oc.BRep_Tool.Triangulation(face.handle, location(), 0));
  let [u, v] = [0, 0];
  for (const corner of widestTriangle(triangles)) {
    const node = own(mesh.UVNode(corner + 1));
    [u, v] = [u + node.X() / 3, v + node.Y() / 3];
  }
  oc.BRepTools.Clean(face.handle, true);
  return tangentPlane(face, u, v);
});
