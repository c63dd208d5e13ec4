/** The bottom bar, with the tools and actions. Above it are a hint and the commands for the selection. */
import { html, nothing } from 'lit';
import { Plus, Shapes } from 'lucide';
import type { FeatureEditor } from '../features/feature-editor.ts';
import { openFeatureMenu } from '../features/feature-menu.ts';
import { button } from '../ui/button.ts';
import { openMenu } from '../ui/menu.ts';
import { reactive } from '../ui/reactive.ts';
import type { Command, Place } from '../workspace/commands.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** If a selection has more commands than this, they are shown as icons without labels. */
const MOST_LABELLED = 2;

export function addFeatureCommand({ commands }: Workspace, editor: FeatureEditor): void {
  const run = () => openFeatureMenu(document.querySelector('.toolbar [aria-label="More"]')!, editor);
  commands.add({
    id: 'add-feature',
    label: 'More',
    icon: Plus,
    key: 'a',
    place: 'actions',
    edits: true,
    run,
  });
}

function shapesButton({ commands }: Workspace) {
  const itemsAt = (place: Place) => commands.at(place).map((command) => commands.menuItem(command));
  const sections = [
    { title: 'Draw', items: itemsAt('shapes') },
    { title: 'Change', items: itemsAt('shape-edits') },
  ];
  const all = sections.flatMap(({ items }) => items);
  if (all.length === 0) return nothing;
  const active = all.find(({ checked }) => checked);
  const run = (event: Event) => openMenu(event.currentTarget as Element, sections, { columns: 2 });
  return button({
    label: 'Exact shapes',
    icon: active?.icon ?? Shapes,
    compact: true,
    pressed: active !== undefined,
    run,
  });
}

function mainBar(workspace: Workspace) {
  const { commands } = workspace;
  const buttons = (list: readonly Command[]) => list.map((command) => commands.button(command));
  const tools = commands.at('tools').toSorted((a, b) => Number(b.id === 'draw') - Number(a.id === 'draw'));
  const actions = commands.at('actions');
  const actionButton = (command: Command) => commands.button(command, { compact: false });
  if (tools.length + actions.length < 2) return nothing;
  return html`<div class="bar surface toolbar" role="toolbar" aria-label="Tools">
    ${buttons(tools)} ${shapesButton(workspace)}
    ${
      actions.length > 0
        ? html`<hr />
            ${actions.map(actionButton)}`
        : nothing
    }
    <hr />
    ${buttons(commands.offered.filter(({ id }) => id === 'erase' || id === 'cancel'))}
  </div>`;
}

function contextBar({ commands, tools }: Workspace) {
  const options = tools.active.value?.options;
  if (options) return html`<div class="bar surface tool-options">${options()}</div>`;
  const enabled = commands.at('context').filter((command) => commands.isEnabled(command));
  if (enabled.length === 0) return nothing;
  return html`<div class="bar surface" role="toolbar" aria-label="For the selection">
    ${enabled.map((command) => commands.button(command, enabled.length <= MOST_LABELLED ? { compact: false } : {}))}
  </div>`;
}

function progress({ feed, connection, document }: Workspace) {
  const { building, stage, fault } = feed.status.value;
  const state = connection.state.value;
  if (state === 'offline' && document.editable.value)
    return html`<p class="hint warning">
      Offline. Edits are kept here, and are built when the server is back
    </p>`;
  if (fault) return html`<p class="hint error" role="alert">${fault}</p>`;
  const isBusy = building && (state === 'saved' || state === 'saving');
  return isBusy ? html`<p class="hint busy"><i class="spinner"></i>${stage ?? 'Building…'}</p>` : nothing;
}

function hint({ tools }: Workspace) {
  const text = tools.active.value?.hint?.();
  return text ? html`<p class="hint" role="status">${text}</p>` : nothing;
}

export const toolbar = (workspace: Workspace) =>
  html`<div class="bottom">
    ${reactive(() => progress(workspace))} ${reactive(() => hint(workspace))}
    ${reactive(() => contextBar(workspace))} ${reactive(() => mainBar(workspace))}
  </div>`;
