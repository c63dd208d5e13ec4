/** Shows the other readings of a new stroke beside it. One tap chooses a reading. */
import { effect } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { cornersOf } from '../../shared/geometry/bounds.ts';
import { boxAround } from '../../shared/geometry/box.ts';
import { project } from '../../shared/geometry/camera.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { pixelsOf, type Ink } from '../../shared/ink/grammar/scene.ts';
import { clamp } from '../../shared/numbers.ts';
import type { Model } from '../../shared/protocol/model.ts';
import { pinnedAt } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Pen } from './pen.ts';

const OFFERED_MS = 10_000;
/** The distances in pixels from the stroke and its dimensions, and from the bars at the edges of the canvas. */
const CLEARANCE = { stroke: 58, side: 190, top: 90, bottom: 130 };
/** How many pixels the readings may move away from the stroke so that they do not cover the part. */
const FURTHEST = 170;

const isOpen = ({ points }: Ink, width: number): boolean =>
  Math.abs(points[0]![0] - points.at(-1)![0]) > width / 2;

/** Places the readings below the stroke, and also below the part if that is near, so that they cover neither. */
function placeBeside(ink: Ink, { report }: Model): Vec2 {
  const [[left, top], [right, underInk]] = boxAround(pixelsOf(ink));
  const [, [, underPart]] = boxAround(cornersOf(report.bounds).map((corner) => project(ink.camera, corner)));
  const bottom =
    underPart > underInk && underPart < underInk + FURTHEST ? underPart - CLEARANCE.stroke / 2 : underInk;
  const [width, height] = ink.camera.viewport;
  const side = Math.min(CLEARANCE.side, width / 2);
  // The shaft of an arrow starts below a head that opens downwards, so the readings go above such a stroke.
  const opensDown = [ink.points[0]!, ink.points.at(-1)!].every(([, y]) => y > (top + underInk) / 2);
  const fitsBelow =
    !(opensDown && isOpen(ink, right - left)) && bottom + CLEARANCE.stroke < height - CLEARANCE.bottom;
  return [
    clamp((left + right) / 2, side, width - side),
    fitsBelow ? bottom + CLEARANCE.stroke : Math.max(top - CLEARANCE.stroke, CLEARANCE.top),
  ];
}

export function offerReadings({ viewport, model }: Workspace, pen: Pen): void {
  effect(() => {
    if (!pen.fresh.value) return undefined;
    const timer = setTimeout(() => (pen.fresh.value = undefined), OFFERED_MS);
    return () => clearTimeout(timer);
  });

  viewport.overlay(() => {
    const fresh = pen.fresh.value;
    // They are placed in the pixels of the view that the stroke was drawn in.
    if (fresh?.ink.camera !== viewport.camera.value || fresh.options.all().length < 2) return nothing;
    const choices = fresh.options
      .all()
      .filter(({ advice }) => !advice)
      .map(
        (option) =>
          html`<button
            type="button"
            aria-pressed=${option === fresh.taken}
            @click=${() => option !== fresh.taken && pen.choose(option)}
          >
            ${option.label}
          </button>`,
      );
    // The key restarts the short delay for each stroke, so that the readings do not catch the start of the next stroke.
    return keyed(
      fresh.ink,
      html`<div
        class="pinned readings"
        role="group"
        aria-label="Read the stroke as"
        ${pinnedAt(placeBeside(fresh.ink, model.value))}
      >
        ${choices}
      </div>`,
    );
  });
}
