/** Finds the face, edge or vertex under a pixel of the canvas. Only visible elements are picked. */
import { nearLimit, pixelSize, project, rayThrough, type Camera } from '../geometry/camera.ts';
import { heightAbove, intersectPlane, type Axis } from '../geometry/frame.ts';
import { castRay } from '../geometry/ray-cast.ts';
import { LENGTH_TOLERANCE } from '../geometry/tolerances.ts';
import { pointOf } from '../geometry/triangles.ts';
import * as v2 from '../geometry/vec2.ts';
import type { Vec2 } from '../geometry/vec2.ts';
import * as v3 from '../geometry/vec3.ts';
import type { Vec3 } from '../geometry/vec3.ts';
import { edgeRef, faceRef } from '../protocol/picked-refs.ts';
import type { EdgeRef, FaceRef, VertexRef } from '../history/references.ts';
import type { BodyModel, EdgeLine, FaceMesh } from '../protocol/model.ts';

interface Hit<Ref> {
  readonly ref: Ref;
  readonly body: BodyModel;
  readonly point: Vec3;
}

export type FaceHit = Hit<FaceRef> & { readonly face: FaceMesh };
export type EdgeHit = Hit<EdgeRef> & { readonly edge: EdgeLine; readonly pixels: number };
export type VertexHit = Hit<VertexRef> & { readonly pixels: number };
export type ElementHit = FaceHit | EdgeHit | VertexHit;

/** The pointer is on an edge or a vertex within this many pixels. */
export const PICK_RADIUS = 8;
/** A point this many pixels behind a surface is still visible, because a mesh only approximates its edges. */
const DEPTH_MARGIN_PIXELS = 2;

interface Crossing {
  readonly distance: number;
  readonly body: BodyModel;
  /** This is undefined for the cap of a section. */
  readonly face?: FaceMesh;
}

function firstCrossing(bodies: readonly BodyModel[], ray: Axis, near: number): Crossing | undefined {
  let nearest: Crossing | undefined;
  for (const body of bodies) {
    for (const face of body.faces) {
      const distance = castRay(ray, face, near);
      if (distance < (nearest?.distance ?? Infinity)) nearest = { distance, body, face };
    }
  }
  return nearest;
}

/**
 * Tells whether a section view caps this body. A partitioned body is not capped, because its inner walls have no
 * outside.
 */
export const isCapped = ({ kind, cells }: BodyModel): boolean =>
  kind === 'mesh' || (kind === 'solid' && cells.length === 0);

/** From inside a solid, a ray crosses its faces an odd number of times. */
function isInside(body: BodyModel, ray: Axis, distance: number): boolean {
  let inside = false;
  for (let next = firstCrossing([body], ray, distance); next; inside = !inside)
    next = firstCrossing([body], ray, next.distance + LENGTH_TOLERANCE.coarse);
  return inside;
}

const isCutAway = ({ cut }: Camera, point: Vec3): boolean =>
  cut !== undefined && heightAbove(cut, point) > LENGTH_TOLERANCE.coarse;

function firstSeen(bodies: readonly BodyModel[], camera: Camera, ray: Axis): Crossing | undefined {
  const { cut } = camera;
  const entry = cut && v3.dot(ray.direction, cut.normal) < 0 ? intersectPlane(ray, cut) : undefined;
  if (!entry) {
    const first = firstCrossing(bodies, ray, nearLimit(camera));
    return first && isCutAway(camera, v3.addScaled(ray.origin, ray.direction, first.distance))
      ? undefined
      : first;
  }
  const distance = v3.dot(v3.sub(entry, ray.origin), ray.direction) - LENGTH_TOLERANCE.coarse;
  const capped = bodies.find((body) => isCapped(body) && isInside(body, ray, distance));
  return capped ? { distance, body: capped } : firstCrossing(bodies, ray, distance);
}

export function pickFace(bodies: readonly BodyModel[], camera: Camera, pixel: Vec2): FaceHit | undefined {
  const ray = rayThrough(camera, pixel);
  const seen = firstSeen(bodies, camera, ray);
  if (!seen?.face) return undefined;
  const { body, face, distance } = seen;
  const point = v3.addScaled(ray.origin, ray.direction, distance);
  return { ref: faceRef(body, face, point), body, face, point };
}

export function isVisible(bodies: readonly BodyModel[], camera: Camera, point: Vec3): boolean {
  if (isCutAway(camera, point)) return false;
  const ray = rayThrough(camera, project(camera, point));
  const cover = firstSeen(bodies, camera, ray);
  const behind = cover ? v3.dot(v3.sub(point, ray.origin), ray.direction) - cover.distance : 0;
  return behind <= DEPTH_MARGIN_PIXELS * pixelSize(camera, point);
}

function nearestVisible<H extends EdgeHit | VertexHit>(
  hits: H[],
  bodies: readonly BodyModel[],
  camera: Camera,
): H | undefined {
  return hits.sort((a, b) => a.pixels - b.pixels).find((hit) => isVisible(bodies, camera, hit.point));
}

function nearestOnEdge({ points }: EdgeLine, camera: Camera, pixel: Vec2): { point: Vec3; pixels: number } {
  let nearest = { point: v3.ZERO, pixels: Infinity };
  for (let i = 1; i < points.length / 3; i++) {
    const [from, to] = [pointOf(points, i - 1), pointOf(points, i)];
    const [a, b] = [project(camera, from), project(camera, to)];
    const along = v2.fractionAlong(a, b, pixel);
    const pixels = v2.distance(pixel, v2.lerp(a, b, along));
    if (pixels < nearest.pixels) nearest = { point: v3.lerp(from, to, along), pixels };
  }
  return nearest;
}

export function pickEdge(
  bodies: readonly BodyModel[],
  camera: Camera,
  pixel: Vec2,
  radius = PICK_RADIUS,
): EdgeHit | undefined {
  const hits = bodies.flatMap((body) =>
    body.edges.flatMap((edge): EdgeHit[] => {
      const { point, pixels } = nearestOnEdge(edge, camera, pixel);
      return pixels <= radius ? [{ ref: edgeRef(body, edge, point), body, edge, point, pixels }] : [];
    }),
  );
  return nearestVisible(hits, bodies, camera);
}

export function pickVertex(
  bodies: readonly BodyModel[],
  camera: Camera,
  pixel: Vec2,
  radius = PICK_RADIUS,
): VertexHit | undefined {
  const hits = bodies.flatMap((body) =>
    body.vertices.flatMap(({ name, at }): VertexHit[] => {
      const pixels = v2.distance(pixel, project(camera, at));
      return pixels <= radius ? [{ ref: { kind: 'vertex', name, at }, body, point: at, pixels }] : [];
    }),
  );
  return nearestVisible(hits, bodies, camera);
}

/** Picks a vertex if one is near, or else an edge, or else a face. */
export const pickElement = (
  bodies: readonly BodyModel[],
  camera: Camera,
  pixel: Vec2,
): ElementHit | undefined =>
  pickVertex(bodies, camera, pixel) ?? pickEdge(bodies, camera, pixel) ?? pickFace(bodies, camera, pixel);
