/** Shows what happened to each feature in an export or an import. */
import { html, nothing } from 'lit';
import { groupBy, sortedBy } from '../../shared/collections.ts';
import type { Fidelity, Translation } from '../../shared/protocol/formats.ts';
import './translations.css';

/** Worst first. */
const FIDELITIES: Readonly<Record<Fidelity, { tone: string; means: string }>> = {
  unsupported: { tone: 'error', means: 'Left out, or needs a new pick' },
  approximated: { tone: 'warning', means: 'Replaced by something close' },
  frozen: { tone: '', means: 'Its shape is there, without a history' },
  editable: { tone: 'good', means: 'Can still be changed as a feature' },
};
const ORDER = Object.keys(FIDELITIES) as Fidelity[];
const MOST_ROWS = 300;

const row = ({ name, fidelity, note }: Translation) =>
  html`<li>
    <span class="clipped">${name}</span><span class="fidelity ${FIDELITIES[fidelity].tone}">${fidelity}</span>
    ${note ? html`<p class="muted">${note}</p>` : nothing}
  </li>`;

export function translationsView(translations: readonly Translation[]) {
  if (translations.length === 0) return nothing;
  const sorted = sortedBy(translations, ({ fidelity }) => ORDER.indexOf(fidelity));
  const totals = [...groupBy(sorted, ({ fidelity }) => fidelity)].map(([fidelity, { length }]) => {
    const { tone, means } = FIDELITIES[fidelity];
    return html`<span class="tag ${tone}">${length} ${fidelity}</span><span class="muted">${means}</span>`;
  });
  return html`<div class="fidelity-totals">${totals}</div>
    <ul class="plain-list translations" aria-label="Feature by feature" tabindex="0">
      ${sorted.slice(0, MOST_ROWS).map(row)}
      ${sorted.length > MOST_ROWS ? html`<li class="muted">and ${sorted.length - MOST_ROWS} more</li>` : nothing}
    </ul>`;
}
