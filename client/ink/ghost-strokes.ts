/** The animated hints of an empty room. They first draw a closed shape, and then the arrow that extrudes it. */
import { html, nothing, svg } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { pixelSize, project, type Camera } from '../../shared/geometry/camera.ts';
import { toLocal, toWorld, type Frame } from '../../shared/geometry/frame.ts';
import { findRegions } from '../../shared/geometry/regions/find.ts';
import { pointInside } from '../../shared/geometry/regions/region.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { pinnedAt } from '../ui/styled.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { pathThrough } from './paths.ts';

/** A hand-drawn rectangle with a width of 1. */
const ROUGH_RECTANGLE: readonly Vec2[] = [
  [-0.5, -0.34],
  [0, -0.36],
  [0.5, -0.33],
  [0.515, 0],
  [0.49, 0.35],
  [0, 0.335],
  [-0.5, 0.36],
  [-0.49, 0],
  [-0.51, -0.38],
];
/** An arrow, in pixels from its tail. */
const ARROW: readonly Vec2[] = [
  [0, 0],
  [2, -60],
  [0, -125],
  [-17, -98],
  [0, -125],
  [18, -99],
];
const WIDEST_PIXELS = 300;

function ghostShape(camera: Camera, frame: Frame): Vec2[] {
  const width = Math.min(WIDEST_PIXELS, 0.55 * camera.viewport[0]) * pixelSize(camera);
  const center = toLocal(frame, camera.target);
  return ROUGH_RECTANGLE.map((corner) =>
    project(camera, toWorld(frame, v2.addScaled(center, corner, width))),
  );
}

const ghost = (step: string, pixels: readonly Vec2[]) =>
  svg`<path class="ghost ${step}" pathLength="1" d=${pathThrough(pixels)} />`;
const caption = (text: string, at: Vec2) => html`<p class="pinned ghost-caption" ${pinnedAt(at)}>${text}</p>`;
const arrowFrom = (tail: Vec2): Vec2[] => ARROW.map((offset) => v2.add(tail, offset));

const isBeginning = ({ document, connection, tools }: Workspace): boolean =>
  connection.loaded.value &&
  tools.active.value?.id === 'draw' &&
  document.history.value.features.every(({ type }) => type === 'sketch');

/** The first closed shape of a room that has no solid yet. */
function firstShape(workspace: Workspace) {
  const sketch = isBeginning(workspace) ? workspace.sketches.shown.value.at(-1) : undefined;
  const [region] = sketch ? findRegions(sketch.curves) : [];
  return sketch && region && { sketch, region };
}

export function beginnersHint(workspace: Workspace): string | undefined {
  if (firstShape(workspace)) return 'Now draw an arrow from inside the shape to pull it up';
  // A room with notes shows no ghosts, so the hint teaches the first step.
  const hasNotes = workspace.document.notes.value.length > 0;
  return hasNotes && isBeginning(workspace) ? 'Draw a closed shape to begin the part' : undefined;
}

export function teachWithGhosts(workspace: Workspace): void {
  const { viewport, document, plane } = workspace;
  viewport.overlay(() => {
    if (!isBeginning(workspace) || viewport.pointer.pressed.value) return nothing;
    const camera = viewport.camera.value;

    if (document.history.value.features.length === 0) {
      // The ghosts would cover the notes, or the photo that is about to be traced.
      if (document.notes.value.length > 0) return nothing;
      const shape = ghostShape(camera, plane.current.value.frame);
      const [x, y] = project(camera, camera.target);
      const below = Math.max(...shape.map((pixel) => pixel[1])) + 40;
      return html`<svg aria-hidden="true">${ghost('first', shape)}${ghost('second', arrowFrom([x, y]))}</svg>
        ${caption('Draw a closed shape, then an arrow to pull it up', [x, below])}`;
    }
    const shape = firstShape(workspace);
    if (!shape) return nothing;
    const { sketch, region } = shape;
    const arrow = arrowFrom(project(camera, toWorld(sketch.frame, pointInside(region))));
    return keyed(sketch.feature.id, html`<svg aria-hidden="true">${ghost('first', arrow)}</svg>`);
  });
}
