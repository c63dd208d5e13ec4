/** Keeps strokes as ink notes, and turns ink notes into sketch curves. */
import { pixelSize, type Camera } from '../../geometry/camera.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { puttingNote, type Edit } from '../../history/edits.ts';
import { newId } from '../../history/ids.ts';
import { noteSchema, type Note, type NoteOf } from '../../history/note.ts';
import type { Author } from '../../history/stroke.ts';
import { clamp, roundToDecimals } from '../../numbers.ts';
import { interpret } from '../grammar/grammar.ts';
import type { Interpretation, Interpretations } from '../grammar/interpretation.ts';
import { noFocus, pixelsOf, type DrawingPlane, type Ink, type Scene } from '../grammar/scene.ts';
import { coplanar, toScreen, unproject } from '../grammar/surfaces.ts';
import { planeOfNote } from './placement.ts';

export const JUST_INK = 'Just ink';
export const OFF_THE_PLANE = 'That note runs off the edge of the plane. Turn the view to face it.';

/** The fields that every new note has. */
export const newNoteOn = ({ support, frame }: DrawingPlane, author: Author) => ({
  id: newId(),
  author,
  time: Date.now(),
  support,
  frame,
});

/** Returns undefined if the stroke misses its plane, or leaves the range of valid coordinates. */
export function inkNote(
  ink: Ink,
  scene: Pick<Scene, 'bodies' | 'ground'>,
  author: Author,
  color = author.color,
): Note | undefined {
  const pixels = pixelsOf(ink);
  const plane = planeOfNote(ink.camera, pixels, scene);
  // A tenth of a pixel is exact enough, and keeps the file small.
  const decimals = clamp(Math.ceil(1 - Math.log10(pixelSize(ink.camera))), 0, 9);
  const points = pixels.flatMap((pixel): Vec2[] => {
    const at = unproject(ink.camera, plane.frame, pixel);
    return at ? [[roundToDecimals(at[0], decimals), roundToDecimals(at[1], decimals)]] : [];
  });
  return noteSchema.safeParse({ ...newNoteOn(plane, author), kind: 'ink', color, points }).data;
}

/** Adds a last reading that keeps the strokes as notes. The strokes route has `"as": "note"` instead. */
export function withJustInk(
  options: Interpretations,
  inks: readonly Ink[],
  scene: Scene,
  author: Author,
): Interpretations {
  if (scene.usesApiNames) return options;
  const justInk = (): Interpretation[] => {
    const edits = inks.flatMap((ink) => inkNote(ink, scene, author) ?? []).map(puttingNote);
    return edits.length > 0 ? [{ reading: 'note', label: JUST_INK, edits, focus: scene.focus }] : [];
  };
  let all: Interpretation[] | undefined;
  return { first: options.first, all: () => (all ??= [...options.all(), ...justInk()]) };
}

/**
 * Reads an ink note as a shape on its own plane, which is now at `plane`. Gestures are not considered, so a note never
 * erases or cuts anything. The edits also replace the note by the record of a stroke.
 */
export function geometryOfNote(
  note: NoteOf<'ink'>,
  plane: DrawingPlane,
  camera: Camera,
  scene: Scene,
): Interpretation | undefined {
  const ink = { camera, points: note.points.map((point) => toScreen(camera, plane.frame, point)) };
  // A note on a face finds that face again as any stroke does. No body may catch a note that lies on a plane.
  const surfaces = plane.support.kind === 'face' ? {} : { bodies: [], ground: plane };
  const sketches = scene.sketches.filter(({ frame }) => coplanar(frame, plane.frame));
  const shape = interpret(ink, { ...scene, sketches, ...surfaces, focus: noFocus })
    .all()
    .find(({ became, frame }) => became?.curves && frame && coplanar(frame, plane.frame));
  if (!shape) return undefined;
  const { id, author, time } = note;
  const { reading, became = {} } = shape;
  const edits: Edit[] = [
    ...shape.edits,
    { op: 'note', id, note: undefined },
    { op: 'stroke', id, stroke: { id, author, time, ...ink, frame: plane.frame, reading, became } },
  ];
  return { ...shape, edits };
}
