/** Uploads a photo and lays it on a plane. */
import { pixelSize } from '../../shared/geometry/camera.ts';
import { toLocal, uprightFrame } from '../../shared/geometry/frame.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { centreOf, boundsAround } from '../../shared/geometry/bounds.ts';
import { puttingNote } from '../../shared/history/edits.ts';
import { noteSchema } from '../../shared/history/note.ts';
import type { DrawingPlane } from '../../shared/ink/grammar/scene.ts';
import { newNoteOn } from '../../shared/ink/notes/ink-notes.ts';
import { pickFace } from '../../shared/ink/picking.ts';
import { formatBytes, limits } from '../../shared/limits.ts';
import type { StoredFile } from '../../shared/protocol/api.ts';
import { indexOf } from '../room/model-index.ts';
import { toastWhile } from '../ui/toasts.ts';
import { selectedFlatFace } from '../workspace/picker.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { decodePhoto } from './photo-file.ts';
import { lookAtPhoto, photoTool } from './photo-tool.ts';

/** A new photo covers this share of the shorter side of the canvas. */
const VIEW_SHARE = 0.7;
const OPACITY = 0.6;

/** A photo goes on the flat face that it is dropped on, or else on the selected flat face, or else on the drawing plane. */
function placeFor(workspace: Workspace, pixel: Vec2 | undefined): { plane: DrawingPlane; center: Vec2 } {
  const { viewport, bodies, model, plane } = workspace;
  const camera = viewport.camera.peek();
  for (const support of [pixel && pickFace(bodies.peek(), camera, pixel)?.ref, selectedFlatFace(workspace)]) {
    const face = support && indexOf(model.peek()).faces.get(support.name);
    if (!support || face?.surface.kind !== 'plane') continue;
    const frame = uprightFrame(face.surface);
    return { plane: { support, frame }, center: toLocal(frame, centreOf(boundsAround([face.positions])!)) };
  }
  const ground = plane.current.peek();
  return { plane: ground, center: toLocal(ground.frame, camera.target) };
}

export async function addPhoto(workspace: Workspace, file: File, pixel?: Vec2): Promise<void> {
  const { api, author, document, tools, viewport, selection } = workspace;
  if (file.size > limits.photoBytes)
    throw new Error(
      `${file.name} is larger than the limit of ${formatBytes(limits.photoBytes)} for a photo.`,
    );
  const { plane, center } = placeFor(workspace, pixel);
  const bitmap = await decodePhoto(file);
  if (!bitmap) throw new Error(`${file.name} cannot be read as a PNG or a JPEG.`);
  const camera = viewport.camera.peek();
  const longest = Math.min(VIEW_SHARE * Math.min(...camera.viewport) * pixelSize(camera), limits.size);
  const size = v2.scale([bitmap.width, bitmap.height], longest / Math.max(bitmap.width, bitmap.height));
  bitmap.close();

  const { hash } = await toastWhile(`Sending ${file.name}…`, api.json<StoredFile>('/files', { body: file }));
  const photo = noteSchema.parse({
    ...newNoteOn(plane, author.peek()),
    kind: 'photo',
    file: hash,
    center,
    size,
    opacity: OPACITY,
  });
  document.apply([puttingNote(photo)]);
  selection.clear();
  tools.use(photoTool(workspace, photo.id, { isScaling: true }));
  lookAtPhoto(workspace, photo.id);
}
