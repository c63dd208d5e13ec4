/** The layer slider. It shows one slice in the transparent model and in the panel, and offers the slices as SVG. */
import { computed, effect, signal } from '@preact/signals-core';
import { html } from 'lit';
import { live } from 'lit/directives/live.js';
import { Layers } from 'lucide';
import type { Layer, Slices } from '../../shared/fabrication/analyses.ts';
import { pathOf, sheetOf } from '../../shared/fabrication/slices-svg.ts';
import { toWorld } from '../../shared/geometry/frame.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import { palette } from '../ui/theme.ts';
import { LineBatch, type Polyline } from '../viewport/batches.ts';
import { Analysis } from './analysis.ts';
import { amount, buttonRow, downloadButton } from './figures.ts';
import type { Section } from './section.ts';

const BODY_OPACITY = 0.25;
/** The layers below the chosen one are thinned out to about this many over the whole height. */
const MOST_BELOW = 40;

function outlines({ bed }: Slices, { z, contours }: Layer, color: string): Polyline[] {
  return contours.map((contour) => {
    const pointAt = (i: number) => v3.addScaled(toWorld(bed, [contour[i]!, contour[i + 1]!]), bed.normal, z);
    const points = Array.from({ length: contour.length / 2 + 1 }, (_, i) =>
      pointAt((2 * i) % contour.length),
    );
    return { points: points.flat(), color };
  });
}

export const layersSection: Section = {
  label: 'Layers',
  icon: Layers,
  showsBed: true,
  create(context) {
    const { workspace, settings, isShown } = context;
    const query = () => ({ up: settings.upText, layerHeight: settings.layerHeight.value });
    const slices = new Analysis<Slices>(context, '/slices', query);
    /** The chosen level is a fraction of the height, so that it does not move when the layer height changes. */
    const level = signal(0.5);
    const number = computed(() => Math.max(1, Math.round(level.value * (slices.value?.layers.length ?? 0))));

    effect(() => {
      if (!isShown.value) return undefined;
      workspace.bodyOpacity.value = BODY_OPACITY;
      return () => void (workspace.bodyOpacity.value = 1);
    });
    const current = new LineBatch({ width: 2.5, onTop: true, order: 4 });
    const below = new LineBatch({ width: 1, opacity: 0.3, onTop: true, order: 3 });
    workspace.viewport.add(current, below);
    workspace.viewport.draw(() => {
      const all = slices.value;
      const printed = all?.layers.slice(0, number.value) ?? [];
      const stride = Math.ceil((all?.layers.length ?? 0) / MOST_BELOW);
      const linesOf = (layer: Layer) => outlines(all!, layer, palette.value.accent);
      current.set(printed.slice(-1).flatMap(linesOf));
      below.set(printed.filter((_, i) => i % stride === 0).flatMap(linesOf));
    });

    const file = (label: string, layer?: number) =>
      downloadButton(workspace, {
        label,
        path: '/slices.svg',
        query: { ...query(), layer },
        ending: layer ? ` layer ${layer}.svg` : ' layers.svg',
      });

    function browser(all: Slices): unknown {
      const count = all.layers.length;
      const layer = all.layers[number.value - 1]!;
      const slide = (event: Event) =>
        (level.value = (event.target as HTMLInputElement).valueAsNumber / count);
      return html`<input
          type="range"
          aria-label="Layer"
          min="1"
          max=${count}
          .valueAsNumber=${live(number.value)}
          @input=${slide}
        />
        <p class="row">
          <span class="grow">Layer ${number.value} of ${count}</span>
          <span class="muted"
            >${amount(workspace, 'length', layer.z)} · ${amount(workspace, 'area', layer.area)}</span
          >
        </p>
        <svg
          class="slice"
          role="img"
          aria-label="The layer from above"
          viewBox="0 0 ${sheetOf(all).join(' ')}"
        >
          <path d=${pathOf(layer, all)}></path>
        </svg>
        ${buttonRow(file('Layer as SVG', number.value), file('All as SVG'))}`;
    }
    return () => [settings.upRow(), settings.row('layerHeight'), slices.show(browser)];
  },
};
