/** Chooses the plane that a stroke is drawn on, and converts between screen pixels and sketch coordinates. */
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
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import { isSketchUsed } from '../../history/feature-inputs.ts';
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

const coplanar = (a: Plane, b: Plane): boolean =>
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

/** The face where a stroke starts. A start on an edge could mean either side, so the face under most of the stroke is taken. */
function faceUnder(ink: Ink, { bodies }: Scene): FaceHit | undefined {
  const pixels = pixelsOf(ink);
  if (!pickEdge(bodies, ink.camera, pixels[0]!)) return pickFace(bodies, ink.camera, pixels[0]!);
  const hits = Array.from({ length: FACE_SAMPLES }, (_, i) =>
    pickFace(bodies, ink.camera, pixels[Math.floor(((i + 0.5) * pixels.length) / FACE_SAMPLES)]!),
  );
  const votes = (hit: FaceHit | undefined) => hits.filter((other) => other?.face === hit?.face).length;
  return hits.toSorted((a, b) => votes(b) - votes(a) || Number(!a) - Number(!b))[0];
}

const surfaceOf = (sketch: VisibleSketch): Surface => ({
  support: sketch.feature.support,
  frame: sketch.frame,
  sketch,
});

/** A stroke that starts on a flat face is drawn on that face. Any other stroke is drawn on the ground. */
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
  const plane = hit && flat ? { support: hit.ref, frame: uprightFrame(flat) } : scene.ground;
  const open = [...scene.sketches, ...(active ? [active] : [])].findLast(({ frame }) =>
    coplanar(frame, plane.frame),
  );
  return open ? surfaceOf(open) : plane;
}
