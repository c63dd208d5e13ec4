/** Chooses the plane of a new note, and finds where a stored note lies on the current model. */
import { append, leastBy } from '../../collections.ts';
import { boundsAround } from '../../geometry/bounds.ts';
import { basisOf, type Camera } from '../../geometry/camera.ts';
import { seatFrame, uprightFrame, type Frame } from '../../geometry/frame.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import { parseName } from '../../history/names.ts';
import type { Note } from '../../history/note.ts';
import type { FaceRef } from '../../history/references.ts';
import type { BodyModel, FaceMesh, Model } from '../../protocol/model.ts';
import { nearestOnMesh } from '../../review/nearest.ts';
import { GRAZING, type DrawingPlane, type Scene } from '../grammar/scene.ts';
import { viewingCosine } from '../grammar/surfaces.ts';
import { pickFace } from '../picking.ts';

/** How many points of a stroke are tested against the model. */
const DEPTH_SAMPLES = 12;

/** Returns a plane that faces the camera, through the nearest point of the model under the pixels. */
export function frameFacing(camera: Camera, bodies: readonly BodyModel[], pixels: readonly Vec2[]): Frame {
  const { forward, right } = basisOf(camera);
  const step = Math.ceil(pixels.length / DEPTH_SAMPLES);
  const hits = pixels.flatMap(
    (pixel, index) => (index % step === 0 && pickFace(bodies, camera, pixel)) || [],
  );
  const nearest = leastBy(hits, ({ point }) => v3.dot(point, forward));
  return { origin: nearest?.point ?? camera.target, normal: v3.negate(forward), x: right };
}

/**
 * A note lies on the flat face where it starts, or else on the ground. A note that starts on a curved face lies just in
 * front of that face.
 */
export function planeOfNote(
  camera: Camera,
  pixels: readonly Vec2[],
  { bodies, ground }: Pick<Scene, 'bodies' | 'ground'>,
): DrawingPlane {
  const start = pixels[0]!;
  const hit = pickFace(bodies, camera, start);
  if (!hit) return ground;
  const { surface } = hit.face;
  if (surface.kind !== 'plane') return { support: hit.ref, frame: frameFacing(camera, bodies, pixels) };
  const isEdgeOn = viewingCosine(camera, surface, start) <= GRAZING / 2;
  return isEdgeOn ? ground : { support: hit.ref, frame: uprightFrame(surface) };
}

const originsOf = (face: string): readonly string[] => parseName(face).parts[0]?.origins ?? [];
const faceIndexes = new WeakMap<readonly BodyModel[], Map<string, FaceMesh[]>>();

/** The faces of a model, by each basic name that they hold. */
function facesByOrigin(bodies: readonly BodyModel[]): Map<string, FaceMesh[]> {
  const known = faceIndexes.get(bodies);
  if (known) return known;
  const index = new Map<string, FaceMesh[]>();
  for (const face of bodies.flatMap(({ faces }) => faces))
    for (const origin of originsOf(face.name)) append(index, origin, face);
  faceIndexes.set(bodies, index);
  return index;
}

/** Returns the face of that name. If the face was split or merged, it returns the piece that is nearest to the pick. */
function faceNow(bodies: readonly BodyModel[], { name, at = v3.ZERO }: FaceRef): FaceMesh | undefined {
  const pieces = originsOf(name).flatMap((origin) => facesByOrigin(bodies).get(origin) ?? []);
  return (
    pieces.find((face) => face.name === name) ??
    leastBy(pieces, (face) => v3.distance(at, nearestOnMesh(face, at)))
  );
}

/** How far the picked point of a curved face has moved, if it keeps its place within the box around the face. */
function shiftOn(face: FaceMesh, { name, at, span }: FaceRef): Vec3 {
  const now = face.name === name ? boundsAround([face.positions]) : undefined;
  if (!now || !at || !span) return v3.ZERO;
  const along = (axis: 0 | 1 | 2) => {
    const share = (at[axis] - span[0][axis]) / (span[1][axis] - span[0][axis] || 1);
    return now[0][axis] + share * (now[1][axis] - now[0][axis]) - at[axis];
  };
  return [along(0), along(1), along(2)];
}

/** A note follows a plane or a flat face as a sketch does. If its support is gone, it stays where it was made. */
export function frameOfNote(
  { support, frame }: Note,
  { bodies, datums }: Pick<Model, 'bodies' | 'datums'>,
): Frame {
  if (support.kind === 'origin') return frame;
  if (support.kind === 'datum') {
    const datum = datums[support.feature];
    return datum?.kind === 'plane' ? seatFrame(frame, datum.frame) : frame;
  }
  const face = faceNow(bodies, support);
  if (!face) return frame;
  return face.surface.kind === 'plane'
    ? seatFrame(frame, face.surface)
    : { ...frame, origin: v3.add(frame.origin, shiftOn(face, support)) };
}

/** The points of a note in its own frame. Those of a photo are its corners, counter-clockwise from the lower left. */
export function pointsOfNote(note: Note): readonly Vec2[] {
  if (note.kind !== 'photo') return note.kind === 'ink' ? note.points : [note.at];
  const [[x, y], [width, height]] = [note.center, note.size];
  const [left, right, bottom, top] = [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
