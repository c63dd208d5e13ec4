/**
 * The markup of a comment. It lies on a plane that faces its author's camera, and is visible only from that direction.
 */
import { effect } from '@preact/signals-core';
import { html, nothing, svg } from 'lit';
import { project, type Camera } from '../../../shared/geometry/camera.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { frameFacing } from '../../../shared/ink/notes/placement.ts';
import { limits } from '../../../shared/limits.ts';
import type { ThreadPlace } from '../../../shared/protocol/review.ts';
import { shareMarks, type Mark } from '../../ink/live-marks.ts';
import { inkInSpace, pathThrough, spread } from '../../ink/paths.ts';
import { toast } from '../../ui/toasts.ts';
import type { Tool } from '../../workspace/tools.ts';
import { lookAlike, pointAtPixel, revisit } from '../viewpoint.ts';
import type { Discussion } from './discussion.ts';

const MOST_STROKE_POINTS = 400;

const carried = (stroke: ThreadPlace['markup'][number], from: Camera, to: Camera): Vec2[] =>
  stroke.map((pixel) => project(to, pointAtPixel(from, pixel)));

export function markupTool(discussion: Discussion): Tool {
  const { workspace, draft } = discussion;
  return {
    id: 'markup',
    label: 'Draw',
    cursor: 'crosshair',
    down({ at }) {
      const { markup = [], camera: earlier } = draft.peek() ?? {};
      const now = workspace.viewport.camera.peek();
      const camera = markup.length > 0 && earlier ? earlier : now;
      if (!lookAlike(camera, now)) {
        revisit(
          workspace,
          camera,
          markup.flat().map((pixel) => pointAtPixel(camera, pixel)),
        );
        return void toast('A comment’s ink is all drawn from one side.');
      }
      if (markup.flat().length + MOST_STROKE_POINTS > limits.markupPoints)
        return void toast('This comment holds all the ink that it can.');
      const pixels = [at];
      const keep = () =>
        discussion.place({
          camera,
          markup: [...markup, carried(spread(pixels, MOST_STROKE_POINTS), now, camera)],
        });
      return {
        move(samples) {
          pixels.push(...samples.map((sample) => sample.at));
          keep();
        },
        cancel: () => void (draft.peek() && discussion.place({ markup })),
      };
    },
  };
}

/** Shows the markup of the draft to everyone else while it is drawn, at the depth of the part under each stroke. */
export function shareMarkup({ workspace, draft, isShown }: Discussion): void {
  const inSpace = new WeakMap<object, Mark['points']>();
  effect(() => {
    const { camera, markup = [] } = (isShown.value && draft.value) || {};
    const marks = markup.flatMap((stroke, id) => {
      if (!camera) return [];
      const pixels = stroke.map(([x, y]): Vec2 => [x, y]);
      const points =
        inSpace.get(stroke) ??
        inkInSpace(pixels, camera, frameFacing(camera, workspace.bodies.peek(), pixels));
      inSpace.set(stroke, points);
      return [{ id, points }];
    });
    shareMarks(workspace, 'live-markup', marks);
  });
}

export function showMarkup({ workspace: { viewport }, subject }: Discussion): void {
  viewport.overlay(() => {
    const { camera, markup = [] } = subject.value ?? {};
    if (!camera || markup.length === 0 || !lookAlike(camera, viewport.camera.value)) return nothing;
    return html`<svg class="markup" role="img" aria-label="Markup">
      ${markup.map((stroke) => svg`<path d=${pathThrough(carried(stroke, camera, viewport.camera.value))} />`)}
    </svg>`;
  });
}
