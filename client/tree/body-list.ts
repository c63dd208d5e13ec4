/** The bodies: each with a name, a colour and a material, and the cells of one that is partitioned. */
import { html, nothing } from 'lit';
import { Eye, EyeOff } from 'lucide';
import type { BodyStyle } from '../../shared/history/history.ts';
import { limits } from '../../shared/limits.ts';
import type { BodyModel, Cell } from '../../shared/protocol/model.ts';
import type { FeatureEditor } from '../features/feature-editor.ts';
import { bodyLabel } from '../features/labels.ts';
import { offer } from '../features/pick-tool.ts';
import { bodyColor, cellColors } from '../scene/bodies.ts';
import { button } from '../ui/button.ts';
import { formRow } from '../ui/form-controls.ts';
import { openPopover } from '../ui/popover.ts';
import { measureText } from '../ui/quantity-text.ts';
import { styled } from '../ui/styled.ts';
import { swatches } from '../ui/swatches.ts';
import { textInput } from '../ui/text-input.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { toggleHidden } from './feature-actions.ts';

const BODY_COLORS = {
  Steel: '#aeb7c6',
  Sky: '#7fb0e8',
  Mint: '#7ccbaa',
  Sand: '#e3c383',
  Clay: '#e29273',
  Rose: '#df8fb0',
  Lilac: '#ab9ae4',
  Graphite: '#666e7d',
};

const nameBox = (
  label: string,
  value: string | undefined,
  disabled: boolean,
  commit: (text: string | undefined) => unknown,
) =>
  textInput({
    label,
    value: value ?? '',
    placeholder: 'None',
    maxLength: limits.nameLength,
    disabled,
    commit: (text) => void commit(text || undefined),
  });

function cellRow({ document }: Workspace, body: BodyModel, cell: Cell, index: number) {
  // Each partition sets the materials of the cells that it makes, so the last partition decides.
  const partition = document.beforeRollback.value.findLast(
    (feature) => feature.type === 'partition' && !feature.suppressed && (feature.body ?? body.id) === body.id,
  );
  const commit = (value: string | undefined) =>
    partition && document.apply([{ op: 'put', id: partition.id, field: 'materials', key: cell.name, value }]);
  return html`<label class="form-row" title=${measureText(cell.volume, 3, document.units.value)}>
    <span class="row"
      ><i class="dot" ${styled({ background: cellColors(body).get(cell.name) })}></i>Cell ${index + 1}</span
    >
    ${nameBox(`Material of cell ${index + 1}`, cell.material, !document.editable.value || !partition, commit)}
  </label>`;
}

function styleView(workspace: Workspace, id: BodyModel['id']) {
  const { document, model } = workspace;
  const body = model.value.bodies.find((each) => each.id === id);
  const style = document.history.value.bodies[id] ?? {};
  const disabled = !document.editable.value;
  const set = (change: BodyStyle) => document.apply([{ op: 'style', body: id, style: change }]);
  return html`<div class="stack popover-form">
    ${formRow(
      'Name',
      nameBox('Body name', bodyLabel(workspace, id), disabled, (name) => set({ name })),
    )}
    ${formRow(
      'Material',
      nameBox('Material', style.material, disabled, (material) => set({ material })),
    )}
    ${body?.cells.map((cell, index) => cellRow(workspace, body, cell, index))}
    ${disabled ? nothing : swatches(BODY_COLORS, style.color, (color) => set({ color: color === style.color ? undefined : color }))}
  </div>`;
}

function bodyRow(workspace: Workspace, editor: FeatureEditor, body: BodyModel) {
  const { document, selection, hidden } = workspace;
  const item = { kind: 'body', id: body.id } as const;
  const name = bodyLabel(workspace, body.id);
  const isHidden = hidden.value.has(body.id);
  const unit = document.units.value;
  const choose = (event: MouseEvent) =>
    offer(workspace, editor, item) ||
    (event.shiftKey || event.ctrlKey || event.metaKey ? selection.toggle(item) : selection.set([item]));
  const openStyle = (event: Event) =>
    openPopover(event.currentTarget as Element, () => styleView(workspace, body.id));
  const measure = body.volume > 0 ? measureText(body.volume, 3, unit) : body.kind;
  return html`<li
    class="tree-row ${selection.has(item) ? 'selected' : ''} ${isHidden ? 'rolled-back' : ''}"
    aria-label="Body ${name}"
    @pointerenter=${() => selection.hover(item)}
    @pointerleave=${() => selection.hover(undefined)}
  >
    <button
      type="button"
      class="grip"
      aria-label="Name, colour and material of ${name}"
      data-tip="Name, colour and material"
      @click=${openStyle}
    >
      <i class="dot" ${styled({ background: bodyColor(body, document.history.value.bodies) })}></i>
    </button>
    <button type="button" class="name grow clipped" @click=${choose} @dblclick=${openStyle}>${name}</button>
    <span class="muted measure">${measure}</span>
    ${button({ label: `${isHidden ? 'Show' : 'Hide'} ${name}`, icon: isHidden ? EyeOff : Eye, compact: true, run: () => toggleHidden(workspace, body.id) })}
  </li>`;
}

export function bodyList(workspace: Workspace, editor: FeatureEditor) {
  const { bodies } = workspace.model.value;
  if (bodies.length === 0) return nothing;
  return html`<h3>Bodies</h3>
    <ul class="plain-list tree" aria-label="Bodies">
      ${bodies.map((body) => bodyRow(workspace, editor, body))}
    </ul>`;
}
