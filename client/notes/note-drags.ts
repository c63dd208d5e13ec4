/** What a drag does with the note tool: it writes ink, or it sweeps over notes to erase them or to make geometry. */
import { toWorld } from '../../shared/geometry/frame.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { puttingNote } from '../../shared/history/edits.ts';
import { GRAZING } from '../../shared/ink/grammar/scene.ts';
import { unproject, viewingCosine } from '../../shared/ink/grammar/surfaces.ts';
import { geometryOfNote, inkNote, OFF_THE_PLANE } from '../../shared/ink/notes/ink-notes.ts';
import { planeOfNote } from '../../shared/ink/notes/placement.ts';
import { isVisible } from '../../shared/ink/picking.ts';
import { limits } from '../../shared/limits.ts';
import type { Mark } from '../ink/live-marks.ts';
import { spread } from '../ink/paths.ts';
import { sceneOf } from '../ink/stroke-scene.ts';
import { toast } from '../ui/toasts.ts';
import type { Drag, PointerInput } from '../viewport/pointer.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { pixelsOfNote, placedNotes } from './placed-notes.ts';

/** A sweep takes the ink within this many pixels. */
const SWEEP_REACH = 9;

export function followNotePen(
  first: PointerInput,
  workspace: Workspace,
  color: string,
  showWet: (marks: readonly Mark[]) => void,
): Drag {
  const { viewport, author, document } = workspace;
  const [camera, scene] = [viewport.camera.peek(), sceneOf(workspace)];
  const { frame } = planeOfNote(camera, [first.at], scene);
  const pixels: Vec2[] = [];
  let points: Mark['points'] = [];
  const extend = (samples: readonly PointerInput[]) => {
    pixels.push(...samples.map(({ at }) => at));
    const more = samples.flatMap(({ at }) => {
      const local = unproject(camera, frame, at);
      return local ? [toWorld(frame, local)] : [];
    });
    points = [...points, ...more];
    if (points.length > 0) showWet([{ id: 0, points, color }]);
  };
  extend([first]);
  return {
    move: extend,
    up() {
      const note = inkNote(
        { camera, points: spread(pixels, limits.strokePoints) },
        scene,
        author.peek(),
        color,
      );
      if (note) document.apply([puttingNote(note)]);
      else toast(OFF_THE_PLANE);
      showWet([]);
    },
    cancel: () => showWet([]),
  };
}

/** Returns a function that finds the ids of the ink notes that a move of the pointer touches. Hidden ink is safe. */
export function inkFinder(workspace: Workspace): (from: Vec2, to: Vec2) => string[] {
  const [camera, bodies] = [workspace.viewport.camera.peek(), workspace.bodies.peek()];
  const inks = placedNotes(workspace, 'ink').map((placed) => ({
    ...placed,
    pixels: pixelsOfNote(placed, camera),
  }));
  return (from, to) => {
    const isTouched = (a: Vec2, b: Vec2) =>
      v2.distanceToSegment(a, b, to) <= SWEEP_REACH ||
      v2.distanceToSegment(from, to, b) <= SWEEP_REACH ||
      v2.segmentsCross(a, b, from, to);
    return inks
      .filter(({ pixels, points }) =>
        pixels.some(
          (pixel, i) => isTouched(pixels[i - 1] ?? pixel, pixel) && isVisible(bodies, camera, points[i]!),
        ),
      )
      .map(({ note }) => note.id);
  };
}

/** Turns ink notes into sketch curves, oldest first, as one undo step. */
export function makeGeometry(workspace: Workspace, ids: ReadonlySet<string>): void {
  const { viewport, document, sketches } = workspace;
  const camera = viewport.camera.peek();
  let amend = false;
  for (const placed of placedNotes(workspace, 'ink').filter(({ note }) => ids.has(note.id))) {
    const { note, frame } = placed;
    const isDrawable = viewingCosine(camera, frame, pixelsOfNote(placed, camera)[0]!) > GRAZING / 2;
    const shape =
      isDrawable && geometryOfNote(note, { support: note.support, frame }, camera, sceneOf(workspace));
    if (!shape) {
      toast(
        isDrawable
          ? 'Some ink is not a shape on a flat face or a plane, so it stays a note.'
          : 'Turn the view to face the note first.',
      );
      continue;
    }
    document.apply(shape.edits, { amend });
    sketches.active.value = shape.focus.sketch;
    amend = true;
  }
}
