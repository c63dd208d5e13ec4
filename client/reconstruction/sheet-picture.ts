/** Draws the sheet with its views marked and the solid on top. A tap picks a figure, and a drag picks any area. */
import { signal } from '@preact/signals-core';
import { html, nothing, svg } from 'lit';
import type { SheetLine } from '../../shared/drawing/sheet.ts';
import { svgNumber, svgPath, svgPoint } from '../../shared/drawing/svg-path.ts';
import { viewsOf, type Layout } from '../../shared/drawing/views.ts';
import { boxAround, boxesMeet, type Box } from '../../shared/geometry/box.ts';
import { boundsOf } from '../../shared/geometry/sampling.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Match, Survey } from '../../shared/protocol/jobs/drawing-jobs.ts';

/** These two are fractions of the sheet's diagonal. */
const MARGIN = 0.05;
const PADDING = 0.012;
const TEXT_HEIGHT = 0.024;
const LEAST_DRAG = 0.02;

const STYLES = ['annotation', 'centre', 'hidden', 'visible'] as const;

const pathOf = (lines: readonly SheetLine[]): string => lines.map(({ curve }) => svgPath(curve)).join('');
const polylinePath = (polylines: readonly (readonly Vec2[])[]): string =>
  polylines.map((points) => `M${points.map(svgPoint).join('L')}`).join('');

const rectangle = (kind: string, [min, max]: Box) =>
  svg`<rect class=${kind} x=${min[0]} y=${-max[1]} width=${max[0] - min[0]} height=${max[1] - min[1]} />`;

function pointOf(event: PointerEvent): Vec2 {
  const toSheet = (event.currentTarget as SVGSVGElement).getScreenCTM()!.inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toSheet);
  return [x, -y];
}

const overlay = ({ projected, unexplained, surplus }: Match) => svg`
  <path class="projected" d=${pathOf(projected)} />
  <path class="surplus" d=${polylinePath(surplus)} />
  <path class="unexplained" d=${polylinePath(unexplained)} />`;

export function sheetPicture({ lines, figures }: Survey, pick: (box: Box) => void) {
  // Construction lines may run far off the sheet, so only the figures set the scale.
  const extent = boxAround(
    figures.length > 0 ? figures.flat() : lines.flatMap(({ curve }) => boundsOf(curve)),
  );
  const size = v2.distance(...extent);
  const [min, max] = boxAround(extent, MARGIN * size);
  const viewBox = `${svgPoint([min[0], max[1]])} ${v2.sub(max, min).map(svgNumber).join(' ')}`;
  const padded = (box: Box) => boxAround(box, PADDING * size);
  const drawing = STYLES.map(
    (style) => svg`<path class=${style} d=${pathOf(lines.filter((line) => line.style === style))} />`,
  );

  const drag = signal<readonly [Vec2, Vec2] | undefined>(undefined);
  const press = (event: PointerEvent) => {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    drag.value = [pointOf(event), pointOf(event)];
  };
  const move = (event: PointerEvent) => (drag.value &&= [drag.value[0], pointOf(event)]);
  const release = () => {
    const ends = drag.peek();
    drag.value = undefined;
    if (!ends) return;
    const isDrag = v2.distance(...ends) > LEAST_DRAG * size;
    const box = isDrag
      ? boxAround(ends)
      : figures.findLast((figure) => boxesMeet(padded(figure), boxAround(ends)));
    if (box) pick(box);
  };

  const view = ([name, box]: readonly [string, Box]) => {
    const [[left], [, top]] = padded(box);
    return svg`${rectangle('view', padded(box))}
      <text x=${left} y=${-top} dy="-0.35em" font-size=${TEXT_HEIGHT * size}>${name}</text>`;
  };
  return (layout: Layout, match: Match | undefined) =>
    html`<svg
      class="sheet"
      role="img"
      aria-label="The sheet"
      viewBox=${viewBox}
      @pointerdown=${press}
      @pointermove=${move}
      @pointerup=${release}
      @pointercancel=${() => (drag.value = undefined)}
    >
      ${figures.map((box) => rectangle('figure', padded(box)))} ${viewsOf(layout).map(view)} ${drawing}
      ${match ? overlay(match) : nothing} ${drag.value ? rectangle('view', boxAround(drag.value)) : nothing}
    </svg>`;
}
