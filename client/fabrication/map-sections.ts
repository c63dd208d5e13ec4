/** The overhang and thin-wall maps. They colour each problem area by its severity, and show a legend. */
import { html } from 'lit';
import { Columns2, TriangleRight } from 'lucide';
import { least } from '../../shared/collections.ts';
import type { SurfaceMap } from '../../shared/fabrication/analyses.ts';
import { formatNumber } from '../../shared/geometry/units.ts';
import { clamp } from '../../shared/numbers.ts';
import { styled } from '../ui/styled.ts';
import type { Patch } from '../viewport/batches.ts';
import { Analysis } from './analysis.ts';
import { amount } from './figures.ts';
import { paint } from './paint.ts';
import type { Section } from './section.ts';

/** The colours from just beyond the limit to the worst value. They also get darker, for users who are colour-blind. */
const RAMP = ['#f6c945', '#f29b38', '#e8642f', '#d12f35', '#9c1550'];

function patchesOf(map: SurfaceMap | undefined, limit: number, worst: number): Patch[] {
  const bands = RAMP.map((color) => ({ color, positions: [] as number[] }));
  map?.values.forEach((value, triangle) => {
    const band = Math.floor((RAMP.length * (value - limit)) / (worst - limit));
    bands[clamp(band, 0, RAMP.length - 1)]!.positions.push(
      ...map.triangles.slice(9 * triangle, 9 * triangle + 9),
    );
  });
  return bands.filter(({ positions }) => positions.length > 0);
}

const legend = (limit: string, worst: string) =>
  html`<div class="legend row muted" role="img" aria-label="From yellow at ${limit} to dark red at ${worst}">
    ${limit}<span class="grow">${RAMP.map((color) => html`<i ${styled({ background: color })}></i>`)}</span
    >${worst}
  </div>`;

export const overhangsSection: Section = {
  label: 'Overhangs',
  icon: TriangleRight,
  showsBed: true,
  create(context) {
    const { workspace, settings } = context;
    const map = new Analysis<SurfaceMap>(context, '/overhangs', () => ({
      up: settings.upText,
      angle: settings.angle.value,
    }));
    paint(workspace.viewport, () => patchesOf(map.value, settings.angle.value, 90));
    const verdict = ({ area }: SurfaceMap) =>
      area === 0
        ? html`<p class="note good">Nothing overhangs: it prints without supports.</p>`
        : html`<p class="note warning">
              ${amount(workspace, 'area', area)} leans further than that from the vertical.
            </p>
            ${legend(`${formatNumber(settings.angle.value)}°`, '90°')}`;
    return () => [settings.upRow(), settings.row('angle'), map.show(verdict)];
  },
};

export const thinWallsSection: Section = {
  label: 'Thin walls',
  icon: Columns2,
  create(context) {
    const { workspace, settings } = context;
    const map = new Analysis<SurfaceMap>(context, '/thin-walls', () => ({
      thickness: settings.thickness.value,
    }));
    paint(workspace.viewport, () => patchesOf(map.value, settings.thickness.value, 0));
    const length = (millimetres: number) => amount(workspace, 'length', millimetres);
    const verdict = ({ area, values }: SurfaceMap) =>
      values.length === 0
        ? html`<p class="note good">No wall is thinner than that.</p>`
        : html`<p class="note warning">
              ${amount(workspace, 'area', area)} is thinner than that, down to ${length(least(values))}.
            </p>
            ${legend(length(settings.thickness.value), '0')}`;
    return () => [settings.row('thickness'), map.show(verdict)];
  },
};
