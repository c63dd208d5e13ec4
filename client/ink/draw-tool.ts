/** The default tool. It collects a stroke and passes it to the pen. Pen pressure never changes the geometry. */
import { Pencil } from 'lucide';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { InkPoint } from '../../shared/ink/recognition/reading.ts';
import { roundToDecimals } from '../../shared/numbers.ts';
import { limits } from '../../shared/limits.ts';
import type { Drag, PointerInput } from '../viewport/pointer.ts';
import { hoverAt, pickAt, selectAt } from '../workspace/picker.ts';
import type { Tool } from '../workspace/tools.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { followEraser } from './eraser.ts';
import { beginnersHint } from './ghost-strokes.ts';
import type { Pen } from './pen.ts';
import type { WetInk } from './wet-ink.ts';

/** How many pixels a pointer may move during a tap, or while it is held still. */
const STILL = { mouse: 4, pen: 5, touch: 9 };
const HOLD_MS = 450;

/** Removes every second sample until a very long stroke is within the limit. */
function thinned(points: readonly InkPoint[]): readonly InkPoint[] {
  return points.length <= limits.strokePoints
    ? points
    : thinned(points.filter((_, index) => index % 2 === 0));
}

function followStroke(first: PointerInput, workspace: Workspace, pen: Pen, wet: WetInk): Drag {
  const camera = workspace.viewport.camera.peek();
  const points: InkPoint[] = [];
  const ink = () => ({ points: thinned([...points]), camera });
  const record = ({ at: [x, y], time }: PointerInput) =>
    points.push([roundToDecimals(x, 1), roundToDecimals(y, 1), Math.round(time - first.time)]);
  let resting = first;
  let hold: ReturnType<typeof setTimeout> | undefined;

  record(first);
  wet.begin(ink(), pen.scene);
  pen.fresh.value = undefined;
  hoverAt(workspace, undefined);

  const end = () => {
    clearTimeout(hold);
    wet.end();
  };
  return {
    move(samples) {
      samples.forEach(record);
      wet.extend(samples);
      const moved = samples.findLast(({ at }) => v2.distance(at, resting.at) > STILL[first.device]);
      if (!moved) return;
      resting = moved;
      clearTimeout(hold);
      wet.preview.value = undefined;
      hold = setTimeout(() => (wet.preview.value = pen.preview(ink())), HOLD_MS);
    },
    up(last) {
      record(last);
      end();
      const isTap = resting === first && v2.distance(last.at, first.at) <= STILL[first.device];
      // A pen or a finger has no Shift key, so its tap always adds to the selection.
      if (isTap)
        selectAt(workspace, first.at, {
          additive: first.extend || (first.device !== 'mouse' && pickAt(workspace, first.at) !== undefined),
        });
      else pen.draw(ink());
    },
    cancel: end,
  };
}

export const drawTool = (workspace: Workspace, pen: Pen, wet: WetInk): Tool => ({
  id: 'draw',
  label: 'Draw',
  icon: Pencil,
  key: 'd',
  place: 'tools',
  edits: true,
  cursor: 'crosshair',
  hint: () => beginnersHint(workspace),
  down: (input) => (input.eraser ? followEraser(input, workspace) : followStroke(input, workspace, pen, wet)),
  hover: (input) => hoverAt(workspace, input?.at),
});
