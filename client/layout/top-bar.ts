/**
 * The top bar: the room's menu, name and save state on the left, and the people, the drawer, Export and Share on the
 * right.
 */
import { html } from 'lit';
import { Check, CloudOff, Download, Menu, Share2, TriangleAlert } from 'lucide';
import { limits } from '../../shared/limits.ts';
import type { SaveState } from '../room/connection.ts';
import { button } from '../ui/button.ts';
import { icon, type Icon } from '../ui/icon.ts';
import { reactive } from '../ui/reactive.ts';
import { textInput } from '../ui/text-input.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { badged, panelButtons, waitingIn } from './panels-menu.ts';
import { peopleView } from './people.ts';
import { openRoomMenu } from './room-menu.ts';

const STATES: Readonly<Record<SaveState, { label: string; tip: string; icon?: Icon; tone?: string }>> = {
  connecting: { label: 'Connecting…', tip: 'Opening the room' },
  saving: { label: 'Saving…', tip: 'Sending your changes' },
  saved: { label: 'Saved', tip: 'Everything is stored on the server', icon: Check },
  offline: {
    label: 'Offline',
    tip: 'Your changes are kept in this browser, and merge when the server is back',
    icon: CloudOff,
    tone: 'warning',
  },
  refused: {
    label: 'Disconnected',
    tip: 'The server has closed this room to you',
    icon: TriangleAlert,
    tone: 'error',
  },
};

function saveState({ connection, access }: Workspace) {
  const state = connection.state.value;
  const role = { view: 'View only', review: 'Reviewing' }[access.role.value as string];
  const shown = STATES[state];
  if (role && state === 'saved') return html`<span class="save-state tag" role="status">${role}</span>`;
  return html`<span class="save-state ${shown.tone ?? ''}" role="status" data-tip=${shown.tip}>
    ${shown.icon ? icon(shown.icon) : html`<i class="spinner"></i>`}<span class="wide-only"
      >${shown.label}</span
    >
  </span>`;
}

function roomName({ document }: Workspace) {
  const name = document.name.value;
  const commit = (text: string) => void (text && document.apply([{ op: 'settings', name: text }]));
  return html`<span class="room-name" data-text=${name}>
    ${textInput({ label: 'Room name', value: name, maxLength: limits.nameLength, disabled: !document.editable.value, commit })}
  </span>`;
}

/** On a phone the menu also opens the panels, so its button shows their count of waiting items. */
function menuButton(workspace: Workspace) {
  const run = (event: Event) => openRoomMenu(event.currentTarget as Element, workspace);
  return badged(
    waitingIn(workspace.drawer.all.value),
    button({ label: 'Menu', icon: Menu, compact: true, run }),
  );
}

export function topBar(workspace: Workspace) {
  const { commands, drawer } = workspace;
  const undoRedo = () =>
    commands.offered
      .filter(({ id }) => id === 'undo' || id === 'redo')
      .map((command) => commands.button(command));
  return html`<header class="top">
    <div class="bar surface room-bar">
      ${reactive(() => menuButton(workspace))} ${reactive(() => roomName(workspace))}
      ${reactive(() => saveState(workspace))} ${reactive(undoRedo)}
    </div>
    <div class="bar surface">
      ${reactive(() => peopleView(workspace))}
      <span class="row tabs roomy-only">
        <hr />
        ${reactive(() => panelButtons(drawer))}
        ${button({ label: 'Export', icon: Download, run: () => commands.run('export') })}
      </span>
      ${button({ label: 'Share', icon: Share2, look: 'primary', run: () => commands.run('share') })}
    </div>
  </header>`;
}
