/** The history, in build order, with the bar that rolls it back for this user alone. */
import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { FeatureEditor } from '../features/feature-editor.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { featureRow, renaming, type RowState } from './feature-row.ts';
import { dragRow } from './row-drag.ts';

function rollbackBar({ document }: Workspace) {
  const { features } = document.history.value;
  const built = document.beforeRollback.value.length;
  const keep = (count: number) => (document.rollback.value = features[Math.max(1, count)]?.id);
  const dropAt = (before: FeatureId | undefined) =>
    keep(before ? features.findIndex(({ id }) => id === before) : features.length);
  const onKey = (event: KeyboardEvent) => {
    const count = { ArrowUp: built - 1, ArrowDown: built + 1, Home: 1, End: features.length }[event.key];
    if (count === undefined) return;
    event.preventDefault();
    keep(count);
    const bar = event.currentTarget as HTMLElement;
    requestAnimationFrame(() => bar.focus());
  };
  return html`<li class="rollback ${built < features.length ? 'active' : ''}">
    <div
      role="slider"
      tabindex="0"
      aria-label="Rollback"
      aria-orientation="vertical"
      aria-valuemin="1"
      aria-valuemax=${features.length}
      aria-valuenow=${built}
      data-tip="Drag up to roll back"
      @keydown=${onKey}
      @pointerdown=${(event: PointerEvent) => dragRow(event, dropAt)}
    ></div>
    ${built < features.length ? html`<button type="button" @click=${() => keep(features.length)}>Roll to the end</button>` : nothing}
  </li>`;
}

export function historyTree(workspace: Workspace, editor: FeatureEditor) {
  const { document, model, selection } = workspace;
  const { features } = document.history.value;
  if (features.length === 0)
    return html`<p class="muted empty">Each step shows here, and stays editable.</p>`;
  const reports = new Map(model.value.report.features.map((report) => [report.id, report]));
  const built = document.beforeRollback.value.length;
  const settings = [document.editable.value, document.units.value];
  const rows = features.map((feature, index): RowState => ({
    feature,
    report: reports.get(feature.id),
    isSelected: selection.has({ kind: 'feature', id: feature.id }),
    isRolledBack: index >= built,
    isRenaming: renaming.value === feature.id,
  }));
  const entries = features.length > 1 ? [...rows.slice(0, built), undefined, ...rows.slice(built)] : rows;
  const entry = (row: RowState | undefined) =>
    row
      ? guard([...Object.values(row), ...settings], () => featureRow(workspace, editor, row))
      : rollbackBar(workspace);
  return html`<ol class="plain-list tree" aria-label="Features">
    ${repeat(entries, (row) => row?.feature.id ?? '', entry)}
  </ol>`;
}
