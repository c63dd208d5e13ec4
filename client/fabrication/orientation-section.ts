/** Lists the best orientations of the part on the bed. Choosing one sets the build direction for the other sections. */
import { html, nothing } from 'lit';
import { Rotate3d } from 'lucide';
import type { Orientation } from '../../shared/fabrication/analyses.ts';
import { directionText } from '../../shared/fabrication/settings.ts';
import { Analysis } from './analysis.ts';
import { amount, buttonRow, downloadButton } from './figures.ts';
import { directionLabel } from './print-settings.ts';
import type { Section } from './section.ts';

const MOST_LISTED = 4;

export const orientationSection: Section = {
  label: 'Orientation',
  icon: Rotate3d,
  showsBed: true,
  create(context) {
    const { workspace, settings } = context;
    const ranking = new Analysis<Orientation[]>(context, '/orientations', () => ({
      angle: settings.angle.value,
    }));

    const choice = ({ up, overhangArea, height }: Orientation, rank: number) =>
      html`<button
        type="button"
        class="choice"
        aria-pressed=${directionText(up) === settings.upText}
        @click=${() => (settings.up.value = up)}
      >
        <span class="row"
          ><strong class="grow">${directionLabel(up)}</strong
          >${rank === 0 ? html`<span class="tag good">Best</span>` : nothing}</span
        >
        <span class="muted">
          ${overhangArea === 0 ? 'No overhang' : `${amount(workspace, 'area', overhangArea)} of overhang`} ·
          ${amount(workspace, 'length', height)} tall
        </span>
      </button>`;
    const file = (format: string) =>
      downloadButton(workspace, {
        label: `${format.toUpperCase()} on the bed`,
        path: `/print/${format}`,
        query: { up: settings.upText, contents: 'part' },
        ending: `.${format}`,
      });

    return () => [
      settings.upRow(),
      ranking.show((ranked) => [
        html`<div>${ranked.slice(0, MOST_LISTED).map(choice)}</div>`,
        buttonRow(file('stl'), file('3mf')),
      ]),
    ];
  },
};
