/** Chooses the plane that a stroke is drawn on, and converts between screen pixels and sketch coordinates. */
import { range } from '../../collections.ts';
import { boxAround, boxesMeet } from '../../geometry/box.ts';
import { nearLimit, pixelSize, project, rayThrough, type Camera } from '../../geometry/camera.ts';
import {
  heightAbove,
  intersectPlane,
  toLocal,
  toWorld,
  uprightFrame,
  type Frame,
  type Plane,
} from '../../geometry/frame.ts';
import { findRegions } from '../../geometry/regions/find.ts';
import { regionAt } from '../../geometry/regions/region.ts';
import { pointOf } from '../../geometry/triangles.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import { isSketchUsed } from '../../history/feature-inputs.ts';
import type { FaceMesh } from '../../protocol/model.ts';
import { looseEnds } from '../beautify/drawing.ts';
import { isVisible, pickEdge, pickFace, type FaceHit } from '../picking.ts';
import { GRAZING, pixelsOf, type DrawingPlane, type Ink, type Scene, type VisibleSketch } from './scene.ts';

/** A plane to draw on, and the sketch that is already open on it. */
export interface Surface extends DrawingPlane {
  readonly sketch?: VisibleSketch;
}

/** A stroke that starts or ends within these pixels of an open end continues that sketch. */
const CONTINUE_PIXELS = 16;
/** How many points of a stroke are used to choose its face. */
const FACE_SAMPLES = 9;
/** A stroke is a loop if the gap between its ends is less than this share of its size. */
const LOOP_GAP = 0.3;
/** Two planes are the same within this sine of the angle between them, and within these millimetres. */
export const PARALLEL = 1e-6;
export const COPLANAR = 1e-3;

/** Undefined beyond the plane's horizon. */
export function unproject(camera: Camera, frame: Frame, pixel: Vec2): Vec2 | undefined {
  const ray = rayThrough(camera, pixel);
  const point = intersectPlane(ray, frame);
  return point && v3.dot(v3.sub(point, ray.origin), ray.direction) > nearLimit(camera)
    ? toLocal(frame, point)
    : undefined;
}

export const toScreen = (camera: Camera, frame: Frame, point: Vec2): Vec2 =>
  project(camera, toWorld(frame, point));

export const pixelOn = (camera: Camera, frame: Frame, point: Vec2): number =>
  pixelSize(camera, toWorld(frame, point));

/** The cosine of the viewing angle at a pixel: 1 when the plane faces the camera, and 0 when it is seen edge-on. */
export const viewingCosine = (camera: Camera, plane: Plane, pixel: Vec2): number =>
  Math.abs(v3.dot(rayThrough(camera, pixel).direction, plane.normal));

export const coplanar = (a: Plane, b: Plane): boolean =>
  v3.sineBetween(a.normal, b.normal) < PARALLEL && Math.abs(heightAbove(a, b.origin)) < COPLANAR;

/** The sketch with an open end where the stroke starts or ends. */
export function continuedSketch(ink: Ink, { sketches, bodies }: Scene): VisibleSketch | undefined {
  const pixels = pixelsOf(ink);
  const strokeEnds = [pixels[0]!, pixels.at(-1)!];
  return sketches.findLast(({ frame, curves }) =>
    looseEnds(curves).some(
      ({ at }) =>
        strokeEnds.some((tip) => v2.distance(tip, toScreen(ink.camera, frame, at)) < CONTINUE_PIXELS) &&
        isVisible(bodies, ink.camera, toWorld(frame, at)),
    ),
  );
}

/**
 * The face where a stroke starts. The face under most of the stroke is taken if the start is on an edge, which could
 * mean either side, or if the stroke is a loop, which may start anywhere.
 */
function faceUnder(ink: Ink, { bodies }: Scene): FaceHit | undefined {
  const pixels = pixelsOf(ink);
  const atStart = pickFace(bodies, ink.camera, pixels[0]!);
  const isOnEdge = pickEdge(bodies, ink.camera, pixels[0]!) !== undefined;
  const isLoop = v2.distance(pixels[0]!, pixels.at(-1)!) < LOOP_GAP * v2.distance(...boxAround(pixels));
  if (!isOnEdge && !isLoop) return atStart;
  const hits = Array.from({ length: FACE_SAMPLES }, (_, i) =>
    pickFace(bodies, ink.camera, pixels[Math.floor(((i + 0.5) * pixels.length) / FACE_SAMPLES)]!),
  );
  const votes = (hit: FaceHit | undefined) => hits.filter((other) => other?.face === hit?.face).length;
  const [most] = hits.toSorted((a, b) => votes(b) - votes(a) || Number(!a) - Number(!b));
  return isOnEdge || (most && 2 * votes(most) > FACE_SAMPLES) ? most : atStart;
}

