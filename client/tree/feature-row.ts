/** One feature in the history: its name, its main size to edit in place, and what went wrong with it. */
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { ref } from 'lit/directives/ref.js';
import { CircleAlert, Ellipsis, TriangleAlert } from 'lucide';
import type { StoredFeature } from '../../shared/history/feature.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import { limits } from '../../shared/limits.ts';
import type { FeatureReport } from '../../shared/protocol/report.ts';
import { iconOf } from '../features/catalogue.ts';
import type { FeatureEditor } from '../features/feature-editor.ts';
import { mainSizesOf } from '../features/main-sizes.ts';
import { offer } from '../features/pick-tool.ts';
import { button } from '../ui/button.ts';
import { icon } from '../ui/icon.ts';
import { openMenu } from '../ui/menu.ts';
import { quantityInput } from '../workspace/quantity-input.ts';
import { textInput } from '../ui/text-input.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { editSketch, featureMenu, moveFeature, nudgeFeature } from './feature-actions.ts';
import { dragRow } from './row-drag.ts';

export const renaming = signal<FeatureId | undefined>(undefined);

export interface RowState {
  readonly feature: StoredFeature;
  readonly report: FeatureReport | undefined;
  readonly isSelected: boolean;
  readonly isRolledBack: boolean;
  readonly isRenaming: boolean;
}

/** After a frame, by when the property panel has taken its share of the column. */
const bringIntoView = (row?: Element) =>
  requestAnimationFrame(() => row?.scrollIntoView({ block: 'nearest' }));

function choose(
  workspace: Workspace,
  editor: FeatureEditor,
  { id, type }: StoredFeature,
  event: MouseEvent,
): void {
  const { selection, sketches, plane } = workspace;
  const item = { kind: 'feature', id } as const;
  if (offer(workspace, editor, item)) return;
  if (event.shiftKey || event.ctrlKey || event.metaKey) return selection.toggle(item);
  editor.close();
  selection.set([item]);
  sketches.active.value = type === 'sketch' ? id : undefined;
  if (type === 'datumPlane') plane.chosen.value = { kind: 'datum', feature: id };
}

function onKey(workspace: Workspace, id: FeatureId, event: KeyboardEvent): void {
  const name = event.currentTarget as HTMLElement;
  const way = ({ ArrowUp: 'up', ArrowDown: 'down' } as const)[event.key];
  if (event.key === 'F2') renaming.value = id;
  if (!way) return;
  event.preventDefault();
  const names = [...name.closest('ol')!.querySelectorAll<HTMLElement>('.name')];
  if (event.altKey) nudgeFeature(workspace, id, way);
  // A row that moves in the list loses the focus.
  requestAnimationFrame(() =>
    (event.altKey ? name : names[names.indexOf(name) + (way === 'up' ? -1 : 1)])?.focus(),
  );
}

export function featureRow(
  workspace: Workspace,
  editor: FeatureEditor,
  { feature, report, isSelected, isRolledBack, isRenaming }: RowState,
) {
  const { document, selection } = workspace;
  const { id, name } = feature;
  const editable = document.editable.value;
  const set = (fields: Record<string, unknown>) => void document.apply([{ op: 'set', id, fields }]);
  const rename = () => (renaming.value = id);
  const [size] = mainSizesOf(feature);
  const fault = report?.status === 'error' || report?.status === 'warning' ? report : undefined;
  const startDrag = (event: PointerEvent) =>
    editable && dragRow(event, (before) => moveFeature(workspace, id, before));
  const showMenu = (event: Event) => {
    event.preventDefault();
    openMenu(
      (event.currentTarget as Element).closest('li')!.querySelector('.button')!,
      featureMenu(workspace, feature, rename),
    );
  };
  const title =
    isRenaming && editable
      ? textInput({
          label: 'Feature name',
          value: name,
          maxLength: limits.nameLength,
          autofocus: true,
          commit: (text) => (text ? set({ name: text }) : undefined),
          done: () => (renaming.value = undefined),
        })
      : html`<button
          type="button"
          class="name grow clipped"
          aria-pressed=${isSelected}
          @click=${(event: MouseEvent) => choose(workspace, editor, feature, event)}
          @dblclick=${() => (feature.type === 'sketch' ? editSketch(workspace, id) : rename())}
          @contextmenu=${showMenu}
          @keydown=${(event: KeyboardEvent) => onKey(workspace, id, event)}
          @pointerdown=${startDrag}
        >
          ${name}
        </button>`;
  const classes = {
    'tree-row': true,
    selected: isSelected,
    'rolled-back': isRolledBack,
    suppressed: feature.type !== 'broken' && feature.suppressed,
  };
  return html`<li
    class=${classMap(classes)}
    aria-label=${name}
    ${ref(isSelected ? bringIntoView : undefined)}
    data-feature=${id}
    data-status=${report?.status ?? nothing}
    @pointerenter=${() => selection.hover({ kind: 'feature', id })}
    @pointerleave=${() => selection.hover(undefined)}
  >
    <span class="grip ${fault?.status ?? ''}" @pointerdown=${startDrag}>
      ${icon(fault ? (fault.status === 'error' ? CircleAlert : TriangleAlert) : iconOf(feature))}
    </span>
    ${title}
    ${size && !isRenaming ? quantityInput({ document, field: size.field, value: size.value, disabled: !editable, commit: (value) => set({ [size.key]: value }) }) : nothing}
    ${button({ label: `More for ${name}`, icon: Ellipsis, compact: true, run: showMenu })}
    ${fault?.message && !(isSelected && feature.type !== 'broken') ? html`<p class="fault ${fault.status}">${fault.message}</p>` : nothing}
  </li>`;
}