/** Tells whether a pixel is within the bounding rectangle of a flat face. Openings and what covers the face do not count. */
export function isOverFace({ positions, surface }: FaceMesh, camera: Camera, pixel: Vec2): boolean {
  if (surface.kind !== 'plane') return false;
  const frame = uprightFrame(surface);
  const at = unproject(camera, frame, pixel);
  const box = boxAround(range(positions.length / 3).map((i) => toLocal(frame, pointOf(positions, i))));
  return at !== undefined && boxesMeet(box, [at, at]);
}

const facesOf = ({ bodies }: Scene): FaceMesh[] => bodies.flatMap(({ faces }) => faces);

/** The flat face that was selected last. */
export function selectedFace(scene: Scene) {
  const ref = scene.focus.picks.at(-1);
  if (ref?.kind !== 'face') return undefined;
  const face = facesOf(scene).find(({ name }) => name === ref.name);
  return face?.surface.kind === 'plane' ? { ref, face, plane: face.surface } : undefined;
}

/**
 * Tells whether the open sketch takes a stroke that starts at this pixel, although `hit` is what is seen there. It does
 * if it is still empty, or if the pixel is over its face or one of its regions. A boss in front of it keeps the stroke.
 */
function takesStroke(
  { feature, frame, curves }: VisibleSketch,
  pixel: Vec2,
  hit: FaceHit | undefined,
  camera: Camera,
  scene: Scene,
): boolean {
  if (Object.keys(curves).length === 0) return true;
  const isFromBehind = v3.dot(rayThrough(camera, pixel).direction, frame.normal) > 0;
  if (hit && !isFromBehind && heightAbove(frame, hit.point) > COPLANAR) return false;
  const { support } = feature;
  const face = support.kind === 'face' && facesOf(scene).find(({ name }) => name === support.name);
  if (face && isOverFace(face, camera, pixel)) return true;
  const at = unproject(camera, frame, pixel);
  return at !== undefined && regionAt(findRegions(curves), at) !== undefined;
}

const surfaceOf = (sketch: VisibleSketch): Surface => ({
  support: sketch.feature.support,
  frame: sketch.frame,
  sketch,
});

/** A stroke goes to the selected face or the open sketch, or else to the flat face where it starts, or else to the ground. */
export function surfaceUnder(ink: Ink, scene: Scene): Surface {
  const { camera } = ink;
  const start = pixelsOf(ink)[0]!;
  const drawable = (plane: Plane) => viewingCosine(camera, plane, start) > GRAZING / 2;
  const continued = continuedSketch(ink, scene);
  if (continued && drawable(continued.frame)) return surfaceOf(continued);

  const active = scene.sketches.find(({ feature }) => feature.id === scene.focus.sketch);
  // A sketch that features are built on is active only because its author reopened it, so the stroke goes there.
  if (active && isSketchUsed(scene.history.features, active.feature.id) && drawable(active.frame))
    return surfaceOf(active);

  const hit = faceUnder(ink, scene);
  const flat =
    hit?.face.surface.kind === 'plane' && drawable(hit.face.surface) ? hit.face.surface : undefined;
  let plane = hit && flat ? { support: hit.ref, frame: uprightFrame(flat) } : scene.ground;
  const selected = selectedFace(scene);
  // A stroke on another flat face, clear of the selected one, is meant for that other face.
  if (selected && drawable(selected.plane) && (!flat || isOverFace(selected.face, camera, start)))
    plane = { support: selected.ref, frame: uprightFrame(selected.plane) };
  else if (active && drawable(active.frame) && takesStroke(active, start, hit, camera, scene))
    return surfaceOf(active);
  const open = [...scene.sketches, ...(active ? [active] : [])].findLast(({ frame }) =>
    coplanar(frame, plane.frame),
  );
  return open ? surfaceOf(open) : plane;
}
